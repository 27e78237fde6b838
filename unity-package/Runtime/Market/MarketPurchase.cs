using System.Numerics;

namespace SageUnity
{
    /// <summary>What a purchase did.</summary>
    public sealed class MarketPurchase
    {
        internal MarketPurchase(TransactionReceipt receipt, AssetRecord asset, string seller, BigInteger price)
        {
            Receipt = receipt;
            Asset = asset;
            Seller = seller;
            Price = price;
        }

        /// <summary>The transaction's receipt.</summary>
        public TransactionReceipt Receipt { get; }

        /// <summary>The asset as the inventory holds it, or null if it is not there, as when the player has switched accounts since.</summary>
        public AssetRecord Asset { get; }

        /// <summary>The seller's address.</summary>
        public string Seller { get; }

        /// <summary>What the seller was paid.</summary>
        public BigInteger Price { get; }
    }
}
