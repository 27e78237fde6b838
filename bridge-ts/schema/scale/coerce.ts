// The looser spellings that a value given by name may use.
import { fromHex, isHex, utf8 } from "../bytes.ts";
import { type IntegerName, integerRange, type Variant } from "../types.ts";
import { findNamed, isRecord, isVariant, listNames, type Value } from "../value.ts";
import { ScaleError } from "./error.ts";

export function mismatch(expected: string, value: Value | undefined): ScaleError {
  return new ScaleError(`expected ${expected}, found ${quote(value)}`);
}

function quote(value: Value | undefined): string {
  if (value === null || value === undefined) return "nothing";
  // Long text is not repeated: it may be a recovery phrase in the wrong field.
  if (typeof value === "string") return value.length > 24 ? `text of ${value.length} characters` : `"${value}"`;
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isVariant(value)) return `the variant ${value.$variant}`;
  return typeof value === "object" ? "a record" : String(value);
}

/** A number, a bigint or digits. */
export function asInteger(value: Value, name: IntegerName): bigint {
  const exact =
    typeof value === "bigint" ||
    (typeof value === "number" && Number.isSafeInteger(value)) ||
    (typeof value === "string" && /^-?\d{1,80}$/.test(value));
  if (!exact) throw mismatch(`an integer (${name})`, value);
  const integer = BigInt(value);
  const { min, max } = integerRange(name);
  if (integer < min || integer > max) throw new ScaleError(`${integer} does not fit ${name} (${min} to ${max})`);
  return integer;
}

/** Bytes, `0x` hex, other text as UTF-8, or a list of numbers. */
export function asBytes(value: Value): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (typeof value === "string") return isHex(value) ? fromHex(value) : utf8(value);
  if (Array.isArray(value)) return Uint8Array.from(value, (item) => Number(asInteger(item, "u8")));
  throw mismatch("bytes", value);
}

export function asList(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Uint8Array) return Array.from(value);
  throw mismatch("a list", value);
}

/** A variant, its name alone, or `{ Name: fields }`. An address stands for `MultiAddress::Id`. */
export function asVariant(value: Value, typeName: string, variants: Variant[]): [Variant, Value] {
  const entries = isRecord(value) ? Object.entries(value) : [];
  const [name, fields = null] = isVariant(value)
    ? [value.$variant, value.value]
    : typeof value === "string"
      ? [value]
      : (entries.length === 1 && entries[0]) || [];
  const chosen = name === undefined ? undefined : findNamed(variants, name);
  if (chosen) return [chosen, fields];
  const byAccount = typeName === "MultiAddress" && findNamed(variants, "Id");
  if (byAccount && (typeof value === "string" || value instanceof Uint8Array)) return [byAccount, value];
  throw mismatch(`a variant of ${typeName} (${listNames(variants)})`, name ?? value);
}
