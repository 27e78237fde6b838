// Bytes that generated code has already encoded, inside a value that is otherwise given by name.
import { fieldsFingerprint, fingerprint } from "../fingerprint.ts";
import type { Field, TypeId, Types } from "../types.ts";
import type { Value } from "../value.ts";

export type EncodedValue = {
  $encoded: Uint8Array;
  fingerprint: bigint;
  /** The variants along the spine that the fingerprint covers. */
  path: string[];
  /** Whether the bytes are all the fields of a variant, such as a call's arguments, rather than one type. */
  fields: boolean;
};

export function isEncoded(value: Value): value is EncodedValue {
  return typeof value === "object" && value !== null && "$encoded" in value && value.$encoded instanceof Uint8Array;
}

export function fitsType(types: Types, id: TypeId, value: EncodedValue): boolean {
  return !value.fields && fingerprint(types, id, value.path) === value.fingerprint;
}

export function fitsFields(types: Types, fields: Field[], value: EncodedValue): boolean {
  return value.fields && fieldsFingerprint(types, fields) === value.fingerprint;
}

/** Generated code expects another layout than the chain has. */
export class LayoutError extends Error {
  override readonly name = "LayoutError";

  constructor(typeName: string) {
    super(`The chain's ${typeName} is not laid out as the generated code expects. Generate again from this chain.`);
  }
}
