using System;
using System.Collections.Generic;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>A storage entry of a known type or, with fewer keys than the item has, the entries under them.</summary>
    public sealed partial class StorageQuery<T>
    {
        /// <summary>For generated code.</summary>
        /// <param name="pallet">The pallet's name in metadata.</param>
        /// <param name="item">The storage item's name in metadata.</param>
        /// <param name="fingerprint">Of the item's keys and value.</param>
        /// <param name="read">Reads a value that is present. An absent, optional one is the default of <typeparamref name="T"/>.</param>
        /// <param name="writeKeys">Each writes one key, unhashed.</param>
        public StorageQuery(string pallet, string item, ulong fingerprint, Func<ScaleReader, T> read, params Action<ScaleWriter>[] writeKeys)
        {
            Pallet = pallet;
            Item = item;
            Fingerprint = fingerprint;
            Read = read;
            Keys = Array.ConvertAll(writeKeys, write => new Encoded(write));
        }

        /// <summary>The pallet's name.</summary>
        public string Pallet { get; }

        /// <summary>The storage item's name.</summary>
        public string Item { get; }

        internal ulong Fingerprint { get; }

        internal Func<ScaleReader, T> Read { get; }

        internal IReadOnlyList<Encoded> Keys { get; }
    }
}
