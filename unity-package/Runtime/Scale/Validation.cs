using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Numerics;

namespace SageUnity.Scale
{
    /// <summary>Collects what <see cref="IValidatable.Validate"/> finds. For generated code.</summary>
    public sealed class Validation
    {
        private readonly List<string> problems = new List<string>();

        /// <summary>What has been found.</summary>
        public IReadOnlyList<string> Problems => problems;

        /// <summary>Checks an integer, or each integer in an option or a list, against inclusive bounds.</summary>
        public void Range(string field, object value, BigInteger min, BigInteger max) => Visit(field, value, (path, item) =>
        {
            BigInteger number = item is BigInteger wide ? wide : (BigInteger)Convert.ToDecimal(item, CultureInfo.InvariantCulture);
            if (number < min || number > max)
            {
                Report(path, FormattableString.Invariant($"{number} is outside {min}..={max}."));
            }
        });

        /// <summary>Validates the generated classes that a field holds.</summary>
        public void Nested(string field, object value) => Visit(field, value, (path, item) =>
        {
            foreach (string problem in (item as IValidatable)?.Validate() ?? Array.Empty<string>())
            {
                problems.Add(path + "." + problem);
            }
        });

        /// <summary>Records a problem, unless it is null.</summary>
        public void Report(string field, string problem)
        {
            if (problem != null)
            {
                problems.Add(field + ": " + problem);
            }
        }

        private static void Visit(string path, object value, Action<string, object> check)
        {
            if (value is IDictionary map)
            {
                foreach (object[] pair in Structural.ItemsOf(map))
                {
                    Visit(path + ".Keys", pair[0], check);
                    Visit(path + "[" + Structural.Format(pair[0]) + "]", pair[1], check);
                }
            }
            else if (Structural.ItemsOf(value) is IList items)
            {
                for (int i = 0; i < items.Count; i++)
                {
                    Visit(path + "[" + i + "]", items[i], check);
                }
            }
            else if (value is IScaleKey option && !(value is IValidatable))
            {
                Array.ForEach(option.Parts, part => Visit(path, part, check));
            }
            else if (value != null)
            {
                check(path, value);
            }
        }
    }
}
