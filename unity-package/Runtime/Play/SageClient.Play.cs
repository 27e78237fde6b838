using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        private readonly Dictionary<string, Action<PredictionContext>> predictors = new Dictionary<string, Action<PredictionContext>>(StringComparer.OrdinalIgnoreCase);
        private SageSession session;

        /// <summary>Play without a wallet prompt for each move.</summary>
        public SageSession Session => session ??= new SageSession(this);

        /// <summary>Whether <see cref="Transition(SageTransition, TransactionOptions)"/> would let a move go, after the pending ones. It signs nothing and changes nothing.</summary>
        public SageOperation<TransitionCheck> CanTransition(SageTransition transition, TransactionOptions options = null)
        {
            SageGame game = transition?.Game ?? Game;
            return Play(Methods.PlayCheck, transition, options, null).Map(check => check.NameErrorFor(game));
        }

        /// <summary>Predicts a transition whose rules the SDK does not have, from the next move on.</summary>
        /// <param name="transition">Its <see cref="SageTransition.Name"/>, in any case.</param>
        /// <param name="predictor">Runs again whenever the move's inputs change, so it must do nothing else. Null removes it.</param>
        public void SetPredictor(string transition, Action<PredictionContext> predictor) =>
            predictors[PredictorKey(transition ?? throw new ArgumentNullException(nameof(transition)))] = predictor;

        private static string PredictorKey(string name) => string.Concat((name ?? string.Empty).Where(char.IsLetterOrDigit));

        private Action<PredictionContext> PredictorOf(string name) =>
            predictors.Count > 0 && predictors.TryGetValue(PredictorKey(name), out Action<PredictionContext> predictor) ? predictor : null;

        private SageOperation<T> Play<T>(
            Func<PlayRequest, SendOptions, Request<T, PlayUpdate>> method, SageTransition transition, TransactionOptions options, Action<PredictedResult> onPrediction)
        {
            try
            {
                IReadOnlyList<Move> moves = Wire.Required(transition).ToMoves(this, options?.Payment);
                var hasPredictor = new bool[moves.Count];
                for (int position = 0; position < moves.Count; position++)
                {
                    hasPredictor[position] = PredictorOf(moves[position].Name) != null;
                }

                var parameters = new PlayRequest
                {
                    Moves = moves,
                    HasPredictor = hasPredictor,
                    Rules = transition.Game == Game ? null : transition.Game?.Source,
                    IsChecked = options?.CheckBeforeSigning ?? Options.CheckBeforeSigning,
                };
                Request<T, PlayUpdate> request = method(parameters, SendOptionsOf(options));
                Action ReadUpdate(ScaleReader reader)
                {
                    PlayUpdate update = request.ReadUpdate(reader);
                    if (update.Question != null)
                    {
                        return () => Answer(update.Question);
                    }

                    return () =>
                    {
                        Inventory.ApplyPredictions(update.PredictedView, false)();
                        onPrediction?.Invoke(new PredictedResult(update.Prediction));
                    };
                }

                return Send(request, ReadUpdate, transition.Game ?? Game, null);
            }
            catch (Exception error) when (error is ScaleException || error is SageException)
            {
                return SageOperation<T>.Failed(Refusal(error));
            }
        }

        /// <summary>A predictor that throws is reported, and its move goes on unpredicted.</summary>
        private void Answer(PredictorQuestion question)
        {
            PredictorAnswer answer = null;
            SageHost.Guard(() =>
            {
                var context = new PredictionContext(question);
                PredictorOf(question.Name)?.Invoke(context);
                answer = context.ToAnswer();
            });
            Send(Methods.PlayAnswer(question.Ticket, answer), null, null, channel).Then(null, error =>
            {
                if (error.Code == SageErrorCode.InvalidArgument)
                {
                    throw new SageException(error);
                }
            });
        }
    }

    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.Session"/>
        public static SageSession Session => Client.Session;

        /// <inheritdoc cref="SageClient.CanTransition"/>
        public static SageOperation<TransitionCheck> CanTransition(SageTransition transition, TransactionOptions options = null) => Client.CanTransition(transition, options);

        /// <inheritdoc cref="SageClient.SetPredictor"/>
        public static void SetPredictor(string transition, Action<PredictionContext> predictor) => Client.SetPredictor(transition, predictor);
    }
}
