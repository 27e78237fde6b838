using System;
using System.Linq;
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

        /// <summary>Reports an account's native tokens now, and whenever the account has changed.</summary>
        public SageSubscription WatchBalance(string address, Action<AccountBalance> onBalance) => WatchStorage(AccountBalance.Query(address), onBalance);

        /// <summary>Reports the newest block now, and whenever there is another. Numbers may be skipped, and after a reorganisation repeat.</summary>
        public SageSubscription WatchHeads(Action<BlockHeader> onHead) => Watch(onHead, () => Methods.BlockWatchHeads(Choice.Finalized), onHead);

        /// <summary>
        /// Reports the events of every block from the next one on, in order. After a reorganisation, those of the new blocks
        /// follow those of the undone ones; watch <see cref="SageChain.Finalized"/> to hear only what lasts.
        /// </summary>
        public SageSubscription WatchEvents(Action<ChainEvent, BlockHeader> onEvent) => WatchEvents(() => null, each => each, onEvent);

        /// <summary>Reports the events of one name or, if that is null, all of the pallet's, in every block from the next one on.</summary>
        public SageSubscription WatchEvents(string pallet, string name, Action<ChainEvent, BlockHeader> onEvent) =>
            WatchEvents(() => new EventFilter { Pallet = pallet, Name = name }, each => each, onEvent);

        /// <summary>Reports the events of one generated kind, in every block from the next one on.</summary>
        public SageSubscription WatchEvents<T>(EventKind<T> kind, Action<T, BlockHeader> onEvent) where T : class =>
            WatchEvents(() => FilterOf(kind), each => each.As(kind), onEvent);

        private SageSubscription WatchEvents<T>(Func<EventFilter> filter, Func<ChainEvent, T> convert, Action<T, BlockHeader> onEvent) where T : class
        {
            SageSubscription subscription = null;
            subscription = Watch(onEvent, () => Methods.BlockWatchEvents(Choice.Finalized, filter()), update =>
            {
                // A handler may throw, which must not lose the block's other events, or dispose the subscription.
                foreach (ChainEvent each in update.Events.TakeWhile(_ => subscription.IsActive))
                {
                    SageHost.Guard(() =>
                    {
                        // The filter lets all of a game's events through, since they are one event of its companion pallet.
                        if (convert(each) is T wanted)
                        {
                            onEvent(wanted, update.Block);
                        }
                    });
                }
            });
            return subscription;
        }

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
                refused.Fail(SageClient.Refusal(error));
                return refused;
            }
        }
    }
}
