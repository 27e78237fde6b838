using System;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>The chain at its newest best or final block, which can also be watched.</summary>
    public partial class LiveChainView : ChainView
    {
        internal LiveChainView(SageClient client, bool isFinalized) : base(client, new BlockChoice { Finalized = isFinalized }) { }

        /// <inheritdoc cref="WatchStorage{T}"/>
        public SageSubscription WatchStorage(string pallet, string item, Action<SageValue> onValue, params SageValue[] keys) =>
            WatchStorage(StorageQuery.Named(pallet, item, keys), onValue);

        /// <summary>Reports a storage value now, and whenever it has changed. A game that falls behind skips to the newest.</summary>
        public SageSubscription WatchStorage<T>(StorageQuery<T> query, Action<T> onValue) =>
            Watch(onValue, () => Methods.StorageWatch(Choice.Finalized, StorageQuery<T>.RequestOf(query)), value => onValue(query.ValueOf(value)));

        /// <summary>Builds the request in here, so that a bad argument fails the subscription rather than the caller.</summary>
        private SageSubscription Watch<TUpdate>(Delegate handler, Func<Request<SageVoid, TUpdate>> build, Action<TUpdate> onUpdate)
        {
            try
            {
                Wire.Required(handler);
                return Client.Subscribe(build(), onUpdate);
            }
            catch (Exception error) when (error is ScaleException || error is SageException)
            {
                var refused = new SageSubscription();
                refused.Fail((error as SageException)?.Error ?? new SageError(SageErrorCode.InvalidArgument, error.Message));
                return refused;
            }
        }
    }
}
