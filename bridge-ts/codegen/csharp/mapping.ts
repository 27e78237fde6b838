// The C# type for each type of the model, with the code that reads and writes it.
import { MAX_DEPTH } from "../../schema/scale/error.ts";
import { bitLayout, compactInteger, fixedSize } from "../../schema/scale/layout.ts";
import { type IntegerName, integerBits, isByte, type PrimitiveName, type TypeId, typeAt } from "../../schema/types.ts";
import { accountSize, type Catalog, isUnit, seeThrough } from "./catalog.ts";
import { declaredType } from "./declared-type.ts";
import type { Scope } from "./scope.ts";
import { lambda } from "./text.ts";

export interface Context {
  catalog: Catalog;
  scope: Scope;
}

/** The code is made on demand, so that a file imports only what it uses. */
export interface CsType {
  name: string;
  /** `option` is a type whose null is `None`. */
  nature: "struct" | "class" | "option";
  /** Whether `==` compares contents. */
  hasOperator?: boolean;
  read(reader: string): string;
  write(writer: string, value: string): string[];
  /** A value that can be encoded, where `default` is not one. */
  initial?: () => string;
}

export function csType(context: Context, wrapped: TypeId, depth = 0): CsType {
  const { catalog, scope } = context;
  const { types } = catalog;
  if (depth > MAX_DEPTH) throw new Error(`Type ${wrapped} is nested more than ${MAX_DEPTH} deep.`);
  const id = seeThrough(catalog, wrapped);
  const declaration = catalog.declarations.get(id);
  if (declaration) return declaredType(context, declaration);
  if (isUnit(catalog, id)) {
    const name = scope.type("ValueTuple");
    return { name, nature: "struct", read: () => `default(${name})`, write: () => [] };
  }
  const type = typeAt(types, id);
  const of = (child: TypeId): CsType => csType(context, child, depth + 1);
  const leastSize = (child: TypeId): number => Math.min(fixedSize(types, child) ?? 1, 2 ** 29);
  switch (type.kind) {
    case "primitive":
      return primitiveType(scope, type.primitive);
    case "compact":
      return compactType(scope, compactInteger(types, type.inner) as IntegerName);
    case "sequence":
      return isByte(types, type.item) ? bytesType(scope) : listType(scope, of(type.item), leastSize(type.item));
    case "array":
      return isByte(types, type.item) ? bytesType(scope, type.length) : arrayType(scope, of(type.item), type.length);
    case "tuple":
      return tupleType(type.items.map(of));
    case "option":
      return optionType(scope, of(type.inner));
    case "map":
      return mapType(
        scope,
        keyType(context, type.key, depth + 1),
        of(type.value),
        leastSize(type.key) + leastSize(type.value),
      );
    case "bits": {
      const order = typeAt(types, type.order).path?.at(-1) === "Msb0" ? "Msb0" : "Lsb0";
      const layout = [bitLayout(types, type.store, type.order).wordBytes, `${scope.receiver("BitOrder")}.${order}`];
      const name = `${scope.type("List")}<bool>`;
      return { name, nature: "class", ...methods("Bits", layout), initial: () => `new ${name}()` };
    }
    default: {
      const size = accountSize(types, id);
      if (!size) throw new Error(`Type ${id} has no C# declaration.`);
      return { name: scope.type("AccountId"), nature: "struct", hasOperator: true, ...methods("Account", [size]) };
    }
  }
}

/** A dictionary refuses a null key. */
export function keyType(context: Context, id: TypeId, depth = 0): CsType {
  const type = typeAt(context.catalog.types, seeThrough(context.catalog, id));
  if (type.kind !== "option") return csType(context, id, depth);
  return optionalType(context.scope, csType(context, type.inner, depth));
}

/** `ReadX(…)` and `WriteX(value, …)`. */
function methods(name: string, args: (string | number)[] = []): Pick<CsType, "read" | "write"> {
  return {
    read: (reader) => `${reader}.Read${name}(${args.join(", ")})`,
    write: (writer, value) => [`${writer}.Write${name}(${[value, ...args].join(", ")})`],
  };
}

const reading = (type: CsType): string => `r => ${type.read("r")}`;
const writing = (type: CsType, name = "item"): string => lambda(`(w, ${name})`, type.write("w", name));

const KEYWORD_OF: Partial<Record<PrimitiveName, string>> = {
  bool: "bool",
  u8: "byte",
  u16: "ushort",
  u32: "uint",
  u64: "ulong",
  i8: "sbyte",
  i16: "short",
  i32: "int",
  i64: "long",
};

