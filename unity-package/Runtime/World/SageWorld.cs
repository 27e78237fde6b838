using System;
using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Live views of anyone's assets, such as an opponent's board or the open games of a lobby. They need no wallet.</summary>
    public sealed class SageWorld
    {
        private readonly SageClient client;
        private readonly List<SageWorldView> views = new List<SageWorldView>();
        private PredictedViewUpdate predictions = PredictedViewUpdate.Empty;

        internal SageWorld(SageClient client)
        {
            this.client = client;
        }

        /// <summary>Watches one asset, on any SAGE chain. The view is empty while there is no such asset.</summary>
        public SageWorldView Watch(AssetId id) => Open(() => new WorldQuery { Id = id });

        /// <summary>Watches the assets whose <c>#[index]</c> field has one value. It needs the game's companion pallet.</summary>
        /// <param name="index">From the generated class <c>Indexes</c>.</param>
        public SageWorldView Watch<T>(AssetIndex<T> index) where T : SageAsset => Open(() => new WorldQuery { IndexKey = Wire.Required(index).Key });

        /// <summary>Watches every asset of one generated class. It needs the game's companion pallet.</summary>
        public SageWorldView WatchAll<T>() where T : SageAsset => Open(() =>
        {
            AssetKind<T> kind = AssetKind<T>.Required;
            return new WorldQuery { Kind = new WatchedKind { Name = kind.Name, Fingerprint = kind.Fingerprint } };
        });

        /// <summary>Gives what raises the views' events.</summary>
        internal Action ApplyPredictions(PredictedViewUpdate update)
        {
            predictions = update;
            views.RemoveAll(view => !view.IsActive);
            Action announce = null;
            views.ForEach(view => announce += view.ApplyPredictions(update));
            return announce;
        }

        private SageWorldView Open(Func<WorldQuery> query)
        {
            var view = new SageWorldView(predictions, apply => SageSubscription.Open(() =>
                client.Watch<WorldUpdate, SageVoid>(Methods.WorldWatch(query()), _ => { }, update => (apply(update), default))));
            views.RemoveAll(each => !each.IsActive);
            views.Add(view);
            return view;
        }
    }
}
