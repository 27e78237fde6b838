// Picks parts out of decoded values, whose shapes a chain's metadata decides.
import { isRecord, isVariant, type Value } from "../../schema/value.ts";

/** The part at a path of field names and positions, or `null`. Variants are looked through. */
export function field(value: Value | undefined, ...path: (string | number)[]): Value {
  let current = value ?? null;
  for (const step of path) {
    const inside = isVariant(current) ? current.value : current;
    current = (Array.isArray(inside) ? inside[step as number] : isRecord(inside) ? inside[step] : null) ?? null;
  }
  return current;
}

/** A number as a bigint, and anything else as zero. */
export function integerOf(value: Value | undefined): bigint {
  return typeof value === "bigint" || typeof value === "number" ? BigInt(value) : 0n;
}

export function variantName(value: Value | undefined): string | undefined {
  return isVariant(value) ? value.$variant : undefined;
}

/** The bytes of an account, given bare or as a `MultiAddress`. */
export function accountOf(value: Value | undefined): Uint8Array | undefined {
  const inside = isVariant(value) ? value.value : value;
  return inside instanceof Uint8Array ? inside : undefined;
}

/** Bytes as UTF-8, and anything else as no text. */
export function textOf(value: Value | undefined): string {
  return value instanceof Uint8Array ? new TextDecoder().decode(value) : "";
}
