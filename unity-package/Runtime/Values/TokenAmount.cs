using System;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace SageUnity
{
    /// <summary>Turns amounts in a token's smallest unit into text and back, exactly. The culture is the player's unless one is given.</summary>
    public static class TokenAmount
    {
        private const int MostDecimals = 255;
        private const int LongestText = 1024;

        /// <summary>The amount in whole tokens, with the culture's separators and no trailing zeros.</summary>
        /// <param name="amount">In the smallest unit.</param>
        /// <param name="decimals">How many of its digits are the fraction, as in <see cref="ChainInfo.TokenDecimals"/>.</param>
        /// <param name="culture">Gives the separators.</param>
        /// <param name="fractionDigits">The most to show. The rest is cut off, so the text never promises more than there is.</param>
        public static string Format(BigInteger amount, int decimals, IFormatProvider culture = null, int fractionDigits = int.MaxValue)
        {
            CheckDecimals(decimals);
            if (fractionDigits < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(fractionDigits), fractionDigits, "It cannot be negative.");
            }

            var numbers = NumberFormatInfo.GetInstance(culture);
            string digits = BigInteger.Abs(amount).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
            string whole = digits.Substring(0, digits.Length - decimals);
            string fraction = digits.Substring(whole.Length, Math.Min(decimals, fractionDigits)).TrimEnd('0');
            bool isNegative = amount.Sign < 0 && (whole != "0" || fraction.Length > 0);
            return (isNegative ? numbers.NegativeSign : string.Empty)
                + Grouped(whole, numbers.NumberGroupSizes, numbers.NumberGroupSeparator)
                + (fraction.Length > 0 ? numbers.NumberDecimalSeparator + fraction : string.Empty);
        }

        /// <summary>
        /// Reads whole tokens into the smallest unit. Rather than guess, it throws <see cref="FormatException"/> for a sign,
        /// for more fraction than the token has, and for a group separator out of place, as in <c>1,5</c> in English.
        /// </summary>
        public static BigInteger Parse(string text, int decimals, IFormatProvider culture = null) =>
            Read(text, decimals, culture, out BigInteger amount) is string problem ? throw new FormatException(problem) : amount;

        /// <summary>As <see cref="Parse"/>, but gives false where that throws <see cref="FormatException"/>.</summary>
        public static bool TryParse(string text, int decimals, out BigInteger amount, IFormatProvider culture = null) => Read(text, decimals, culture, out amount) == null;

        /// <summary>Gives what is wrong with the text, or null.</summary>
        private static string Read(string text, int decimals, IFormatProvider culture, out BigInteger amount)
        {
            CheckDecimals(decimals);
            amount = BigInteger.Zero;
            if (text?.Length > LongestText)
            {
                return "The text is too long to be an amount.";
            }

            var numbers = NumberFormatInfo.GetInstance(culture);
            string point = AsTyped(numbers.NumberDecimalSeparator);
            string comma = AsTyped(numbers.NumberGroupSeparator);
            string[] parts = AsTyped(text?.Trim() ?? string.Empty).Split(new[] { point }, 2, StringSplitOptions.None);
            string whole = comma.Length > 0 ? parts[0].Replace(comma, string.Empty) : parts[0];
            string fraction = parts.Length > 1 ? parts[1] : string.Empty;
            if (!AreDigits(whole + fraction))
            {
                return "An amount is digits, with \"" + numbers.NumberDecimalSeparator + "\" before any fraction, and no sign or unit.";
            }

            // A grouped number never starts with zero: 0,500 is a fraction in the wrong culture.
            if (parts[0] != whole && parts[0] != Grouped(whole.TrimStart('0'), numbers.NumberGroupSizes, comma))
            {
                return "\"" + numbers.NumberGroupSeparator + "\" only groups digits. Put \"" + numbers.NumberDecimalSeparator + "\" before a fraction.";
            }

            fraction = fraction.TrimEnd('0');
            if (fraction.Length > decimals)
            {
                return "The token has at most " + decimals + " digits of fraction.";
            }

            amount = BigInteger.Parse("0" + whole + fraction.PadRight(decimals, '0'), NumberStyles.None, CultureInfo.InvariantCulture);
            return null;
        }

        /// <summary>Keyboards have one space and one apostrophe, where cultures have several; and digits come in many scripts.</summary>
        private static string AsTyped(string text)
        {
            var typed = new StringBuilder(text.Length);
            foreach (char letter in text)
            {
                typed.Append(letter switch
                {
                    '\u00a0' or '\u202f' or '\u2009' => ' ',
                    '\u2019' => '\'',
                    _ => char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : letter,
                });
            }

            return typed.ToString();
        }

        private static bool AreDigits(string text) => text.Length > 0 && Array.TrueForAll(text.ToCharArray(), letter => letter >= '0' && letter <= '9');

        /// <summary>The sizes count from the right. The last one repeats, and zero ends the grouping.</summary>
        private static string Grouped(string digits, int[] sizes, string separator)
        {
            var text = new StringBuilder(digits);
            int position = digits.Length;
            for (int group = 0; sizes.Length > 0; group++)
            {
                int size = sizes[Math.Min(group, sizes.Length - 1)];
                position -= size;
                if (size == 0 || position <= 0)
                {
                    break;
                }

                text.Insert(position, separator);
            }

            return text.ToString();
        }

        private static void CheckDecimals(int decimals)
        {
            if (decimals < 0 || decimals > MostDecimals)
            {
                throw new ArgumentOutOfRangeException(nameof(decimals), decimals, "A token has from 0 to " + MostDecimals + " decimals.");
            }
        }
    }
}
