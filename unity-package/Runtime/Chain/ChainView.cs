using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The chain as it is after one block. Pallets and their items go by the names in its metadata, in any case.</summary>
    public partial class ChainView
    {
        private const int LargestPage = 1000;

        internal ChainView(SageClient client, BlockChoice choice)
        {
            Client = client;
            Choice = choice;
        }

        internal SageClient Client { get; }

        internal BlockChoice Choice { get; }

        /// <summary>A storage value. An absent one is the item's default or, where it has none, <see cref="SageValue.None"/>.</summary>
        public SageOperation<SageValue> Storage(string pallet, string item, params SageValue[] keys) => Storage(StorageQuery.Named(pallet, item, keys));

        /// <summary>A storage value. An absent one is the item's default or, where it has none, null.</summary>
        public SageOperation<T> Storage<T>(StorageQuery<T> query) => Storage(new[] { query }).Map(values => values[0]);

        /// <summary>Several storage values, all at one block and in one round trip.</summary>
        public SageOperation<IReadOnlyList<T>> Storage<T>(IEnumerable<StorageQuery<T>> queries)
        {
            StorageQuery<T>[] all = queries?.ToArray();
            return Client.Start(() => Methods.StorageRead(Choice, Array.ConvertAll(Wire.Required(all), StorageQuery<T>.RequestOf)))
                .Map(values => (IReadOnlyList<T>)all.Zip(values, (query, value) => query.ValueOf(value)).ToArray());
        }

        /// <summary>Every entry of a map, or every one under its first keys, all at one block.</summary>
        public SageOperation<IReadOnlyList<StorageEntry<SageValue>>> Entries(string pallet, string item, params SageValue[] keys) =>
            Entries(StorageQuery.Named(pallet, item, keys));

        /// <inheritdoc cref="Entries(string, string, SageValue[])"/>
        public SageOperation<IReadOnlyList<StorageEntry<T>>> Entries<T>(StorageQuery<T> query)
        {
            var entries = new List<StorageEntry<T>>();
            SageOperation<IReadOnlyList<StorageEntry<T>>> Gather(StoragePage<T> page)
            {
                entries.AddRange(page.Entries);
                return page.HasMore ? page.Next().Bind(Gather) : SageOperation<IReadOnlyList<StorageEntry<T>>>.Completed(entries);
            }

            return Page(query, LargestPage).Bind(Gather);
        }

        /// <summary>The first page of a map. The pages that follow are read at the same block, so none repeats or misses an entry.</summary>
        /// <param name="query">The map, with fewer keys than it has.</param>
        /// <param name="size">From 1 to 1000.</param>
        public SageOperation<StoragePage<T>> Page<T>(StorageQuery<T> query, int size = 100) => PageAt(Choice, query, size, null);

        /// <summary>A pallet's constant.</summary>
        public SageOperation<SageValue> Constant(string pallet, string name) => Client.Start(Methods.StorageConstant(Choice, pallet, name));

        /// <summary>An account's native tokens. One that does not exist has none.</summary>
        public SageOperation<AccountBalance> Balance(string address) => Storage(AccountBalance.Query(address));

        private SageOperation<StoragePage<T>> PageAt<T>(BlockChoice at, StorageQuery<T> query, int size, string cursor) =>
            Client.Start(() => Methods.StoragePage(at, StorageQuery<T>.RequestOf(query), size, cursor)).Map(page =>
            {
                var pinned = new BlockChoice { Hash = page.Block.Hash };
                string after = page.Cursor;
                SageOperation<StoragePage<T>> Next() => PageAt(pinned, query, size, after);
                StorageEntry<T>[] entries = page.Entries.Select(entry => new StorageEntry<T>(entry.Keys, query.ValueOf(entry.Value))).ToArray();
                return new StoragePage<T>(page.Block, entries, after == null ? null : (Func<SageOperation<StoragePage<T>>>)Next);
            });
    }
}
