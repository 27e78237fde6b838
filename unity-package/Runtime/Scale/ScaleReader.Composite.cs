using System;
using System.Collections.Generic;

namespace SageUnity.Scale
{
    public sealed partial class ScaleReader
    {
        // An item in memory can be far larger than its bytes, so a claimed count reserves only this many.
        private const int MaxReservedItems = 1024;

        /// <summary>Reads one value from all of <paramref name="bytes"/>, as in <c>ScaleReader.Decode(bytes, Player.Decode)</c>.</summary>
        public static T Decode<T>(byte[] bytes, Func<ScaleReader, T> read)
        {
            var reader = new ScaleReader(bytes);
            T value = read(reader);
            reader.End();
            return value;
        }

        /// <summary>Reads a <c>char</c>, which may need two UTF-16 units.</summary>
        public string ReadChar()
        {
            uint point = ReadU32();
            bool valid = point < 0xd800 || (point >= 0xe000 && point <= 0x10ffff);
            return valid ? char.ConvertFromUtf32((int)point) : throw Fault(point + " is not a character");
        }

        /// <summary>Reads an account of 32 or 20 bytes.</summary>
        public AccountId ReadAccount(int size) => new AccountId(source.AsSpan(Take(size), size));

        /// <summary>Reads a <c>Vec</c> of items that take at least <paramref name="itemSize"/> bytes each.</summary>
        public List<T> ReadList<T>(int itemSize, Func<ScaleReader, T> readItem) => ReadItems(ReadCount(itemSize), readItem);

        /// <summary>Reads a fixed number of items.</summary>
        public T[] ReadArray<T>(int length, Func<ScaleReader, T> readItem) => ReadItems(length, readItem).ToArray();

        /// <summary>Reads a <c>BTreeMap</c> whose entries take at least <paramref name="entrySize"/> bytes each.</summary>
        public Dictionary<TKey, TValue> ReadMap<TKey, TValue>(int entrySize, Func<ScaleReader, TKey> readKey, Func<ScaleReader, TValue> readValue)
        {
            var map = new Dictionary<TKey, TValue>(Structural.Comparer<TKey>());
            for (int left = ReadCount(entrySize); left > 0; left--)
            {
                TKey key = readKey(this);
                map[key] = readValue(this);
            }

            return map;
        }

        /// <summary>Reads a <c>BitVec</c> that is stored in words of <paramref name="wordSize"/> bytes.</summary>
        public List<bool> ReadBits(int wordSize, BitOrder order)
        {
            int first = ReadU8();
            int count = (first & 3) != 3 ? ReadSmallCompact(first) : throw Fault("a length is too large for a list of bits");
            int at = Take(BitLayout.ByteCount(count, wordSize));
            var bits = new List<bool>(count);
            for (int i = 0; i < count; i++)
            {
                int bit = BitLayout.Locate(i, wordSize, order);
                bits.Add((source[at + (bit >> 3)] & (1 << (bit & 7))) != 0);
            }

            return bits;
        }

        /// <summary>Runs <paramref name="tryRead"/>, and goes back to where it began if that gives null.</summary>
        public T Attempt<T>(Func<ScaleReader, T> tryRead) where T : class
        {
            int began = position;
            T value = tryRead(this);
            position = value == null ? began : position;
            return value;
        }

        /// <summary>Undoes <see cref="Enter"/>, and passes on the value that was read in between.</summary>
        public T Leave<T>(T value)
        {
            Leave();
            return value;
        }

        /// <summary>The exception for an asset whose variant is not the expected one.</summary>
        public ScaleException OtherKind(string expected) => Fault("the asset has a variant that is not of the kind " + expected);

        private List<T> ReadItems<T>(int count, Func<ScaleReader, T> readItem)
        {
            var items = new List<T>(Math.Min(count, MaxReservedItems));
            while (items.Count < count)
            {
                items.Add(readItem(this));
            }

            return items;
        }
    }
}
