using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Players who bring in others, and get a share of the season's fees that those pay.</summary>
    public sealed class SageAffiliates : SageArea
    {
        internal SageAffiliates(SageClient client) : base(client, "affiliates") { }

        /// <summary>An account's affiliate id and upline. By default, the playing account's.</summary>
        public SageOperation<AffiliateStatus> Status(string address = null) => Client.Start(Methods.AffiliatesStatus(address));

        /// <summary>The address of the affiliator with this id, or null.</summary>
        public SageOperation<string> Find(uint affiliateId) =>
            Client.Chain.Storage("@affiliates", "AffiliateIdMapping", affiliateId).Map(found => found.IsNone ? null : found.AsText());

        /// <summary>Each level's percentage of a fee, nearest affiliator first. Empty if the fee is not shared.</summary>
        public SageOperation<IReadOnlyList<byte>> RuleFor(AffiliateFee fee) =>
            AffiliateFee.Resolve(Client, fee, id => Client.Chain.Storage("@affiliates", "AffiliateRules", id))
                .Map(rule => (IReadOnlyList<byte>)(rule.IsNone ? Array.Empty<byte>() : rule.AsBytes()));

        /// <summary>Makes the player an affiliator, and gives the id that others join under. An affiliator keeps the id that it has.</summary>
        /// <param name="parameters">What the chain's own condition for affiliators takes, if anything.</param>
        /// <param name="options">How to send.</param>
        public SageOperation<uint> Enable(SageValue parameters = null, TransactionOptions options = null)
        {
            string player = Client.Wallet.Account?.Address;
            return Submit(options, "enable_affiliator", SageValue.None, parameters).Bind(receipt =>
            {
                ChainEvent marked = receipt.Events.FirstOrDefault(each => each.Name == "AccountMarkedAsAffiliatable");
                return marked != null
                    ? SageOperation<uint>.Completed((uint)marked.Fields["affiliate_id"].AsInteger())
                    : Status(player).Map(status => status.AffiliateId.Value);
            });
        }

        /// <summary>Puts the player under an affiliator. Only the organizer can undo it.</summary>
        public SageOperation<TransactionReceipt> Join(uint affiliateId, TransactionOptions options = null) => Submit(options, "add_affiliation", SageValue.None, affiliateId);
    }
}
