import { value } from "../dynamic-value.ts";
import { amount, assetId, bool, doc, type Infer, list, method, optional, record, text } from "../wire.ts";
import { assetRecord } from "./assets.ts";
import { receipt, sendOptions } from "./core.ts";

/** `id` is the encoded transition id of generated code, or else the list of arguments for the transition `name`. */
export const move = record("Move", {
  pallet: optional(text),
  name: text,
  id: value,
  inputs: list(assetId),
  extra: value,
  payment: value,
});
export type Move = Infer<typeof move>;

export const transitionResult = record(
  "TransitionResult",
  {
    receipt: doc(receipt, "The transaction's receipt."),
    mintedAssets: doc(list(assetRecord), "The assets that were minted, by id."),
    mutatedAssets: doc(list(assetRecord), "The assets whose data or funds changed, as they are afterwards."),
    consumedAssets: doc(list(assetRecord), "The assets that were consumed, as they were before."),
    unchangedAssets: doc(list(assetRecord), "The inputs that stayed as they were."),
    seasonFee: doc(amount, "The season's fee, in the token that paid it. Zero with a voucher."),
    isExact: doc(
      bool,
      "False where another transition in the same block minted for this player or used the same assets. The chain shows only the whole block's changes, so the lists may then hold that one's too.",
    ),
    paidNatively: bool,
  },
  "What a transition did.",
);
export type TransitionResult = Infer<typeof transitionResult>;

export const pendingEntry = record("PendingEntry", { hash: text, signer: text, name: text });

export const chainSubmit = method("chain.submit", { call: value, options: sendOptions }, receipt, { transacts: true });
export const chainPending = method("chain.pending", {}, list(pendingEntry));
export const chainTrack = method("chain.track", { hash: text }, transitionResult, { transacts: true });
