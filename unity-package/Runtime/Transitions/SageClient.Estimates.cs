using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        /// <summary>What a move would cost: the transaction fee and the season's fee. It does not tell whether the rules allow the move.</summary>
        public SageOperation<CostEstimate> Estimate(SageTransition transition, TransactionOptions options = null) =>
            Start(() => Methods.SageEstimate(Wire.Required(transition).ToMoves(this, options?.Payment), null, SendOptionsOf(options)));

        /// <summary>What any call would cost, with the season's fees and prices of the SAGE calls in it. Each of those names its own payment.</summary>
        public SageOperation<CostEstimate> Estimate(SageCall call, TransactionOptions options = null) =>
            Start(() => Methods.SageEstimate(null, Wire.Required(call), SendOptionsOf(options)));
    }

    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.Estimate(SageTransition, TransactionOptions)"/>
        public static SageOperation<CostEstimate> Estimate(SageTransition transition, TransactionOptions options = null) => Client.Estimate(transition, options);

        /// <inheritdoc cref="SageClient.Estimate(SageCall, TransactionOptions)"/>
        public static SageOperation<CostEstimate> Estimate(SageCall call, TransactionOptions options = null) => Client.Estimate(call, options);
    }
}
