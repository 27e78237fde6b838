import {
  describeType,
  type Field,
  integerBits,
  integerRange,
  isAccount,
  isByte,
  onChainFields,
  type PrimitiveName,
  type TypeId,
  type Types,
  typeAt,
} from "../types.ts";
import { type RecordValue, setField, type Value, variant } from "../value.ts";
import { MAX_DEPTH, ScaleError, under } from "./error.ts";
import { bitLayout, compactInteger, fixedSize, isNullable } from "./layout.ts";
import { ScaleReader } from "./reader.ts";

export interface DecodeOptions {
  /** Turns an account's bytes into the value to give for it, such as its address. */
  account?: (bytes: Uint8Array) => Value;
}

/** Decodes all of `bytes`. */
export function decode(types: Types, id: TypeId, bytes: Uint8Array, options: DecodeOptions = {}): Value {
  const reader = new ScaleReader(bytes);
  const value = readValue(types, id, reader, options);
  reader.end();
  return value;
}

export function readValue(
  types: Types,
  id: TypeId,
  reader: ScaleReader,
  options: DecodeOptions = {},
  depth = 0,
): Value {
  if (depth > MAX_DEPTH) throw new ScaleError(`the value is nested more than ${MAX_DEPTH} deep`);
  const type = typeAt(types, id);
  const read = (child: TypeId): Value => readValue(types, child, reader, options, depth + 1);
  const repeat = (count: number, item: TypeId): Value => {
    if (isByte(types, item)) return reader.bytes(count);
    const items: Value[] = [];
    while (items.length < count) items.push(read(item));
    return items;
  };
  switch (type.kind) {
    case "primitive":
      return readPrimitive(type.primitive, reader);
    case "compact": {
      const integer = compactInteger(types, type.inner);
      if (!integer) return null;
      const value = reader.compact();
      if (value > integerRange(integer).max) throw new ScaleError(`${value} does not fit ${integer}`);
      return integerBits(integer) <= 32 ? Number(value) : value;
    }
    case "sequence":
      return repeat(reader.count(fixedSize(types, type.item)), type.item);
    case "array":
      return repeat(type.length, type.item);
    case "tuple":
      return type.items.length === 0 ? null : type.items.map(read);
    case "option":
      if (!reader.bool()) return null;
      return isNullable(types, type.inner) ? variant("Some", read(type.inner)) : read(type.inner);
    case "map": {
      const count = reader.count(fixedSize(types, type.key) === 0 ? fixedSize(types, type.value) : 1);
      return Array.from({ length: count }, () => [read(type.key), read(type.value)]);
    }
    case "struct": {
      const value = readFields(type.fields, read);
      return options.account && value instanceof Uint8Array && isAccount(type) ? options.account(value) : value;
    }
    case "enum": {
      const index = reader.byte();
      const chosen = type.variants.find((candidate) => candidate.index === index);
      if (!chosen) throw new ScaleError(`${describeType(types, id)} has no variant with index ${index}`);
      return variant(chosen.name, readFields(chosen.fields, read));
    }
    case "bits": {
      const { wordBytes, locate } = bitLayout(types, type.store, type.order);
      const count = reader.count(1 / 8);
      const words = reader.bytes(Math.ceil(count / (wordBytes * 8)) * wordBytes);
      return Array.from({ length: count }, (_, position) => {
        const [byte, mask] = locate(position);
        return ((words[byte] ?? 0) & mask) !== 0;
      });
    }
  }
}

function readFields(declared: Field[], read: (id: TypeId) => Value): Value {
  const fields = onChainFields(declared);
  const [first] = fields;
  if (!first) return null;
  if (first.name === undefined) return fields.length === 1 ? read(first.type) : fields.map((field) => read(field.type));
  const record: RecordValue = {};
  for (const { name = "", type } of fields) {
    try {
      setField(record, name, read(type));
    } catch (error) {
      throw under(`.${name}`, error);
    }
  }
  return record;
}

function readPrimitive(primitive: PrimitiveName, reader: ScaleReader): Value {
  if (primitive === "bool") return reader.bool();
  if (primitive === "str") return reader.text();
  if (primitive === "char") {
    const point = reader.small(4);
    if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) throw new ScaleError(`${point} is not a character`);
    return String.fromCodePoint(point);
  }
  const bits = integerBits(primitive);
  const signed = primitive.startsWith("i");
  if (bits > 32) return signed ? BigInt.asIntN(bits, reader.big(bits / 8)) : reader.big(bits / 8);
  const value = reader.small(bits / 8);
  return signed ? (value << (32 - bits)) >> (32 - bits) : value;
}
