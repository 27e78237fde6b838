using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>Some of the market's listings, as they were at one block.</summary>
    public sealed class MarketPage
    {
        private readonly Func<SageOperation<MarketPage>> next;

        internal MarketPage(IReadOnlyList<MarketListing> listings, uint blockNumber, Func<SageOperation<MarketPage>> next)
        {
            Listings = listings;
            BlockNumber = blockNumber;
            this.next = next;
        }

        /// <summary>The listings. Every page but the last is full.</summary>
        public IReadOnlyList<MarketListing> Listings { get; }

        /// <summary>The block that they were read at.</summary>
        public uint BlockNumber { get; }

        /// <summary>Whether more listings followed these.</summary>
        public bool HasMore => next != null;

        /// <summary>The next page, at the newest block. No listing comes twice, and none that stays for sale is missed.</summary>
        public SageOperation<MarketPage> Next() =>
            next?.Invoke() ?? SageOperation<MarketPage>.Failed(SageErrorCode.InvalidArgument, "This is the last page. Check HasMore first.");
    }
}
