// Facts about a type's bytes that the encoder and the decoder share.
import {
  type Field,
  type IntegerName,
  integerBits,
  isInteger,
  onChainFields,
  type TypeId,
  type Types,
  typeAt,
} from "../types.ts";
import { MAX_DEPTH, ScaleError } from "./error.ts";

/** The only child of a wrapper such as `struct Perbill(u32)`, whose value is the child's value. */
export function wrappedType(types: Types, id: TypeId): TypeId | undefined {
  const type = typeAt(types, id);
  if (type.kind !== "struct") return undefined;
  const [only, second] = onChainFields(type.fields);
  return only && !second && only.name === undefined ? only.type : undefined;
}

/** Looks through wrappers. */
export function unwrap(types: Types, id: TypeId): TypeId {
  let current = id;
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const inner = wrappedType(types, current);
    if (inner === undefined) return current;
    current = inner;
  }
  throw new ScaleError(`type ${id} contains itself`);
}

/** Whether a value of this type can be `null`, so that `Some` of it needs a variant to differ from `None`. */
export function isNullable(types: Types, id: TypeId): boolean {
  const type = typeAt(types, unwrap(types, id));
  if (type.kind === "struct") return onChainFields(type.fields).length === 0;
  return type.kind === "option" || (type.kind === "tuple" && type.items.length === 0);
}

/** The integer inside `Compact<T>`, or nothing for `Compact<()>`. */
export function compactInteger(types: Types, inner: TypeId, depth = 0): IntegerName | undefined {
  const type = typeAt(types, inner);
  if (type.kind === "primitive" && isInteger(type.primitive)) return type.primitive;
  const children =
    type.kind === "struct" ? type.fields.map((field) => field.type) : type.kind === "tuple" && type.items;
  if (!children || children.length > 1 || depth > MAX_DEPTH) throw new ScaleError(`type ${inner} cannot be compact`);
  return children[0] === undefined ? undefined : compactInteger(types, children[0], depth + 1);
}

/** The size that every value of this type has, or nothing where it varies. */
export function fixedSize(types: Types, id: TypeId, depth = 0): number | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const type = typeAt(types, id);
  const sum = (ids: TypeId[]): number | undefined => {
    let total = 0;
    for (const child of ids) {
      const size = fixedSize(types, child, depth + 1);
      if (size === undefined) return undefined;
      total += size;
    }
    return total;
  };
  switch (type.kind) {
    case "primitive":
      if (isInteger(type.primitive)) return integerBits(type.primitive) / 8;
      return { bool: 1, char: 4, str: undefined }[type.primitive];
    case "compact":
      return compactInteger(types, type.inner) ? undefined : 0;
    case "array": {
      const item = type.length === 0 ? 0 : sum([type.item]);
      return item === undefined ? undefined : item * type.length;
    }
    case "tuple":
      return sum(type.items);
    case "struct":
      return sum(onChainFields(type.fields).map((field: Field) => field.type));
    case "enum":
      return type.variants.every((variant) => variant.fields.length === 0) ? 1 : undefined;
    default:
      return undefined;
  }
}

export interface BitLayout {
  wordBytes: number;
  /** The byte, and the mask within it, of the bit at a position. */
  locate(position: number): [byte: number, mask: number];
}

export function bitLayout(types: Types, store: TypeId, order: TypeId): BitLayout {
  const wordBytes = fixedSize(types, store) || 1;
  const wordBits = wordBytes * 8;
  const mostSignificantFirst = typeAt(types, order).path?.at(-1) === "Msb0";
  return {
    wordBytes,
    locate(position) {
      const inWord = position % wordBits;
      const bit = mostSignificantFirst ? wordBits - 1 - inWord : inWord;
      return [(position - inWord) / 8 + (bit >> 3), 1 << (bit & 7)];
    },
  };
}
