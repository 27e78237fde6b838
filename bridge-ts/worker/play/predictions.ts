// One player's pending moves, and the predicted view that they give on top of the confirmed inventory. The view is never
// patched: after any change, the moves that the inventory's block does not hold are played again from that block.
import type { Correction, PredictedViewUpdate } from "../../protocol/areas/assets.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import type { Holdings } from "../sage/holdings.ts";
import { modelOf } from "../sage/rules.ts";
import type { World } from "../sage/world.ts";
import { emitter, until } from "../support/emitter.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Limits } from "../support/waiting.ts";
import { nothingSent } from "../transactions/guard.ts";
import { awaitsBlock, type PendingTransaction } from "../transactions/pending-transaction.ts";
import type { AccountQueue } from "../transactions/queue.ts";
import { awaitsAnswer } from "./by-predictor.ts";
import { hasOldInputs, otherInputs } from "./other-inputs.ts";
import { mintsOf, namedInputs, type PendingMove, type Step } from "./pending-move.ts";
import { isProvisional, type Overlay } from "./predicted-asset.ts";
import { predictedView } from "./predicted-view.ts";
import { replay } from "./replay.ts";
import { assetsOfMove } from "./step-call.ts";

export interface Predictions {
  moves(): PendingMove[];
  add(move: PendingMove): void;
  /** For a move that is no longer expected to be in a block. */
  drop(move: PendingMove): void;
  /** Brings the move's prediction up to date. One that was not added is played last, and leaves no trace. */
  predict(move: PendingMove, signal: AbortSignal): Promise<void>;
  /** Brings the view up to date, and gives what the caller must send to C# at once. */
  recompute(): PredictedViewUpdate | undefined;
  /** Why the move must not be sent, as far as its prediction tells. */
  objection(move: PendingMove): BridgeError | undefined;
  /** Whether an input that was only predicted will not come to be, or has another id than was signed. */
  hasLostInput(move: PendingMove): boolean;
  /** Whether something that is none of these moves is ahead of this one, which may change anything. */
  isInDoubt(move: PendingMove): boolean;
  /** A provisional id stays as it is until its mint is in a block. */
  realId(id: bigint): bigint;
  /** Waits until each of its inputs has a real id. */
  awaitIds(move: PendingMove, limits: Limits): Promise<unknown>;
  /** Reads what the block means for the moves. The result is called as the inventory moves there. */
  prepare(game: Game, block: Header): Promise<(holdings: Holdings) => PredictedViewUpdate | undefined>;
  stop(): void;
}

/** A paused game answers nothing, and its moves must still go out. */
const PREDICTOR_WAIT_MS = 2000;

