using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>One entry of a storage map.</summary>
    public sealed class StorageEntry<T>
    {
        internal StorageEntry(IReadOnlyList<SageValue> keys, T value)
        {
            Keys = keys;
            Value = value;
        }

        /// <summary>All its keys. Accounts are addresses, and a key that the chain stores only as a hash is that hash.</summary>
        public IReadOnlyList<SageValue> Keys { get; }

        /// <summary>Its value.</summary>
        public T Value { get; }
    }

    /// <summary>Some entries of a storage map, in the order of their hashed keys.</summary>
    public sealed class StoragePage<T>
    {
        private readonly Func<SageOperation<StoragePage<T>>> next;

        internal StoragePage(BlockHeader block, IReadOnlyList<StorageEntry<T>> entries, Func<SageOperation<StoragePage<T>>> next)
        {
            Block = block;
            Entries = entries;
            this.next = next;
        }

        /// <summary>The block that this page and all that follow are read at.</summary>
        public BlockHeader Block { get; }

        /// <summary>The page's entries.</summary>
        public IReadOnlyList<StorageEntry<T>> Entries { get; }

        /// <summary>Whether another page follows.</summary>
        public bool HasMore => next != null;

        /// <summary>Reads the page that follows.</summary>
        public SageOperation<StoragePage<T>> Next() =>
            next?.Invoke() ?? SageOperation<StoragePage<T>>.Failed(SageErrorCode.InvalidArgument, "This is the last page. Check HasMore first.");
    }
}