function primitiveType(scope: Scope, primitive: PrimitiveName): CsType {
  const text = { name: "string", nature: "class", hasOperator: true } as const;
  if (primitive === "str") return { ...text, ...methods("String"), initial: () => '""' };
  if (primitive === "char") return { ...text, ...methods("Char"), initial: () => '"\\0"' };
  const keyword = KEYWORD_OF[primitive];
  const codec = keyword
    ? methods(primitive.charAt(0).toUpperCase() + primitive.slice(1))
    : methods(primitive.startsWith("u") ? "Unsigned" : "Signed", [integerBits(primitive as IntegerName) / 8]);
  return { name: keyword ?? scope.type("BigInteger"), nature: "struct", hasOperator: true, ...codec };
}

function compactType(scope: Scope, integer: IntegerName): CsType {
  const { read, write } = methods("Compact", [integerBits(integer) / 8]);
  const cast = KEYWORD_OF[integer] ? `(${KEYWORD_OF[integer]})` : "";
  return { ...primitiveType(scope, integer), read: (reader) => cast + read(reader), write };
}

function bytesType(scope: Scope, length?: number): CsType {
  const fixed = length !== undefined;
  return {
    name: "byte[]",
    nature: "class",
    read: methods("Bytes", fixed ? [length] : []).read,
    write: (fixed ? methods("ByteArray", [length]) : methods("ByteList")).write,
    initial: () => (fixed ? `new byte[${length}]` : `${scope.receiver("Array")}.Empty<byte>()`),
  };
}

function listType(scope: Scope, item: CsType, itemSize: number): CsType {
  const name = `${scope.type("List")}<${item.name}>`;
  return {
    name,
    nature: "class",
    read: (reader) => `${reader}.ReadList(${itemSize}, ${reading(item)})`,
    write: (writer, value) => [`${writer}.WriteList(${value}, ${writing(item)})`],
    initial: () => `new ${name}()`,
  };
}

function arrayType(scope: Scope, item: CsType, length: number): CsType {
  return {
    name: `${item.name}[]`,
    nature: "class",
    read: (reader) => `${reader}.ReadArray(${length}, ${reading(item)})`,
    write: (writer, value) => [`${writer}.WriteArray(${value}, ${length}, ${writing(item)})`],
    initial: () =>
      item.initial
        ? `${scope.receiver("Structural")}.Fill<${item.name}>(${length}, () => ${item.initial()})`
        : `new ${item.name.replace(/(\[\])*$/, `[${length}]$&`)}`,
  };
}

function tupleType(items: CsType[]): CsType {
  const each = (text: (item: CsType) => string): string => `(${items.map(text).join(", ")})`;
  return {
    name: each((item) => item.name),
    nature: "struct",
    read: (reader) => each((item) => item.read(reader)),
    write: (writer, value) => items.flatMap((item, position) => item.write(writer, `${value}.Item${position + 1}`)),
    initial: items.some((item) => item.initial) ? () => each((item) => item.initial?.() ?? "default") : undefined,
  };
}

function mapType(scope: Scope, key: CsType, item: CsType, entrySize: number): CsType {
  const name = `${scope.type("Dictionary")}<${key.name}, ${item.name}>`;
  return {
    name,
    nature: "class",
    read: (reader) => `${reader}.ReadMap(${entrySize}, ${reading(key)}, ${reading(item)})`,
    write: (writer, value) => [`${writer}.WriteMap(${value}, ${writing(key, "key")}, ${writing(item)})`],
    initial: () => `new ${name}(${keyComparer(scope, key) ?? ""})`,
  };
}

/** Needed where the key's own equality is not by content. */
export function keyComparer(scope: Scope, key: CsType): string | undefined {
  return key.hasOperator ? undefined : `${scope.receiver("Structural")}.Comparer<${key.name}>()`;
}

/** The type that is `inner` or nothing, with the conversion from `inner` to it. */
export function orNothing(scope: Scope, inner: CsType): { name: string; some(value: string): string } {
  if (inner.nature === "option") return inOptional(scope, inner);
  return { name: inner.nature === "struct" ? `${inner.name}?` : inner.name, some: (value) => value };
}

function inOptional(scope: Scope, inner: CsType): ReturnType<typeof orNothing> {
  const name = `${scope.type("Optional")}<${inner.name}>`;
  return { name, some: (value) => `new ${name}(${value})` };
}

function optionType(scope: Scope, inner: CsType): CsType {
  if (inner.nature === "option") return optionalType(scope, inner);
  const { name } = orNothing(scope, inner);
  const none = inner.nature === "struct" ? `default(${name})` : "null";
  return {
    name,
    nature: "option",
    hasOperator: inner.hasOperator,
    read: (reader) => `${reader}.ReadBool() ? ${inner.read(reader)} : ${none}`,
    write: (writer, value) => [`${writer}.WriteOption(${value}, ${writing(inner, "some")})`],
  };
}

function optionalType(scope: Scope, inner: CsType): CsType {
  const { name, some } = inOptional(scope, inner);
  return {
    name,
    nature: "struct",
    read: (reader) => `${reader}.ReadBool() ? ${some(inner.read(reader))} : default`,
    write: (writer, value) => [`${writer}.WriteOptional(${value}, ${writing(inner, "some")})`],
  };
}
