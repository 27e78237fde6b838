// The one type model. The game language, JSON Schema and chain metadata are read into it, and every output is
// written from it. It is plain data, so it can be cached and sent between threads.

export type TypeId = number;

export type IntegerName = `${"u" | "i"}${8 | 16 | 32 | 64 | 128 | 256}`;
export type PrimitiveName = IntegerName | "bool" | "char" | "str";

/** Inclusive bounds. */
export interface Range {
  min: bigint;
  max: bigint;
}

export interface Field {
  /** Absent in tuple structs and tuple variants. */
  name?: string;
  type: TypeId;
  docs?: string[];
  /** In an option, a list or an array, it bounds each integer inside. */
  range?: Range;
  /** `#[index(by = …)]` */
  index?: string;
  /** `#[validate(func = …)]` */
  validator?: string;
  /** `#[metadata]`: kept out of the on-chain bytes. */
  offChain?: boolean;
}

export interface Variant {
  name: string;
  index: number;
  fields: Field[];
  docs?: string[];
  /** `#[default]`, where that is not the first variant. */
  isDefault?: boolean;
}

export type Shape =
  | { kind: "primitive"; primitive: PrimitiveName }
  | { kind: "compact"; inner: TypeId }
  /** A game's `BoundedVec` or `BoundedBTreeMap` has a `bound`, and the layout of the plain collection. */
  | { kind: "sequence"; item: TypeId; bound?: number }
  | { kind: "array"; item: TypeId; length: number }
  | { kind: "tuple"; items: TypeId[] }
  | { kind: "option"; inner: TypeId }
  | { kind: "map"; key: TypeId; value: TypeId; bound?: number }
  | { kind: "struct"; fields: Field[] }
  | { kind: "enum"; variants: Variant[] }
  | { kind: "bits"; store: TypeId; order: TypeId };

export type TypeDef = Shape & {
  /** The Rust path, such as `["pallet_sage", "config", "GeneralConfig"]`. Absent for anonymous types. */
  path?: string[];
  params?: { name: string; type?: TypeId }[];
  docs?: string[];
};

/** A `TypeId` is a position in this list. */
export type Types = readonly TypeDef[];

export function typeAt(types: Types, id: TypeId): TypeDef {
  const type = types[id];
  if (!type) throw new Error(`There is no type ${id}.`);
  return type;
}

export function variantsOf(types: Types, id: TypeId | undefined): Variant[] {
  const type = id === undefined ? undefined : typeAt(types, id);
  return type?.kind === "enum" ? type.variants : [];
}

export function typeParameter(types: Types, id: TypeId, name: string): TypeId | undefined {
  return typeAt(types, id).params?.find((param) => param.name === name)?.type;
}

export function isByte(types: Types, id: TypeId): boolean {
  const type = typeAt(types, id);
  return type.kind === "primitive" && type.primitive === "u8";
}

export function isAccount(type: TypeDef): boolean {
  const name = type.path?.at(-1);
  return type.kind === "struct" && (name === "AccountId32" || name === "AccountId20");
}

export function isInteger(primitive: PrimitiveName): primitive is IntegerName {
  return primitive !== "bool" && primitive !== "char" && primitive !== "str";
}

export function integerBits(name: IntegerName): number {
  return Number(name.slice(1));
}

export function integerRange(name: IntegerName): Range {
  const bits = BigInt(integerBits(name));
  if (name.startsWith("u")) return { min: 0n, max: (1n << bits) - 1n };
  return { min: -(1n << (bits - 1n)), max: (1n << (bits - 1n)) - 1n };
}

export function onChainFields(fields: readonly Field[]): Field[] {
  return fields.filter((field) => !field.offChain);
}

/** The type as Rust would spell it, for messages. */
export function describeType(types: Types, id: TypeId, depth = 0): string {
  const type = typeAt(types, id);
  const inner = (child: TypeId): string => (depth > 4 ? "…" : describeType(types, child, depth + 1));
  switch (type.kind) {
    case "primitive":
      return type.primitive === "str" ? "String" : type.primitive;
    case "compact":
      return `Compact<${inner(type.inner)}>`;
    case "sequence":
      return `Vec<${inner(type.item)}>`;
    case "array":
      return `[${inner(type.item)}; ${type.length}]`;
    case "tuple":
      return `(${type.items.map(inner).join(", ")})`;
    case "option":
      return `Option<${inner(type.inner)}>`;
    case "map":
      return `BTreeMap<${inner(type.key)}, ${inner(type.value)}>`;
    case "bits":
      return "BitVec";
    default:
      return type.path?.at(-1) ?? type.kind;
  }
}

/** Every type that this one names, its generic parameters included. */
export function childTypes(type: TypeDef): TypeId[] {
  const params = type.params?.flatMap((param) => param.type ?? []) ?? [];
  switch (type.kind) {
    case "primitive":
      return params;
    case "compact":
    case "option":
      return [type.inner, ...params];
    case "sequence":
    case "array":
      return [type.item, ...params];
    case "tuple":
      return [...type.items, ...params];
    case "map":
      return [type.key, type.value, ...params];
    case "bits":
      return [type.store, type.order, ...params];
    case "struct":
      return [...type.fields.map((field) => field.type), ...params];
    case "enum":
      return [...type.variants.flatMap(({ fields }) => fields.map((field) => field.type)), ...params];
  }
}
