using System;
using System.Collections;
using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>
    /// The playing account's assets at the best block, in every season, locked ones included, in the order of their ids.
    /// It fills by itself once a chain and a wallet are connected, and shows a move's result before that move's operation ends.
    /// </summary>
    public sealed partial class SageInventory : SageArea, IReadOnlyCollection<AssetRecord>
    {
        private readonly Dictionary<AssetId, AssetRecord> assets = new Dictionary<AssetId, AssetRecord>();
        private readonly List<AssetRecord> arriving = new List<AssetRecord>();
        private List<AssetRecord> ordered;

        internal SageInventory(SageClient client) : base(client, "sage") { }

        /// <summary>Raised once after each change, and when loading ends, with everything already in place.</summary>
        public event Action Changed;

        /// <summary>Raised for each asset that has come, those of the first load included.</summary>
        public event Action<AssetRecord> AssetAdded;

        /// <summary>Raised for each asset whose data, funds or lock changed, with its new state.</summary>
        public event Action<AssetRecord> AssetChanged;

        /// <summary>Raised for each asset that has gone, with its last state.</summary>
        public event Action<AssetRecord> AssetRemoved;

        /// <summary>Whose assets these are, or null.</summary>
        public string Owner { get; private set; }

        /// <summary>Whether the assets have been read. Until then the inventory is empty.</summary>
        public bool IsLoaded { get; private set; }

        /// <summary>The block whose state this is.</summary>
        public uint BlockNumber { get; private set; }

        /// <inheritdoc/>
        public int Count => assets.Count;

        // A change replaces this list, so the game may go on with a loop that it has begun.
        private List<AssetRecord> Ordered
        {
            get
            {
                if (ordered == null)
                {
                    ordered = new List<AssetRecord>(assets.Values);
                    ordered.Sort((left, right) => left.Id.CompareTo(right.Id));
                }

                return ordered;
            }
        }

        /// <summary>Waits until the inventory has caught up with the chain.</summary>
        public SageOperation<SageInventory> Load() => Client.Start(Methods.InventoryLoad()).Map(_ => this);

        /// <summary>The asset with this id, or null.</summary>
        public AssetRecord Find(AssetId id) => assets.TryGetValue(id, out AssetRecord record) ? record : null;

        /// <summary>The asset with this id as a generated class, or null.</summary>
        public T Find<T>(AssetId id) where T : SageAsset => Find(id)?.As<T>();

        /// <summary>The assets of one generated class.</summary>
        public IReadOnlyList<T> All<T>() where T : SageAsset => AssetRecord.OfKind<T>(Ordered);

        /// <summary>The asset of one generated class that has the lowest id, or null.</summary>
        public T First<T>() where T : SageAsset => Ordered.Find(record => record.Is<T>())?.As<T>();

        /// <inheritdoc/>
        public IEnumerator<AssetRecord> GetEnumerator() => Ordered.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        internal void Apply(InventoryUpdate update)
        {
            if (!update.Loaded)
            {
                arriving.Clear();
            }

            arriving.AddRange(update.Changed);
            if (!update.Last)
            {
                return;
            }

            var removed = new List<AssetRecord>();
            foreach (AssetId id in update.Loaded ? update.Removed : new List<AssetId>(assets.Keys))
            {
                if (assets.Remove(id, out AssetRecord gone))
                {
                    removed.Add(gone);
                }
            }

            var added = new List<AssetRecord>();
            var changed = new List<AssetRecord>();
            foreach (AssetRecord record in arriving)
            {
                (assets.ContainsKey(record.Id) ? changed : added).Add(record);
                assets[record.Id] = record;
            }

            arriving.Clear();
            bool hasChanged = removed.Count + added.Count + changed.Count > 0 || update.Loaded != IsLoaded;
            Owner = update.Owner;
            IsLoaded = update.Loaded;
            BlockNumber = update.BlockNumber;
            bool hasPredictionChanged = Predicted.Apply(update, hasChanged);
            if (hasChanged)
            {
                ordered = null;
                removed.ForEach(record => SageHost.Raise(AssetRemoved, record));
                added.ForEach(record => SageHost.Raise(AssetAdded, record));
                changed.ForEach(record => SageHost.Raise(AssetChanged, record));
                SageHost.Raise(Changed);
            }

            Predicted.Announce(update.PredictedView?.Correction, hasPredictionChanged);
        }
    }
}
