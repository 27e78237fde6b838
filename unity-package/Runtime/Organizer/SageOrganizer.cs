using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The calls of whoever runs the game. For any other account the chain refuses them with <c>BadOrigin</c>.</summary>
    public sealed class SageOrganizer : SageArea
    {
        internal SageOrganizer(SageClient client) : base(client, "sage") { }

        /// <summary>Who the organizer is, and what is open. Anyone may ask.</summary>
        public SageOperation<OrganizerSettings> Settings() => Client.Start(Methods.OrganizerRead());

        /// <summary>Names the organizer. The playing account must hold the chain's sudo key.</summary>
        public SageOperation<TransactionReceipt> SetOrganizer(string address, TransactionOptions options = null) => AsRoot(Call("set_organizer", address), options);

        /// <summary>Opens or closes the market and transfers.</summary>
        public SageOperation<TransactionReceipt> SetOpen(bool trade, bool transfer, TransactionOptions options = null) =>
            Settings().Bind(now => SetGeneralConfig(trade, transfer, now.KeepsConfigApart ? null : now.TransitionConfig, options));

        /// <summary>Stores the game's own settings.</summary>
        public SageOperation<TransactionReceipt> SetTransitionConfig(SageValue config, TransactionOptions options = null) => Settings().Bind(now => now.KeepsConfigApart
            ? Submit(options, "update_transition_config", config)
            : SetGeneralConfig(now.IsTradeOpen, now.IsTransferOpen, config ?? SageValue.None, options));

        /// <summary>Sets what earns a feature for free in a season.</summary>
        public SageOperation<TransactionReceipt> SetUnlockRule(uint season, SageFeature feature, UnlockRule rule, TransactionOptions options = null) =>
            Submit(options, "update_unlock_rule", season, feature.ToValue(), rule?.ToValue());

        /// <summary>Limits which of a season's assets can be listed or transferred. A filter can be replaced, but not removed.</summary>
        /// <param name="season">The season.</param>
        /// <param name="feature">What it limits.</param>
        /// <param name="filter">The game's filter: a generated value, or its name.</param>
        /// <param name="options">How to send.</param>
        public SageOperation<TransactionReceipt> SetFilter(uint season, SageFeature feature, SageValue filter, TransactionOptions options = null) =>
            Submit(options, "update_asset_filter", season, SageValue.Variant(feature == SageFeature.Trade ? "Trade" : "Transfer", filter));

        /// <summary>Creates or changes a season. What the chain would silently ignore fails with <see cref="SageErrorCode.InvalidArgument"/>.</summary>
        public SageOperation<TransactionReceipt> UpdateSeason(uint season, SeasonUpdate update, TransactionOptions options = null) => update == null
            ? SageOperation<TransactionReceipt>.Failed(SageErrorCode.InvalidArgument, "The update is null.")
            : Client.Seasons.Find(season).Bind(now => SubmitTo("@seasons", options, "update_season", update.ArgumentsFor(now).Prepend(season).ToArray()));

        /// <summary>Ends the current season now. An endless one still needs an end before the next can be scheduled.</summary>
        public SageOperation<TransactionReceipt> InterruptSeason(TransactionOptions options = null) => SubmitTo("@seasons", options, "interrupt_active_season");

        /// <summary>Schedules a tournament after the season's last, and pays its initial reward.</summary>
        public SageOperation<TransactionReceipt> CreateTournament(uint season, TournamentConfig config, TransactionOptions options = null) =>
            SubmitTo("@tournament", options, "create_tournament", season, config?.ToValue());

        /// <summary>Removes the season's latest tournament, before any has begun. Its initial reward is not refunded.</summary>
        public SageOperation<TransactionReceipt> RemoveLatestTournament(uint season, TransactionOptions options = null) =>
            SubmitTo("@tournament", options, "remove_latest_tournament", season);

        /// <summary>Shares a fee with affiliates: a percentage for each level, nearest first. Clear a rule before setting another.</summary>
        public SageOperation<TransactionReceipt> SetAffiliateRule(AffiliateFee fee, IEnumerable<byte> percents, TransactionOptions options = null)
        {
            byte[] rule = percents?.ToArray();
            return AffiliateFee.Resolve(Client, fee, id => SubmitTo("@affiliates", options, "set_rule_for", id, rule));
        }

        /// <summary>Stops sharing a fee.</summary>
        public SageOperation<TransactionReceipt> ClearAffiliateRule(AffiliateFee fee, TransactionOptions options = null) =>
            AffiliateFee.Resolve(Client, fee, id => SubmitTo("@affiliates", options, "clear_rule_for", id));

        /// <summary>Takes an account out from under its affiliator.</summary>
        public SageOperation<TransactionReceipt> RemoveAffiliation(string address, TransactionOptions options = null) =>
            SubmitTo("@affiliates", options, "remove_affiliation", address);

        /// <summary>Names the collection that NFTs are minted in.</summary>
        public SageOperation<TransactionReceipt> SetNftCollection(uint collection, TransactionOptions options = null) =>
            SubmitTo("@nfts", options, "set_collection_id", collection);

        /// <summary>Names the account that uploads prepared assets. The playing account must hold the chain's sudo key.</summary>
        public SageOperation<TransactionReceipt> SetNftService(string address, TransactionOptions options = null) =>
            AsRoot(SageCall.Named("@nfts", "set_service_account", address), options);

        private SageOperation<TransactionReceipt> SubmitTo(string pallet, TransactionOptions options, string name, params SageValue[] arguments) =>
            Client.Chain.Submit(SageCall.Named(pallet, name, arguments), options);

        private SageOperation<TransactionReceipt> AsRoot(SageCall call, TransactionOptions options) => SubmitTo("@sudo", options, "sudo", call);

        // Older chains keep the game's settings inside the general ones.
        private SageOperation<TransactionReceipt> SetGeneralConfig(bool trade, bool transfer, SageValue transition, TransactionOptions options)
        {
            var fields = new List<(string, SageValue)> { ("trade", SageValue.Record(("open", trade))), ("transfer", SageValue.Record(("open", transfer))) };
            if (transition != null)
            {
                fields.Add(("transition", transition));
            }

            return Submit(options, "update_general_config", SageValue.Record(fields.ToArray()));
        }
    }
}
