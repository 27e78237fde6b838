// Predicts with the game file, through the evaluator that the devnet runs.
import { unwrapAsset, wrapAsset } from "../../rules/asset-value.ts";
import { evaluateTransition } from "../../rules/evaluate.ts";
import { between, type RuleValue, UNKNOWN, type Unknown } from "../../rules/unknown.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import type { GameModel, Transition } from "../../schema/game.ts";
import { readGame } from "../../schema/language/read-game.ts";
import { isVariant, type Value } from "../../schema/value.ts";
import type { Game } from "../chain/game.ts";
import type { Effect } from "./pending-move.ts";
import type { PredictedAsset } from "./predicted-asset.ts";

const MOST_MODELS = 4;
const LAST_BLOCK = 0xffff_ffffn;

const models = new Map<string, GameModel | undefined>();
const fitting = new WeakMap<Transition, { game: Game; fits: boolean }>();

export function modelOf(source: string): GameModel | undefined {
  if (models.size > MOST_MODELS) models.clear();
  if (!models.has(source)) models.set(source, readGame(source, "game.sage").game);
  return models.get(source);
}

/** Gives nothing where the file does not describe this transition as the chain has it. */
export function effectByRules(
  source: string,
  game: Game,
  id: Value,
  inputs: (PredictedAsset | undefined)[],
  player: Uint8Array,
  lastBlock: number,
): Effect | undefined {
  const model = modelOf(source);
  const transition = isVariant(id) && model?.transitions.find(({ variant }) => variant === id.$variant);
  if (!model || !transition || !fits(model, transition, game)) return undefined;
  const unknown = (): Unknown => UNKNOWN;
  const blockNumber = (): bigint | Unknown => between([BigInt(lastBlock + 1), LAST_BLOCK]);
  const outcome = evaluateTransition(
    model,
    transition,
    id.value as RuleValue,
    inputs.map(
      (input) =>
        input && { ...unwrapAsset(model, input.value as Value), ownedByCaller: equalBytes(input.owner, player) },
    ),
    { blockNumber, random: unknown, newId: unknown, validate: unknown },
  );
  if (outcome.verdict === "fails") return { error: outcome.error };
  const outputs = outcome.outputs.map((output) => ({ input: output.input, value: wrapAsset(model, output) }));
  return { outputs, consumed: outcome.consumed, isCertain: outcome.verdict === "passes" };
}

function fits(model: GameModel, transition: Transition, game: Game): boolean {
  const known = fitting.get(transition);
  if (known?.game === game) return known.fits;
  const kinds = [...transition.inputs, ...transition.outputs.map(({ asset }) => asset)];
  const agree = (ours: number, theirs: number, path: string[]): boolean =>
    fingerprint(model.types, ours, path) === fingerprint(game.runtime.types, theirs, path);
  const isSame =
    agree(model.transitionIdType, game.transitionId, [transition.variant]) &&
    model.assets.every(({ name, path }) => !kinds.includes(name) || agree(model.assetType, game.asset, path));
  fitting.set(transition, { game, fits: isSame });
  return isSame;
}
