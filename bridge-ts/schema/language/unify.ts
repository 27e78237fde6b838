// When two types agree. Arithmetic is exact, so all integer types do, and sizes are checked when a value is stored.
import { spanning } from "../arithmetic.ts";
import type { Reporter, Span } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { IntegerType, RuleType } from "../rule-tree.ts";
import {
  BYTES_32,
  capacityOf,
  INVALID,
  innerTypes,
  integerType,
  isWithin,
  spellType,
  variantNamesOf,
  withInnerTypes,
} from "../rule-types.ts";
import { type IntegerName, integerBits, integerRange } from "../types.ts";
import type { TypeTable } from "./type-table.ts";

/** A type that a later use decides, as in `let mut best = None`. That use fills this very object in. */
export const openType = (): RuleType => ({ kind: "open" });

export const isUnit = (type: RuleType): boolean => type.kind === "tuple" && type.items.length === 0;

/** An asset stands for itself wherever it is put, so it needs no `&mut`. */
export const holdsAssets = (type: RuleType): boolean => type.kind === "asset" || innerTypes(type).some(holdsAssets);

const holds = (type: RuleType, part: RuleType): boolean =>
  type === part || innerTypes(type).some((t) => holds(t, part));

/** With no limit on any integer inside. */
export function loosen(type: RuleType): RuleType {
  return type.kind === "integer" ? { kind: "integer", name: type.name } : withInnerTypes(type, loosen);
}

/** The type that an item gives its tuple, array or option: its whole integer type if it fits that, or else no limit. */
export function widen(type: RuleType): RuleType {
  if (type.kind !== "integer") return type;
  return type.name && isWithin(type.range, integerRange(type.name)) ? integerType(type.name) : loosen(type);
}

export function widerName(a: IntegerName | undefined, b: IntegerName | undefined): IntegerName | undefined {
  return a && b && integerBits(b) > integerBits(a) ? b : (a ?? b);
}

/** Whether a `found` can stand where an `expected` is wanted. */
export function unify(expected: RuleType, found: RuleType): boolean {
  if (expected === found || [expected.kind, found.kind].some((kind) => kind === "invalid" || kind === "never"))
    return true;
  if (expected.kind === "open" || found.kind === "open") {
    const [open, other] = found.kind === "open" ? [found, expected] : [expected, found];
    if (other.kind !== "open" && holds(other, open)) return false;
    Object.assign(open, open === found ? widen(other) : loosen(other));
    return true;
  }
  if (expected.kind === "hash" && found.kind === "array") return unify(BYTES_32, found);
  if (found.kind === "hash" && expected.kind !== "hash") return unify(expected, BYTES_32);
  if (expected.kind === "list" && found.kind === "array") return unify(expected.item, found.item);
  if (expected.kind !== found.kind || ("id" in expected && "id" in found && expected.id !== found.id)) return false;
  if (expected.kind === "array" && expected.length !== capacityOf(found)) return false;
  const [wanted, given] = [innerTypes(expected), innerTypes(found)];
  return wanted.length === given.length && wanted.every((inner, at) => unify(inner, given[at] ?? INVALID));
}

/** The type of a value that is one of these two. Gives nothing if they do not agree. */
export function join(a: RuleType, b: RuleType): RuleType | undefined {
  if (a.kind === "never" || b.kind === "invalid") return b;
  if (b.kind === "never" || a.kind === "invalid" || a === b) return a;
  if (!unify(a, b) && !unify(b, a)) return undefined;
  if (a.kind === "integer" && b.kind === "integer") return joinIntegers(a, b);
  if (a.kind === "hash" || b.kind === "hash") return a.kind === "hash" ? a : b;
  const others = innerTypes(b);
  const joined = withInnerTypes(a, (inner, at) => widen(join(inner, others[at] ?? INVALID) ?? INVALID));
  if (joined.kind !== "list" && joined.kind !== "map" && (joined.kind !== "array" || b.kind !== "list")) return joined;
  const most = Math.max(capacityOf(a) ?? Infinity, capacityOf(b) ?? Infinity);
  const bound = most === Infinity ? undefined : most;
  return joined.kind === "map" ? { ...joined, bound } : { kind: "list", item: joined.item, bound };
}

function joinIntegers(a: IntegerType, b: IntegerType): IntegerType {
  const range = a.range && b.range && spanning([a.range.min, a.range.max, b.range.min, b.range.max]);
  return { kind: "integer", name: widerName(a.name, b.name), range };
}

export function describeRuleType(type: RuleType): string {
  if (type.kind === "asset") return `\`${type.name}\``;
  const words: Partial<Record<string, string>> = { integer: "an integer", bool: "true or false", text: "text" };
  return words[type.kind] ?? (isUnit(type) ? "no value" : `\`${spellType(type)}\``);
}

export function reportMismatch({ report, types }: TypeTable, at: Span, expected: RuleType, found: RuleType): void {
  let help: string | undefined;
  const [variant] = variantNamesOf(types, expected);
  if (expected.kind === "bool" && found.kind === "integer") help = "compare it, as in `… > 0`";
  else if (expected.kind === "option") help = unify(expected.inner, found) ? "wrap it: `Some(…)`" : undefined;
  else if (found.kind === "option" && unify(expected, found.inner))
    help = "take it out with `unwrap_or(…)` or `if let`";
  else if (variant) help = `name a variant, as in \`${spellType(expected)}::${variant}\``;
  else if (expected.kind === "integer" && variantNamesOf(types, found)[0]) help = "`as u8` gives a variant's index";
  else if (expected.kind === "integer" && found.kind === "asset") help = "its id is `.id`";
  if (expected.kind === "asset" && found.kind === "declared")
    report.error(at, "expected an asset, found only its fields", "`*hero = …` replaces an asset's fields");
  else report.error(at, `expected ${describeRuleType(expected)}, found ${describeRuleType(found)}`, help);
}

interface Measure {
  size: number;
  depth: number;
  types: number;
}

const MAX_TYPES_IN_ONE = 4096;
const measures = new WeakMap<RuleType, Measure>();

function measure(type: RuleType): Measure {
  const known = measures.get(type);
  if (known) return known;
  const parts = innerTypes(type).map(measure);
  const size = parts.reduce((total, part) => total + part.size, 0) * (type.kind === "array" ? type.length : 1);
  const result = {
    size: Math.max(1, size),
    types: parts.reduce((total, part) => total + part.types, 1),
    depth: 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0),
  };
  measures.set(type, result);
  return result;
}

/** Refuses a tuple or an array that doubles until it is too large to build. */
export function limitSize(report: Reporter, at: Span, type: RuleType): RuleType {
  const { size, depth, types } = measure(type);
  if (size > LIMITS.valueSize) report.error(at, `this holds more than ${LIMITS.valueSize} values`);
  else if (types > MAX_TYPES_IN_ONE) report.error(at, `this type is made of more than ${MAX_TYPES_IN_ONE} types`);
  else if (depth > LIMITS.nesting) report.error(at, `this nests types more than ${LIMITS.nesting} deep`);
  else return type;
  return INVALID;
}
