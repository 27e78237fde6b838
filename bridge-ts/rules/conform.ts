// Puts a computed value into the form that its type decodes to, and checks its sizes, ranges and validators.

import { parseAddress } from "../schema/address.ts";
import { greatest, least } from "../schema/arithmetic.ts";
import { BUILT_IN_ERRORS } from "../schema/game.ts";
import type { IntegerType, RuleType, Site } from "../schema/rule-tree.ts";
import {
  alwaysFits,
  BYTES_32,
  capacityOf,
  innerTypes,
  integerValue,
  isByteType,
  isWithin,
  type Part,
  partsOf,
  variantNamesOf,
} from "../schema/rule-types.ts";
import { assemble, partOf, variantOf } from "../schema/rule-values.ts";
import type { Range, Types } from "../schema/types.ts";
import type { Value } from "../schema/value.ts";
import { check, detailAt, type FailureDetail, fail, type Run } from "./run.ts";
import { showInteger, showValue } from "./show.ts";
import { between, boundsOf, isKnown, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

/** Through a list or a map, a value can hold itself twice and so double at each step. */
const MAX_ITEMS_WITH_PARTS = 1 << 18;
const MAX_DEPTH = 200;

export interface Destination extends Omit<Part, "field"> {
  site: Site;
  /**
   * What is checked besides integer types and bounds. Validators run only on a finished value, and not at each step
   * towards it.
   */
  checks?: "ranges" | "validators";
  /** The type of the expression that gave the value, which may vouch for its unknown parts. */
  source?: RuleType;
}

export function conform(run: Run, destination: Destination, given: RuleValue): RuleValue {
  const { types } = run.game;
  const { site, checks, source } = destination;
  const path: (string | number)[] = [];
  let itemsWithParts = 0;
  const explain = (problem: string, value: string): FailureDetail => {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    return detailAt({ line: site.line, text: site.text + steps.slice(0, 8).join("") }, problem, value);
  };

  const below = (step: string | number | undefined, part: Omit<Part, "field">, value: RuleValue): RuleValue => {
    if (step !== undefined) path.push(step);
    const result = walk(part.type, checks && part.range, value);
    if (checks === "validators" && part.validator) {
      const { name, type } = part.validator;
      const valid = isKnown(result) ? run.context.validate(name, result as Value, type) : UNKNOWN;
      check(run, valid, BUILT_IN_ERRORS.ValidationFailed, () => {
        const shown = showValue(types, part.type, result);
        return explain(`is ${shown}, which \`${name}\` refuses`, shown);
      });
    }
    if (step !== undefined) path.pop();
    return result;
  };

  const integer = (type: IntegerType, allowed: Range | undefined, value: RuleValue): RuleValue => {
    const bounds = boundsOf(value);
    if (!allowed) return typeof value === "number" ? BigInt(value) : value;
    if (bounds && (bounds.max < allowed.min || bounds.min > allowed.max)) {
      const shown = showInteger(value);
      fail("OutOfRange", explain(`cannot hold ${shown}: it takes ${allowed.min} to ${allowed.max}`, shown));
    }
    if (!isWithin(bounds, allowed)) run.inDoubt = true;
    else if (value instanceof Unknown) return value;
    const [min, max] = bounds
      ? [greatest(bounds.min, allowed.min), least(bounds.max, allowed.max)]
      : [allowed.min, allowed.max];
    return min === max ? integerValue(type, min) : between([min, max]);
  };

  const checkLength = (type: RuleType, length: number): void => {
    const most = capacityOf(type) ?? Infinity;
    // Only items with parts can hold more lists, so the others are not counted.
    if ((type.kind === "list" || type.kind === "map") && innerTypes(type).some(({ kind }) => kind !== "integer"))
      itemsWithParts += length;
    if (itemsWithParts > MAX_ITEMS_WITH_PARTS || path.length > MAX_DEPTH) {
      fail("OutOfRange", explain("is too large or too deeply nested", "too large a value"));
    }
    if (type.kind === "array" ? length === most : length <= most) return;
    const takes = type.kind === "array" ? `exactly ${most}` : `at most ${most}`;
    fail("OutOfRange", explain(`cannot hold ${length} items: it takes ${takes}`, `${length} items`));
  };

  function walk(type: RuleType, range: Range | undefined, value: RuleValue): RuleValue {
    if (type.kind === "integer") return integer(type, range ?? type.range, value);
    if (value instanceof Unknown) {
      const mayMiss = range !== undefined || (checks !== undefined && hasChecks(types, type, checks));
      if (mayMiss || (source && !alwaysFits(source, destination.type))) run.inDoubt = true;
      return value;
    }
    switch (type.kind) {
      case "account":
      case "hash":
        return walk(BYTES_32, undefined, typeof value === "string" ? parseAddress(value) : value);
      case "list":
      case "array": {
        const items = value as RuleValue[] | Uint8Array;
        checkLength(type, items.length);
        if (items instanceof Uint8Array && isByteType(type.item) && !range) return items;
        const item = { type: type.item, range };
        return listOf(
          type.item,
          Array.from<RuleValue, RuleValue>(items, (each, at) => below(at, item, each)),
        );
      }
      case "map":
        checkLength(type, (value as RuleValue[]).length);
        return (value as [RuleValue, RuleValue][]).map(([key, item], at) => [
          below(at, { type: type.key }, key),
          below(at, { type: type.value }, item),
        ]);
      case "tuple":
      case "option":
      case "declared": {
        const variant = variantOf(types, type, value);
        const values = partsOf(types, type, variant).map((part) => {
          const held = partOf(types, type, variant, value, part.field) ?? null;
          return type.kind === "option"
            ? below(undefined, { ...part, range }, held)
            : below(String(part.field), part, held);
        });
        return assemble(types, type, variant, values);
      }
      default:
        return value;
    }
  }

  return below(undefined, destination, given);
}

/** Bytes where the type calls for them and all are known. */
export function listOf(item: RuleType, items: RuleValue[]): RuleValue {
  const areBytes = isByteType(item) && !items.some((each) => each instanceof Unknown);
  return areBytes ? Uint8Array.from(items as number[], Number) : items;
}

/** Whether a value of this type may miss a declared range, or also a validator. */
function hasChecks(types: Types, type: RuleType, checks: "ranges" | "validators", seen = new Set<number>()): boolean {
  if (type.kind !== "declared") return innerTypes(type).some((inner) => hasChecks(types, inner, checks, seen));
  if (seen.has(type.id)) return false;
  seen.add(type.id);
  return [undefined, ...variantNamesOf(types, type)]
    .flatMap((variant) => partsOf(types, type, variant))
    .some(
      (part) => part.range || (checks === "validators" && part.validator) || hasChecks(types, part.type, checks, seen),
    );
}

/** An unknown integer is at least within the bounds of its type. */
export function withinType(type: RuleType, value: RuleValue): RuleValue {
  if (!(value instanceof Unknown) || type.kind !== "integer" || !type.range) return value;
  if (isWithin(value.range, type.range)) return value;
  const { min, max } = value.range ?? type.range;
  return between([greatest(min, type.range.min), least(max, type.range.max)]);
}
