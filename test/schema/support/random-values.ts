import fc from "fast-check";
import { bitLayout, compactInteger, isNullable } from "../../../bridge-ts/schema/scale/layout.ts";
import {
  type Field,
  type IntegerName,
  integerBits,
  integerRange,
  isByte,
  isInteger,
  onChainFields,
  type TypeId,
  type Types,
  typeAt,
} from "../../../bridge-ts/schema/types.ts";
import { type Value, variant } from "../../../bridge-ts/schema/value.ts";

/** Draws a value in the form that `decode` gives. It grows plainer with depth, so that recursive types end. */
export function randomValue(types: Types, id: TypeId, draw: fc.GeneratorValue, depth = 0): Value {
  const type = typeAt(types, id);
  const below = (limit: number): number => (depth > 6 ? 0 : draw(fc.nat, limit - 1));
  const of = (child: TypeId): Value => randomValue(types, child, draw, depth + 1);
  const integer = (name: IntegerName): Value => {
    const value = draw(fc.bigInt, integerRange(name));
    return integerBits(name) > 32 ? value : Number(value);
  };
  const fields = (declared: Field[]): Value => {
    const all = onChainFields(declared);
    if (all[0]?.name !== undefined) return Object.fromEntries(all.map((field) => [field.name, of(field.type)]));
    return all.length > 1 ? all.map((field) => of(field.type)) : all[0] ? of(all[0].type) : null;
  };
  switch (type.kind) {
    case "primitive":
      if (isInteger(type.primitive)) return integer(type.primitive);
      return type.primitive === "bool" ? below(2) === 1 : (["é", "a", "🐧"][below(3)] ?? "");
    case "compact": {
      const name = compactInteger(types, type.inner);
      return name ? integer(name) : null;
    }
    case "sequence":
    case "array": {
      const length = type.kind === "array" ? type.length : below(3);
      if (isByte(types, type.item)) return draw(fc.uint8Array, { minLength: length, maxLength: length });
      return Array.from({ length }, () => of(type.item));
    }
    case "tuple":
      return type.items.length > 0 ? type.items.map(of) : null;
    case "option":
      if (below(2) === 0) return null;
      return isNullable(types, type.inner) ? variant("Some", of(type.inner)) : of(type.inner);
    case "map":
      return below(2) === 0 ? [] : [[of(type.key), of(type.value)]];
    case "bits":
      return Array.from(
        { length: 8 * below(3) * bitLayout(types, type.store, type.order).wordBytes },
        () => below(2) === 1,
      );
    case "struct":
      return fields(type.fields);
    case "enum": {
      fc.pre(type.variants.length > 0);
      const chosen = type.variants[below(type.variants.length)];
      return variant(chosen?.name ?? "", fields(chosen?.fields ?? []));
    }
  }
}
