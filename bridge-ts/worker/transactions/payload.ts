// What gets signed. The chain's metadata lists the signed extensions, in order, and gives each one's types.
import { blake2b } from "@noble/hashes/blake2.js";
import type { SignerPayloadJSON } from "@polkadot/types/types";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { concatBytes, fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import { encode } from "../../schema/scale/encode.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import type { TypeId } from "../../schema/types.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { constantOf } from "../chain/names.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { SigningRequest } from "../keys/signer.ts";
import { BridgeError } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { IMMORTAL_ERA, mortalEra, periodFor } from "./era.ts";
import { EXTRINSIC_VERSION } from "./extrinsic.ts";

export interface Draft {
  signer: Uint8Array;
  call: Uint8Array;
  nonce: number;
  options: SendOptions;
}

export interface Payload extends SigningRequest {
  /** The signed extensions' part of the extrinsic. */
  extra: Uint8Array;
}

/** Enough for a player to read a prompt and for a lost connection to come back. */
const DEFAULT_LIFETIME_MS = 5 * 60_000;
/** Parachains often state no block time. Guessing too short a one only makes a lifetime longer. */
const FAST_BLOCK_MS = 2000;
const LONGEST_UNHASHED = 256;

export function buildPayload(chain: Chain, runtime: Runtime, { signer, call, nonce, options }: Draft): Payload {
  const { types, extrinsic } = runtime;
  if (!extrinsic.versions.includes(EXTRINSIC_VERSION)) {
    throw new BridgeError("NotSupported", `The chain does not take version ${EXTRINSIC_VERSION} transactions.`);
  }
  const { era, anchor } = chooseEra(chain, runtime, options.lifetime);
  const mortality = (extra: TypeId): Parts => ({ extra: decode(types, extra, era), implicit: fromHex(anchor.hash) });
  const known: Record<string, (extra: TypeId) => Parts> = {
    CheckSpecVersion: () => ({ implicit: runtime.specVersion }),
    CheckTxVersion: () => ({ implicit: runtime.transactionVersion }),
    CheckGenesis: () => ({ implicit: fromHex(chain.genesis) }),
    CheckMortality: mortality,
    CheckEra: mortality,
    CheckNonce: () => ({ extra: nonce }),
    ChargeTransactionPayment: () => ({ extra: options.tip }),
    ChargeAssetTxPayment: () => ({ extra: { tip: options.tip } }),
    CheckMetadataHash: () => ({ extra: { mode: "Disabled" } }),
  };

  const parts = extrinsic.extensions.map(({ name, extra, implicit }) => {
    const unknown = new BridgeError(
      "UnknownExtension",
      `The chain's signed extension ${name} needs data that the SDK cannot supply.`,
    );
    const given = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!given && (fixedSize(types, extra) !== 0 || fixedSize(types, implicit) !== 0)) throw unknown;
    try {
      const values = given?.(extra) ?? {};
      const write = (type: TypeId, value: Value = null): Uint8Array =>
        fixedSize(types, type) === 0 ? new Uint8Array() : encode(types, type, value);
      return { extra: write(extra, values.extra), implicit: write(implicit, values.implicit) };
    } catch (error) {
      throw options.tip > 0n && name.startsWith("Charge") ? error : unknown;
    }
  });

  const extra = concatBytes(parts.map((part) => part.extra));
  const whole = concatBytes([call, extra, ...parts.map((part) => part.implicit)]);
  const json: SignerPayloadJSON = {
    address: chain.address(signer),
    blockHash: anchor.hash,
    blockNumber: bigEndian(anchor.number, 4),
    era: toHex(era),
    genesisHash: chain.genesis,
    method: toHex(call),
    mode: 0,
    nonce: bigEndian(nonce, 4),
    signedExtensions: extrinsic.extensions.map(({ name }) => name),
    specVersion: bigEndian(runtime.specVersion, 4),
    tip: bigEndian(options.tip, 16),
    transactionVersion: bigEndian(runtime.transactionVersion, 4),
    version: EXTRINSIC_VERSION,
    withSignedTransaction: true,
  };
  return { chain, json, extra, bytes: whole.length > LONGEST_UNHASHED ? blake2b(whole, { dkLen: 32 }) : whole };
}

interface Parts {
  extra?: Value;
  implicit?: Value;
}

function chooseEra(
  chain: Chain,
  runtime: Runtime,
  lifetime?: number,
): { era: Uint8Array; anchor: Pick<Header, "hash" | "number"> } {
  if (lifetime === 0) return { era: IMMORTAL_ERA, anchor: { hash: chain.genesis, number: 0 } };
  const { best, finalized } = chain.heads.tips();
  const blockTime = 2 * Number(integerOf(constantOf(runtime, "pallet_timestamp", "MinimumPeriod"))) || FAST_BLOCK_MS;
  const wanted = lifetime ?? Math.ceil(DEFAULT_LIFETIME_MS / blockTime);
  const kept = Number(integerOf(constantOf(runtime, "frame_system", "BlockHashCount"))) || 256;
  const longest = periodFor(2 ** Math.floor(Math.log2(kept)));
  // A final block cannot be reorganised away under the signature. Where finality has stalled, the best must do.
  const anchor = best.number - finalized.number <= longest / 2 ? finalized : best;
  const period = Math.min(longest, periodFor(wanted + best.number - anchor.number));
  return { era: mortalEra(anchor.number, period), anchor };
}

function bigEndian(value: number | bigint, size: number): Hex {
  return `0x${value.toString(16).padStart(2 * size, "0")}`;
}
