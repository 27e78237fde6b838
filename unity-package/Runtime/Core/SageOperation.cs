using System;
using System.Collections;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A call under way. It ends exactly once. A coroutine can <c>yield return</c> it.</summary>
    public abstract class SageOperation : IEnumerator
    {
        private Action continuations;

        private protected SageOperation() { }

        /// <summary>Raised at each new stage.</summary>
        public event Action<SageStage> StageChanged;

        /// <summary>Whether it has ended, either way.</summary>
        public bool IsDone { get; private set; }

        /// <summary>Whether it has ended with a result.</summary>
        public bool Succeeded => IsDone && Error == null;

        /// <summary>Why it failed, or null.</summary>
        public SageError Error { get; private set; }

        /// <summary>How far it has come.</summary>
        public SageStage Stage { get; private set; }

        /// <summary>The hash of its transaction, once that has been signed.</summary>
        public string TransactionHash { get; private set; }

        object IEnumerator.Current => null;

        internal Action OnCancel { get; set; }

        /// <summary>Set for a move.</summary>
        internal SageOperation<PredictedResult> Prediction { get; set; }

        /// <summary>
        /// Asks it to stop. It ends a little later with <see cref="SageErrorCode.Cancelled"/>; with
        /// <see cref="SageErrorCode.OutcomeUnknown"/> if its transaction has been sent; or with its result, if that came first.
        /// </summary>
        public void Cancel()
        {
            Action cancel = OnCancel;
            OnCancel = null;
            cancel?.Invoke();
        }

        bool IEnumerator.MoveNext() => !IsDone;

        void IEnumerator.Reset() { }

        internal void Report(Progress progress)
        {
            TransactionHash = progress.TransactionHash ?? TransactionHash;
            if (!IsDone && progress.Stage != Stage)
            {
                Stage = progress.Stage;
                SageHost.Raise(StageChanged, Stage);
            }
        }

        internal void Fail(SageError error)
        {
            if (!IsDone)
            {
                Error = error;
                Finish();
            }
        }

        internal void WhenDone(Action continuation)
        {
            if (IsDone)
            {
                SageHost.Guard(continuation);
            }
            else
            {
                continuations += continuation;
            }
        }

        private protected void Finish()
        {
            Action waiting = continuations;
            IsDone = true;
            continuations = null;
            OnCancel = null;
            StageChanged = null;
            SageHost.Raise(waiting);
        }
    }
}
