using System;
using System.Collections.Generic;
using System.Numerics;

namespace SageUnity
{
    /// <summary>What a <see cref="SageValue"/> holds.</summary>
    public enum SageValueKind
    {
        /// <summary>Nothing: <c>None</c>, <c>()</c>, or a variant's lack of fields.</summary>
        None = 0,

        /// <summary>True or false.</summary>
        Bool = 1,

        /// <summary>An exact integer of any width.</summary>
        Integer = 2,

        /// <summary>Text, or an account's address.</summary>
        Text = 3,

        /// <summary>Bytes.</summary>
        Bytes = 4,

        /// <summary>A list, a tuple, or a map's pairs.</summary>
        List = 5,

        /// <summary>Named fields.</summary>
        Record = 6,

        /// <summary>A variant of an enum, with its fields.</summary>
        Variant = 7,

        /// <summary>Bytes from generated code.</summary>
        Encoded = 8,
    }

    /// <summary>
    /// A value of any type on chain, for calls by name. The bridge encodes it against the chain's metadata, where text also
    /// serves as an address, as <c>0x</c> bytes, or as the name of a variant with no fields. Immutable.
    /// </summary>
    public sealed partial class SageValue
    {
        private readonly object content;

        private SageValue(SageValueKind kind, object content, string name = null)
        {
            Kind = kind;
            this.content = content;
            Name = name;
        }

        /// <summary>Nothing. A C# null means the same.</summary>
        public static SageValue None { get; } = new SageValue(SageValueKind.None, null);

        /// <summary>What it holds.</summary>
        public SageValueKind Kind { get; }

        /// <summary>A variant's name, or null for any other kind.</summary>
        public string Name { get; }

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(bool value) => new SageValue(SageValueKind.Bool, value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(BigInteger value) => new SageValue(SageValueKind.Integer, value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(byte value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(ushort value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(int value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(uint value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(long value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(ulong value) => new BigInteger(value);

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(AssetId value) => value.Value;

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(AccountId value) => value.Bytes.ToArray();

        /// <summary>Makes a value.</summary>
        public static implicit operator SageValue(string value) => value == null ? None : new SageValue(SageValueKind.Text, value);

        /// <summary>Makes a value of a copy.</summary>
        public static implicit operator SageValue(byte[] value) => value == null ? None : new SageValue(SageValueKind.Bytes, value.Clone());

        /// <summary>A list or a tuple, or a struct's fields in their order.</summary>
        public static SageValue List(params SageValue[] items) => List((IEnumerable<SageValue>)items ?? new[] { None });

        /// <summary>A list.</summary>
        public static SageValue List(IEnumerable<SageValue> items)
        {
            var copy = new List<SageValue>(items ?? throw new ArgumentNullException(nameof(items)));
            return new SageValue(SageValueKind.List, copy.ConvertAll(item => item ?? None).ToArray());
        }

        /// <summary>A struct, by its fields' names in any case. An <c>Option</c> may be left out.</summary>
        public static SageValue Record(params (string Name, SageValue Value)[] fields) => new SageValue(
            SageValueKind.Record,
            Array.ConvertAll(fields ?? throw new ArgumentNullException(nameof(fields)), field => new KeyValuePair<string, SageValue>(field.Name, field.Value ?? None)));

        /// <summary>A variant. Several fields go in a <see cref="List(SageValue[])"/> or a <see cref="Record"/>.</summary>
        public static SageValue Variant(string name, SageValue fields = null) => new SageValue(SageValueKind.Variant, fields ?? None, name);

        /// <summary>For generated code: the bytes of a whole type, which the bridge takes only where the fingerprint fits.</summary>
        public static SageValue Encoded(byte[] scale, ulong fingerprint)
        {
            var copy = (byte[])(scale ?? throw new ArgumentNullException(nameof(scale))).Clone();
            return FromEncoded(new Encoded(writer => writer.WriteRaw(copy)), fingerprint, Array.Empty<string>(), false);
        }

        internal static SageValue FromEncoded(Encoded bytes, ulong fingerprint, IReadOnlyList<string> path, bool areFields) =>
            new SageValue(SageValueKind.Encoded, new EncodedContent { Bytes = bytes, Fingerprint = fingerprint, Path = path, AreFields = areFields });

        private sealed class EncodedContent
        {
            public Encoded Bytes { get; set; }

            public ulong Fingerprint { get; set; }

            public IReadOnlyList<string> Path { get; set; }

            public bool AreFields { get; set; }
        }
    }
}
