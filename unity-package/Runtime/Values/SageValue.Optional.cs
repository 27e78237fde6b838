using System.Numerics;

namespace SageUnity
{
    public sealed partial class SageValue
    {
        internal static SageValue FromOptional(BigInteger? number) => number.HasValue ? number.Value : None;

        internal BigInteger? AsOptionalInteger() => IsNone ? (BigInteger?)null : AsInteger();
    }
}
