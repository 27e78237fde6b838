using System;
using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Seasons. Each sets the fees, and an asset belongs for life to the one that it was minted in.</summary>
    public sealed class SageSeasons : SageArea
    {
        internal SageSeasons(SageClient client) : base(client, "seasons") { }

        /// <summary>The season that new assets are minted in, even if it has ended; null if none has begun.</summary>
        public SageOperation<SeasonInfo> Current() => Client.Start(Methods.SeasonsRead(null));

        /// <summary>The season with this id, or null.</summary>
        public SageOperation<SeasonInfo> Find(uint id) => Client.Start(Methods.SeasonsRead(id));

        /// <summary>Every season, in the order of their ids.</summary>
        public SageOperation<IReadOnlyList<SeasonInfo>> All() => Client.Start(Methods.SeasonsList());

        /// <summary>Reports <see cref="Current"/> now, and whenever anything about it has changed.</summary>
        public SageSubscription Watch(Action<SeasonInfo> onChange) => Client.Watch(Methods.SeasonsWatch(), onChange, season => (true, season));
    }
}
