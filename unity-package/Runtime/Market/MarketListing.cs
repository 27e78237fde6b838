namespace SageUnity
{
    public sealed partial class MarketListing
    {
        /// <summary>The asset's id.</summary>
        public AssetId Id => Asset.Id;

        /// <summary>The seller's address.</summary>
        public string Seller => Asset.Owner;
    }
}
