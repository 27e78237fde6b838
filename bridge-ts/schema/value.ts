/**
 * A value of any type in the model.
 *
 * | Type | Value |
 * |---|---|
 * | integers to 32 bits; wider ones | `number`; `bigint` |
 * | `Vec<u8>`, `[u8; N]` | `Uint8Array` |
 * | other sequences, arrays, tuples, bits | array; a map is an array of `[key, value]` |
 * | `Option` | `null` or the value; `Some(x)` is a variant where `x` could itself be `null` |
 * | fields | `null` for none, the value of one unnamed field, an array of several, an object of named ones |
 * | enum | `{ $variant, value }`, where `value` holds the fields |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | Value[] | VariantValue | RecordValue;

export interface RecordValue {
  [field: string]: Value;
}

export interface VariantValue {
  $variant: string;
  value: Value;
}

export function variant(name: string, value: Value = null): VariantValue {
  return { $variant: name, value };
}

export function isVariant(value: unknown): value is VariantValue {
  return typeof value === "object" && value !== null && "$variant" in value;
}

export function isRecord(value: unknown): value is RecordValue {
  if (typeof value !== "object" || value === null) return false;
  return !Array.isArray(value) && !(value instanceof Uint8Array) && !isVariant(value);
}

/** Plain assignment would take a field named `__proto__` for the prototype. */
export function setField(record: RecordValue, name: string, value: Value): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Makes `state_transition`, `stateTransition` and `StateTransition` one name. */
export function looseName(name: string): string {
  return name.replace(/[_\- ]/g, "").toLowerCase();
}

/** An exact match wins over a loose one. */
export function findNamed<T extends { name?: string }>(items: readonly T[], name: string): T | undefined {
  const exact = items.find((item) => item.name === name);
  if (exact) return exact;
  const loose = looseName(name);
  return items.find((item) => item.name !== undefined && looseName(item.name) === loose);
}

/** Names for an error message, cut short. */
export function listNames(items: readonly { name?: string }[]): string {
  const names = items.slice(0, 20).map((item) => item.name);
  return items.length === 0 ? "none" : names.join(", ") + (items.length > names.length ? ", …" : "");
}
