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
        private readonly AssetSet assets = new AssetSet();
        private readonly List<AssetRecord> arriving = new List<AssetRecord>();
        private readonly List<AssetId> leaving = new List<AssetId>();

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

        /// <summary>Waits until the inventory has caught up with the chain.</summary>
        public SageOperation<SageInventory> Load() => Client.Start(Methods.InventoryLoad()).Map(_ => this);

        /// <summary>The asset with this id, or null.</summary>
        public AssetRecord Find(AssetId id) => assets.Find(id);

        /// <summary>The asset with this id as a generated class, or null.</summary>
        public T Find<T>(AssetId id) where T : SageAsset => Find(id)?.As<T>();

        /// <summary>The assets of one generated class.</summary>
        public IReadOnlyList<T> All<T>() where T : SageAsset => AssetRecord.OfKind<T>(assets.Ordered);

        /// <summary>The asset of one generated class that has the lowest id, or null.</summary>
        public T First<T>() where T : SageAsset => assets.Ordered.Find(record => record.Is<T>())?.As<T>();

        /// <inheritdoc/>
        public IEnumerator<AssetRecord> GetEnumerator() => assets.Ordered.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        internal void Apply(InventoryUpdate update)
        {
            if (!update.Loaded)
            {
                arriving.Clear();
                leaving.AddRange(assets.Ids);
            }

            arriving.AddRange(update.Changed);
            leaving.AddRange(update.Removed);
            if (!update.Last)
            {
                return;
            }

            AssetSet.Difference difference = assets.Apply(arriving, leaving);
            arriving.Clear();
            leaving.Clear();
            bool hasChanged = !difference.IsEmpty || update.Loaded != IsLoaded;
            Owner = update.Owner;
            IsLoaded = update.Loaded;
            BlockNumber = update.BlockNumber;
            Action announcePredictions = ApplyPredictions(update.Loaded ? update.PredictedView : PredictedViewUpdate.Empty, hasChanged);
            if (hasChanged)
            {
                difference.Raise(() => AssetRemoved, () => AssetAdded, () => AssetChanged);
                SageHost.Raise(Changed);
            }

            announcePredictions();
        }
    }
}
