using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>What a move is expected to do. A minted asset has a provisional id, which later moves may use.</summary>
    public sealed class PredictedResult
    {
        internal PredictedResult(PredictedChanges changes)
        {
            MintedAssets = PredictedAsset.ToRecords(changes.Minted);
            MutatedAssets = PredictedAsset.ToRecords(changes.Mutated);
            ConsumedAssets = PredictedAsset.ToRecords(changes.Consumed);
        }

        internal PredictedResult(TransitionResult result)
        {
            MintedAssets = result.MintedAssets;
            MutatedAssets = result.MutatedAssets.Concat(result.UnchangedAssets).ToArray();
            ConsumedAssets = result.ConsumedAssets;
        }

        /// <summary>The assets that it mints.</summary>
        public IReadOnlyList<AssetRecord> MintedAssets { get; }

        /// <summary>The assets that it mutates, as they are afterwards.</summary>
        public IReadOnlyList<AssetRecord> MutatedAssets { get; }

        /// <summary>The assets that it consumes, as they were before.</summary>
        public IReadOnlyList<AssetRecord> ConsumedAssets { get; }

        /// <summary>The first asset of this class that it mints. Throws <see cref="SageErrorCode.AssetNotFound"/> if there is none.</summary>
        public T Minted<T>() where T : SageAsset => TransitionResult.First<T>(MintedAssets, "minted");

        /// <summary>The first asset of this class that it mutates. Throws if there is none.</summary>
        public T Mutated<T>() where T : SageAsset => TransitionResult.First<T>(MutatedAssets, "mutated");

        /// <summary>The first asset of this class that it consumes. Throws if there is none.</summary>
        public T Consumed<T>() where T : SageAsset => TransitionResult.First<T>(ConsumedAssets, "consumed");
    }

    /// <summary>Lets a game go on with a move's prediction.</summary>
    public static class PredictionExtensions
    {
        /// <summary>
        /// Ends at the move's <see cref="SageStage.Predicted"/> stage, or with its refusal. For a move that cannot be predicted,
        /// it ends with the real result. The move itself goes on, and may still fail.
        /// </summary>
        public static SageOperation<PredictedResult> Predicted(this SageOperation<TransitionResult> move)
        {
            SageOperation<PredictedResult> prediction = (move ?? throw new ArgumentNullException(nameof(move))).Prediction ?? new SageOperation<PredictedResult>();
            if (!prediction.IsDone)
            {
                prediction.OnCancel = move.Cancel;
                move.Then(result => prediction.Complete(new PredictedResult(result)), prediction.Fail);
            }

            return prediction;
        }
    }
}
