using System;
using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Tournaments. The game's own rules enter assets, so there is no call to join one. A season left out is the current one.</summary>
    public sealed class SageTournaments : SageArea
    {
        internal SageTournaments(SageClient client) : base(client, "tournament") { }

        /// <summary>The season's running tournament, or else its next, or else its last; null if it has none.</summary>
        public SageOperation<TournamentInfo> Current(uint? season = null) => Client.Start(Methods.TournamentsCurrent(season));

        /// <summary>The season's tournaments, oldest first, up to the latest thousand.</summary>
        public SageOperation<IReadOnlyList<TournamentInfo>> All(uint? season = null) => Client.Start(Methods.TournamentsList(season));

        /// <summary>Reports <see cref="Current"/> now, and whenever its phase, pot, rankings or claims have changed.</summary>
        public SageSubscription Watch(Action<TournamentInfo> onChange, uint? season = null) =>
            Client.Watch(Methods.TournamentsWatch(season), onChange, tournament => (true, tournament));

        /// <summary>Claims a ranked asset's share of the pot, for its owner, in the claim period.</summary>
        public SageOperation<TransactionReceipt> ClaimReward(AssetId id, uint? season = null, TransactionOptions options = null) =>
            InSeason(season, category => Submit(options, "claim_tournament_reward_for", category, id));

        /// <summary>Claims the golden duck's share of the pot, for its owner, in the claim period.</summary>
        public SageOperation<TransactionReceipt> ClaimGoldenDuck(AssetId id, uint? season = null, TransactionOptions options = null) =>
            InSeason(season, category => Submit(options, "claim_golden_duck_for", category, id));
    }
}
