using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The chain under the game, with any of its pallets.</summary>
    public sealed partial class SageChain
    {
        private readonly SageClient client;

        internal SageChain(SageClient client)
        {
            this.client = client;
        }

        /// <summary>The connected chain's properties, or null.</summary>
        public ChainInfo Info { get; internal set; }

        /// <summary>Has the player sign any call, and sends it. A failure inside a batch or a proxy call fails the operation.</summary>
        public SageOperation<TransactionReceipt> Submit(SageCall call, TransactionOptions options = null) =>
            client.Start(() => Methods.ChainSubmit(Wire.Required(call), client.SendOptionsOf(options)));

        /// <summary>
        /// The transactions that were sent from this site and whose outcome the game has not heard, as after a reload.
        /// They are followed, and sent again as they are if need be, from the moment of connecting. None is signed again.
        /// </summary>
        public SageOperation<IReadOnlyList<PendingTransaction>> Recover() => client.Start(Methods.ChainPending()).Map(
            entries => (IReadOnlyList<PendingTransaction>)entries.Select(entry => new PendingTransaction(entry, Track(entry.Hash))).ToArray());

        /// <summary>Waits again for a transaction that ended with <see cref="SageErrorCode.OutcomeUnknown"/>, until its block is final.</summary>
        /// <param name="hash">Its <see cref="SageError.TransactionHash"/>.</param>
        /// <returns>Its result, in which the lists of assets are empty unless it held a transition.</returns>
        public SageOperation<TransitionResult> Track(string hash) => client.Start(Methods.ChainTrack(hash));
    }
}
