import {
  type Field,
  integerBits,
  isByte,
  isInteger,
  onChainFields,
  type TypeId,
  type Types,
  typeAt,
} from "../schema/types.ts";
import { type Value, variant } from "../schema/value.ts";

/** Zero, false, empty, `None`, or an enum's first variant. */
export function zeroValue(types: Types, id: TypeId): Value {
  const type = typeAt(types, id);
  switch (type.kind) {
    case "primitive":
      if (isInteger(type.primitive)) return integerBits(type.primitive) > 32 ? 0n : 0;
      return { bool: false, char: "\0", str: "" }[type.primitive];
    case "compact":
      return zeroValue(types, type.inner);
    case "sequence":
    case "array": {
      const length = type.kind === "array" ? type.length : 0;
      if (isByte(types, type.item)) return new Uint8Array(length);
      return Array.from({ length }, () => zeroValue(types, type.item));
    }
    case "tuple":
      return type.items.length === 0 ? null : type.items.map((item) => zeroValue(types, item));
    case "option":
      return null;
    case "struct":
      return zeroFields(types, type.fields);
    case "enum": {
      const [first] = type.variants;
      return first ? variant(first.name, zeroFields(types, first.fields)) : null;
    }
    default:
      return [];
  }
}

function zeroFields(types: Types, declared: Field[]): Value {
  const fields = onChainFields(declared);
  const values = fields.map((field) => zeroValue(types, field.type));
  if (fields[0]?.name === undefined) return values.length > 1 ? values : (values[0] ?? null);
  return Object.fromEntries(fields.map((field, position) => [field.name, values[position]]));
}
