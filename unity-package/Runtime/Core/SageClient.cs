using System;
using System.Linq;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>One player on one chain, with a bridge of its own that starts at the first call. <see cref="Sage"/> is a front for one of these.</summary>
    public sealed partial class SageClient : IDisposable
    {
        private readonly Func<SageOptions, ISageTransport> openOwnTransport;
        private Channel channel;
        private byte[] sentSettings;
        private bool isDisposed;

        /// <summary>Makes a client that the engine carries and pumps.</summary>
        public SageClient(SageOptions options = null) : this(options, null) { }

        /// <summary>Makes a client on a transport of the caller's, who must call <see cref="Pump"/> each frame.</summary>
        public SageClient(SageOptions options, Func<SageOptions, ISageTransport> openTransport)
        {
            Options = options ?? new SageOptions();
            openOwnTransport = openTransport;
            Wallet = new SageWallet(this);
            Inventory = new SageInventory(this);
            Chain = new SageChain(this);
        }

        /// <summary>The client's settings.</summary>
        public SageOptions Options { get; }

        /// <summary>Wallets and the playing account.</summary>
        public SageWallet Wallet { get; }

        /// <summary>The playing account's assets, kept up to date.</summary>
        public SageInventory Inventory { get; }

        /// <summary>The chain under the game, with any of its pallets.</summary>
        public SageChain Chain { get; }

        internal int OpenRequests => channel?.OpenRequests ?? 0;

        /// <summary>Handles what the bridge has sent, within <see cref="SageOptions.FrameBudget"/>. Every callback runs in here.</summary>
        public void Pump() => channel?.Pump(Options.FrameBudget);

        /// <summary>Stops the bridge, and ends every operation under way.</summary>
        public void Dispose()
        {
            isDisposed = true;
            SageHost.Remove(this);
            channel?.Close(new SageError(SageErrorCode.Closed, "The client was closed."));
        }

        internal SageOperation<T> Start<T>(Request<T> request, SageGame game = null) => Send(request, null, game ?? Game, null);

        /// <summary>Builds the request in here, so that a bad argument fails the operation rather than the caller.</summary>
        internal SageOperation<T> Start<T>(Func<Request<T>> build, SageGame game = null)
        {
            try
            {
                return Start(build(), game);
            }
            catch (Exception error) when (error is ScaleException || error is SageException)
            {
                return SageOperation<T>.Failed(Refusal(error));
            }
        }

        internal SageSubscription Subscribe<TUpdate>(Request<SageVoid, TUpdate> request, Action<TUpdate> onUpdate) => Subscribe(request, onUpdate, null);

        internal static SageError Refusal(Exception error) => (error as SageException)?.Error ?? new SageError(SageErrorCode.InvalidArgument, error.Message);

        private SageSubscription Subscribe<TUpdate>(Request<SageVoid, TUpdate> request, Action<TUpdate> onUpdate, Channel on)
        {
            var subscription = new SageSubscription();
            Action ReadUpdate(ScaleReader reader)
            {
                TUpdate update = request.ReadUpdate(reader);
                return () => subscription.Deliver(onUpdate, update);
            }

            subscription.Follow(Send(request, ReadUpdate, null, on));
            return subscription;
        }

        private SageOperation<T> Send<T>(Request<T> request, Func<ScaleReader, Action> readUpdate, SageGame game, Channel on)
        {
            var operation = new SageOperation<T>();
            Action ReadResult(ScaleReader reader)
            {
                T result = request.ReadResult(reader);
                return () => operation.Complete(result);
            }

            try
            {
                var open = new OpenRequest { Operation = operation, Transacts = request.Transacts, Game = game, ReadResult = ReadResult, ReadUpdate = readUpdate };
                (on ?? ReadyChannel()).Send(request.Method, request.WriteParameters, open);
            }
            catch (Exception error) when (error is ScaleException || error is SageException)
            {
                operation.Fail(Refusal(error));
            }

            return operation;
        }

        /// <summary>Starts a bridge if there is none, or if the last one has stopped, and brings its settings up to date.</summary>
        private Channel ReadyChannel()
        {
            if (isDisposed)
            {
                throw new SageException(SageErrorCode.Closed, "The client has been disposed. Make a new one.");
            }

            Settings settings = Options.ToSettings();
            byte[] encoded = new Encoded(settings.Write).Bytes;
            Channel ready = channel;
            if (ready == null || ready.ClosedWith != null)
            {
                ready = channel = new Channel(OpenTransport(), OnBridgeClosed);
                Subscribe(Methods.ClientStart(Methods.ProtocolVersion, settings), ApplyState, ready).Failed += ready.Close;
                Subscribe(Methods.InventoryWatch(), Inventory.Apply, ready).Failed += ready.Close;
            }
            else if (!encoded.SequenceEqual(sentSettings))
            {
                Send(Methods.ClientConfigure(settings), null, null, ready);
            }

            sentSettings = encoded;
            return ready;
        }

        private ISageTransport OpenTransport()
        {
            Func<SageOptions, ISageTransport> open = openOwnTransport ?? SageHost.OpenTransport ?? throw new SageException(
                SageErrorCode.PlatformNotSupported, "SAGE runs in WebGL builds and in the editor's Play mode, and this is neither.");
            try
            {
                ISageTransport transport = open(Options);
                if (openOwnTransport == null)
                {
                    SageHost.Add(this);
                }

                return transport;
            }
            catch (Exception error) when (!(error is SageException))
            {
                throw new SageException(SageErrorCode.BridgeUnavailable, "The bridge could not be started: " + error.Message);
            }
        }
    }
}
