import { value } from "../dynamic-value.ts";
import { amount, bytes, doc, type Infer, i32, method, record, u64 } from "../wire.ts";
import { sendOptions } from "./core.ts";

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
