// The types that rules compute with, and the parts of their values.
import type { FieldKey, IntegerType, RuleType } from "./rule-tree.ts";
import { isNullable } from "./scale/layout.ts";
import {
  type Field,
  type IntegerName,
  integerBits,
  integerRange,
  isInteger,
  onChainFields,
  type Range,
  type TypeDef,
  type TypeId,
  type Types,
  variantsOf,
} from "./types.ts";

/** The first segment of the path of every type that a game declares. */
export const GAME_CRATE = "game";

export const BOOL: RuleType = { kind: "bool" };
export const TEXT: RuleType = { kind: "text" };
export const ACCOUNT: RuleType = { kind: "account" };
export const HASH: RuleType = { kind: "hash" };
export const NEVER: RuleType = { kind: "never" };
export const INVALID: RuleType = { kind: "invalid" };
export const UNIT: RuleType = { kind: "tuple", items: [] };
export const ANY_INTEGER: IntegerType = { kind: "integer" };

export const integerType = (name: IntegerName): IntegerType => ({ kind: "integer", name, range: integerRange(name) });

export const BYTE: IntegerType = integerType("u8");
export const U32: IntegerType = integerType("u32");
export const BALANCE: IntegerType = integerType("u128");
export const BYTES_32: RuleType = { kind: "array", item: BYTE, length: 32 };

const converted = new WeakMap<TypeDef, RuleType>();

export function ruleTypeOf(types: Types, id: TypeId): RuleType {
  const type = types[id];
  if (!type) return INVALID;
  const known = converted.get(type) ?? convert(types, id, type);
  converted.set(type, known);
  return known;
}

function convert(types: Types, id: TypeId, type: TypeDef): RuleType {
  const of = (child: TypeId): RuleType => ruleTypeOf(types, child);
  switch (type.kind) {
    case "primitive":
      return isInteger(type.primitive) ? integerType(type.primitive) : type.primitive === "bool" ? BOOL : TEXT;
    case "compact":
      return of(type.inner);
    case "option":
      return { kind: "option", inner: of(type.inner) };
    case "tuple":
      return { kind: "tuple", items: type.items.map(of) };
    case "array":
      return { kind: "array", item: of(type.item), length: type.length };
    case "sequence":
      return { kind: "list", item: of(type.item), bound: type.bound };
    case "map":
      return { kind: "map", key: of(type.key), value: of(type.value), bound: type.bound };
    default: {
      const name = type.path?.at(-1) ?? "";
      if (type.path?.[0] === GAME_CRATE) return { kind: "declared", id, name };
      return name === "H256" ? HASH : ACCOUNT;
    }
  }
}

export interface Part {
  field: FieldKey;
  type: RuleType;
  range?: Range;
  validator?: { name: string; type: TypeId };
}

const partsOfFields = new WeakMap<Field[], Part[]>();

/** The on-chain fields of a struct or a variant, the value in `Some`, or a tuple's items. */
export function partsOf(types: Types, type: RuleType, variant?: string): Part[] {
  if (type.kind === "tuple") return type.items.map((item, field) => ({ field, type: item }));
  if (type.kind === "option") return variant === "Some" ? [{ field: 0, type: type.inner }] : [];
  const fields = declaredFields(types, type, variant);
  const parts =
    partsOfFields.get(fields) ??
    onChainFields(fields).map(({ name, type: id, range, validator }, position) => ({
      field: name ?? position,
      type: ruleTypeOf(types, id),
      range,
      validator: validator === undefined ? undefined : { name: validator, type: id },
    }));
  partsOfFields.set(fields, parts);
  return parts;
}

export function declaredFields(types: Types, type: RuleType, variant?: string): Field[] {
  const declared = type.kind === "declared" ? types[type.id] : undefined;
  if (declared?.kind === "enum") return declared.variants.find(({ name }) => name === variant)?.fields ?? [];
  return declared?.kind === "struct" ? declared.fields : [];
}

/** An enum's or an option's variants. Other types have none. */
export function variantNamesOf(types: Types, type: RuleType): string[] {
  if (type.kind === "option") return ["None", "Some"];
  return type.kind === "declared" ? variantsOf(types, type.id).map(({ name }) => name) : [];
}

