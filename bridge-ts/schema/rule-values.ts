// Builds and takes apart values in the forms of `value.ts`. A part may be of any kind, such as an unknown one.
import type { FieldKey, RuleType } from "./rule-tree.ts";
import { canBeNull, integerValue, isByteType, partsOf, variantNamesOf } from "./rule-types.ts";
import { type Types, variantsOf } from "./types.ts";
import type { Value, VariantValue } from "./value.ts";

/** A struct, a variant, an option or a tuple, from its parts in the order of `partsOf`. */
export function assemble<V>(types: Types, type: RuleType, variant: string | undefined, values: V[]): V {
  if (type.kind === "tuple") return (values.length === 0 ? null : values) as V;
  if (type.kind === "option") {
    if (variant === "None") return null as V;
    return (canBeNull(types, type.inner) ? { $variant: "Some", value: values[0] } : values[0]) as V;
  }
  const parts = partsOf(types, type, variant);
  const unnamed = values.length > 1 ? values : (values[0] ?? null);
  const isNamed = typeof parts[0]?.field === "string";
  const value = isNamed ? Object.fromEntries(parts.map(({ field }, position) => [field, values[position]])) : unnamed;
  return (variant === undefined ? value : { $variant: variant, value }) as V;
}

/** Which variant an enum's or an option's value is. Other types have none. */
export function variantOf(types: Types, type: RuleType, value: unknown): string | undefined {
  if (type.kind === "option") return value === null ? "None" : "Some";
  return type.kind === "declared" && types[type.id]?.kind === "enum" ? (value as VariantValue).$variant : undefined;
}

/** One part of a value that is of this variant. A whole that is no object or array stands for each of its parts. */
export function partOf<V>(types: Types, type: RuleType, variant: string | undefined, value: V, field: FieldKey): V {
  const pick = (whole: V, key: FieldKey): V => (isOpaque(whole) ? whole : (whole as Record<FieldKey, V>)[key]) as V;
  if (type.kind === "option") return canBeNull(types, type.inner) ? pick(value, "value") : value;
  const fields = variant === undefined ? value : pick(value, "value");
  const isWrapper = type.kind === "declared" && field === 0 && partsOf(types, type, variant).length === 1;
  return isWrapper ? fields : pick(fields, field);
}

function isOpaque(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return Object.getPrototypeOf(value) !== Object.prototype && !Array.isArray(value) && !(value instanceof Uint8Array);
}

/** Rust's derived `Default`. */
export function defaultValue(types: Types, type: RuleType): Value {
  switch (type.kind) {
    case "integer":
      return integerValue(type, 0n);
    case "bool":
      return false;
    case "text":
      return "";
    case "account":
    case "hash":
      return new Uint8Array(32);
    case "array":
      if (isByteType(type.item)) return new Uint8Array(type.length);
      return new Array<Value>(type.length).fill(defaultValue(types, type.item));
    case "list":
      return isByteType(type.item) ? new Uint8Array() : [];
    case "map":
      return [];
    case "tuple":
    case "declared": {
      const marked = type.kind === "declared" ? variantsOf(types, type.id).find((each) => each.isDefault) : undefined;
      const variant = marked?.name ?? variantNamesOf(types, type)[0];
      const values = partsOf(types, type, variant).map((part) => defaultValue(types, part.type));
      return assemble(types, type, variant, values);
    }
    default:
      return null;
  }
}
