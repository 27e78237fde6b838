namespace SageUnity
{
    /// <summary>What a player unlocks once in each season, for that season's assets.</summary>
    public enum SageFeature
    {
        /// <summary>Listing assets for sale. Buying needs no unlock.</summary>
        Trade = 0,

        /// <summary>Giving assets away.</summary>
        Transfer = 1,
    }

    internal static class SageFeatures
    {
        public static SageValue ToValue(this SageFeature feature) => SageValue.Variant(feature switch
        {
            SageFeature.Trade => "TradeAsset",
            SageFeature.Transfer => "TransferAsset",
            _ => "Feature" + (int)feature,
        });
    }
}
