// Plays the pending moves, in order, on top of the confirmed assets.
import { equalBytes } from "../../schema/bytes.ts";
import { MAX_INPUTS } from "../../schema/game.ts";
import type { Chain } from "../chain/chain.ts";
import { valueIn } from "../chain/storage.ts";
import { currentSeasonIn } from "../sage/counters.ts";
import { gameError } from "../sage/game-error.ts";
import type { Holdings } from "../sage/holdings.ts";
import { integerOf } from "../support/fields.ts";
import { effectByPredictor } from "./by-predictor.ts";
import { effectByRules } from "./by-rules.ts";
import { type Effect, mintsOf, type PendingMove, type Prediction, type Step } from "./pending-move.ts";
import { asPredicted, isProvisional, newProvisionalId, type Overlay, type PredictedAsset } from "./predicted-asset.ts";
import { assetsOfMove, readStep, type StepCall } from "./step-call.ts";

export interface ReplayContext {
  chain: Chain;
  player: Uint8Array;
  holdings: Holdings;
  /** The step's `asset_ids`. */
  inputsOf(step: Step): bigint[];
  onAnswer(): void;
}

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

  const isInInventory = (asset: PredictedAsset | undefined): asset is PredictedAsset =>
    asset !== undefined && !asset.isLocked && equalBytes(asset.owner, player);

  const predict = (move: PendingMove): Prediction => {
    const changes: Overlay = new Map();
    const before = (id: bigint): PredictedAsset | undefined =>
      overlay.has(id) ? overlay.get(id) : asPredicted(game, assets.get(id) ?? move.otherAssets.get(id));
    const current = (id: bigint): PredictedAsset | undefined => (changes.has(id) ? changes.get(id) : before(id));
    const minted = new Set<bigint>();
    const prediction = { isCertain: true, room: 0, mayPayOut: false, deposit: 0n };
    let [count, isPredicted, mayMintMore] = [owned, true, false];

    // An id that names nothing yet may be of an asset that an earlier move mints.
    const isSeen = (id: bigint): boolean =>
      !unpredictable.has(id) &&
      (changes.has(id) ||
        overlay.has(id) ||
        (assets.get(id) ?? move.otherAssets.get(id)) !== undefined ||
        (move.otherAssets.has(id) && !mayHaveMinted && !mayMintMore && minted.size === 0));

    const inventory = (): PredictedAsset[] | undefined =>
      isCountKnown && !mayMintMore
        ? [...new Set([...assets.keys(), ...overlay.keys(), ...changes.keys()])].map(current).filter(isInInventory)
        : undefined;

    /** SAGE's own checks, which do not reach a shared input. */
    const palletError = (assetIds: bigint[]): string | undefined => {
      if (assetIds.length > MAX_INPUTS) return "TooManyAssetsInTransition";
      for (const id of assetIds) {
        const input = current(id);
        if (checksOwner && isSeen(id) && !(input && equalBytes(input.owner, player)))
          return input ? "AssetNotOwned" : "UnknownAsset";
        if (input?.isLocked) return "AssetLocked";
      }
      return undefined;
    };

    const effectOf = (
      step: Step,
      rules: StepCall["rules"],
      inputs: (PredictedAsset | undefined)[],
    ): Effect | undefined => {
      if (!step.hasPredictor) return rules && effectByRules(rules, inputs, { holdings, player, owned: inventory });
      if (inputs.includes(undefined)) return undefined;
      return effectByPredictor(chain, move, step, inputs as PredictedAsset[], onAnswer);
    };

    for (const step of move.steps) {
      const assetIds = inputsOf(step);
      const call = readStep(chain, game, move, step, assetIds);
      const error = palletError(assetIds) ?? (call.ids || step.hasPredictor ? undefined : "AssetLength");
      if (error) return { error: gameError(game, error) };
      const { rules, ids = assetIds } = call;
      const inputs = ids.map(current);
      const effect = isPredicted && ids.every(isSeen) ? effectOf(step, rules, inputs) : undefined;
      if (effect && "error" in effect) return { error: gameError(game, effect.error, effect.detail) };

      const gain = effect?.gain;
      prediction.mayPayOut ||= typeof gain === "bigint" ? gain > 0n : inputs.some((input) => input?.funds !== 0n);
      if (typeof gain === "bigint" && gain < 0n) prediction.deposit -= gain;
      if (!effect) {
        [isPredicted, mayHaveMinted] = [false, true];
        for (const id of ids) unpredictable.add(id);
        continue;
      }
      prediction.isCertain &&= effect.isCertain;
      mayMintMore ||= effect.mayMintMore === true;
      const fresh = effect.outputs.filter(({ input }) => input === undefined);
      step.mints = fresh.map(({ value }, position) => ({ id: step.mints[position]?.id ?? newProvisionalId(), value }));
      for (const [position, { id, value }] of step.mints.entries()) {
        changes.set(id, { id, owner: player, season, isLocked: false, funds: fresh[position]?.funds ?? 0n, value });
        minted.add(id);
        prediction.room = Math.max(prediction.room, ++count);
      }
      for (const { input = -1, value, funds } of effect.outputs) {
        const was = inputs[input];
        if (was) changes.set(was.id, { ...was, value, funds: funds ?? was.funds });
      }
      for (const was of effect.consumed.flatMap((position) => inputs[position] ?? [])) {
        changes.set(was.id, undefined);
        if (was.season === season && isInInventory(was)) count--;
      }
    }
    if (!isPredicted) return { mayPayOut: prediction.mayPayOut };

    const result: Prediction["result"] = { minted: [], mutated: [], consumed: [] };
    for (const [id, asset] of changes) {
      result[minted.has(id) ? "minted" : asset ? "mutated" : "consumed"].push(asset ?? (before(id) as PredictedAsset));
      overlay.set(id, asset);
    }
    const room = isCountKnown ? prediction.room : undefined;
    owned = count;
    mayHaveMinted ||= mayMintMore || minted.size > 0;
    isCountKnown &&= !mayMintMore;
    return { ...prediction, result, room };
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
    const minted = mintsOf(move).map(({ id }) => id);
    for (const id of [...assetsOfMove(chain, game, move, inputsOf), ...minted]) unpredictable.add(id);
  }
  return overlay;
}
