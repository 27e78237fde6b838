// Predicts with the game file, through the evaluator that the devnet runs.
import { unwrapAsset, wrapAsset } from "../../rules/asset-value.ts";
import { evaluateTransition } from "../../rules/evaluate.ts";
import { inputIdsOf } from "../../rules/inputs.ts";
import type { RuleInput } from "../../rules/run.ts";
import { between, type RuleValue, UNKNOWN, Unknown } from "../../rules/unknown.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import type { GameModel, Transition } from "../../schema/game.ts";
import { isVariant, type Value, type VariantValue } from "../../schema/value.ts";
import type { Game } from "../chain/game.ts";
import { valueIn } from "../chain/storage.ts";
import { configSlot } from "../sage/counters.ts";
import type { Holdings } from "../sage/holdings.ts";
import type { Effect } from "./pending-move.ts";
import type { PredictedAsset } from "./predicted-asset.ts";

/** One transition of a game file, with the value of its transition id. */
export interface RuleCall {
  model: GameModel;
  transition: Transition;
  fields: RuleValue;
}

export interface Situation {
  holdings: Holdings;
  player: Uint8Array;
  /** The player's inventory before the transition, without locked assets. Gives nothing where that is not known. */
  owned(): PredictedAsset[] | undefined;
}

const LAST_BLOCK = 0xffff_ffffn;

const fitting = new WeakMap<Transition, { game: Game; fits: boolean }>();

/** Gives nothing where the file does not describe this transition as the chain has it. */
export function ruleCall(model: GameModel | undefined, game: Game, id: Value): RuleCall | undefined {
  const transition = isVariant(id) && model?.transitions.find(({ variant }) => variant === id.$variant);
  if (!model || !transition || !fits(model, transition, game)) return undefined;
  return { model, transition, fields: (id as VariantValue).value as RuleValue };
}

/** With the shared ones from the transition id, in the order declared. Gives nothing where their number is wrong. */
export function allInputs({ transition, fields }: RuleCall, assetIds: bigint[]): bigint[] | undefined {
  return inputIdsOf(transition, fields, assetIds)?.map(BigInt);
}

/** Gives nothing where it cannot be told whether an input stays. */
export function effectByRules(
  { model, transition, fields }: RuleCall,
  inputs: (PredictedAsset | undefined)[],
  { holdings, player, owned }: Situation,
): Effect | undefined {
  const unknown = (): Unknown => UNKNOWN;
  const asInput = ({ value, owner, funds }: PredictedAsset): RuleInput => ({
    ...unwrapAsset(model, value as Value),
    owner,
    funds,
    ownedByCaller: equalBytes(owner, player),
  });
  const config = configSlot(holdings.game);
  const outcome = evaluateTransition(
    model,
    transition,
    fields,
    inputs.map((input) => input && asInput(input)),
    {
      blockNumber: () => between([BigInt(holdings.block.number + 1), LAST_BLOCK]),
      random: unknown,
      newId: unknown,
      validate: unknown,
      caller: player,
      config: config && (valueIn(holdings.counters, config) as RuleValue),
      countOwned: (kind) => owned()?.filter((asset) => asInput(asset).kind === kind).length ?? UNKNOWN,
    },
  );
  if (outcome.verdict === "fails") return { error: outcome.error, detail: outcome.detail };
  const { consumed, callerGain, isPartial } = outcome;
  const amount = (value: RuleValue): bigint | Unknown => (value instanceof Unknown ? value : BigInt(value as bigint));
  const outputs = outcome.outputs.map((output) => ({
    input: output.input,
    value: wrapAsset(model, output),
    funds: amount(output.funds),
  }));
  if (outputs.filter(({ input }) => input !== undefined).length + consumed.length < inputs.length) return undefined;
  return {
    outputs,
    consumed,
    isCertain: outcome.verdict === "passes",
    mayMintMore: isPartial && transition.mints.length > 0,
    gain: amount(callerGain),
  };
}

function fits(model: GameModel, transition: Transition, game: Game): boolean {
  const known = fitting.get(transition);
  if (known?.game === game) return known.fits;
  const kinds = [...transition.inputs, ...transition.outputs.map(({ asset }) => asset), ...transition.mints];
  const agree = (ours: number, theirs: number, path: string[]): boolean =>
    fingerprint(model.types, ours, path) === fingerprint(game.runtime.types, theirs, path);
  const isSame =
    agree(model.transitionIdType, game.transitionId, [transition.variant]) &&
    model.assets.every(({ name, path }) => !kinds.includes(name) || agree(model.assetType, game.asset, path));
  fitting.set(transition, { game, fits: isSame });
  return isSame;
}
