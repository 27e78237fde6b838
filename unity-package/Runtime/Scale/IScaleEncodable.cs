namespace SageUnity.Scale
{
    /// <summary>A value that can write itself as SCALE. Every generated class is one.</summary>
    public interface IScaleEncodable
    {
        /// <summary>Writes the value's bytes on chain.</summary>
        void Encode(ScaleWriter writer);
    }
}
