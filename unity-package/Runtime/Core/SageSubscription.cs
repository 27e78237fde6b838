using System;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>A stream of updates. It goes on across lost connections, until it is disposed or fails.</summary>
    public sealed class SageSubscription : IDisposable
    {
        private SageOperation stream;

        internal SageSubscription() { }

        /// <summary>Raised once if it ends by itself, as on <c>Disconnect</c>.</summary>
        public event Action<SageError> Failed;

        /// <summary>Ends after the first update has been handled, or with what prevented that.</summary>
        public SageOperation<SageVoid> Ready { get; } = new SageOperation<SageVoid>();

        /// <summary>Whether updates may still come.</summary>
        public bool IsActive { get; private set; } = true;

        /// <summary>Why it failed, or null.</summary>
        public SageError Error { get; private set; }

        /// <summary>Stops it. No update comes afterwards.</summary>
        public void Dispose()
        {
            IsActive = false;
            Failed = null;
            stream?.Cancel();
            Ready.Fail(new SageError(SageErrorCode.Cancelled, "The subscription was disposed."));
        }

        /// <summary>A bad argument fails the subscription rather than the caller.</summary>
        internal static SageSubscription Open(Func<SageSubscription> subscribe)
        {
            try
            {
                return subscribe();
            }
            catch (Exception error) when (error is ScaleException || error is SageException)
            {
                var refused = new SageSubscription();
                refused.Fail(SageClient.Refusal(error));
                return refused;
            }
        }

        internal void Follow(SageOperation operation)
        {
            stream = operation;
            Ready.OnCancel = Dispose;
            operation.WhenDone(() => Fail(operation.Error ?? new SageError(SageErrorCode.Closed, "The subscription has ended.")));
        }

        internal void Deliver<T>(Action<T> handler, T update)
        {
            if (IsActive)
            {
                SageHost.Raise(handler, update);
                Ready.Complete(default);
            }
        }

        internal void Fail(SageError error)
        {
            if (!IsActive)
            {
                return;
            }

            IsActive = false;
            Error = error;
            stream?.Cancel();
            Ready.Fail(error);
            SageHost.Raise(Failed, error);
        }
    }
}
