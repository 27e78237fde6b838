using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>Makes storage queries without generated code.</summary>
    public static class StorageQuery
    {
        /// <summary>A storage entry by the names in the chain's metadata, in any case. With fewer keys than the item has, the entries under them.</summary>
        public static StorageQuery<SageValue> Named(string pallet, string item, params SageValue[] keys) =>
            new StorageQuery<SageValue>(pallet, item, SageValue.List(keys).Items, value => value);
    }

    public sealed partial class StorageQuery<T>
    {
        private readonly IReadOnlyList<SageValue> keysByName;
        private readonly Func<SageValue, T> convert;

        internal StorageQuery(string pallet, string item, IReadOnlyList<SageValue> keys, Func<SageValue, T> convert)
        {
            Pallet = pallet;
            Item = item;
            keysByName = keys;
            this.convert = convert;
        }

        /// <inheritdoc/>
        public override string ToString() => Pallet + "." + Item;

        internal static StorageRequest RequestOf(StorageQuery<T> query) => new StorageRequest
        {
            Pallet = Wire.Required(query).Pallet,
            Item = query.Item,
            Keys = query.keysByName ?? query.Keys.Select(key => (SageValue)key.Bytes).ToArray(),
            Fingerprint = query.keysByName == null ? query.Fingerprint : default(ulong?),
        };

        internal T ValueOf(SageValue answer) => convert != null ? convert(answer) : answer.IsNone ? default : Read(new ScaleReader(answer.AsBytes()));
    }
}
