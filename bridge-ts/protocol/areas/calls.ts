import { value } from "../dynamic-value.ts";
import { amount, bool, bytes, doc, type Infer, i32, list, method, optional, record, text, u32, u64 } from "../wire.ts";
import { receipt, sendOptions } from "./core.ts";
import { keyScheme } from "./keys.ts";
import { blockChoice } from "./storage.ts";

export const callEstimate = record(
  "CallEstimate",
  {
    fee: doc(amount, "The transaction fee at the best block, with the tip. The chain refunds weight that goes unused."),
    refTime: doc(u64, "The most computation weight that it may use."),
    proofSize: doc(u64, "The most proof size weight that it may use."),
    length: doc(i32, "Its size in bytes, once signed."),
  },
  "What sending a call would cost.",
);
export type CallEstimate = Infer<typeof callEstimate>;

export const chainEstimate = method("chain.estimate", { call: value, options: sendOptions }, callEstimate);
export const chainEncode = method("chain.encode", { call: value }, bytes);
export const chainDecode = method("chain.decode", { call: bytes }, value);

export const chainRuntimeCall = method(
  "chain.runtimeCall",
  { at: blockChoice, api: text, name: text, inputs: list(value) },
  value,
);
export const chainRawRuntimeCall = method("chain.rawRuntimeCall", { at: blockChoice, name: text, input: bytes }, bytes);

/** Games store this through `Export`, so a change to it needs a new format version there. */
export const unsignedTransaction = record(
  "UnsignedTransaction",
  {
    signer: doc(text, "The address that must sign it."),
    nonce: doc(u32, "The signer's nonce that it takes."),
    lastBlock: doc(optional(u32), "The last block that it can be in, or null if it lives for ever."),
    payload: doc(bytes, "Exactly the bytes to sign. Substrate's ECDSA signs their BLAKE2-256 hash."),
    payloadJson: doc(text, "The same as a SignerPayloadJSON, which wallets and polkadot-js take."),
    genesis: text,
    birth: u32,
    call: bytes,
    extra: bytes,
  },
  "A transaction that waits for a signature made elsewhere. It holds no secret.",
);
export type UnsignedTransaction = Infer<typeof unsignedTransaction>;

export const chainPrepare = method(
  "chain.prepare",
  { call: value, signer: text, options: sendOptions, nonce: optional(u32) },
  unsignedTransaction,
);
export const chainSubmitSigned = method(
  "chain.submitSigned",
  { transaction: unsignedTransaction, signature: bytes, scheme: keyScheme, waitForFinality: bool },
  receipt,
  { transacts: true },
);
