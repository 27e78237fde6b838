// A value of the game file in its JSON form.
import { toHex } from "../../schema/bytes.ts";
import { unwrap } from "../../schema/scale/layout.ts";
import {
  type Field,
  integerBits,
  isByte,
  isInteger,
  type TypeDef,
  type TypeId,
  type Types,
  typeAt,
} from "../../schema/types.ts";
import type { Value, VariantValue } from "../../schema/value.ts";
import { fieldValues, someValue } from "../rule-values.ts";
import type { JsonValue } from "./form.ts";

/** Whether `Some` of this type is written `{ "Some": … }`. */
export const isTagged = (types: Types, inner: TypeId): boolean => typeAt(types, unwrap(types, inner)).kind === "option";

/** Whether this type can be the key of a JSON object. */
export function isKey(type: TypeDef): boolean {
  if (type.kind === "enum") return type.variants.every(({ fields }) => fields.length === 0);
  return type.kind === "primitive" && type.primitive !== "bool";
}

/** `hasRange` is for a field with a range, whose bytes are a list. */
export function jsonOf(types: Types, id: TypeId, value: Value, hasRange = false): JsonValue {
  const type = typeAt(types, id);
  const items = (): Value[] => Array.from((value ?? []) as ArrayLike<Value>);
  switch (type.kind) {
    case "primitive":
      if (!isInteger(type.primitive)) return value as boolean | string;
      return integerBits(type.primitive) > 32 ? String(value) : Number(value);
    case "compact":
      return jsonOf(types, type.inner, value);
    case "sequence":
    case "array":
      if (isByte(types, type.item) && !hasRange) return toHex(Uint8Array.from(items(), Number));
      return items().map((item) => jsonOf(types, type.item, item, hasRange));
    case "tuple":
      return type.items.map((item, position) => jsonOf(types, item, items()[position] ?? null));
    case "option": {
      if (value === null) return null;
      const some = jsonOf(types, type.inner, someValue(types, type.inner, value), hasRange);
      return isTagged(types, type.inner) ? { Some: some } : some;
    }
    case "map": {
      const pairs = (items() as [Value, Value][]).map(([key, item]) => [
        jsonOf(types, type.key, key),
        jsonOf(types, type.value, item),
      ]);
      return isKey(typeAt(types, type.key)) ? Object.fromEntries(pairs) : pairs;
    }
    case "enum": {
      const { $variant, value: content } = value as VariantValue;
      const fields = type.variants.find(({ name }) => name === $variant)?.fields ?? [];
      return fields.length === 0 ? $variant : { [$variant]: fieldsJson(types, fields, content) };
    }
    default:
      return fieldsJson(types, type.kind === "struct" ? type.fields : [], value);
  }
}

function fieldsJson(types: Types, fields: Field[], value: Value): JsonValue {
  const entries = Array.from(
    fieldValues(fields, value),
    ([{ name, type, range }, part]): [string | undefined, JsonValue] => [
      name,
      jsonOf(types, type, part, range !== undefined),
    ],
  );
  const [first, second] = entries;
  if (!first || first[0] !== undefined) return Object.fromEntries(entries);
  return second ? entries.map(([, json]) => json) : first[1];
}
