using System;
using System.Collections.Generic;

namespace SageUnity
{
    /// <summary>The confirmed assets of the inventory, or of one watch of the world.</summary>
    internal sealed class AssetSet
    {
        private readonly Dictionary<AssetId, AssetRecord> assets = new Dictionary<AssetId, AssetRecord>();
        private List<AssetRecord> ordered;

        public int Count => assets.Count;

        public IEnumerable<AssetId> Ids => assets.Keys;

        // A change replaces this list, so the game may go on with a loop that it has begun.
        public List<AssetRecord> Ordered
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

        public AssetRecord Find(AssetId id) => assets.TryGetValue(id, out AssetRecord record) ? record : null;

        public Difference Apply(IEnumerable<AssetRecord> changed, IEnumerable<AssetId> removed)
        {
            var difference = new Difference();
            foreach (AssetId id in removed)
            {
                if (assets.Remove(id, out AssetRecord gone))
                {
                    difference.Removed.Add(gone);
                }
            }

            foreach (AssetRecord record in changed)
            {
                (assets.ContainsKey(record.Id) ? difference.Changed : difference.Added).Add(record);
                assets[record.Id] = record;
            }

            ordered = difference.IsEmpty ? ordered : null;
            return difference;
        }

        internal sealed class Difference
        {
            public List<AssetRecord> Removed { get; } = new List<AssetRecord>();

            public List<AssetRecord> Added { get; } = new List<AssetRecord>();

            public List<AssetRecord> Changed { get; } = new List<AssetRecord>();

            public bool IsEmpty => Removed.Count + Added.Count + Changed.Count == 0;

            /// <summary>Takes functions, so that a handler which is added or removed on the way is heeded.</summary>
            public void Raise(Func<Action<AssetRecord>> onRemoved, Func<Action<AssetRecord>> onAdded, Func<Action<AssetRecord>> onChanged)
            {
                Removed.ForEach(record => SageHost.Raise(onRemoved(), record));
                Added.ForEach(record => SageHost.Raise(onAdded(), record));
                Changed.ForEach(record => SageHost.Raise(onChanged(), record));
            }
        }
    }
}
