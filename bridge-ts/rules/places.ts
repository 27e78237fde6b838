// Reads and writes a place such as `hero.slots[i]`.
import { BUILT_IN_ERRORS } from "../schema/game.ts";
import type { Expression, ExpressionOf } from "../schema/rule-tree.ts";
import { partsOf } from "../schema/rule-types.ts";
import { assemble, partOf, variantOf } from "../schema/rule-values.ts";
import { contentsOf, updateSlot, withSlot } from "./assets.ts";
import { itemAt, withItem } from "./collections.ts";
import { withinType } from "./conform.ts";
import { evaluate } from "./interpret.ts";
import { check, detailAt, type Run } from "./run.ts";
import { type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

/** A place whose indexes have been worked out. */
export interface Location {
  read(): RuleValue;
  write(value: RuleValue): void;
}

export function locate(run: Run, place: Expression): Location {
  if (place.kind === "local") {
    return {
      read: () => run.state.locals.get(place.name) ?? null,
      write: (value) => void run.state.locals.set(place.name, value),
    };
  }
  if (place.kind === "contents") {
    const asset = evaluate(run, place.asset);
    return {
      read: () => contentsOf(run, place.asset, asset),
      write: (fields) => void withSlot(run, place.asset.type, asset, (_, key) => updateSlot(run, key, { fields })),
    };
  }
  if (place.kind !== "field" && place.kind !== "index") throw new Error(`Line ${place.line} writes to no place.`);
  const above = locate(run, place.target);
  if (place.kind === "field") {
    return {
      read: () => readField(run, place, above.read()),
      write: (value) => above.write(withField(run, place, above.read(), value)),
    };
  }
  const key = evaluate(run, place.index);
  return {
    read: () => readItem(run, place, above.read(), key),
    write: (value) => above.write(withItem(run, place, above.read(), key, value)),
  };
}

export function readItem(run: Run, place: ExpressionOf<"index">, collection: RuleValue, key: RuleValue): RuleValue {
  return withinType(place.type, itemAt(run, place, place.target.type, collection, key));
}

/** Whether a value is of this variant. An unknown option that has bounds holds an integer, and so is `Some`. */
export function isVariant(run: Run, type: Expression["type"], value: RuleValue, variant?: string): boolean | Unknown {
  if (variant === undefined) return true;
  if (value instanceof Unknown) return value.range ? variant === "Some" : UNKNOWN;
  return variantOf(run.game.types, type, value) === variant;
}

export function readField(run: Run, place: ExpressionOf<"field">, whole: RuleValue): RuleValue {
  const { types } = run.game;
  const { target, field, variant } = place;
  check(run, isVariant(run, target.type, whole, variant), BUILT_IN_ERRORS.OutOfRange, () => {
    const found = variantOf(types, target.type, whole);
    return detailAt(place, `needs \`${variant}\`, and finds \`${found}\``, found);
  });
  return withinType(place.type, partOf(types, target.type, variant, whole, field) ?? null);
}

function withField(run: Run, place: ExpressionOf<"field">, whole: RuleValue, value: RuleValue): RuleValue {
  const { types } = run.game;
  const { target, variant } = place;
  readField(run, place, whole);
  const values = partsOf(types, target.type, variant).map(({ field, type }) =>
    field === place.field ? value : withinType(type, partOf(types, target.type, variant, whole, field) ?? null),
  );
  return assemble(types, target.type, variant, values);
}
