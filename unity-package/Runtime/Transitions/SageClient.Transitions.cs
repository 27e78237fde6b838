using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        /// <summary>Makes a move: checks and predicts it, has it signed, sends it, and gives what it did. Moves run in the order they are made.</summary>
        public SageOperation<TransitionResult> Transition(SageTransition transition, TransactionOptions options = null)
        {
            SageOperation<TransitionResult> move = null;
            move = Play(Methods.PlayTransition, transition, options, prediction =>
            {
                move.Report(new Progress { Stage = SageStage.Predicted });
                move.Prediction.Complete(prediction);
            });
            move.Prediction = new SageOperation<PredictedResult>();
            return move;
        }

        /// <summary>Makes a move by its name, with no generated code. For parameters, use <see cref="SageTransition.Named"/>.</summary>
        public SageOperation<TransitionResult> Transition(string name, params AssetId[] inputs) => Transition(SageTransition.Named(name, inputs));

        internal SendOptions SendOptionsOf(TransactionOptions options) => new SendOptions
        {
            Tip = options == null || options.Tip.Sign >= 0 ? options?.Tip ?? 0 : throw new SageException(SageErrorCode.InvalidArgument, "A tip cannot be negative."),
            Lifetime = options?.Lifetime,
            WaitForFinality = options?.WaitForFinality ?? Options.WaitForFinality,
        };
    }
}
