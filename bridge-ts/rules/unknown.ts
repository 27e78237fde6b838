// Prediction runs rules before the chain has, so some values cannot be known yet.
import { equalBytes } from "../schema/bytes.ts";
import type { Range } from "../schema/types.ts";

/** Stands for a value that only the chain will know. An integer may still have known bounds. */
export class Unknown {
  constructor(readonly range?: Range) {}
}

export const UNKNOWN: Unknown = new Unknown();

/** A `Value` in which any part may be unknown. */
export type RuleValue = null | boolean | number | bigint | string | Uint8Array | Unknown | RuleValue[] | RuleRecord;

export interface RuleRecord {
  [field: string]: RuleValue;
}

/** An integer within these bounds, which is known where they meet. */
export function between(candidates: readonly bigint[]): bigint | Unknown {
  const [min = 0n, ...rest] = [...candidates].sort((a, b) => Number(a - b));
  const max = rest.at(-1) ?? min;
  return min === max ? min : new Unknown({ min, max });
}

export function boundsOf(value: RuleValue): Range | undefined {
  if (typeof value === "number" || typeof value === "bigint") return { min: BigInt(value), max: BigInt(value) };
  return value instanceof Unknown ? value.range : undefined;
}

export function isKnown(value: RuleValue): boolean {
  if (value instanceof Unknown) return false;
  return !isComposite(value) || value instanceof Uint8Array || Object.values(value).every(isKnown);
}

export function equal(left: RuleValue, right: RuleValue): boolean | Unknown {
  if (left === right && !isComposite(left) && !(left instanceof Unknown)) return true;
  if (left instanceof Uint8Array && right instanceof Uint8Array) return equalBytes(left, right);
  const [a, b] = [boundsOf(left), boundsOf(right)];
  if (a && b) return a.max < b.min || b.max < a.min ? false : (isKnown(left) && isKnown(right)) || UNKNOWN;
  if (left instanceof Unknown || right instanceof Unknown) return UNKNOWN;
  if (!isComposite(left) || !isComposite(right)) return left === right;
  if ((left as RuleRecord).$variant !== (right as RuleRecord).$variant) return false;
  const parts = pairUp(left, right)?.map(([, mine, theirs]) => equal(mine, theirs));
  return parts && !parts.includes(false) ? !parts.includes(UNKNOWN) || UNKNOWN : false;
}

/** What is known of a value that is one of these two. */
export function either(left: RuleValue, right: RuleValue): RuleValue {
  if (left === right || equal(left, right) === true) return left;
  const [a, b] = [boundsOf(left), boundsOf(right)];
  if (a && b) return between([a.min, a.max, b.min, b.max]);
  if (!isComposite(left) || !isComposite(right)) return UNKNOWN;
  if ((left as RuleRecord).$variant !== (right as RuleRecord).$variant) return UNKNOWN;
  const parts = pairUp(left, right)?.map(([key, mine, theirs]) => [key, either(mine, theirs)] as const);
  if (!parts) return UNKNOWN;
  return isList(left) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

/** Whether both hold. Either may be unknown. */
export function both(left: RuleValue, right: RuleValue): boolean | Unknown {
  return left === false || right === false ? false : (left === true && right === true) || UNKNOWN;
}

export function not(value: RuleValue): boolean | Unknown {
  return value instanceof Unknown ? UNKNOWN : !value;
}

export const anyOf = (values: readonly RuleValue[]): boolean | Unknown => not(values.map(not).reduce(both, true));

export function isList(value: RuleValue): value is RuleValue[] | Uint8Array {
  return Array.isArray(value) || value instanceof Uint8Array;
}

type Composite = Uint8Array | RuleValue[] | RuleRecord;

function isComposite(value: RuleValue): value is Composite {
  return typeof value === "object" && value !== null && !(value instanceof Unknown);
}

function pairUp(left: Composite, right: Composite): [string, RuleValue, RuleValue][] | undefined {
  const entries: [string, RuleValue][] = Object.entries(left);
  if (entries.length !== Object.keys(right).length) return undefined;
  return entries.map(([key, part]) => [key, part, (right as RuleRecord)[key] ?? null]);
}
