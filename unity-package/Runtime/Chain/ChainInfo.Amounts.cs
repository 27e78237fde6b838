using System;
using System.Numerics;

namespace SageUnity
{
    public sealed partial class ChainInfo
    {
        /// <summary>An amount of the native token with its symbol, such as <c>1,234.5 UNIT</c>. See <see cref="TokenAmount.Format"/>.</summary>
        public string FormatAmount(BigInteger amount, IFormatProvider culture = null, int fractionDigits = int.MaxValue) =>
            TokenAmount.Format(amount, TokenDecimals, culture, fractionDigits) + " " + TokenSymbol;

        /// <summary>Reads an amount of the native token, with or without its symbol. See <see cref="TokenAmount.Parse"/>.</summary>
        public BigInteger ParseAmount(string text, IFormatProvider culture = null)
        {
            string number = text?.Trim() ?? string.Empty;
            bool hasSymbol = number.EndsWith(TokenSymbol, StringComparison.OrdinalIgnoreCase);
            return TokenAmount.Parse(hasSymbol ? number.Substring(0, number.Length - TokenSymbol.Length) : number, TokenDecimals, culture);
        }
    }
}
