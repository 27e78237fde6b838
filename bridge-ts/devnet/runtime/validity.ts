// The checks that FRAME's signed extensions make, in their order.
import { zeroValue } from "../../rules/zero.ts";
import { concatBytes, fromHex, toHex } from "../../schema/bytes.ts";
import { encode } from "../../schema/scale/encode.ts";
import type { Value } from "../../schema/value.ts";
import { accountInfo, spendable } from "../pallets/balances.ts";
import type { Account, Execution } from "./execution.ts";
import { type Extrinsic, inclusionFee, type Signed } from "./extrinsic.ts";
import { isSignedBy } from "./signature.ts";

/** Each reason's `TransactionValidityError`, and the words that a Substrate node has for it. */
export const INVALID = {
  Payment: { bytes: [0, 1], text: "Inability to pay some fees (e.g. account balance too low)" },
  Future: { bytes: [0, 2], text: "Transaction will be valid in the future" },
  Stale: { bytes: [0, 3], text: "Transaction is outdated" },
  BadProof: { bytes: [0, 4], text: "Transaction has a bad signature" },
  AncientBirthBlock: { bytes: [0, 5], text: "Transaction has an ancient birth block" },
  ExhaustsResources: { bytes: [0, 6], text: "Transaction would exhaust the block limits" },
  BadSigner: { bytes: [0, 10], text: "Invalid signing address" },
  CannotLookup: { bytes: [1, 0], text: "CannotLookup" },
  NoUnsignedValidator: { bytes: [1, 1], text: "NoUnsignedValidator" },
};

export type Invalid = keyof typeof INVALID;

export interface Valid {
  account: Account;
  nonce: number;
  /** Whether an earlier nonce must come first. */
  isFuture: boolean;
  /** With the tip. */
  fee: bigint;
  tip: bigint;
  /** Blocks left in its era. */
  longevity?: number;
}

export const MAX_BLOCK_WEIGHT = 1_500_000_000_000n;

export function maxBlockLength(block: Execution): number {
  return block.system.constant<{ max: { normal: number } }>("BlockLength").max.normal;
}

export function validate(block: Execution, extrinsic: Extrinsic): Valid | Invalid {
  const { signed } = extrinsic;
  if (!signed) return "NoUnsignedValidator";
  const { account, nonce, tip, era } = signed;
  if (!account) return "CannotLookup";
  // An expired era points at a later birth block than was signed, so it fails as a bad signature, as on a real node.
  const birth = era ? Math.floor(Math.max(block.number - era.phase, 0) / era.period) * era.period + era.phase : 0;
  if (!block.system.has("BlockHash", birth)) return "AncientBirthBlock";
  // The runtime was built without a metadata hash, so it has none to compare.
  if (signed.wantsMetadataHash) return "CannotLookup";
  if (!hasGoodSignature(block, account, signed, birth)) return "BadProof";
  if (/^0x0+$/.test(account)) return "BadSigner";
  const info = accountInfo(block, account);
  if (info.providers === 0) return "Payment";
  if (nonce < info.nonce) return "Stale";
  if (extrinsic.bytes.length > maxBlockLength(block) || extrinsic.weight > MAX_BLOCK_WEIGHT) return "ExhaustsResources";
  const fee = inclusionFee(extrinsic) + tip;
  if (fee > spendable(block, account, true)) return "Payment";
  return {
    account,
    nonce,
    isFuture: nonce > info.nonce,
    fee,
    tip,
    longevity: era && birth + era.period - block.number,
  };
}

function hasGoodSignature(block: Execution, account: Account, signed: Signed, birth: number): boolean {
  const { chain, version } = block.runtime;
  const birthHash = block.system.get<Value>("BlockHash", birth);
  const known: Record<string, Value> = {
    CheckSpecVersion: version.spec_version,
    CheckTxVersion: version.transaction_version,
    CheckGenesis: block.system.get("BlockHash", 0),
    CheckMortality: birthHash,
    CheckEra: birthHash,
  };
  const implicit = concatBytes(
    chain.extrinsic.extensions.map(({ name, implicit: type }) =>
      encode(chain.types, type, known[name] ?? zeroValue(chain.types, type)),
    ),
  );
  if (signed.verifiedFor === toHex(implicit)) return true;
  if (!isSignedBy(fromHex(account), concatBytes([signed.payloadStart, implicit]), signed.signature)) return false;
  signed.verifiedFor = toHex(implicit);
  return true;
}
