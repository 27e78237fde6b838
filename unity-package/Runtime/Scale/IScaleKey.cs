namespace SageUnity.Scale
{
    /// <summary>A value that can be a map's key, which Rust writes in order. For generated code.</summary>
    public interface IScaleKey
    {
        /// <summary>What to sort by, most significant first.</summary>
        object[] Parts { get; }
    }
}
