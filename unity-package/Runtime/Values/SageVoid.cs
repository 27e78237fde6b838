namespace SageUnity
{
    /// <summary>The result of an operation that has none.</summary>
    public readonly struct SageVoid
    {
    }
}
