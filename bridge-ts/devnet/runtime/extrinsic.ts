// Version 4 extrinsics, their weight and their fee.
import { concatBytes, type Hex, toHex } from "../../schema/bytes.ts";
import { readValue } from "../../schema/scale/decode.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import type { TypeId } from "../../schema/types.ts";
import { isRecord, isVariant, type Value } from "../../schema/value.ts";
import { type Account, accountOf, type Call } from "./execution.ts";
import { HEX_ACCOUNTS } from "./pallet-access.ts";
import type { Runtime } from "./runtime.ts";
import { blake2_256 } from "./signature.ts";

export const UNSIGNED_V4 = 0x04;
const SIGNED_V4 = 0x84;

export interface Extrinsic {
  bytes: Uint8Array;
  hash: Hex;
  /** The runtime that it was decoded with. */
  runtime: Runtime;
  call: Call;
  weight: bigint;
  signed?: Signed;
}

export interface Signed {
  /** Absent where the address is not an account. */
  account?: Account;
  signature: Value;
  /** The call and the extras, which start the signed payload. */
  payloadStart: Uint8Array;
  nonce: number;
  tip: bigint;
  era?: { period: number; phase: number };
  wantsMetadataHash: boolean;
  /** The implicit data that the signature was last found good for, so that a pool checks it only once. */
  verifiedFor?: Hex;
}

export function decodeExtrinsic(runtime: Runtime, bytes: Uint8Array): Extrinsic {
  const { types, extrinsic: format } = runtime.chain;
  const reader = new ScaleReader(bytes);
  const read = (type: TypeId): Value => readValue(types, type, reader, HEX_ACCOUNTS);
  if (reader.count() !== reader.remaining) throw new ScaleError("the extrinsic's length prefix is wrong");
  const version = reader.byte();
  if (version !== SIGNED_V4 && version !== UNSIGNED_V4) throw new ScaleError("the extrinsic is not of version 4");
  const head = version === SIGNED_V4 && { account: accountOf(read(format.address)), signature: read(format.signature) };
  const extrasStart = reader.offset;
  const extras = Object.fromEntries(head ? format.extensions.map(({ name, extra }) => [name, read(extra)]) : []);
  const callStart = reader.offset;
  const call = read(format.call) as Call;
  reader.end();
  const extrinsic = { bytes, hash: toHex(blake2_256(bytes)), runtime, call, weight: weightOf(call) };
  if (!head) return extrinsic;
  const { CheckNonce, CheckMortality, CheckEra, CheckMetadataHash: metadataHash } = extras;
  const payment = extras.ChargeTransactionPayment ?? extras.ChargeAssetTxPayment ?? 0n;
  const signed: Signed = {
    ...head,
    payloadStart: concatBytes([bytes.subarray(callStart), bytes.subarray(extrasStart, callStart)]),
    nonce: Number(CheckNonce ?? 0),
    tip: BigInt((isRecord(payment) ? payment.tip : payment) as bigint),
    era: eraOf(CheckMortality ?? CheckEra),
    wantsMetadataHash:
      isRecord(metadataHash) && isVariant(metadataHash.mode) && metadataHash.mode.$variant === "Enabled",
  };
  return { ...extrinsic, signed };
}

function eraOf(era: Value | undefined): Signed["era"] {
  if (!isVariant(era) || era.$variant === "Immortal") return undefined;
  const encoded = Number(era.$variant.slice("Mortal".length)) + 256 * Number(era.value);
  const period = 2 << (encoded % 16);
  const phase = (encoded >> 4) * Math.max(period >> 12, 1);
  if (period < 4 || phase >= period) throw new ScaleError("the era's period and phase do not fit each other");
  return { period, phase };
}

export const CALL_WEIGHT = 200_000_000n;
const BASE_FEE = 100_000_000n;
export const FEE_PER_BYTE = 100_000n;

/** Every call weighs the same, and adds the calls inside it. */
function weightOf({ value: { value: args } }: Call): bigint {
  const inner = isRecord(args) ? [args.calls ?? args.call].flat() : [];
  const calls = inner.filter((each): each is Call => isVariant(each) && isVariant(each.value));
  return calls.reduce((sum, call) => sum + weightOf(call), CALL_WEIGHT);
}

/** The fee for the base, the length and the weight. One unit of weight costs one unit. */
export function feeParts({ weight }: Extrinsic, length: number): [bigint, bigint, bigint] {
  return [BASE_FEE, BigInt(length) * FEE_PER_BYTE, weight];
}

export function inclusionFee(extrinsic: Extrinsic, length = extrinsic.bytes.length): bigint {
  return feeParts(extrinsic, length).reduce((sum, part) => sum + part);
}
