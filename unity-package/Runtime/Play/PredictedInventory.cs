using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The inventory, or a watch of the world, as it will be once the pending moves have happened. With none pending, it is the confirmed one.</summary>
    public sealed class PredictedInventory : IReadOnlyCollection<AssetRecord>
    {
        private readonly AssetSet confirmed;
        private readonly bool showsMints;
        private readonly Dictionary<AssetId, AssetId> realIds = new Dictionary<AssetId, AssetId>();

        // A consumed asset is null.
        private Dictionary<AssetId, AssetRecord> overlay = new Dictionary<AssetId, AssetRecord>();
        private List<AssetRecord> ordered;
        private PredictedViewUpdate last = PredictedViewUpdate.Empty;

        internal PredictedInventory(AssetSet confirmed, bool showsMints)
        {
            this.confirmed = confirmed;
            this.showsMints = showsMints;
        }

        /// <summary>Raised once after each change, whether a prediction or the chain made it.</summary>
        public event Action Changed;

        /// <summary>Raised, before <see cref="Changed"/>, when the view has had to take something back. It is already corrected.</summary>
        public event Action<PredictionCorrection> Corrected;

        /// <inheritdoc/>
        public int Count => Ordered.Count;

        private List<AssetRecord> Ordered
        {
            get
            {
                if (ordered == null)
                {
                    ordered = confirmed.Ordered.Where(record => !overlay.ContainsKey(record.Id)).Concat(overlay.Values.Where(record => record != null)).ToList();
                    ordered.Sort((left, right) => left.Id.CompareTo(right.Id));
                }

                return ordered;
            }
        }

        /// <summary>The asset with this id, or null. A provisional id goes on finding its asset once that has a real one.</summary>
        public AssetRecord Find(AssetId id)
        {
            AssetId current = realIds.TryGetValue(id, out AssetId real) ? real : id;
            return overlay.TryGetValue(current, out AssetRecord record) ? record : confirmed.Find(current);
        }

        /// <summary>The asset with this id as a generated class, or null.</summary>
        public T Find<T>(AssetId id) where T : SageAsset => Find(id)?.As<T>();

        /// <summary>The assets of one generated class, in the order of their ids. Those still to be minted come last.</summary>
        public IReadOnlyList<T> All<T>() where T : SageAsset => AssetRecord.OfKind<T>(Ordered);

        /// <summary>The asset of one generated class that has the lowest id, or null.</summary>
        public T First<T>() where T : SageAsset => Ordered.Find(record => record.Is<T>())?.As<T>();

        /// <inheritdoc/>
        public IEnumerator<AssetRecord> GetEnumerator() => Ordered.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        /// <summary>Takes the bridge's predictions, or null where they are as before, and tells whether this view has changed.</summary>
        internal bool Apply(PredictedViewUpdate view, bool hasConfirmedChanged)
        {
            if (view?.RealIds != null)
            {
                realIds.Clear();
                foreach (RealId pair in view.RealIds)
                {
                    realIds[pair.Provisional] = pair.Id;
                }
            }

            last = view ?? last;
            bool hasChanged = ((view != null || hasConfirmedChanged) && Replace(last)) || hasConfirmedChanged;
            ordered = hasChanged ? null : ordered;
            return hasChanged;
        }

        internal void Announce(PredictionCorrection correction, bool hasChanged)
        {
            if (correction != null)
            {
                SageHost.Raise(Corrected, correction);
            }

            if (hasChanged)
            {
                SageHost.Raise(Changed);
            }
        }

        private static bool IsSame(AssetRecord left, AssetRecord right)
        {
            bool isSame = left != null && left.Layout == right.Layout && left.Funds == right.Funds
                && left.Encoded.SequenceEqual(right.Encoded) && left.Unknowns.Count == right.Unknowns.Count;
            for (int position = 0; isSame && position < left.Unknowns.Count; position++)
            {
                isSame = left.Unknowns[position].Field == right.Unknowns[position].Field && left.Unknowns[position].Max == right.Unknowns[position].Max;
            }

            return isSame;
        }

        private bool IsShown(AssetId id) => id.IsProvisional ? showsMints : confirmed.Find(id) != null;

        /// <summary>A prediction that is as before keeps its object.</summary>
        private bool Replace(PredictedViewUpdate view)
        {
            var next = new Dictionary<AssetId, AssetRecord>();
            bool hasChanged = false;
            foreach (AssetId id in view.Consumed.Where(IsShown))
            {
                next[id] = null;
                hasChanged |= !overlay.TryGetValue(id, out AssetRecord was) || was != null;
            }

            foreach (AssetRecord record in PredictedAsset.ToRecords(view.Assets).Where(each => IsShown(each.Id)))
            {
                bool isSame = overlay.TryGetValue(record.Id, out AssetRecord was) && IsSame(was, record);
                next[record.Id] = isSame ? was : record;
                hasChanged |= !isSame;
            }

            hasChanged |= next.Count != overlay.Count;
            overlay = next;
            return hasChanged;
        }
    }

    public sealed partial class SageInventory
    {
        private PredictedInventory predicted;

        /// <summary>The inventory as it will be once the pending moves have happened.</summary>
        public PredictedInventory Predicted => predicted ??= new PredictedInventory(assets, true);

        /// <summary>Brings every predicted view up to date, and gives what then raises their events.</summary>
        internal Action ApplyPredictions(PredictedViewUpdate view, bool hasConfirmedChanged)
        {
            bool hasChanged = Predicted.Apply(view, hasConfirmedChanged);
            Action announceWorld = view == null ? null : Client.World.ApplyPredictions(view);
            return () =>
            {
                Predicted.Announce(view?.Correction, hasChanged);
                announceWorld?.Invoke();
            };
        }
    }
}
