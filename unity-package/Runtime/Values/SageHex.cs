using System;

namespace SageUnity
{
    /// <summary>Bytes as <c>0x</c> hex, and back.</summary>
    public static class SageHex
    {
        private const string Digits = "0123456789abcdef";

        /// <summary>Lower-case hex behind <c>0x</c>.</summary>
        public static string Format(ReadOnlySpan<byte> bytes)
        {
            // Some Mono builds cannot index a ReadOnlySpan from a .NET Standard assembly.
            byte[] copy = bytes.ToArray();
            var text = new char[2 + (bytes.Length * 2)];
            text[0] = '0';
            text[1] = 'x';
            for (int i = 0; i < bytes.Length; i++)
            {
                text[2 + (2 * i)] = Digits[copy[i] >> 4];
                text[3 + (2 * i)] = Digits[copy[i] & 15];
            }

            return new string(text);
        }

        /// <summary>Reads hex of either case, with or without <c>0x</c>. An error never repeats the text, which may be a key.</summary>
        public static byte[] Parse(string text)
        {
            string digits = (text ?? throw new ArgumentNullException(nameof(text))).Trim();
            if (digits.Length >= 2 && digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X'))
            {
                digits = digits.Substring(2);
            }

            if (digits.Length % 2 != 0)
            {
                throw new FormatException("Hex needs an even number of digits, and this has " + digits.Length + ".");
            }

            var bytes = new byte[digits.Length / 2];
            for (int i = 0; i < digits.Length; i++)
            {
                int digit = Digits.IndexOf(char.ToLowerInvariant(digits[i]));
                bytes[i / 2] = digit >= 0
                    ? (byte)((bytes[i / 2] << 4) | digit)
                    : throw new FormatException("Digit " + (i + 1) + " is not a hex digit.");
            }

            return bytes;
        }
    }
}
