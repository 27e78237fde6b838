using System;
using System.Collections;
using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The listings that a watch matches, in no set order. A watch has one view, which it keeps up to date.</summary>
    public sealed class MarketView : IReadOnlyCollection<MarketListing>
    {
        private readonly Dictionary<AssetId, MarketListing> listings = new Dictionary<AssetId, MarketListing>();
        private List<MarketListing> arriving = new List<MarketListing>();

        internal MarketView() { }

        /// <summary>The block of the last update.</summary>
        public uint BlockNumber { get; private set; }

        /// <summary>The listings that the last update added or changed. In the first, all of them.</summary>
        public IReadOnlyList<MarketListing> Changed { get; private set; } = Array.Empty<MarketListing>();

        /// <summary>The assets that the last update took out: sold, unlisted, consumed, or priced outside the query.</summary>
        public IReadOnlyList<AssetId> Removed { get; private set; } = Array.Empty<AssetId>();

        /// <summary>The sales in the last update. Those in a reorganisation or a long absence are not reported.</summary>
        public IReadOnlyList<MarketSale> Sales { get; private set; } = Array.Empty<MarketSale>();

        /// <inheritdoc/>
        public int Count => listings.Count;

        /// <summary>An asset's listing, or null.</summary>
        public MarketListing Find(AssetId id) => listings.TryGetValue(id, out MarketListing listing) ? listing : null;

        /// <summary>Goes through a copy, so that a loop may await.</summary>
        public IEnumerator<MarketListing> GetEnumerator() => new List<MarketListing>(listings.Values).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        /// <summary>Takes each frame in as it comes, which spreads a large market over many. Gives whether the update is whole.</summary>
        internal bool Apply(MarketDelta delta)
        {
            arriving.AddRange(delta.Changed);
            foreach (MarketListing listing in delta.Changed)
            {
                listings[listing.Id] = listing;
            }

            foreach (AssetId id in delta.Removed)
            {
                listings.Remove(id);
            }

            if (delta.Last)
            {
                (BlockNumber, Changed, Removed, Sales) = (delta.BlockNumber, arriving, delta.Removed, delta.Sales);
                arriving = new List<MarketListing>();
            }

            return delta.Last;
        }
    }
}
