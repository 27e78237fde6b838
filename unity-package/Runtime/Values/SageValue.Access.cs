using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Numerics;
using System.Text;

namespace SageUnity
{
    public sealed partial class SageValue : IEquatable<SageValue>
    {
        /// <summary>Whether it is nothing, as an absent <c>Option</c> is.</summary>
        public bool IsNone => Kind == SageValueKind.None;

        /// <summary>A variant's fields, or for any other kind the value itself.</summary>
        public SageValue Inner => Kind == SageValueKind.Variant ? (SageValue)content : this;

        /// <summary>The items of a list, also of one inside a variant.</summary>
        public IReadOnlyList<SageValue> Items => Inner.Content<SageValue[]>(SageValueKind.List);

        /// <summary>The fields of a record, also of one inside a variant.</summary>
        public IReadOnlyList<KeyValuePair<string, SageValue>> Fields => Inner.Content<KeyValuePair<string, SageValue>[]>(SageValueKind.Record);

        /// <summary>An item of a list.</summary>
        public SageValue this[int position] => Items[position];

        /// <summary>A field, by its name in any case: <c>asset_id</c>, <c>assetId</c> or <c>AssetId</c>.</summary>
        public SageValue this[string name] => FieldOrNull(name) ?? throw new KeyNotFoundException(
            "There is no field \"" + name + "\". There are: " + string.Join(", ", Fields.Select(field => field.Key)) + ".");

        /// <summary>The field of this name that lies least deep in the value, or null.</summary>
        public SageValue Find(string name)
        {
            var waiting = new Queue<SageValue>(new[] { this });
            while (waiting.Count > 0)
            {
                SageValue next = waiting.Dequeue();
                if (next.Kind == SageValueKind.Variant)
                {
                    waiting.Enqueue(next.Inner);
                }
                else if (next.Kind == SageValueKind.Record)
                {
                    if (next.FieldOrNull(name) is SageValue found)
                    {
                        return found;
                    }

                    foreach (KeyValuePair<string, SageValue> field in next.Fields)
                    {
                        waiting.Enqueue(field.Value);
                    }
                }
            }

            return null;
        }

        /// <summary>The value, which must be true or false.</summary>
        public bool AsBool() => Content<bool>(SageValueKind.Bool);

        /// <summary>The value, which must be an integer. Cast it to narrow it.</summary>
        public BigInteger AsInteger() => Content<BigInteger>(SageValueKind.Integer);

        /// <summary>The value, which must be an asset's id: an integer or a hash.</summary>
        public AssetId AsAssetId() => new AssetId(Kind == SageValueKind.Bytes ? new BigInteger((byte[])content, isUnsigned: true) : AsInteger());

        /// <summary>The value, which must be text, an address, or bytes, which are read as UTF-8.</summary>
        public string AsText() => Kind == SageValueKind.Bytes ? Encoding.UTF8.GetString((byte[])content) : Content<string>(SageValueKind.Text);

        /// <summary>A copy of the value, which must be bytes.</summary>
        public byte[] AsBytes() => (byte[])Content<byte[]>(SageValueKind.Bytes).Clone();

        /// <inheritdoc/>
        public bool Equals(SageValue other) => other != null && Kind == other.Kind && Name == other.Name && content switch
        {
            byte[] bytes => bytes.SequenceEqual((byte[])other.content),
            SageValue[] items => items.SequenceEqual(other.Items),
            KeyValuePair<string, SageValue>[] fields => fields.Select(field => (field.Key, field.Value)).SequenceEqual(other.Fields.Select(field => (field.Key, field.Value))),
            _ => Equals(content, other.content),
        };

        /// <inheritdoc/>
        public override bool Equals(object obj) => Equals(obj as SageValue);

        /// <inheritdoc/>
        public override int GetHashCode() => ToString().GetHashCode();

        /// <summary>The value much as Rust would print it.</summary>
        public override string ToString() => content switch
        {
            null => "None",
            bool flag => flag ? "true" : "false",
            BigInteger integer => integer.ToString(CultureInfo.InvariantCulture),
            string text => "\"" + text + "\"",
            byte[] bytes => SageHex.Format(bytes),
            SageValue[] items => "[" + string.Join<SageValue>(", ", items) + "]",
            KeyValuePair<string, SageValue>[] fields => "{ " + string.Join(", ", fields.Select(field => field.Key + ": " + field.Value)) + " }",
            SageValue inner => inner.IsNone ? Name : inner.Kind == SageValueKind.Record ? Name + " " + inner : Name + "(" + inner + ")",
            _ => "<encoded>",
        };

        internal static bool IsSameName(string left, string right) =>
            string.Equals(left?.Replace("_", string.Empty), right?.Replace("_", string.Empty), StringComparison.OrdinalIgnoreCase);

        private SageValue FieldOrNull(string name) =>
            Fields.FirstOrDefault(field => field.Key == name).Value ?? Fields.FirstOrDefault(field => IsSameName(field.Key, name)).Value;

        private T Content<T>(SageValueKind kind) =>
            Kind == kind ? (T)content : throw new InvalidCastException("The value is of the kind " + Kind + ", not " + kind + ".");
    }
}
