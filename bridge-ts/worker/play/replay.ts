// Plays the pending moves, in order, on top of the confirmed assets.
import { equalBytes } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame, type Game } from "../chain/game.ts";
import { valueIn } from "../chain/storage.ts";
import { currentSeasonIn } from "../sage/counters.ts";
import { gameError } from "../sage/game-error.ts";
import type { Holdings } from "../sage/holdings.ts";
import { moveCall } from "../sage/move.ts";
import { integerOf } from "../support/fields.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import { effectByPredictor } from "./by-predictor.ts";
import { effectByRules } from "./by-rules.ts";
import { type Effect, mintsOf, type PendingMove, type Prediction, type Step } from "./pending-move.ts";
import { asPredicted, isProvisional, newProvisionalId, type Overlay, type PredictedAsset } from "./predicted-asset.ts";

export interface ReplayContext {
  chain: Chain;
  player: Uint8Array;
  holdings: Holdings;
  inputsOf(step: Step): bigint[];
  onAnswer(): void;
}

/** The pallet's limit, which is not in its metadata. */
const MOST_INPUTS = 10;

/** Gives each move its prediction. */
export function replay({ chain, player, holdings, inputsOf, onAnswer }: ReplayContext, moves: PendingMove[]): Overlay {
  const { game, assets } = holdings;
  const season = currentSeasonIn(game, holdings.counters);
  const checksOwner = !game.pallet.storage.some(({ name }) => name === "AssetFunds");
  const overlay: Overlay = new Map();
  /** The inputs of moves that cannot be predicted. Nothing is concluded from them. */
  const unpredictable = new Set<bigint>();
  let isCountKnown = true;
  let mayHaveMinted = false;
  let owned = Number(integerOf(valueIn(holdings.counters, holdings.count)));

  const effectOf = (
    move: PendingMove,
    step: Step,
    id: Value,
    inputs: (PredictedAsset | undefined)[],
  ): Effect | undefined => {
    if (step.hasPredictor)
      return inputs.includes(undefined)
        ? undefined
        : effectByPredictor(chain, move, step, inputs as PredictedAsset[], onAnswer);
    const source = move.rules ?? chain.expectedGame?.source;
    return source === undefined ? undefined : effectByRules(source, game, id, inputs, player, holdings.block.number);
  };

  const predict = (move: PendingMove): Prediction => {
    const changes: Overlay = new Map();
    const before = (id: bigint): PredictedAsset | undefined =>
      overlay.has(id) ? overlay.get(id) : asPredicted(game, assets.get(id) ?? move.otherAssets.get(id));
    const minted = new Set<bigint>();
    const prediction = { isCertain: true, room: 0, mayPayOut: false };
    let [count, isPredicted] = [owned, true];

    for (const step of move.steps) {
      const transitionId = decodeStep(chain, game, step);
      const ids = inputsOf(step);
      const inputs = ids.map((id) => (changes.has(id) ? changes.get(id) : before(id)));
      // An id that names nothing yet may be of an asset that an earlier move mints.
      const isSeen = (id: bigint, position: number): boolean =>
        !unpredictable.has(id) &&
        (inputs[position] !== undefined ||
          changes.has(id) ||
          overlay.has(id) ||
          (move.otherAssets.has(id) && !mayHaveMinted && minted.size === 0));
      if (ids.length > MOST_INPUTS) return { error: gameError(game, "TooManyAssetsInTransition") };
      for (const [position, input] of inputs.entries()) {
        if (checksOwner && isSeen(ids[position] as bigint, position) && !(input && equalBytes(input.owner, player)))
          return { error: gameError(game, input ? "AssetNotOwned" : "UnknownAsset") };
        if (input?.isLocked) return { error: gameError(game, "AssetLocked") };
        prediction.mayPayOut ||= input?.funds !== 0n;
      }

      const effect = isPredicted && ids.every(isSeen) ? effectOf(move, step, transitionId, inputs) : undefined;
      if (effect && "error" in effect) return { error: gameError(game, effect.error) };
      if (!effect) {
        [isPredicted, mayHaveMinted] = [false, true];
        for (const id of ids) unpredictable.add(id);
        continue;
      }
      prediction.isCertain &&= effect.isCertain;
      const fresh = effect.outputs.filter(({ input }) => input === undefined);
      step.mints = fresh.map(({ value }, position) => ({ id: step.mints[position]?.id ?? newProvisionalId(), value }));
      for (const { id, value } of step.mints) {
        changes.set(id, { id, owner: player, season, isLocked: false, funds: 0n, value });
        minted.add(id);
        prediction.room = Math.max(prediction.room, ++count);
      }
      for (const { input = -1, value } of effect.outputs) {
        const was = inputs[input];
        if (was) changes.set(was.id, { ...was, value });
      }
      for (const was of effect.consumed.flatMap((position) => inputs[position] ?? [])) {
        changes.set(was.id, undefined);
        if (was.season === season && equalBytes(was.owner, player)) count--;
      }
    }
    if (!isPredicted) return { mayPayOut: prediction.mayPayOut };

    const result: Prediction["result"] = { minted: [], mutated: [], consumed: [] };
    for (const [id, asset] of changes) {
      result[minted.has(id) ? "minted" : asset ? "mutated" : "consumed"].push(asset ?? (before(id) as PredictedAsset));
      overlay.set(id, asset);
    }
    owned = count;
    mayHaveMinted ||= minted.size > 0;
    return { ...prediction, result, room: isCountKnown ? prediction.room : undefined };
  };

  for (const move of moves) {
    // Its input's mint is not expected any more, so neither is it.
    const hasLostInput = move.steps
      .flatMap(inputsOf)
      .some((id) => isProvisional(id) && !overlay.has(id) && !unpredictable.has(id));
    try {
      move.prediction = hasLostInput ? {} : predict(move);
    } catch {
      // Signing reports a faulty move. Here it is only one that cannot be predicted.
      move.prediction = { mayPayOut: true };
    }
    if (hasLostInput || move.prediction.result || move.prediction.error) continue;
    [isCountKnown, mayHaveMinted] = [false, true];
    for (const id of [...move.steps.flatMap(inputsOf), ...mintsOf(move).map(({ id }) => id)]) unpredictable.add(id);
  }
  return overlay;
}

/** The transition id as the chain reads it, whether generated code encoded it or it came by name. */
function decodeStep(chain: Chain, game: Game, step: Step): Value {
  const { runtime } = game;
  if (step.decoded?.game !== game) {
    if (findGame(chain, runtime, step.request.pallet) !== game) throw new Error("The move is of another game.");
    const bytes = encodeCall(chain, runtime, moveCall(game, { ...step.request, inputs: [] }));
    const call = decode(runtime.types, runtime.extrinsic.call, bytes) as unknown as { value: { value: object } };
    const [id = null, , extra = null] = Object.values(call.value.value) as Value[];
    step.decoded = { game, id, extra };
  }
  return step.decoded.id;
}
