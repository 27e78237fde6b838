using System;
using System.Linq;

namespace SageUnity
{
    /// <summary>A part of SAGE that a chain may lack.</summary>
    public abstract class SageArea
    {
        private readonly string role;

        private protected SageArea(SageClient client, string role)
        {
            Client = client;
            this.role = role;
        }

        /// <summary>Whether the connected chain has it. Where it does not, each call fails with <see cref="SageErrorCode.NotSupported"/>.</summary>
        public bool IsSupported => Client.Chain.Info?.Roles.Contains(role) == true;

        private protected SageClient Client { get; }

        private protected SageCall Call(string name, params SageValue[] arguments) => SageCall.Named("@" + role, name, arguments);

        private protected SageOperation<TransactionReceipt> Submit(TransactionOptions options, string name, params SageValue[] arguments) =>
            Client.Chain.Submit(Call(name, arguments), options);

        /// <summary>Goes on at once where the season is given, and otherwise after asking which is the current one.</summary>
        private protected SageOperation<T> InSeason<T>(uint? season, Func<uint, SageOperation<T>> next) => season.HasValue
            ? next(season.Value)
            : Client.Seasons.Current().Bind(current => current != null ? next(current.Id) : SageOperation<T>.Failed(SageErrorCode.CallFailed, "No season has begun on this chain."));
    }
}
