// A move's way from the game to its result: predicted, queued, checked, signed by the wallet or the session key, followed.
import type { SendOptions } from "../../protocol/areas/core.ts";
import type { PlayRequest, PlayUpdate, TransitionCheck } from "../../protocol/areas/play.ts";
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { toHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Signer } from "../keys/signer.ts";
import { markOtherRules } from "../sage/rules.ts";
import { presentResult } from "../sage/transition-result.ts";
import { asBridgeError, BridgeError, describeError, ignore } from "../support/errors.ts";
import { eitherSignal, timedOut } from "../support/waiting.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import { nothingSent } from "../transactions/guard.ts";
import type { Caller } from "../transactions/outcome.ts";
import { isExpected, type PendingTransaction } from "../transactions/pending-transaction.ts";
import type { Turn } from "../transactions/queue.ts";
import { send, validateIntent } from "../transactions/send.ts";
import { composeMove, findObjection, type MoveContext, moveGuard, predictMove, realInputs } from "./move-checks.ts";
import { signedMove } from "./move-inclusion.ts";
import { namedInputs, pendingMove, type SignedMove } from "./pending-move.ts";
import type { PlayerView } from "./player-view.ts";
import { isProvisional, type PredictedAsset, presentPredicted } from "./predicted-asset.ts";
import { lostInput } from "./predictions.ts";
import { currentDelegate, delegateInTurn, type Session, withoutPrompt } from "./session.ts";

export interface MoveOrder {
  request: PlayRequest;
  options: SendOptions;
  player: Signer;
  /** The player's session, active or not. */
  session: Session;
  view?: PlayerView;
  /** Takes the move's prediction, and questions for the game's predictor. */
  tell(update: PlayUpdate): void;
}

/** Takes its place in the account's queue before it returns. */
export async function makeMove(order: MoveOrder, caller: Caller): Promise<TransitionResult> {
  const { request, options, player, session, view } = order;
  const { transactions, queue } = session;
  const { chain } = transactions;
  const move = pendingMove(chain, request, order.tell);
  const context: MoveContext = { chain, move, options, player, view };
  const { signal, release } = eitherSignal(caller.signal, move.refusal.signal);
  const compose = (runtime: Runtime): Value => composeMove(context, runtime);

  const signAndSend = async (turn: Turn): Promise<PendingTransaction> => {
    if (namedInputs(move).some(isProvisional)) {
      const timeout = transactions.settings.transactionTimeout;
      const onTimeout = (): BridgeError => timedOut("The move that mints this one's input", timeout);
      await predicted;
      await view?.predictions.awaitIds(move, { signal: turn.signal, timeout, onTimeout });
    }
    context.delegate = await delegateInTurn(session, turn);
    let inputs: (readonly bigint[])[] = [];
    return send(turn, {
      signer: context.delegate?.key ?? player,
      options,
      name: request.moves.map(({ name }) => name).join(", "),
      guard: moveGuard(context),
      progress: context.delegate ? withoutPrompt(caller) : caller.progress,
      compose(runtime) {
        inputs = move.steps.map((step) => realInputs(context, step));
        if (inputs.flat().some(isProvisional)) throw nothingSent(lostInput());
        return compose(runtime);
      },
      async check(state) {
        const objection = await findObjection(context, state, predicted);
        if (objection) throw nothingSent(objection);
      },
      onSigned(transaction, { header }) {
        for (const [position, step] of move.steps.entries()) step.signed = inputs[position];
        move.signed = signedMove(chain, move, transaction, header, () => view?.predictions.moves() ?? []);
        transaction.changed.on(() => isExpected(transaction) || view?.predictions.drop(move));
      },
    });
  };

  const validate = (): Promise<void> => validateIntent(queue, { signer: player, compose });
  const sending = queue.inTurn({ signal, validate, tag: move }, signAndSend);
  const predicted = showPrediction(context, caller, signal).catch(ignore);
  try {
    const transaction = await sending.catch((error) => {
      move.refusal.abort(error);
      view?.predictions.drop(move);
      throw error;
    });
    const { changes } = move.signed as SignedMove;
    const { receipt, detail } = await transactions.outcome(transaction, caller, options.waitForFinality, changes);
    await view?.inventory.catchUp(receipt.blockNumber, detail?.mutated);
    return presentResult(chain, receipt, detail);
  } catch (error) {
    // So that the view is corrected before the game hears of the failure.
    const { receipt } = asBridgeError(error).details;
    if (receipt && move.wasShown) await view?.inventory.catchUp(receipt.blockNumber);
    throw explain(context, asBridgeError(error));
  } finally {
    move.tell = undefined;
    release();
  }
}

/** The chain gives only a code. Where the rules predicted it, they also know its line. */
function explain({ chain, move }: MoveContext, failure: BridgeError): unknown {
  const { code, details } = failure;
  const predicted = move.prediction.error;
  const wasPredicted =
    details.receipt && details.gameCode !== undefined && predicted?.details.gameCode === details.gameCode;
  const explained = wasPredicted ? new BridgeError(code, predicted.message, details) : failure;
  return markOtherRules(explained, chain, move.rules, move.steps[0]?.request.pallet);
}

/** Adds the move to the pending ones and shows its prediction, without waiting for its turn to be signed. */
async function showPrediction(context: MoveContext, caller: Caller, signal: AbortSignal): Promise<void> {
  const { chain, move, view } = context;
  view?.predictions.add(move);
  await predictMove(context, signal);
  signal.throwIfAborted();
  move.isEvaluated = true;
  const objection = view?.predictions.objection(move);
  const { result } = move.prediction;
  const game = view?.inventory.holdings()?.game;
  if (objection) move.refusal.abort(nothingSent(objection));
  else if (result && game) {
    const present = (assets: PredictedAsset[]): ReturnType<typeof presentPredicted>[] =>
      assets.map((asset) => presentPredicted(chain, game, asset));
    const { minted, mutated, consumed } = result;
    const prediction = { minted: present(minted), mutated: present(mutated), consumed: present(consumed) };
    move.tell?.({ prediction, predictedView: view?.predictions.recompute() });
    caller.progress?.({ stage: "Predicted" });
  }
}

/** Goes as far as `makeMove` does before the prompt. */
export async function checkMove(order: MoveOrder, signal: AbortSignal): Promise<TransitionCheck> {
  const { request, options, player, session, view } = order;
  const { chain, pending } = session.transactions;
  const move = pendingMove(chain, { ...request, isChecked: true }, order.tell);
  const context: MoveContext = { chain, move, options, player, view, delegate: await currentDelegate(session, signal) };
  const state = await chain.stateAt();
  encodeCall(chain, state.runtime, composeMove(context, state.runtime));
  const [, objection] = await Promise.all([
    // The node is asked what a move would ask it, so that both get the same answers.
    pending.nodeNonce(toHex((context.delegate?.key ?? player).account)),
    findObjection(context, state, predictMove(context, signal)),
  ]);
  const isCertain =
    objection !== undefined || (move.prediction.isCertain === true && !view?.predictions.isInDoubt(move));
  return { isCertain, refusal: objection && describeError(explain(context, objection)) };
}
