using System;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>The assets whose <c>#[index]</c> field has one value. Generated <c>Indexes</c> methods make them. Immutable.</summary>
    public sealed class AssetIndex<T> where T : SageAsset
    {
        /// <summary>For generated code.</summary>
        /// <param name="name">The index's variant in the key of the companion pallet's <c>Index</c>.</param>
        /// <param name="fingerprint">Of that variant's one field.</param>
        /// <param name="writeValue">Writes the value. A <see cref="ScaleException"/> from it fails the operation.</param>
        public AssetIndex(string name, ulong fingerprint, Action<ScaleWriter> writeValue)
        {
            Name = name;
            Fingerprint = fingerprint;
            Value = new Encoded(writeValue);
        }

        /// <summary>The index's name on chain, such as <c>BoardByOpen</c>.</summary>
        public string Name { get; }

        internal ulong Fingerprint { get; }

        internal Encoded Value { get; }

        /// <summary>The first key of <c>Index</c>. The bridge finds the variant by its name, and checks its layout.</summary>
        internal SageValue Key => SageValue.Variant(Name, SageValue.FromEncoded(Value, Fingerprint, Array.Empty<string>(), true));

        /// <inheritdoc/>
        public override string ToString() => Name;
    }
}
