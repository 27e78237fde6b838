using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>The chain under the game, with any of its pallets. It reads and watches the best block, which a reorganisation may undo.</summary>
    public sealed partial class SageChain : LiveChainView
    {
        private readonly SageClient client;

        internal SageChain(SageClient client) : base(client, false)
        {
            this.client = client;
            Finalized = new LiveChainView(client, true);
        }

        /// <summary>The connected chain's properties, or null.</summary>
        public ChainInfo Info { get; internal set; }

        /// <summary>Reads and watches the newest final block, which nothing can undo.</summary>
        public LiveChainView Finalized { get; }

        /// <summary>Reads at the block of this hash. Old blocks need an archive node.</summary>
        public ChainView At(string blockHash) => new ChainView(client, new BlockChoice { Hash = blockHash ?? string.Empty });

        /// <summary>Reads at the best chain's block of this number. Old blocks need an archive node.</summary>
        public ChainView At(uint blockNumber) => new ChainView(client, new BlockChoice { Number = blockNumber });

        /// <summary>What <see cref="Submit"/> would cost the selected account or, with none, a new one. It does not tell whether the call would succeed.</summary>
        public SageOperation<CallEstimate> Estimate(SageCall call, TransactionOptions options = null) =>
            client.Start(() => Methods.ChainEstimate(Wire.Required(call), client.SendOptionsOf(options)));

        /// <summary>A call's bytes on this chain, as multisigs, proposals and other tools take them.</summary>
        public SageOperation<byte[]> Encode(SageCall call) => client.Start(() => Methods.ChainEncode(Wire.Required(call)));

        /// <summary>The call that these bytes are on this chain.</summary>
        public SageOperation<SageCall> Decode(byte[] call) => client.Start(Methods.ChainDecode(call)).Map(SageCall.FromValue);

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
