// Runtime calls. V14 metadata does not describe them, so their bytes are written here directly.
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { encode } from "../../schema/scale/encode.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { variantNamed } from "../../schema/spine.ts";
import { type TypeId, variantsOf } from "../../schema/types.ts";
import type { Block } from "../chain/block.ts";
import type { DevNode } from "../chain/node.ts";
import { priorityOf } from "../chain/pool.ts";
import { storedHex } from "../chain/state.ts";
import { welcome } from "../controls/faucet.ts";
import { accountInfo } from "../pallets/balances.ts";
import { RpcError } from "../rpc-error.ts";
import { createExecution } from "../runtime/execution.ts";
import { applyExtrinsic, initializeBlock } from "../runtime/executive.ts";
import { decodeExtrinsic, type Extrinsic, FEE_PER_BYTE, feeParts, inclusionFee } from "../runtime/extrinsic.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { INVALID, type Invalid, validate } from "../runtime/validity.ts";

interface RuntimeCall {
  node: DevNode;
  at: Block;
  input: ScaleReader;
  out: ScaleWriter;
}

const [OK, ERR, NONE, SOME, NORMAL_CLASS] = [0, 1, 0, 1, 0];
const FOR_EVER = (1n << 64n) - 1n;

const RUNTIME_CALLS: Record<string, (call: RuntimeCall) => ScaleWriter> = {
  Core_version: ({ at, out }) =>
    out.bytes(at.runtime.pallets.system?.constants.find(({ name }) => name === "Version")?.value as Uint8Array),
  Metadata_metadata: ({ at, out }) => out.blob(defaultMetadata(at.runtime)),
  Metadata_metadata_versions({ at, out }) {
    out.compact(at.runtime.metadata.size);
    for (const version of at.runtime.metadata.keys()) out.integer(version, 4);
    return out;
  },
  Metadata_metadata_at_version({ at, input, out }) {
    const metadata = at.runtime.metadata.get(input.small(4));
    return metadata ? out.byte(SOME).blob(metadata) : out.byte(NONE);
  },
  AccountNonceApi_account_nonce({ node, at, input, out }) {
    const account = toHex(input.bytes(at.runtime.accountSize));
    welcome(node, account);
    return out.integer(accountInfo(createExecution(at), account).nonce, 4);
  },
  TransactionPaymentApi_query_info({ at, input, out }) {
    const extrinsic = readExtrinsic(at, input);
    const fee = extrinsic.signed ? inclusionFee(extrinsic, input.small(4)) : 0n;
    return out.compact(extrinsic.weight).compact(0).byte(NORMAL_CLASS).integer(fee, 16);
  },
  TransactionPaymentApi_query_fee_details({ at, input, out }) {
    const extrinsic = readExtrinsic(at, input);
    out.byte(extrinsic.signed ? SOME : NONE);
    if (extrinsic.signed) for (const part of feeParts(extrinsic, input.small(4))) out.integer(part, 16);
    return out.integer(0, 16);
  },
  TransactionPaymentApi_query_weight_to_fee: ({ input, out }) => out.integer(input.compact(), 16),
  TransactionPaymentApi_query_length_to_fee: ({ input, out }) => out.integer(input.big(4) * FEE_PER_BYTE, 16),
  BlockBuilder_apply_extrinsic({ node, at, input, out }) {
    const outcome = applyExtrinsic(initializeBlock(at, node.settings.report), readExtrinsic(at, input));
    if (typeof outcome === "string") return writeInvalid(out, outcome);
    if (outcome.error === undefined) return out.byte(OK).byte(OK);
    const error = encode(at.runtime.chain.types, dispatchErrorType(at.runtime), outcome.error);
    return out.byte(OK).byte(ERR).bytes(error);
  },
  TaggedTransactionQueue_validate_transaction({ at, input, out }) {
    input.byte();
    const valid = validate(initializeBlock(at), readExtrinsic(at, input));
    if (typeof valid === "string") return writeInvalid(out, valid);
    const tag = (nonce: number): Uint8Array =>
      new ScaleWriter().bytes(fromHex(valid.account)).integer(nonce, 4).finish();
    out.byte(OK).integer(priorityOf(valid), 8).compact(Number(valid.isFuture));
    if (valid.isFuture) out.blob(tag(valid.nonce - 1));
    const propagate = 1;
    out.compact(1).blob(tag(valid.nonce));
    return out.integer(valid.longevity ?? FOR_EVER, 8).byte(propagate);
  },
};

export function callRuntime(node: DevNode, at: Block, name: string, data: Hex): Hex {
  const failed = (problem: string): RpcError => new RpcError(4003, `Client error: Execution failed: ${problem}`);
  const call = Object.hasOwn(RUNTIME_CALLS, name) ? RUNTIME_CALLS[name] : undefined;
  if (!call) throw failed(`Exported method ${name.slice(0, 100)} is not found`);
  try {
    return storedHex(call({ node, at, input: new ScaleReader(fromHex(data)), out: new ScaleWriter() }).finish());
  } catch (error) {
    throw error instanceof ScaleError ? failed(`Bad input data provided to ${name}: ${error.message}`) : error;
  }
}

export function defaultMetadata(runtime: Runtime): Uint8Array {
  return [...runtime.metadata.values()][0] as Uint8Array;
}

function readExtrinsic({ runtime }: Block, input: ScaleReader): Extrinsic {
  const start = input.offset;
  input.bytes(input.count());
  return decodeExtrinsic(runtime, input.source.subarray(start, input.offset));
}

function writeInvalid(out: ScaleWriter, reason: Invalid): ScaleWriter {
  return out.byte(ERR).bytes(Uint8Array.from(INVALID[reason].bytes));
}

function dispatchErrorType({ chain, pallets }: Runtime): TypeId {
  return variantNamed(variantsOf(chain.types, pallets.system?.events), "ExtrinsicFailed")?.fields[0]?.type as TypeId;
}
