import { BUILT_IN_ERRORS, type GameModel } from "../schema/game.ts";
import type { Field } from "../schema/types.ts";
import type { Value } from "../schema/value.ts";
import { type RuleValue, Unknown } from "./unknown.ts";

/** What rules ask of the chain. A predictor answers `UNKNOWN` to whatever it cannot know. */
export interface RuleContext {
  blockNumber(): bigint | Unknown;
  /** From 0 up to, but not including, `bound`. */
  random(bound: bigint): bigint | Unknown;
  newId(): number | Unknown;
  /** Runs the function that a field's `#[validate]` names. */
  validate(validator: string, value: Value): boolean | Unknown;
}

export interface RuleAsset {
  id: number | Unknown;
  /** The name of its asset type. */
  kind: string;
  fields: RuleValue;
}

export interface RuleInput extends RuleAsset {
  ownedByCaller: boolean;
}

/** A pallet error's name, or the code of `Transition { code }`. */
export type RuleError = "AssetLength" | "AssetOwnership" | number;

export class RuleFailure extends Error {
  constructor(readonly error: RuleError) {
    super(`A rule failed with ${error}.`);
  }
}

/** One evaluation. */
export interface Run {
  game: GameModel;
  context: RuleContext;
  inputs: readonly RuleInput[];
  /** Each root's value, by `rootKey`. Values are never changed in place, so a branch copies only this map. */
  values: Map<string, RuleValue>;
  /** The assets among the roots, and the type that the rules take each to have. */
  assets: Map<string, { id: number | Unknown; kind: string; declared: string }>;
  /** The types of params, and of the locals that hold more than an integer. */
  slots: Map<string, Field>;
  /** Whether a check could not be decided. */
  inDoubt: boolean;
}

export function startRun(game: GameModel, context: RuleContext, inputs: readonly RuleInput[]): Run {
  return { game, context, inputs, values: new Map(), assets: new Map(), slots: new Map(), inDoubt: false };
}

export function fail(error: keyof typeof BUILT_IN_ERRORS): never {
  throw new RuleFailure(BUILT_IN_ERRORS[error]);
}

export function check(run: Run, holds: RuleValue, error: RuleError): void {
  if (holds instanceof Unknown) run.inDoubt = true;
  else if (!holds) throw new RuleFailure(error);
}
