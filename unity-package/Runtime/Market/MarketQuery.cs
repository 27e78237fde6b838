using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Which listings to browse or watch. Everything is optional.</summary>
    public sealed class MarketQuery
    {
        /// <summary>Only the assets that were minted in this season.</summary>
        public uint? Season { get; set; }

        /// <summary>Only this address's.</summary>
        public string Seller { get; set; }

        /// <summary>Only those at this price or above.</summary>
        public BigInteger? MinPrice { get; set; }

        /// <summary>Only those at this price or below.</summary>
        public BigInteger? MaxPrice { get; set; }

        internal static MarketSearch SearchOf(MarketQuery query) =>
            new MarketSearch { Season = query?.Season, Seller = query?.Seller, MinPrice = query?.MinPrice, MaxPrice = query?.MaxPrice };
    }
}
