using System.Collections.Generic;
using SageUnity.Protocol;

namespace SageUnity
{
    public partial class ChainView
    {
        /// <summary>The block's hash and number.</summary>
        public SageOperation<BlockHeader> Header() => Client.Start(Methods.BlockReadHeader(Choice));

        /// <summary>The block, with its extrinsics decoded.</summary>
        public SageOperation<ChainBlock> Block() => Client.Start(Methods.BlockRead(Choice));

        /// <summary>The block's events, in order.</summary>
        public SageOperation<IReadOnlyList<ChainEvent>> Events() => Client.Start(Methods.BlockReadEvents(Choice, null));

        /// <summary>The block's events of one pallet, or of one name in it.</summary>
        public SageOperation<IReadOnlyList<ChainEvent>> Events(string pallet, string name = null) =>
            Client.Start(Methods.BlockReadEvents(Choice, new EventFilter { Pallet = pallet, Name = name }));

        /// <summary>The block's events of one generated kind.</summary>
        public SageOperation<IReadOnlyList<T>> Events<T>(EventKind<T> kind) where T : class =>
            Client.Start(() => Methods.BlockReadEvents(Choice, FilterOf(kind))).Map(events => ChainEvent.OfKind(events, kind));

        /// <summary>The receipt of the block's extrinsic at this position. One that failed has a receipt too: read its <see cref="TransactionReceipt.Error"/>.</summary>
        public SageOperation<TransactionReceipt> Receipt(int index) => Client.Start(Methods.BlockReceipt(Choice, null, index));

        /// <summary>The receipt of the block's extrinsic of this hash. One that failed has a receipt too: read its <see cref="TransactionReceipt.Error"/>.</summary>
        public SageOperation<TransactionReceipt> Receipt(string hash) => Client.Start(Methods.BlockReceipt(Choice, hash ?? string.Empty, 0));

        /// <summary>Runs a method of a runtime API, which changes nothing. It needs metadata V15 or later.</summary>
        public SageOperation<SageValue> RuntimeCall(string api, string method, params SageValue[] arguments) =>
            Client.Start(Methods.ChainRuntimeCall(Choice, api, method, SageValue.List(arguments).Items));

        /// <summary>Runs a method of a runtime API on SCALE bytes, whatever the metadata.</summary>
        /// <param name="name">The API and the method, such as <c>AccountNonceApi_account_nonce</c>.</param>
        /// <param name="arguments">The arguments, one after another.</param>
        public SageOperation<byte[]> RawRuntimeCall(string name, byte[] arguments) => Client.Start(Methods.ChainRawRuntimeCall(Choice, name, arguments));

        internal static EventFilter FilterOf<T>(EventKind<T> kind) where T : class =>
            new EventFilter { Pallet = Wire.Required(kind).Pallet, Name = kind.NameInPallet, Fingerprint = kind.Fingerprint };
    }

    public sealed partial class BlockHeader
    {
        /// <inheritdoc/>
        public override string ToString() => "#" + Number + " " + Hash;
    }

    public sealed partial class ChainExtrinsic
    {
        /// <summary>What it asked the chain to do.</summary>
        public SageCall Call => SageCall.FromValue(CallValue);
    }
}
