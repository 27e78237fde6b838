using System.Collections.Generic;

namespace SageUnity
{
    public sealed partial class TransactionReceipt
    {
        /// <summary>Whether the call, and every call inside it, succeeded.</summary>
        public bool Succeeded => Failure == null;

        /// <summary>Why the call failed, or null.</summary>
        public SageError Error => Failure == null ? null : SageError.From(Failure, null, this);

        /// <summary>The transaction's events of one generated kind, in order.</summary>
        public IReadOnlyList<T> EventsOf<T>(EventKind<T> kind) where T : class => ChainEvent.OfKind(Events, kind);
    }
}
