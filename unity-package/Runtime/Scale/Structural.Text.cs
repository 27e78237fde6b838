using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace SageUnity.Scale
{
    public static partial class Structural
    {
        private const int MaxShownItems = 32;

        /// <summary>Text such as <c>Player { Id = 1, Health = 90 }</c>, the same in every culture.</summary>
        public static string Describe(string typeName, params (string Name, object Value)[] fields) =>
            typeName + " { " + string.Join(", ", Array.ConvertAll(fields, field => field.Name + " = " + Format(field.Value))) + " }";

        internal static string Format(object value) => value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            string text => "\"" + text + "\"",
            byte[] bytes when bytes.Length > 2 * MaxShownItems => SageHex.Format(bytes.AsSpan(0, 2 * MaxShownItems)) + "... (" + bytes.Length + " bytes)",
            byte[] bytes => SageHex.Format(bytes),
            IDictionary _ => "{" + Join(ItemsOf(value), pair => Format(((object[])pair)[0]) + ": " + Format(((object[])pair)[1])) + "}",
            ITuple _ => "(" + Join(ItemsOf(value), Format) + ")",
            IList items => "[" + Join(items, Format) + "]",
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString(),
        };

        private static string Join(IList items, Func<object, string> format)
        {
            var texts = new List<string>();
            for (int i = 0; i < Math.Min(items.Count, MaxShownItems); i++)
            {
                texts.Add(format(items[i]));
            }

            return string.Join(", ", texts) + (items.Count > texts.Count ? ", ... (" + items.Count + " items)" : "");
        }
    }
}
