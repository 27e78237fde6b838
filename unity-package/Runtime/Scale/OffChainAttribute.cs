using System;

namespace SageUnity.Scale
{
    /// <summary>Marks a <c>#[metadata]</c> field. It is left out of the bytes on chain, and out of equality.</summary>
    [AttributeUsage(AttributeTargets.Field)]
    public sealed class OffChainAttribute : Attribute
    {
    }
}
