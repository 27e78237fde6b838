// What the chain would charge for a transaction. It prices one of the right length, and checks no signature.
import type { CallEstimate } from "../../protocol/areas/calls.ts";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { fromHex } from "../../schema/bytes.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { variantsOf } from "../../schema/types.ts";
import { findNamed } from "../../schema/value.ts";
import { accountSize, readAccount } from "../chain/accounts.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { existentialDeposit } from "../chain/names.ts";
import { callRuntime } from "../chain/runtime-calls.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Scheme, Signer } from "../keys/signer.ts";
import { fromNode } from "../support/errors.ts";
import { assembleExtrinsic, chainSignature, readExtrinsic, tipOf } from "./extrinsic.ts";
import { buildPayload } from "./payload.ts";
import type { PendingTransaction } from "./pending-transaction.ts";

export interface Unsigned {
  /** By default, a new account. */
  signer?: Signer;
  call: Uint8Array;
  options: SendOptions;
  /** A higher one can make a transaction a byte longer. */
  nonce?: number;
}

export async function estimateFee(chain: Chain, state: BlockState, unsigned: Unsigned): Promise<CallEstimate> {
  const { runtime } = state;
  const { signer, call, options, nonce = 0 } = unsigned;
  const account = signer?.account ?? new Uint8Array(accountSize(runtime));
  const { extra } = buildPayload(chain, runtime, { signer: account, call, nonce, options });
  const extrinsic = assembleExtrinsic(runtime, account, blankSignature(runtime, signer?.scheme), extra, call);
  return priceExtrinsic(chain, state, extrinsic, options.tip);
}

const pendingFees = new WeakMap<PendingTransaction, bigint>();

/**
 * Whether the signer's balance may not cover this fee after those of its transactions in the pool. A node checks each
 * alone, takes them all, and drops the later ones when it builds the block. What cannot be read says no.
 */
export async function mayRunShort(
  chain: Chain,
  state: BlockState,
  unsigned: Unsigned & { signer: Signer },
  inPool: PendingTransaction[],
): Promise<boolean> {
  if (inPool.length === 0) return false;
  const feeOf = async (transaction: PendingTransaction): Promise<bigint> => {
    const bytes = fromHex(transaction.entry.extrinsic);
    const fee =
      pendingFees.get(transaction) ??
      (await priceExtrinsic(chain, state, bytes, tipOf(readExtrinsic(state.runtime, bytes)))).fee;
    pendingFees.set(transaction, fee);
    return fee;
  };
  try {
    const [{ free, nonce }, { fee }, fees] = await Promise.all([
      readAccount(chain.node, state, unsigned.signer.account),
      estimateFee(chain, state, unsigned),
      Promise.all(inPool.map(feeOf)),
    ]);
    const unpaid = fees.filter((_, position) => (inPool[position] as PendingTransaction).entry.nonce >= nonce);
    return free < unpaid.reduce((sum, each) => sum + each, fee + existentialDeposit(state.runtime));
  } catch {
    return false;
  }
}

async function priceExtrinsic(
  chain: Chain,
  { header, runtime }: BlockState,
  extrinsic: Uint8Array,
  tip: bigint,
): Promise<CallEstimate> {
  const input = new ScaleWriter().bytes(extrinsic).integer(extrinsic.length, 4).finish();
  const answer = await callRuntime(chain, header, "TransactionPaymentApi_query_info", input);
  // Read by hand, since V14 metadata does not describe it: weight, dispatch class, balance.
  return fromNode("a fee", () => {
    const reader = new ScaleReader(answer);
    const [refTime, proofSize] = hasProofSize(runtime) ? [reader.compact(), reader.compact()] : [reader.big(8), 0n];
    reader.byte();
    const fee = reader.big(reader.remaining > 8 ? 16 : 8);
    reader.end();
    return { fee: fee + tip, refTime, proofSize, length: extrinsic.length };
  });
}

/** Before 2023, a weight was one `u64`. */
function hasProofSize({ types }: Runtime): boolean {
  return types.some((type) => type.kind === "struct" && type.path?.at(-1) === "Weight" && type.fields.length === 2);
}

function blankSignature(runtime: Runtime, scheme: Scheme = "sr25519"): Uint8Array {
  const { types, extrinsic } = runtime;
  const own = findNamed(variantsOf(types, extrinsic.signature), scheme === "ethereum" ? "ecdsa" : scheme);
  const size = fixedSize(types, own?.fields[0]?.type ?? extrinsic.signature) ?? 0;
  return chainSignature(runtime, new Uint8Array(size), scheme);
}
