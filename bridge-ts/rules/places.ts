// Reads and writes `Input0.slots[i]`, once each index has been worked out.
import { BUILT_IN_ERRORS, type GameModel, type Place, type Root } from "../schema/game.ts";
import { compareValues } from "../schema/scale/order.ts";
import { type Field, integerRange, isInteger, type TypeDef, type TypeId, typeAt } from "../schema/types.ts";
import type { Value } from "../schema/value.ts";
import { conform } from "./conform.ts";
import { less } from "./operators.ts";
import { check, fail, type Run } from "./run.ts";
import {
  between,
  either,
  equal,
  isKnown,
  isList,
  type RuleRecord,
  type RuleValue,
  UNKNOWN,
  Unknown,
} from "./unknown.ts";

export type Step = { field: string } | { index: RuleValue };

type Entry = [key: RuleValue, value: RuleValue];

export function rootKey(root: Root): string {
  return root.kind === "asset" ? root.kind : `${root.kind} ${"name" in root ? root.name : root.position}`;
}

export function assetTypeOf(game: GameModel, kind: string): TypeId {
  const asset = game.assets.find(({ name }) => name === kind);
  if (!asset) throw new Error(`The game has no asset ${kind}.`);
  return asset.type;
}

/** The type and range of a place. A local that holds an integer has neither. */
export function slotOf(run: Run, root: Root, steps: readonly (Step | Place["steps"][number])[]): Field | undefined {
  const asset = run.assets.get(rootKey(root));
  if (asset && asset.kind !== asset.declared) fail("WrongInputType");
  let slot = asset ? { type: assetTypeOf(run.game, asset.kind) } : run.slots.get(rootKey(root));
  for (const step of steps) slot = slotBelow(run, slot, "field" in step ? step.field : undefined);
  return slot;
}

export function readPlace(run: Run, root: Root, steps: Step[]): RuleValue {
  let slot = slotOf(run, root, []);
  let value = run.values.get(rootKey(root)) ?? null;
  for (const [depth, step] of steps.entries()) {
    const field = "field" in step ? step.field : undefined;
    const asset = depth === 0 && field === "id" && !slotBelow(run, slot, field) && run.assets.get(rootKey(root));
    if (asset) return asset.id;
    value = partOf(run, typeOf(run, slot), value, step);
    slot = slotBelow(run, slot, field);
  }
  const type = typeOf(run, slot);
  const lacksBounds = value instanceof Unknown && !value.range;
  if (!lacksBounds || type?.kind !== "primitive" || !isInteger(type.primitive)) return value;
  const { min, max } = slot?.range ?? integerRange(type.primitive);
  return between([min, max]);
}

export function writePlace(run: Run, root: Root, steps: Step[], value: RuleValue): void {
  const write = (slot: Field | undefined, old: RuleValue, [step, ...rest]: Step[]): RuleValue => {
    if (!step) return slot ? conform(run, slot, value) : value;
    const type = typeOf(run, slot);
    const inserts = type?.kind === "map" && rest.length === 0;
    const below = slotBelow(run, slot, "field" in step ? step.field : undefined);
    const part = write(below, inserts ? null : partOf(run, type, old, step), rest);
    if (old instanceof Unknown) return old;
    if ("field" in step) return { ...(old as RuleRecord), [step.field]: part };
    if (type?.kind === "map") return withEntry(run, type.key, old as Entry[], [step.index, part]);
    return Array.from(old as RuleValue[], (item, position) => {
      if (step.index instanceof Unknown) return either(item, part);
      return position === Number(step.index) ? part : item;
    });
  };
  run.values.set(rootKey(root), write(slotOf(run, root, []), run.values.get(rootKey(root)) ?? null, steps));
}

const typeOf = (run: Run, slot: Field | undefined): TypeDef | undefined => slot && typeAt(run.game.types, slot.type);

function slotBelow(run: Run, slot: Field | undefined, field: string | undefined): Field | undefined {
  const type = typeOf(run, slot);
  if (type?.kind === "sequence" || type?.kind === "array") return { type: type.item, range: slot?.range };
  if (type?.kind === "map") return { type: type.value, range: slot?.range };
  return type?.kind === "struct" ? type.fields.find(({ name }) => name === field) : undefined;
}

function partOf(run: Run, type: TypeDef | undefined, value: RuleValue, step: Step): RuleValue {
  if ("field" in step) return value instanceof Unknown ? UNKNOWN : ((value as RuleRecord)[step.field] ?? null);
  if (type?.kind === "map") {
    const known = Array.isArray(value) && isKnown(step.index);
    const entry = known ? (value as Entry[]).find(([key]) => equal(key, step.index) === true) : undefined;
    check(run, known ? entry !== undefined : UNKNOWN, BUILT_IN_ERRORS.OutOfRange);
    return entry ? entry[1] : UNKNOWN;
  }
  check(run, less(-1n, step.index), BUILT_IN_ERRORS.OutOfRange);
  check(run, less(step.index, isList(value) ? value.length : UNKNOWN), BUILT_IN_ERRORS.OutOfRange);
  return isList(value) && !(step.index instanceof Unknown) ? (value[Number(step.index)] ?? null) : UNKNOWN;
}

/** Keeps the entries in key order, as the chain will. */
function withEntry(run: Run, keyType: TypeId, entries: Entry[], [given, value]: Entry): RuleValue {
  const key = conform(run, { type: keyType }, given);
  if (!isKnown(key)) return UNKNOWN;
  const order = ([a]: Entry, [b]: Entry): number => compareValues(run.game.types, keyType, a as Value, b as Value);
  return [...entries.filter(([other]) => equal(other, key) !== true), [key, value] as Entry].sort(order);
}
