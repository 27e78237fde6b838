using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A transaction whose outcome the game has yet to hear.</summary>
    public sealed class PendingTransaction
    {
        internal PendingTransaction(PendingEntry entry, SageOperation<TransitionResult> outcome)
        {
            Hash = entry.Hash;
            Signer = entry.Signer;
            Name = entry.Name;
            Outcome = outcome;
        }

        /// <summary>The transaction's hash.</summary>
        public string Hash { get; }

        /// <summary>The address that signed it.</summary>
        public string Signer { get; }

        /// <summary>The transition's name, or the pallet and the call.</summary>
        public string Name { get; }

        /// <summary>Ends as the original operation would have.</summary>
        public SageOperation<TransitionResult> Outcome { get; }
    }
}
