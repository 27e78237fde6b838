using System.Collections.Generic;
using System.Linq;
using System.Numerics;

namespace SageUnity
{
    public sealed partial class TransitionResult
    {
        /// <summary>What the move cost in the native token: the transaction fee, and the season's fee unless something else paid that.</summary>
        public BigInteger Fee => Receipt.Fee + (PaidNatively ? SeasonFee : 0);

        /// <summary>The events that the transaction caused.</summary>
        public IReadOnlyList<ChainEvent> Events => Receipt.Events;

        /// <inheritdoc cref="TransactionReceipt.EventsOf"/>
        public IReadOnlyList<T> EventsOf<T>(EventKind<T> kind) where T : class => Receipt.EventsOf(kind);

        /// <summary>The first asset of this class that was minted. Throws <see cref="SageErrorCode.AssetNotFound"/> if none was.</summary>
        public T Minted<T>() where T : SageAsset => First<T>(MintedAssets, "minted");

        /// <summary>The first asset of this class that was mutated or, failing that, that was an input and stayed as it was. Throws if there is neither.</summary>
        public T Mutated<T>() where T : SageAsset => First<T>(MutatedAssets.Concat(UnchangedAssets), "mutated");

        /// <summary>The first asset of this class that was consumed, as it was before. Throws if none was.</summary>
        public T Consumed<T>() where T : SageAsset => First<T>(ConsumedAssets, "consumed");

        /// <summary>Every asset of this class that was minted.</summary>
        public IReadOnlyList<T> AllMinted<T>() where T : SageAsset => AssetRecord.OfKind<T>(MintedAssets);

        /// <summary>Every asset of this class that was mutated.</summary>
        public IReadOnlyList<T> AllMutated<T>() where T : SageAsset => AssetRecord.OfKind<T>(MutatedAssets);

        /// <summary>Every asset of this class that was consumed.</summary>
        public IReadOnlyList<T> AllConsumed<T>() where T : SageAsset => AssetRecord.OfKind<T>(ConsumedAssets);

        internal static T First<T>(IEnumerable<AssetRecord> records, string verb) where T : SageAsset =>
            AssetRecord.OfKind<T>(records).FirstOrDefault() ?? throw new SageException(
                SageErrorCode.AssetNotFound, "The transition succeeded, but " + verb + " no " + (AssetKind<T>.Instance?.Name ?? "such asset") + ".");
    }
}
