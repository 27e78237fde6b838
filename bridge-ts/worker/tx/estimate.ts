// What the chain would charge for a call. It prices a transaction of the right length, and checks no signature.
import type { CallEstimate } from "../../protocol/areas/calls.ts";
import type { SendOptions } from "../../protocol/areas/core.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { type TypeId, variantsOf } from "../../schema/types.ts";
import { findNamed, type Value } from "../../schema/value.ts";
import { storageItem, systemPallet } from "../chain/names.ts";
import { callRuntime } from "../chain/runtime-calls.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { BlockState, Session } from "../chain/session.ts";
import { fromNode } from "../support/errors.ts";
import type { Scheme, Signer } from "../wallet/signer.ts";
import { suits } from "../wallet/wallet.ts";
import { assembleExtrinsic, chainSignature } from "./extrinsic.ts";
import { nextNonce } from "./nonce.ts";
import { buildPayload } from "./payload.ts";
import { encodeCall } from "./send.ts";

/** For the selected account or, where there is none, for a new one. With a `payer`, it saves asking for the nonce. */
export async function estimateFee(
  session: Session,
  { runtime, header }: BlockState,
  call: Value,
  options: SendOptions,
  payer?: Signer,
): Promise<CallEstimate> {
  const encoded = encodeCall(session, runtime, call);
  const signer = payer ?? selectedSigner(session);
  const account = signer?.account ?? new Uint8Array(accountSize(runtime));
  const nonce = signer && !payer ? await nextNonce(session, account) : 0;
  const { extra } = buildPayload(session, runtime, { signer: account, call: encoded, nonce, options });
  const extrinsic = assembleExtrinsic(runtime, account, blankSignature(runtime, signer?.scheme), extra, encoded);
  const input = new ScaleWriter().bytes(extrinsic).integer(extrinsic.length, 4).finish();
  const answer = await callRuntime(session, header, "TransactionPaymentApi_query_info", input);
  // Read by hand, since V14 metadata does not describe it: weight, dispatch class, balance.
  return fromNode("a fee", () => {
    const reader = new ScaleReader(answer);
    const [refTime, proofSize] = hasProofSize(runtime) ? [reader.compact(), reader.compact()] : [reader.big(8), 0n];
    reader.byte();
    const fee = reader.big(reader.remaining > 8 ? 16 : 8);
    reader.end();
    return { fee: fee + options.tip, refTime, proofSize, length: extrinsic.length };
  });
}

export function accountSize(runtime: Runtime): number {
  return fixedSize(runtime.types, storageItem(systemPallet(runtime), "Account").keys[0]?.type as TypeId) ?? 32;
}

/** Before 2023, a weight was one `u64`. */
function hasProofSize({ types }: Runtime): boolean {
  return types.some((type) => type.kind === "struct" && type.path?.at(-1) === "Weight" && type.fields.length === 2);
}

function selectedSigner(session: Session): Signer | undefined {
  try {
    const signer = session.client.wallet.signer();
    return suits(session, signer) ? signer : undefined;
  } catch {
    return undefined;
  }
}

function blankSignature(runtime: Runtime, scheme: Scheme = "sr25519"): Uint8Array {
  const { types, extrinsic } = runtime;
  const own = findNamed(variantsOf(types, extrinsic.signature), scheme === "ethereum" ? "ecdsa" : scheme);
  const size = fixedSize(types, own?.fields[0]?.type ?? extrinsic.signature) ?? 0;
  return chainSignature(runtime, new Uint8Array(size), scheme);
}
