using System;
using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>
    /// A play session: a key in this browser that is a proxy of the player, and signs their moves with no prompt.
    /// The assets stay the player's. A session belongs to one account on one chain, and survives a reload.
    /// </summary>
    public sealed class SageSession : SageArea
    {
        internal SageSession(SageClient client) : base(client, "proxy") { }

        /// <summary>Raised when <see cref="IsActive"/> or <see cref="Info"/> changes.</summary>
        public event Action Changed;

        /// <summary>Whether the session key signs the playing account's moves.</summary>
        public bool IsActive => Info?.IsActive == true;

        /// <summary>The playing account's session, or null. One that is not active is still a proxy on chain, until <see cref="End"/>.</summary>
        public SessionInfo Info { get; private set; }

        /// <summary>Starts a session with one wallet prompt, or renews the one there is. Moves that are made meanwhile wait for it.</summary>
        /// <param name="allowance">What the key gets for transaction fees, from the player's balance. A renewal tops it up to this.</param>
        /// <param name="options">A time limit, or a proxy type.</param>
        public SageOperation<SessionInfo> Start(BigInteger allowance, SessionOptions options = null)
        {
            if (allowance.Sign <= 0 || options?.Duration <= TimeSpan.Zero)
            {
                return SageOperation<SessionInfo>.Failed(SageErrorCode.InvalidArgument, "A session's allowance and duration must be above zero.");
            }

            var request = new SessionRequest { Allowance = allowance, ProxyType = options?.ProxyType, Duration = (ulong?)options?.Duration?.TotalMilliseconds };
            return Client.Start(Methods.SessionStart(request, Client.SendOptionsOf(null))).Map(_ => Info);
        }

        /// <summary>Waits until a session that an earlier page left has been found, and gives it or null. Moves wait for this by themselves.</summary>
        public SageOperation<SessionInfo> Load() => Client.Start(Methods.SessionLoad()).Map(_ => Info);

        /// <summary>Sends any call as the player, signed by the session key. The chain refuses what the proxy type does not allow.</summary>
        public SageOperation<TransactionReceipt> Submit(SageCall call, TransactionOptions options = null) =>
            Client.Start(() => Methods.SessionSubmit(Wire.Required(call), Client.SendOptionsOf(options)));

        /// <summary>
        /// Removes the proxy and returns what is left of the allowance, after the moves made so far. It prompts only where the key
        /// cannot remove itself. With no session, it does nothing.
        /// </summary>
        public SageOperation<SageVoid> End() => Client.Start(Methods.SessionEnd());

        /// <summary>Tells whether anything has changed.</summary>
        internal bool Apply(SessionInfo info)
        {
            bool hasChanged = !Equals(Info?.Contents, info?.Contents);
            Info = hasChanged ? info : Info;
            return hasChanged;
        }

        internal void Announce() => SageHost.Raise(Changed);
    }

    /// <summary>The terms of a play session. Everything is optional.</summary>
    public sealed class SessionOptions
    {
        /// <summary>
        /// How long it lasts; by default, until it is ended. This client keeps the limit, not the chain: the key stays a proxy until
        /// the game runs again and ends the session.
        /// </summary>
        public TimeSpan? Duration { get; set; }

        /// <summary>The proxy type, by its name on chain. By default, one that is named for the game. <c>"Any"</c> gives the key the player's whole account.</summary>
        public string ProxyType { get; set; }
    }

    public sealed partial class SessionInfo
    {
        /// <summary>When this client stops using the key, or null.</summary>
        public DateTimeOffset? ExpiresAt => Expiry.HasValue
            ? DateTimeOffset.FromUnixTimeMilliseconds(Math.Min((long)Expiry.Value, DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()))
            : default(DateTimeOffset?);

        internal object Contents => (Address, ProxyType, Allowance, Remaining, IsActive, Expiry);
    }
}
