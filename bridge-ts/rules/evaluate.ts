// The one evaluator of a game file's rules. The devnet runs it to decide, and the client runs it to predict.
import type { AssetRule, GameModel, Transition } from "../schema/game.ts";
import { conform } from "./conform.ts";
import { evaluate, execute } from "./interpret.ts";
import { assetTypeOf, rootKey } from "./places.ts";
import {
  check,
  fail,
  type RuleAsset,
  type RuleContext,
  type RuleError,
  RuleFailure,
  type RuleInput,
  type Run,
  startRun,
} from "./run.ts";
import { type RuleRecord, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";
import { zeroValue } from "./zero.ts";

export type Outcome =
  | {
      verdict: "fails";
      error: RuleError;
      /** False where a check that could not be decided may fail first, with another error. */
      errorIsCertain: boolean;
    }
  | {
      /** With `unknown`, the rest is what happens if the transition passes. */
      verdict: "passes" | "unknown";
      /** In the order declared. One with `input` is that input, mutated; the others are minted. */
      outputs: (RuleAsset & { input?: number })[];
      /** Positions of inputs. */
      consumed: number[];
    };

/** `params` are the fields of the transition id's variant. An input is `undefined` where no such asset exists. */
export function evaluateTransition(
  game: GameModel,
  transition: Transition,
  params: RuleValue,
  inputs: readonly (RuleInput | undefined)[],
  context: RuleContext,
): Outcome {
  const found = inputs.filter((input) => input !== undefined);
  const run = startRun(game, context, found);
  try {
    check(run, inputs.length === transition.inputs.length, "AssetLength");
    if (found.length < inputs.length) fail("UnknownInput");
    const knownIds = found.map(({ id }) => id).filter((id) => !(id instanceof Unknown));
    if (new Set(knownIds).size < knownIds.length) fail("DuplicateInput");
    const { outputs, consumed } = apply(run, transition, params as RuleRecord);
    return { verdict: run.inDoubt ? "unknown" : "passes", outputs, consumed };
  } catch (error) {
    if (error instanceof RuleFailure) return { verdict: "fails", error: error.error, errorIsCertain: !run.inDoubt };
    throw error;
  }
}

/** A filter's answer or a ranker's score. Nothing for an asset of another type, or where the rule itself fails. */
export function evaluateAssetRule(
  game: GameModel,
  rule: AssetRule,
  asset: RuleAsset,
  blockNumber: bigint | Unknown,
): RuleValue | undefined {
  if (asset.kind !== rule.asset) return undefined;
  const unknown = (): Unknown => UNKNOWN;
  const context = { blockNumber: () => blockNumber, random: unknown, newId: unknown, validate: unknown };
  const run = startRun(game, context, []);
  bind(run, rootKey({ kind: "asset" }), asset, rule.asset);
  try {
    return evaluate(run, rule.expression);
  } catch (error) {
    if (error instanceof RuleFailure) return undefined;
    throw error;
  }
}

function apply(
  run: Run,
  transition: Transition,
  params: RuleRecord,
): Omit<Extract<Outcome, { consumed: number[] }>, "verdict"> {
  for (const param of transition.params) {
    const name = param.name ?? "";
    run.slots.set(rootKey({ kind: "param", name }), param);
    run.values.set(rootKey({ kind: "param", name }), conform(run, param, params[name] ?? null, true));
  }
  for (const [position, input] of run.inputs.entries()) {
    bind(run, rootKey({ kind: "input", position }), input, transition.inputs[position] ?? "");
  }
  // Types are checked last, or when a field is read, so that a `type_is` fails with its own error.
  for (const { test, code } of transition.preconditions) check(run, evaluate(run, test), code ?? "AssetOwnership");
  if (run.inputs.some((input, position) => input.kind !== transition.inputs[position])) fail("WrongInputType");

  const keys = transition.outputs.map(({ asset: kind, input }, position) => {
    if (input !== undefined) return rootKey({ kind: "input", position: input });
    const key = rootKey({ kind: "output", position });
    const fields = zeroValue(run.game.types, assetTypeOf(run.game, kind)) as RuleValue;
    bind(run, key, { id: run.context.newId(), kind, fields }, kind);
    return key;
  });
  execute(run, transition.logic);
  const outputs = transition.outputs.map(({ asset: kind, input }, position) => {
    const key = keys[position] ?? "";
    const fields = conform(run, { type: assetTypeOf(run.game, kind) }, run.values.get(key) ?? null, true);
    return { id: run.assets.get(key)?.id ?? 0, kind, fields, ...(input !== undefined && { input }) };
  });
  const consumed = [...run.inputs.keys()].filter((position) => !outputs.some(({ input }) => input === position));
  return { outputs, consumed };
}

function bind(run: Run, key: string, { id, kind, fields }: RuleAsset, declared: string): void {
  run.assets.set(key, { id, kind, declared });
  run.values.set(key, fields);
}
