using System;
using System.Collections.Generic;

namespace SageUnity.Scale
{
    public sealed partial class ScaleWriter
    {
        private const int MaxDepth = 512;

        private int depth;

        /// <summary>What <see cref="WriteSharedInput"/> has written, or null.</summary>
        internal List<AssetId> SharedInputs { get; private set; }

        /// <summary>The bytes of a generated class.</summary>
        public static byte[] Encode(IScaleEncodable value) => Encode(writer => writer.Write(value, "a value"));

        /// <summary>The bytes that <paramref name="write"/> writes.</summary>
        public static byte[] Encode(Action<ScaleWriter> write)
        {
            var writer = new ScaleWriter();
            write(writer);
            return writer.ToArray();
        }

        /// <summary>Writes a generated class. <paramref name="typeName"/> is for errors.</summary>
        public void Write(IScaleEncodable value, string typeName)
        {
            if (++depth > MaxDepth)
            {
                throw new ScaleException(typeName + " is nested more than " + MaxDepth + " deep, or contains itself.");
            }

            Required(value, typeName).Encode(this);
            depth--;
        }

        /// <summary>Writes a <c>char</c>, which may need two UTF-16 units.</summary>
        public void WriteChar(string character)
        {
            int units = Required(character, "one character").Length;
            if (units == 1 ? char.IsSurrogate(character[0]) : units != 2 || !char.IsSurrogatePair(character, 0))
            {
                throw new ScaleException("Expected text of exactly one character.");
            }

            WriteI32(char.ConvertToUtf32(character, 0));
        }

        /// <summary>Writes an account, which must have <paramref name="size"/> bytes.</summary>
        public void WriteAccount(AccountId account, int size)
        {
            RequireLength(account.Bytes.Length, size, "bytes of an account");
            WriteRaw(account.Bytes);
        }

        /// <summary>Writes the id of a shared asset, which is a field of the transition id.</summary>
        public void WriteSharedInput(AssetId id)
        {
            (SharedInputs ??= new List<AssetId>()).Add(id);
            WriteUnsigned(id.IsProvisional ? throw new ScaleException("A shared asset that is only predicted has no id yet. Wait for the move that mints it.") : id.Value, 4);
        }

        /// <summary>Writes a <c>Vec&lt;u8&gt;</c>, and refuses null.</summary>
        public void WriteByteList(byte[] bytes) => WriteBytes(Required(bytes, "bytes"));

        /// <summary>Writes a <c>[u8; length]</c>.</summary>
        public void WriteByteArray(byte[] bytes, int length)
        {
            RequireLength(Required(bytes, "bytes").Length, length, "bytes");
            WriteRaw(bytes);
        }

        /// <summary>Writes a <c>Vec</c>.</summary>
        public void WriteList<T>(List<T> items, Action<ScaleWriter, T> writeItem)
        {
            WriteCount(Required(items, "a list").Count);
            foreach (T item in items)
            {
                writeItem(this, item);
            }
        }

        /// <summary>Writes a fixed number of items.</summary>
        public void WriteArray<T>(T[] items, int length, Action<ScaleWriter, T> writeItem)
        {
            RequireLength(Required(items, "an array").Length, length, "items");
            foreach (T item in items)
            {
                writeItem(this, item);
            }
        }

        /// <summary>Writes an <c>Option</c> of a value type.</summary>
        public void WriteOption<T>(T? value, Action<ScaleWriter, T> writeValue) where T : struct =>
            WriteOptional(value.HasValue ? new Optional<T>(value.Value) : default, writeValue);

        /// <summary>Writes an <c>Option</c> of a class, where null is <c>None</c>.</summary>
        public void WriteOption<T>(T value, Action<ScaleWriter, T> writeValue) where T : class =>
            WriteOptional(value != null ? new Optional<T>(value) : default, writeValue);

        /// <summary>Writes an <c>Option</c> whose value may itself be null.</summary>
        public void WriteOptional<T>(Optional<T> option, Action<ScaleWriter, T> writeValue)
        {
            WriteBool(option.HasValue);
            if (option.HasValue)
            {
                writeValue(this, option.Value);
            }
        }

        /// <summary>Writes a <c>BTreeMap</c>, in the order in which Rust keeps its keys.</summary>
        public void WriteMap<TKey, TValue>(Dictionary<TKey, TValue> map, Action<ScaleWriter, TKey> writeKey, Action<ScaleWriter, TValue> writeValue)
        {
            var entries = new List<KeyValuePair<TKey, TValue>>(Required(map, "a dictionary"));
            entries.Sort((left, right) => Structural.Compare(left.Key, right.Key));
            WriteCount(entries.Count);
            for (int i = 0; i < entries.Count; i++)
            {
                if (i > 0 && Structural.Equal(entries[i - 1].Key, entries[i].Key))
                {
                    throw new ScaleException("The dictionary has one key twice.");
                }

                writeKey(this, entries[i].Key);
                writeValue(this, entries[i].Value);
            }
        }

        /// <summary>Writes a <c>BitVec</c> that is stored in words of <paramref name="wordSize"/> bytes.</summary>
        public void WriteBits(List<bool> bits, int wordSize, BitOrder order)
        {
            WriteCount(Required(bits, "a list of bits").Count);
            Span<byte> words = Append(BitLayout.ByteCount(bits.Count, wordSize));
            for (int i = 0; i < bits.Count; i++)
            {
                int bit = BitLayout.Locate(i, wordSize, order);
                words[bit >> 3] |= (byte)(bits[i] ? 1 << (bit & 7) : 0);
            }
        }

        /// <summary>The exception for a number that was cast to an enum, but is none of its variants.</summary>
        public ScaleException UnknownVariant(string typeName, int index) =>
            new ScaleException(typeName + " has no variant with index " + index + ".");

        private static T Required<T>(T value, string expected) where T : class =>
            value ?? throw new ScaleException("Expected " + expected + ", found null.");

        private static void RequireLength(int found, int expected, string unit)
        {
            if (found != expected)
            {
                throw new ScaleException("Expected " + expected + " " + unit + ", found " + found + ".");
            }
        }
    }
}
