import { utf8 } from "../bytes.ts";
import { type Field, onChainFields, type TypeId, type Types, typeAt } from "../types.ts";
import type { RecordValue, Value, VariantValue } from "../value.ts";
import { isNullable } from "./layout.ts";

/** Rust's derived `Ord`, for two values in the form that `decode` gives. */
export function compareValues(types: Types, id: TypeId, left: Value, right: Value): number {
  const type = typeAt(types, id);
  const compareAs = (child: TypeId) => (a: Value, b: Value) => compareValues(types, child, a, b);
  const lists = (compare: (a: Value, b: Value, position: number) => number): number =>
    compareLists((left ?? []) as Value[], (right ?? []) as Value[], compare);
  switch (type.kind) {
    case "primitive":
    case "compact":
      if (typeof left !== "string") return compareScalars(left, right);
      return compareLists<Value>(utf8(left), utf8(right as string), compareScalars);
    case "bits":
      return lists(compareScalars);
    case "sequence":
    case "array":
      return lists(compareAs(type.item));
    case "tuple":
      return lists((a, b, position) => compareValues(types, type.items[position] as TypeId, a, b));
    case "map":
      return lists((a, b) => compareFields(types, [{ type: type.key }, { type: type.value }], a, b));
    case "option":
      if (left === null || right === null) return Number(left !== null) - Number(right !== null);
      if (!isNullable(types, type.inner)) return compareValues(types, type.inner, left, right);
      return compareValues(types, type.inner, (left as VariantValue).value, (right as VariantValue).value);
    case "struct":
      return compareFields(types, type.fields, left, right);
    case "enum": {
      const [a, b] = [left, right] as [VariantValue, VariantValue];
      const [first, second] = [a, b].map((value) => type.variants.find(({ name }) => name === value.$variant));
      if (!first || !second) throw new Error(`${a.$variant} or ${b.$variant} is not a variant of type ${id}.`);
      return first.index - second.index || compareFields(types, first.fields, a.value, b.value);
    }
  }
}

function compareFields(types: Types, declared: Field[], left: Value, right: Value): number {
  const fields = onChainFields(declared);
  for (const [position, { name, type }] of fields.entries()) {
    const pick = (value: Value): Value =>
      name === undefined && fields.length === 1 ? value : ((value as RecordValue)[name ?? position] ?? null);
    const order = compareValues(types, type, pick(left), pick(right));
    if (order !== 0) return order;
  }
  return 0;
}

function compareLists<T>(
  left: ArrayLike<T>,
  right: ArrayLike<T>,
  compare: (a: T, b: T, position: number) => number,
): number {
  for (let position = 0; position < Math.min(left.length, right.length); position++) {
    const order = compare(left[position] as T, right[position] as T, position);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function compareScalars(left: Value, right: Value): number {
  return (left as bigint) < (right as bigint) ? -1 : Number((left as bigint) > (right as bigint));
}
