// The type registry that metadata starts with, as the scale-info crate encodes it.
import type { ScaleReader } from "./scale/reader.ts";
import { childTypes, type Field, type PrimitiveName, type Shape, type TypeDef, type TypeId, typeAt } from "./types.ts";

const PRIMITIVES = "bool char str u8 u16 u32 u64 u128 u256 i8 i16 i32 i64 i128 i256".split(" ") as PrimitiveName[];

export function readList<T>(reader: ScaleReader, read: (reader: ScaleReader) => T): T[] {
  const items: T[] = [];
  for (let left = reader.count(); left > 0; left--) items.push(read(reader));
  return items;
}

export function readOneOf<T>(reader: ScaleReader, choices: readonly T[]): T {
  const index = reader.byte();
  if (index >= choices.length) throw new Error(`Byte ${reader.offset - 1} is ${index}, which stands for nothing.`);
  return choices[index] as T;
}

export const readId = (reader: ScaleReader): TypeId => Number(reader.compact());
export const readLines = (reader: ScaleReader): string[] => readList(reader, () => reader.text());

export function readTypes(reader: ScaleReader): TypeDef[] {
  let position = 0;
  const types = readList(reader, () => {
    if (readId(reader) !== position++) throw new Error("The types are not in order.");
    return readType(reader);
  });
  if (types.flatMap(childTypes).some((id) => id >= types.length)) throw new Error("A type refers to a missing one.");
  foldMaps(types);
  return types;
}

function readType(reader: ScaleReader): TypeDef {
  const path = readLines(reader);
  const params = readList(reader, () => ({ name: reader.text(), type: reader.bool() ? readId(reader) : undefined }));
  const shape = readOneOf(reader, SHAPES)(reader);
  const docs = readLines(reader);
  const some = path.join("::") === "Option" && shape.kind === "enum" ? shape.variants[1]?.fields[0] : undefined;
  if (some) return { kind: "option", inner: some.type };
  return path.length === 0 ? shape : { ...shape, path, params, docs };
}

const SHAPES: ((reader: ScaleReader) => Shape)[] = [
  (reader) => ({ kind: "struct", fields: readList(reader, readField) }),
  (reader) => ({
    kind: "enum",
    variants: readList(reader, () => ({
      name: reader.text(),
      fields: readList(reader, readField),
      index: reader.byte(),
      docs: readLines(reader),
    })),
  }),
  (reader) => ({ kind: "sequence", item: readId(reader) }),
  (reader) => ({ kind: "array", length: reader.small(4), item: readId(reader) }),
  (reader) => ({ kind: "tuple", items: readList(reader, readId) }),
  (reader) => ({ kind: "primitive", primitive: readOneOf(reader, PRIMITIVES) }),
  (reader) => ({ kind: "compact", inner: readId(reader) }),
  (reader) => ({ kind: "bits", store: readId(reader), order: readId(reader) }),
];

function readField(reader: ScaleReader): Field {
  const name = reader.bool() ? reader.text() : undefined;
  const type = readId(reader);
  // The type's name in the Rust source.
  if (reader.bool()) reader.bytes(reader.count());
  return { name, type, docs: readLines(reader) };
}

/** Metadata spells a `BTreeMap` as a wrapper around a list of pairs. */
export function foldMaps(types: TypeDef[]): void {
  for (const [id, type] of types.entries()) {
    if (type.kind !== "struct" || type.path?.join("::") !== "BTreeMap" || !type.fields[0]) continue;
    const list = typeAt(types, type.fields[0].type);
    const pair = list.kind === "sequence" ? typeAt(types, list.item) : undefined;
    const [key, value] = pair?.kind === "tuple" ? pair.items : [];
    if (key !== undefined && value !== undefined) types[id] = { kind: "map", key, value };
  }
}
