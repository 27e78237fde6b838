using System;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    /// <summary>A call under way: <c>await</c> it, <c>yield return</c> it, or give it a callback. All run on the game's thread.</summary>
    public sealed class SageOperation<T> : SageOperation
    {
        private T result;

        internal SageOperation() { }

        /// <summary>The result. Throws <see cref="SageException"/> if the operation failed, so without <c>await</c> check <see cref="SageOperation.Succeeded"/> first.</summary>
        public T Result => Succeeded ? result
            : IsDone ? throw new SageException(Error)
            : throw new InvalidOperationException("The operation has not ended yet. Await it, or wait until IsDone.");

        /// <summary>Calls one of two callbacks when it ends, or now if it has. With no <paramref name="onError"/>, a failure is logged.</summary>
        public void Then(Action<T> onResult, Action<SageError> onError = null)
        {
            WhenDone(() =>
            {
                if (Succeeded)
                {
                    onResult?.Invoke(result);
                }
                else if (onError != null)
                {
                    onError(Error);
                }
                else
                {
                    SageHost.ReportException?.Invoke(new SageException(Error));
                }
            });
        }

        /// <summary>Adds a handler to <see cref="SageOperation.StageChanged"/>, in a way that can be awaited on the same line.</summary>
        public SageOperation<T> OnStage(Action<SageStage> handler)
        {
            StageChanged += handler;
            return this;
        }

        /// <summary>The operation as a task, for <c>Task.WhenAll</c> and the like.</summary>
        public Task<T> AsTask()
        {
            // A plain source continues inline. Any other would wait for a thread pool, which WebGL lacks.
            var source = new TaskCompletionSource<T>();
            Then(source.SetResult, error => source.SetException(new SageException(error)));
            return source.Task;
        }

        /// <summary>For <c>await</c>.</summary>
        public Awaiter GetAwaiter() => new Awaiter(this);

        internal static SageOperation<T> Completed(T value)
        {
            var operation = new SageOperation<T>();
            operation.Complete(value);
            return operation;
        }

        internal static SageOperation<T> Failed(SageErrorCode code, string message) => Failed(new SageError(code, message));

        internal static SageOperation<T> Failed(SageError error)
        {
            var operation = new SageOperation<T>();
            operation.Fail(error);
            return operation;
        }

        internal void Complete(T value)
        {
            if (!IsDone)
            {
                result = value;
                Finish();
            }
        }

        /// <summary>The operation with its result converted. What the conversion throws fails it.</summary>
        internal SageOperation<TNext> Map<TNext>(Func<T, TNext> convert) => Bind(value => SageOperation<TNext>.Completed(convert(value)), true);

        /// <summary>This operation and then another, as one that reports the stages of both and cancels whichever is under way.</summary>
        internal SageOperation<TNext> Bind<TNext>(Func<T, SageOperation<TNext>> next) => Bind(next, false);

        private SageOperation<TNext> Bind<TNext>(Func<T, SageOperation<TNext>> next, bool runsIfCancelled)
        {
            var whole = new SageOperation<TNext>();
            SageOperation current = this;
            bool isCancelled = false;
            whole.OnCancel = () =>
            {
                isCancelled = true;
                current.Cancel();
            };

            void Follow<TPart>(SageOperation<TPart> part, Action<TPart> onResult)
            {
                current = part;
                part.OnStage(stage => whole.Report(new Progress { Stage = stage, TransactionHash = part.TransactionHash })).Then(onResult, whole.Fail);
            }

            Follow(this, value =>
            {
                try
                {
                    bool stops = isCancelled && !runsIfCancelled;
                    Follow(stops ? SageOperation<TNext>.Failed(SageErrorCode.Cancelled, "The operation was cancelled.") : next(value), whole.Complete);
                }
                catch (Exception error)
                {
                    SageErrorCode code = error is ScaleException ? SageErrorCode.BadAnswer : SageErrorCode.Internal;
                    whole.Fail((error as SageException)?.Error ?? new SageError(code, "The answer could not be read. " + error.Message));
                }
            });
            return whole;
        }

        /// <summary>For <c>await</c>.</summary>
        public readonly struct Awaiter : ICriticalNotifyCompletion
        {
            private readonly SageOperation<T> operation;

            internal Awaiter(SageOperation<T> operation)
            {
                this.operation = operation;
            }

            /// <summary>For <c>await</c>.</summary>
            public bool IsCompleted => operation.IsDone;

            /// <summary>For <c>await</c>.</summary>
            public T GetResult() => operation.Result;

            /// <inheritdoc/>
            public void OnCompleted(Action continuation) => operation.WhenDone(continuation);

            /// <inheritdoc/>
            public void UnsafeOnCompleted(Action continuation) => operation.WhenDone(continuation);
        }
    }
}
