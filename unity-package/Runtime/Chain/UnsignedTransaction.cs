using System;
using SageUnity.Scale;

namespace SageUnity
{
    public sealed partial class UnsignedTransaction
    {
        private const string FormatMark = "sage-unsigned-1:";

        /// <summary>Reads what <see cref="Export"/> wrote. Throws <see cref="FormatException"/> for anything else.</summary>
        public static UnsignedTransaction Import(string text)
        {
            string trimmed = text?.Trim() ?? string.Empty;
            if (!trimmed.StartsWith(FormatMark, StringComparison.Ordinal))
            {
                throw new FormatException("An exported transaction starts with \"" + FormatMark + "\".");
            }

            try
            {
                var reader = new ScaleReader(Convert.FromBase64String(trimmed.Substring(FormatMark.Length)));
                UnsignedTransaction transaction = Read(reader);
                return reader.Remaining == 0 ? transaction : throw new FormatException("Bytes are left over.");
            }
            catch (Exception error) when (error is ScaleException || error is FormatException)
            {
                throw new FormatException("The exported transaction is damaged or cut short.", error);
            }
        }

        /// <summary>The transaction as text, to keep across a reload while it is being signed.</summary>
        public string Export() => FormatMark + Convert.ToBase64String(new Encoded(Write).Bytes);
    }
}
