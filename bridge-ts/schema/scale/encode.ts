import { parseAddress } from "../address.ts";
import {
  describeType,
  type Field,
  integerBits,
  isAccount,
  isByte,
  onChainFields,
  type PrimitiveName,
  type TypeId,
  type Types,
  typeAt,
} from "../types.ts";
import { findNamed, isRecord, isVariant, listNames, type Value } from "../value.ts";
import { asBytes, asInteger, asList, asVariant, mismatch } from "./coerce.ts";
import { decode } from "./decode.ts";
import { fitsFields, fitsType, isEncoded, LayoutError } from "./encoded.ts";
import { MAX_DEPTH, ScaleError, under } from "./error.ts";
import { bitLayout, compactInteger, isNullable } from "./layout.ts";
import { compareValues } from "./order.ts";
import { ScaleWriter } from "./writer.ts";

/** Takes every `Value` that `decode` gives, and the looser spellings in `coerce.ts`. */
export function encode(types: Types, id: TypeId, value: Value): Uint8Array {
  const writer = new ScaleWriter();
  writeValue(types, id, value, writer);
  return writer.finish();
}

function writeValue(types: Types, id: TypeId, value: Value, writer: ScaleWriter, depth = 0): void {
  if (depth > MAX_DEPTH) throw new ScaleError(`the value is nested more than ${MAX_DEPTH} deep`);
  const type = typeAt(types, id);
  if (isEncoded(value)) {
    if (fitsType(types, id, value)) return void writer.bytes(value.$encoded);
    if (type.kind !== "option") throw new LayoutError([describeType(types, id), ...value.path].join("::"));
  }
  // An asset id is a number to its callers, even where the chain uses a hash.
  if (typeof value === "bigint" && type.path?.at(-1) === "H256")
    return void writer.integer(asInteger(value, "u256"), 32);
  const write: WriteChild = (child, item, step = "") => {
    try {
      writeValue(types, child, item, writer, depth + 1);
    } catch (error) {
      throw under(step, error);
    }
  };
  switch (type.kind) {
    case "primitive":
      writePrimitive(type.primitive, value, writer);
      break;
    case "compact": {
      const integer = compactInteger(types, type.inner);
      if (integer) writer.compact(asInteger(value, integer));
      break;
    }
    case "sequence":
    case "array": {
      const items = isByte(types, type.item) ? asBytes(value) : asList(value);
      if (type.kind === "sequence") writer.compact(items.length);
      else if (items.length !== type.length) throw mismatch(describeType(types, id), items);
      if (items instanceof Uint8Array) writer.bytes(items);
      else for (const [position, item] of items.entries()) write(type.item, item, `[${position}]`);
      break;
    }
    case "tuple":
      writeInOrder(type.items, value, write);
      break;
    case "option": {
      const some = isVariant(value) && value.$variant === "Some" && isNullable(types, type.inner);
      writer.byte(value === null ? 0 : 1);
      if (value !== null) write(type.inner, some ? value.value : value);
      break;
    }
    case "map": {
      const entries = sortedEntries(types, type.key, value);
      writer.compact(entries.length);
      for (const [position, [key, item]] of entries.entries()) {
        write(type.key, key);
        write(type.value, item, `[${position}]`);
      }
      break;
    }
    case "struct":
      writeFields(
        types,
        type.fields,
        isAccount(type) && typeof value === "string" ? parseAddress(value) : value,
        write,
      );
      break;
    case "enum": {
      const [chosen, fields] = asVariant(value, describeType(types, id), type.variants);
      writer.byte(chosen.index);
      if (isEncoded(fields) && fields.fields) {
        if (!fitsFields(types, chosen.fields, fields)) throw new LayoutError(chosen.name);
        writer.bytes(fields.$encoded);
        break;
      }
      try {
        writeFields(types, chosen.fields, fields, write);
      } catch (error) {
        throw under(`.${chosen.name}`, error);
      }
      break;
    }
    case "bits": {
      const { wordBytes, locate } = bitLayout(types, type.store, type.order);
      const bits = asList(value);
      const words = new Uint8Array(Math.ceil(bits.length / (wordBytes * 8)) * wordBytes);
      for (const [position, bit] of bits.entries()) {
        if (typeof bit !== "boolean") throw mismatch("true or false", bit);
        const [byte, mask] = locate(position);
        if (bit) words[byte] = (words[byte] ?? 0) | mask;
      }
      writer.compact(bits.length).bytes(words);
      break;
    }
  }
}

type WriteChild = (id: TypeId, value: Value, step?: string) => void;

function writeInOrder(ids: TypeId[], value: Value, write: WriteChild): void {
  const items = value === null && ids.length === 0 ? [] : value;
  if (!Array.isArray(items) || items.length !== ids.length) {
    throw mismatch(ids.length === 0 ? "no value" : `a list of ${ids.length}`, value);
  }
  for (const [position, id] of ids.entries()) write(id, items[position] ?? null, `[${position}]`);
}

/** Named fields take a record, in which options may be left out, or a list in their order. */
function writeFields(types: Types, declared: Field[], value: Value, write: WriteChild): void {
  const fields = onChainFields(declared);
  const [first] = fields;
  const named = first?.name !== undefined;
  if (!isRecord(value) || isEncoded(value) || (first && !named)) {
    const inOrder = !first || fields.length > 1 || (named && Array.isArray(value) && value.length === 1);
    if (!inOrder) write(first.type, value, named ? `.${first.name}` : "");
    else if (named && !Array.isArray(value)) throw mismatch(`a record of ${listNames(fields)}`, value);
    else writeInOrder(fields.map(typeOfField), value, write);
    return;
  }
  const given = new Map<Field, Value>();
  for (const [name, item] of Object.entries(value)) {
    const field = findNamed(declared, name);
    if (!field) throw new ScaleError(`there is no field "${name}"; the fields are ${listNames(fields)}`);
    if (given.has(field)) throw new ScaleError(`the field "${field.name}" is given twice`);
    given.set(field, item);
  }
  for (const field of fields) {
    if (!given.has(field) && !isNullable(types, field.type)) throw new ScaleError(`"${field.name}" is missing`);
    write(field.type, given.get(field) ?? null, `.${field.name}`);
  }
}

const typeOfField = (field: Field): TypeId => field.type;

/** Rust writes a `BTreeMap` in key order. */
function sortedEntries(types: Types, keyType: TypeId, value: Value): [Value, Value][] {
  const entries = (isRecord(value) ? Object.entries(value) : asList(value)).map((entry): [Value, Value] => {
    if (!Array.isArray(entry) || entry.length !== 2) throw mismatch("a key and a value", entry);
    return [decode(types, keyType, encode(types, keyType, entry[0] ?? null)), entry[1] ?? null];
  });
  return entries.sort(([left], [right]) => {
    const order = compareValues(types, keyType, left, right);
    if (order === 0) throw new ScaleError("the map has one key twice");
    return order;
  });
}

function writePrimitive(primitive: PrimitiveName, value: Value, writer: ScaleWriter): void {
  if (primitive === "bool") {
    if (typeof value !== "boolean") throw mismatch("true or false", value);
    writer.byte(value ? 1 : 0);
  } else if (primitive === "str") {
    if (typeof value !== "string") throw mismatch("text", value);
    writer.text(value);
  } else if (primitive === "char") {
    if (typeof value !== "string" || [...value].length !== 1) throw mismatch("one character", value);
    writer.integer(value.codePointAt(0) ?? 0, 4);
  } else {
    writer.integer(asInteger(value, primitive), integerBits(primitive) / 8);
  }
}