/** Whether a value of this type can be `null`, so that `Some` of it needs a variant to differ from `None`. */
export function canBeNull(types: Types, type: RuleType): boolean {
  if (type.kind === "declared") return isNullable(types, type.id);
  return type.kind === "option" || type.kind === "open" || (type.kind === "tuple" && type.items.length === 0);
}

export function isByteType(type: RuleType): boolean {
  return type.kind === "integer" && type.name === "u8" && type.range !== undefined;
}

/** A `number` where the type decodes to one, and otherwise a `bigint`. */
export function integerValue({ name, range }: IntegerType, value: bigint): number | bigint {
  return name && range && integerBits(name) <= 32 ? Number(value) : value;
}

/** How many items it can hold, where that is known at generation. */
export function capacityOf(type: RuleType): number | undefined {
  if (type.kind === "hash" || type.kind === "account") return 32;
  if (type.kind === "array") return type.length;
  return type.kind === "list" || type.kind === "map" ? type.bound : undefined;
}

/** The types directly inside this one. A declared type's fields are in `partsOf`. */
export function innerTypes(type: RuleType): RuleType[] {
  if (type.kind === "option") return [type.inner];
  if (type.kind === "array" || type.kind === "list") return [type.item];
  return type.kind === "tuple" ? type.items : type.kind === "map" ? [type.key, type.value] : [];
}

/** The same shape around other inner types. */
export function withInnerTypes(type: RuleType, change: (inner: RuleType, position: number) => RuleType): RuleType {
  if (type.kind === "option") return { ...type, inner: change(type.inner, 0) };
  if (type.kind === "array" || type.kind === "list") return { ...type, item: change(type.item, 0) };
  if (type.kind === "map") return { ...type, key: change(type.key, 0), value: change(type.value, 1) };
  return type.kind === "tuple" ? { ...type, items: type.items.map(change) } : type;
}

export function isWithin(inner: Range | undefined, outer: Range | undefined): boolean {
  return !outer || (inner !== undefined && inner.min >= outer.min && inner.max <= outer.max);
}

/** Whether every value of `source` is one of `target`, given that the two have one shape. */
export function alwaysFits(source: RuleType, target: RuleType): boolean {
  if (source === target || source.kind === "never" || source.kind === "open") return true;
  if (source.kind === "integer" && target.kind === "integer") return isWithin(source.range, target.range);
  if ((capacityOf(source) ?? Infinity) > (capacityOf(target) ?? Infinity)) return false;
  if (source.kind === "list" && target.kind !== "list") return false;
  const from = innerTypes(source);
  if (target.kind === "hash") return from.every((item) => alwaysFits(item, BYTE));
  return innerTypes(target).every((inner, position) => alwaysFits(from[position] ?? BYTE, inner));
}

/** The type as Rust would spell it, for messages. */
export function spellType(type: RuleType, depth = 0): string {
  const inner = depth > 4 ? ["…"] : innerTypes(type).map((each) => spellType(each, depth + 1));
  const bounded = (name: string, bound?: number): string =>
    bound === undefined ? `${name}<${inner.join(", ")}>` : `Bounded${name}<${inner.join(", ")}, ${bound}>`;
  switch (type.kind) {
    case "integer":
      return type.name ?? "integer";
    case "declared":
    case "asset":
      return type.name;
    case "option":
      return `Option<${inner}>`;
    case "tuple":
      return `(${type.items.length === 0 ? "" : inner.slice(0, 12).join(", ")})`;
    case "array":
      return `[${inner}; ${type.length}]`;
    case "list":
      return bounded("Vec", type.bound);
    case "map":
      return bounded("BTreeMap", type.bound);
    default:
      return SPELLINGS[type.kind] ?? "_";
  }
}

const SPELLINGS: Partial<Record<RuleType["kind"], string>> = {
  bool: "bool",
  text: "String",
  account: "AccountId",
  hash: "H256",
  never: "!",
  moveResult: "MoveResult",
};
