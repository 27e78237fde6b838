using System.Globalization;
using System.Numerics;

namespace SageUnity.Scale
{
    /// <summary>A wide integer as the text that Unity stores and shows for it. For generated code.</summary>
    public static class InspectorText
    {
        /// <summary>The digits, the same in every culture.</summary>
        public static string Format(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

        /// <summary>The number, or <paramref name="fallback"/> while the text is not one.</summary>
        public static BigInteger Parse(string text, BigInteger fallback) =>
            BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger value) ? value : fallback;
    }
}
