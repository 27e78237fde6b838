// The bytes of an extrinsic, with every part's type taken from metadata.
import { concatBytes } from "../../schema/bytes.ts";
import { type DecodeOptions, decode, readValue } from "../../schema/scale/decode.ts";
import { encode } from "../../schema/scale/encode.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { variantsOf } from "../../schema/types.ts";
import { findNamed, type Value, type VariantValue } from "../../schema/value.ts";
import type { GameChoice } from "../chain/game.ts";
import { resolveRoles } from "../chain/roles.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Scheme } from "../keys/signer.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";

export const EXTRINSIC_VERSION = 4;
const SIGNED = 0x80;
const GENERAL = 0x40;

export interface Extrinsic {
  /** Absent in an inherent, and where the address is not an account. */
  signer?: Uint8Array;
  /** What each signed extension carries, by its name. */
  extensions: Map<string, { value: Value; bytes: Uint8Array }>;
  callBytes: Uint8Array;
  pallet: string;
  name: string;
  args: Value;
  call: VariantValue;
}

export function encodeCall(chain: GameChoice, runtime: Runtime, call: Value): Uint8Array {
  return encode(runtime.types, runtime.extrinsic.call, resolveRoles(chain, runtime, call));
}

export function assembleExtrinsic(
  runtime: Runtime,
  signer: Uint8Array,
  signature: Uint8Array,
  extra: Uint8Array,
  call: Uint8Array,
): Uint8Array {
  const address = encode(runtime.types, runtime.extrinsic.address, signer);
  const body = concatBytes([Uint8Array.of(SIGNED | EXTRINSIC_VERSION), address, signature, extra, call]);
  return new ScaleWriter().blob(body).finish();
}

/** Gives the chain's own form of a signature, whether or not it came behind its scheme's byte. */
export function chainSignature(
  { types, extrinsic }: Runtime,
  signature: Uint8Array,
  scheme: Scheme | undefined,
): Uint8Array {
  const schemes = variantsOf(types, extrinsic.signature);
  const own = findNamed(schemes, scheme === "ethereum" ? "ecdsa" : (scheme ?? "sr25519"));
  const bareSize = fixedSize(types, own?.fields[0]?.type ?? extrinsic.signature);
  let bytes = signature;
  if (own && signature.length === bareSize) bytes = concatBytes([Uint8Array.of(own.index), signature]);
  if (schemes.length === 0 && signature.length - 1 === bareSize) bytes = signature.subarray(1);
  decode(types, extrinsic.signature, bytes);
  return bytes;
}

/** Throws `ScaleError`. With `options`, only the call's accounts are turned. */
export function readExtrinsic({ types, extrinsic }: Runtime, bytes: Uint8Array, options?: DecodeOptions): Extrinsic {
  const reader = new ScaleReader(bytes);
  if (reader.count() !== reader.remaining) throw new ScaleError("the extrinsic's length is wrong");
  const preamble = reader.byte();
  const signer = preamble & SIGNED ? accountOf(readValue(types, extrinsic.address, reader)) : undefined;
  if (preamble & SIGNED) readValue(types, extrinsic.signature, reader);
  else if (preamble & GENERAL) reader.byte();
  const extensions: Extrinsic["extensions"] = new Map();
  for (const { name, extra } of preamble & (SIGNED | GENERAL) ? extrinsic.extensions : []) {
    const start = reader.offset;
    extensions.set(name, { value: readValue(types, extra, reader), bytes: bytes.subarray(start, reader.offset) });
  }
  const callBytes = bytes.subarray(reader.offset);
  const call = decode(types, extrinsic.call, callBytes, options) as VariantValue;
  const inner = call.value as VariantValue;
  return { signer, extensions, callBytes, call, pallet: call.$variant, name: inner.$variant, args: inner.value };
}

export function tipOf({ extensions }: Extrinsic): bigint {
  const charge = (extensions.get("ChargeTransactionPayment") ?? extensions.get("ChargeAssetTxPayment"))?.value;
  return integerOf(field(charge, "tip") ?? charge);
}
