namespace SageUnity
{
    /// <summary>The base of every generated asset class.</summary>
    [System.Serializable]
    public abstract class SageAsset
    {
        /// <summary>The asset's id on chain.</summary>
        public AssetId Id { get; set; }

        /// <summary>Lets an asset stand wherever its id is wanted.</summary>
        public static implicit operator AssetId(SageAsset asset) =>
            (asset ?? throw new System.ArgumentNullException(nameof(asset))).Id;
    }
}
