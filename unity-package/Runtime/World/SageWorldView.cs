using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>
    /// The assets that one watch matches at the best block, in the order of their ids. It goes on across lost connections, until it
    /// is disposed or fails. A large change arrives over several frames, each with its assets' events, and then <see cref="Changed"/>.
    /// </summary>
    public sealed class SageWorldView : IReadOnlyCollection<AssetRecord>, IDisposable
    {
        private readonly AssetSet assets = new AssetSet();
        private readonly SageSubscription subscription;
        private bool hasChanged = true;

        internal SageWorldView(PredictedViewUpdate predictions, Func<Func<WorldUpdate, bool>, SageSubscription> subscribe)
        {
            Predicted = new PredictedInventory(assets, false);
            Predicted.Apply(predictions, false);
            subscription = subscribe(Apply);
            subscription.Failed += error =>
            {
                Predicted.Announce(null, Predicted.Apply(PredictedViewUpdate.Empty, false));
                SageHost.Raise(Failed, error);
            };
        }

        /// <summary>Raised once after each change, and when loading ends, with everything already in place.</summary>
        public event Action Changed;

        /// <summary>Raised for each asset that has come, those of the first load included.</summary>
        public event Action<AssetRecord> AssetAdded;

        /// <summary>Raised for each asset whose data, funds, owner or lock changed, with its new state.</summary>
        public event Action<AssetRecord> AssetChanged;

        /// <summary>Raised for each asset that has gone or no longer matches, with its last state.</summary>
        public event Action<AssetRecord> AssetRemoved;

        /// <summary>Raised once if it ends by itself, as on <c>Disconnect</c>. It keeps its last confirmed assets.</summary>
        public event Action<SageError> Failed;

        /// <summary>These assets as they will be once the player's pending moves have happened. A prediction adds none.</summary>
        public PredictedInventory Predicted { get; }

        /// <summary>Whether the first load is complete.</summary>
        public bool IsLoaded { get; private set; }

        /// <summary>The block whose state this is.</summary>
        public uint BlockNumber { get; private set; }

        /// <summary>Why it failed, or null.</summary>
        public SageError Error => subscription.Error;

        /// <inheritdoc/>
        public int Count => assets.Count;

        internal bool IsActive => subscription.IsActive;

        /// <summary>Waits for the first load, or fails with what prevented it.</summary>
        public SageOperation<SageWorldView> Load() => subscription.Ready.Map(_ => this);

        /// <summary>The asset with this id, or null.</summary>
        public AssetRecord Find(AssetId id) => assets.Find(id);

        /// <summary>The asset with this id as a generated class, or null.</summary>
        public T Find<T>(AssetId id) where T : SageAsset => Find(id)?.As<T>();

        /// <summary>The assets of one generated class.</summary>
        public IReadOnlyList<T> All<T>() where T : SageAsset => AssetRecord.OfKind<T>(assets.Ordered);

        /// <summary>The asset of one generated class that has the lowest id, or null.</summary>
        public T First<T>() where T : SageAsset => assets.Ordered.Find(record => record.Is<T>())?.As<T>();

        /// <summary>Stops it. No event is raised afterwards.</summary>
        public void Dispose()
        {
            Changed = null;
            AssetAdded = AssetChanged = AssetRemoved = null;
            subscription.Dispose();
        }

        /// <inheritdoc/>
        public IEnumerator<AssetRecord> GetEnumerator() => assets.Ordered.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        /// <summary>Gives what raises the predicted view's events.</summary>
        internal Action ApplyPredictions(PredictedViewUpdate update)
        {
            bool hasPredictionChanged = Predicted.Apply(update, false);
            bool isConcerned = update.Correction?.Assets.Any(id => Find(id) != null) == true;
            return () => AnnouncePredicted(isConcerned ? update.Correction : null, hasPredictionChanged);
        }

        private void AnnouncePredicted(PredictionCorrection correction, bool hasPredictionChanged)
        {
            if (IsActive)
            {
                Predicted.Announce(correction, hasPredictionChanged);
            }
        }

        /// <summary>Tells whether the change is whole.</summary>
        private bool Apply(WorldUpdate update)
        {
            AssetSet.Difference difference = assets.Apply(update.Changed, update.Removed);
            Predicted.Apply(null, !difference.IsEmpty);
            hasChanged |= !difference.IsEmpty;
            IsLoaded |= update.Last;
            BlockNumber = update.Last ? update.BlockNumber : BlockNumber;
            difference.Raise(() => AssetRemoved, () => AssetAdded, () => AssetChanged);
            if (update.Last && hasChanged)
            {
                hasChanged = false;
                SageHost.Raise(Changed);
                AnnouncePredicted(null, true);
            }

            return update.Last;
        }
    }
}
