using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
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

        /// <summary>Checks that a bounded collection holds no more than <paramref name="most"/> items.</summary>
        /// <param name="field">The field's name.</param>
        /// <param name="value">The collection, or a value that holds it.</param>
        /// <param name="most">Its bound.</param>
        /// <param name="steps">One for each level down to it: a tuple's position, 0 for a list's items or a map's keys, and 1 for a map's values.</param>
        public void Bound(string field, object value, int most, params int[] steps)
        {
            if (value is IScaleKey option)
            {
                Array.ForEach(option.Parts, part => Bound(field, part, most, steps));
            }
            else if (steps.Length == 0 && value is ICollection collection && collection.Count > most)
            {
                Report(field, FormattableString.Invariant($"{collection.Count} items are more than the bound of {most}."));
            }
            else if (steps.Length > 0 && Structural.ItemsOf(value) is IList items)
            {
                int[] rest = steps.Skip(1).ToArray();
                for (int i = 0; i < items.Count; i++)
                {
                    if (value is IDictionary && items[i] is object[] pair)
                    {
                        Bound(field + (steps[0] == 0 ? ".Keys" : "[" + Structural.Format(pair[0]) + "]"), pair[steps[0]], most, rest);
                    }
                    else if (value is IList || i == steps[0])
                    {
                        Bound(field + "[" + i + "]", items[i], most, rest);
                    }
                }
            }
        }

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
