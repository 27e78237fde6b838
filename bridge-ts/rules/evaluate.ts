// The one evaluator of a game file's rules. The devnet runs it to decide, and the client runs it to predict.
import type { AssetRule, GameModel, Transition } from "../schema/game.ts";
import { ruleTypeOf } from "../schema/rule-types.ts";
import { encode } from "../schema/scale/encode.ts";
import type { Value } from "../schema/value.ts";
import { wrapAsset } from "./asset-value.ts";
import { addSlot, assetTypeOf, checkType, inputSlot, mint, pay, structOf, updateSlot } from "./assets.ts";
import { conform } from "./conform.ts";
import { evaluate, evaluateBody } from "./interpret.ts";
import {
  check,
  detailAt,
  type FailureDetail,
  fail,
  type Payment,
  type RuleAsset,
  type RuleContext,
  type RuleError,
  RuleFailure,
  type RuleInput,
  type Run,
  type Slot,
  startRun,
  TooManyWays,
} from "./run.ts";
import { isKnown, type RuleRecord, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";
import { zeroValue } from "./zero.ts";

export interface RuleOutput extends RuleAsset {
  /** The position of the input that it is. Without one, it is minted. */
  input?: number;
  funds: RuleValue;
}

export interface Effects {
  /** Those of `outputs` in the order declared, then the other inputs that stay, then those from `mint`. */
  outputs: RuleOutput[];
  /** Positions of inputs. */
  consumed: number[];
  /** Values of the game's `eventType`, in order. */
  events: readonly RuleValue[];
  payments: readonly Payment[];
  /** What the caller is paid, less what they deposit. Fees are no part of it. */
  callerGain: RuleValue;
  /** Whether the lists above leave out something that may happen. An input that may be consumed is in neither list. */
  isPartial: boolean;
}

export type Outcome =
  | {
      verdict: "fails";
      error: RuleError;
      /** False where a check that could not be decided may fail first, with another error. */
      errorIsCertain: boolean;
      /** Absent where the inputs themselves are wrong. */
      detail?: FailureDetail;
    }
  /** With `unknown`, the rest is what happens if the transition passes. */
  | ({ verdict: "passes" | "unknown" } & Effects);

/**
 * `params` are the fields of the transition id's variant. `inputs` are in the order of `inputIdsOf`, with `undefined`
 * where no such asset exists. Accounts are bytes.
 */
export function evaluateTransition(
  game: GameModel,
  transition: Transition,
  params: RuleValue,
  inputs: readonly (RuleInput | undefined)[],
  context: RuleContext,
): Outcome {
  const run = startRun(game, context);
  try {
    bindInputs(run, transition, inputs);
    const effects = apply(run, transition, params as RuleRecord);
    const isDecided = [...run.state.slots.values()].every(({ exists, isConsumed }) => isKnown([exists, isConsumed]));
    const isPartial = run.state.isPartial || !isDecided;
    return { verdict: run.inDoubt || !isDecided ? "unknown" : "passes", ...effects, isPartial };
  } catch (error) {
    if (error instanceof TooManyWays) {
      return {
        verdict: "unknown",
        outputs: [],
        consumed: [],
        events: [],
        payments: [],
        callerGain: UNKNOWN,
        isPartial: true,
      };
    }
    if (!(error instanceof RuleFailure)) throw error;
    const { detail } = error;
    return { verdict: "fails", error: error.error, errorIsCertain: !run.inDoubt, ...(detail && { detail }) };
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
  const run = startRun(game, { blockNumber: () => blockNumber, random: unknown, newId: unknown, validate: unknown });
  run.inputs = [addSlot(run, inputSlot(run, { ...asset, ownedByCaller: false }, rule.asset, rule.expression))];
  try {
    return evaluate(run, rule.expression);
  } catch (error) {
    if (error instanceof TooManyWays) return UNKNOWN;
    if (error instanceof RuleFailure) return undefined;
    throw error;
  }
}

function bindInputs(run: Run, { inputDetails, line }: Transition, inputs: readonly (RuleInput | undefined)[]): void {
  const bound = inputDetails.at(-1)?.bound;
  const fixed = inputDetails.length - Number(bound !== undefined);
  check(run, inputs.length >= fixed && inputs.length <= fixed + (bound ?? 0), "AssetLength");
  const found = inputs.filter((input) => input !== undefined);
  if (found.length < inputs.length) fail("UnknownInput");
  const knownIds = found.map(({ id }) => id).filter((id) => !(id instanceof Unknown));
  if (new Set(knownIds).size < knownIds.length) fail("DuplicateInput");
  const keys = found.map((input, position) => {
    const { name = "", asset = "" } = inputDetails[Math.min(position, fixed)] ?? {};
    const text = position < fixed ? name.replace(/^input(?=\d+$)/, "Input") : `${name}[${position - fixed}]`;
    return addSlot(run, { ...inputSlot(run, input, asset, { line, text }), input: position });
  });
  run.inputs = [...keys.slice(0, fixed), keys.slice(fixed)];
}

function apply(run: Run, transition: Transition, params: RuleRecord): Omit<Effects, "isPartial"> {
  const { game } = run;
  const { line, outputs: declared } = transition;
  for (const [position, { name = "", type, range, validator }] of transition.params.entries()) {
    const site = { line: transition.paramLines[position] ?? line, text: name };
    const hook = validator === undefined ? undefined : { name: validator, type };
    const destination = {
      type: ruleTypeOf(game.types, type),
      range,
      validator: hook,
      site,
      checks: "validators",
    } as const;
    run.state.locals.set(name, conform(run, destination, params[name] ?? null));
  }
  for (const { test, code } of transition.preconditions) {
    check(run, evaluate(run, test), code ?? "AssetOwnership", () => detailAt(test, "is false"));
  }
  for (const slot of run.state.slots.values()) checkType(slot, slot.site);

  run.outputs = declared.map(({ asset, input }, position) => {
    const site = { line, text: `Output${position}` };
    return input ?? mint(run, asset, zeroValue(game.types, assetTypeOf(game, asset)) as RuleValue, site);
  });
  evaluateBody(run, transition.logic);
  for (const [key, { input }] of transition.keepsInputs ? [] : run.state.slots) {
    if (input !== undefined && !run.outputs.includes(key)) updateSlot(run, key, { isConsumed: true });
  }
  return settle(run);
}

function settle(run: Run): Omit<Effects, "isPartial"> {
  const keys = new Set([...run.outputs, ...[...run.state.slots.keys()].sort((a, b) => a - b)]);
  const slots = [...keys].map((key): [number, Slot] => [key, run.state.slots.get(key) as Slot]);
  const staying = slots.filter(([, { exists, isConsumed }]) => exists === true && isConsumed === false);
  const outputs = staying.map(([, { id, kind, fields, funds, input, site }]): RuleOutput => {
    const checked = conform(run, { type: structOf(run.game, kind), site, checks: "validators" }, fields);
    return { id, kind, fields: checked, funds, ...(input !== undefined && { input }) };
  });
  for (const [position, output] of outputs.entries()) checkSize(run, output, staying[position]?.[1] as Slot);
  const consumed: number[] = [];
  for (const [key, { exists, isConsumed, input, owner, funds, site, ownedByCaller }] of slots) {
    if (isConsumed === false) continue;
    if (exists === true && isConsumed === true) pay(run, site, key, owner, funds, true);
    else if (ownedByCaller && funds !== 0n) run.state.callerGain = UNKNOWN;
    if (input !== undefined && isConsumed === true) consumed.push(input);
  }
  const { events, payments, callerGain } = run.state;
  return { outputs, consumed: consumed.sort((a, b) => a - b), events, payments, callerGain };
}

/** An asset with unknown parts is taken to fit, since few come near the bound. */
function checkSize(run: Run, output: RuleOutput, { site }: Slot): void {
  const { types, assetType, hasBoundedAssets, maxAssetBytes } = run.game;
  if (hasBoundedAssets || !isKnown(output.fields)) return;
  const { length } = encode(types, assetType, wrapAsset(run.game, { ...output, id: 0 }) as Value);
  check(run, length <= maxAssetBytes, "AssetDataTooLong", () =>
    detailAt(site, `takes ${length} bytes, and an asset of this game has at most ${maxAssetBytes}`, `${length} bytes`),
  );
}