export function startPredictions(
  chain: Chain,
  queue: AccountQueue,
  world: World,
  player: Uint8Array,
  show: (update: PredictedViewUpdate) => void,
): Predictions {
  const changed = emitter();
  const realIds = new Map<bigint, bigint>();
  const describeView = predictedView(chain, world, realIds);
  let moves: PendingMove[] = [];
  let holdings: Holdings | undefined;

  const pending = (): PendingMove[] => moves.filter(({ inBlock }) => !inBlock);
  const realId = (id: bigint): bigint => realIds.get(id) ?? id;
  // While a reorganisation has undone a mint, a move that was signed with its id follows it back into the prediction.
  const inputsOf = ({ request, signed }: Step): bigint[] =>
    request.inputs.map((id, position) => (realIds.has(id) ? (signed?.[position] ?? realId(id)) : id));
  const others = otherInputs(chain, world, inputsOf);
  const unbound = (move: PendingMove): bigint[] => namedInputs(move).filter((id) => isProvisional(realId(id)));
  const play = (on: Holdings, played: PendingMove[]): Overlay =>
    replay({ chain, player, holdings: on, inputsOf, onAnswer: refresh }, played);

  const isInDoubt = (move: PendingMove): boolean => {
    const turns = queue.turnTags();
    const ahead = move.signed ? [] : turns.slice(0, turns.includes(move) ? turns.indexOf(move) : undefined);
    const isUnseen = (each: PendingTransaction): boolean =>
      each.inclusion
        ? each.inclusion.block.number > (holdings?.block.number ?? -1)
        : !each.stall && awaitsBlock(each, chain.heads.tips().best);
    const isMove = (each: PendingTransaction): boolean => moves.some(({ signed }) => signed?.transaction === each);
    return ahead.includes(undefined) || queue.transactions().some((each) => isUnseen(each) && !isMove(each));
  };

  const hasLostInput = (move: PendingMove): boolean => {
    const isAwaited = (id: bigint): boolean => pending().some((each) => mintsOf(each).some((mint) => mint.id === id));
    const isRebound = ({ request, signed }: Step): boolean =>
      request.inputs.some((id, position) => signed && realIds.has(id) && realId(id) !== signed[position]);
    return !unbound(move).every(isAwaited) || move.steps.some(isRebound);
  };

  const objection = (move: PendingMove): BridgeError | undefined => {
    if (hasLostInput(move)) return lostInput();
    const isOld = [...pending(), move].some((each) => holdings && hasOldInputs(each, holdings));
    return move.isChecked && move.prediction.error && !isOld && !isInDoubt(move) ? move.prediction.error : undefined;
  };

  const recompute = (cause?: Correction): PredictedViewUpdate | undefined => {
    if (!holdings) return undefined;
    const overlay = play(holdings, pending());
    const justPlayed = new Set<bigint>();
    for (const move of pending()) {
      const { result } = move.prediction;
      if (result && !move.wasShown) for (const { id } of Object.values(result).flat()) justPlayed.add(id);
      move.wasShown ||= result !== undefined;
      const error = move.isEvaluated && !move.signed && objection(move);
      if (error) move.refusal.abort(nothingSent(error));
    }
    const update = describeView(holdings, overlay, justPlayed, cause);
    changed.emit();
    return update;
  };

  function refresh(cause?: Correction): void {
    const update = recompute(cause);
    if (update) show(update);
  }

  return {
    moves: () => moves,
    isInDoubt,
    objection,
    hasLostInput,
    recompute,
    realId,
    add: (move) => void moves.push(move),
    drop(move) {
      if (!moves.includes(move)) return;
      moves = moves.filter((each) => each !== move);
      refresh(move.prediction.result && !move.inBlock ? { reason: "Failed", assets: [] } : undefined);
    },
    async predict(move, signal) {
      await others.update(move, () => holdings);
      if (!holdings) return;
      const isAnswered = (): boolean => {
        if (holdings) play(holdings, [...new Set([...pending(), move])]);
        return !move.steps.some(({ hasPredictor }) => hasPredictor) || ![...pending(), move].some(awaitsAnswer);
      };
      await until(changed, isAnswered, { signal, timeout: PREDICTOR_WAIT_MS }).catch(ignore);
    },
    awaitIds: (move, limits) => until(changed, () => unbound(move).length === 0, limits),
    async prepare(game, block) {
      const sent = moves.filter(({ signed }) => signed);
      const [keepInputs, ...found] = await Promise.all([
        others.readAhead(pending(), game, block),
        ...sent.map(({ signed }) => signed?.findUpTo(block)),
      ]);
      return (reached) => {
        // Reading the game file now keeps that out of the first move.
        if (!holdings) setTimeout(() => modelOf(chain.expectedGame?.source));
        holdings = reached;
        keepInputs();
        const undone: bigint[] = [];
        let reason: Correction["reason"] | undefined;
        for (const [position, move] of sent.entries()) {
          const [was, is] = [move.inBlock, found[position]];
          if (was?.block.hash === is?.block.hash || !moves.includes(move)) continue;
          if (was && !was.hasFailed && move.wasShown) {
            reason = "Reorganised";
            undone.push(...assetsOfMove(chain, game, move, inputsOf), ...(was.ids ?? []));
          } else if (is?.hasFailed && !was && move.prediction.result) reason ??= "Failed";
          move.inBlock = is;
          for (const [place, { id }] of mintsOf(move).entries()) {
            const real = is?.ids?.[place];
            if (real === undefined) realIds.delete(id);
            else realIds.set(id, real);
          }
        }
        // These were made, or left their block, while it was being read.
        for (const move of pending().filter((each) => each.otherAssetsAt !== block.hash))
          if (!others.takeWatched(move, reached)) void others.update(move, () => holdings).then(() => refresh());
        const update = recompute(reason && { reason, assets: undone });
        moves = moves.filter(({ inBlock, signed }) => {
          const final = signed?.transaction.inclusion;
          return !(final?.isFinalized && final.block.hash === inBlock?.block.hash);
        });
        const inUse = new Set(moves.flatMap((move) => [...namedInputs(move), ...mintsOf(move).map(({ id }) => id)]));
        for (const [id, real] of realIds) if (!reached.assets.has(real) && !inUse.has(id)) realIds.delete(id);
        return update;
      };
    },
    stop() {
      for (const move of moves)
        if (!move.signed && unbound(move).length > 0) move.refusal.abort(nothingSent(lostInput()));
      [moves, holdings] = [[], undefined];
    },
  };
}

export function lostInput(): BridgeError {
  return new BridgeError(
    "DependencyFailed",
    "An input of the move was only predicted, and is not among the player's assets after all.",
  );
}
