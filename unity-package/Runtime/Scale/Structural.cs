using System;
using System.Collections;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace SageUnity.Scale
{
    /// <summary>Equality, order and text that look inside lists, arrays, dictionaries and tuples. For generated code.</summary>
    public static partial class Structural
    {
        /// <summary>Whether two values of one type hold the same.</summary>
        public static bool Equal(object left, object right)
        {
            if (left is byte[] leftBytes && right is byte[] rightBytes)
            {
                return leftBytes.AsSpan().SequenceEqual(rightBytes);
            }

            if (!(ItemsOf(left) is IList leftItems && ItemsOf(right) is IList rightItems))
            {
                return Equals(left, right);
            }

            bool equal = leftItems.Count == rightItems.Count;
            for (int i = 0; equal && i < leftItems.Count; i++)
            {
                equal = Equal(leftItems[i], rightItems[i]);
            }

            return equal;
        }

        /// <summary>A hash code that agrees with <see cref="Equal"/>.</summary>
        public static int Hash(params object[] values) => HashOne(values);

        /// <summary>Compares keys by <see cref="Equal"/>, so that a dictionary finds a <c>byte[]</c> by its content.</summary>
        public static IEqualityComparer<T> Comparer<T>() => ContentComparer<T>.Instance;

        /// <summary>An array whose items are each made anew.</summary>
        public static T[] Fill<T>(int length, Func<T> make)
        {
            var items = new T[length];
            for (int i = 0; i < length; i++)
            {
                items[i] = make();
            }

            return items;
        }

        /// <summary>The order that Rust derives.</summary>
        internal static int Compare(object left, object right)
        {
            if (left == null || right == null)
            {
                return (left == null ? 0 : 1) - (right == null ? 0 : 1);
            }

            return left switch
            {
                string text => CompareCodePoints(text, (string)right),
                IScaleKey key => CompareItems(key.Parts, ((IScaleKey)right).Parts),
                _ when ItemsOf(left) is IList items => CompareItems(items, ItemsOf(right)),
                IComparable scalar => scalar.CompareTo(right),
                _ => throw new ScaleException(left + " cannot be the key of a map."),
            };
        }

        /// <summary>A list's or a tuple's items, or a dictionary's pairs in key order. Null for anything else.</summary>
        internal static IList ItemsOf(object value)
        {
            switch (value)
            {
                case IList list:
                    return list;
                case ITuple tuple:
                    var items = new object[tuple.Length];
                    for (int i = 0; i < items.Length; i++)
                    {
                        items[i] = tuple[i];
                    }

                    return items;
                case IDictionary map:
                    var pairs = new List<object[]>(map.Count);
                    foreach (DictionaryEntry entry in map)
                    {
                        pairs.Add(new[] { entry.Key, entry.Value });
                    }

                    pairs.Sort((left, right) => Compare(left[0], right[0]));
                    return pairs;
                default:
                    return null;
            }
        }

        private static int HashOne(object value)
        {
            if (!(ItemsOf(value) is IList items))
            {
                return value?.GetHashCode() ?? 0;
            }

            int hash = 17;
            foreach (object item in items)
            {
                hash = unchecked((hash * 31) + HashOne(item));
            }

            return hash;
        }

        private static int CompareItems(IList left, IList right)
        {
            for (int i = 0; i < Math.Min(left.Count, right.Count); i++)
            {
                int order = Compare(left[i], right[i]);
                if (order != 0)
                {
                    return order;
                }
            }

            return left.Count - right.Count;
        }

        private static int CompareCodePoints(string left, string right)
        {
            // UTF-16 puts surrogates below U+E000; UTF-8, by which Rust sorts, puts them last.
            static int Rank(char unit) => char.IsSurrogate(unit) ? unit + 0x10000 : unit;

            for (int i = 0; i < Math.Min(left.Length, right.Length); i++)
            {
                if (left[i] != right[i])
                {
                    return Rank(left[i]) - Rank(right[i]);
                }
            }

            return left.Length - right.Length;
        }

        private sealed class ContentComparer<T> : IEqualityComparer<T>
        {
            public static readonly ContentComparer<T> Instance = new ContentComparer<T>();

            public bool Equals(T left, T right) => Equal(left, right);

            public int GetHashCode(T value) => HashOne(value);
        }
    }
}
