import { value } from "../dynamic-value.ts";
import {
  amount,
  bool,
  bytes,
  doc,
  type Infer,
  i32,
  list,
  method,
  none,
  optional,
  record,
  text,
  u32,
  u64,
} from "../wire.ts";
import { chainEvent, receipt } from "./core.ts";
import { blockChoice, blockHeader } from "./storage.ts";

export const chainExtrinsic = record(
  "ChainExtrinsic",
  {
    index: doc(i32, "Its position in the block."),
    hash: doc(text, "Its hash."),
    signer: doc(optional(text), "The address that signed it, or null for one that the chain made itself."),
    nonce: doc(optional(u32), "The signer's nonce, if it is signed."),
    tip: doc(amount, "The tip that it offered."),
    bytes: doc(bytes, "The whole extrinsic, as the block holds it."),
    callValue: value,
  },
  "A transaction or an inherent in a block.",
);
export type ChainExtrinsic = Infer<typeof chainExtrinsic>;

export const chainBlock = record(
  "ChainBlock",
  {
    header: doc(blockHeader, "Its hash and number."),
    extrinsics: doc(list(chainExtrinsic), "What it holds, in order."),
  },
  "A block, decoded by the runtime that executed it.",
);

/** With no name, all of the pallet's events. */
export const eventFilter = record("EventFilter", { pallet: text, name: optional(text), fingerprint: optional(u64) });
export type EventFilter = Infer<typeof eventFilter>;

export const blockEvents = record("BlockEvents", { block: blockHeader, events: list(chainEvent) });
export type BlockEvents = Infer<typeof blockEvents>;

export const blockReadHeader = method("block.readHeader", { at: blockChoice }, blockHeader);
export const blockRead = method("block.read", { at: blockChoice }, chainBlock);
export const blockReadEvents = method(
  "block.readEvents",
  { at: blockChoice, filter: optional(eventFilter) },
  list(chainEvent),
);
/** By the extrinsic's hash if there is one, or else by its position. */
export const blockReceipt = method("block.receipt", { at: blockChoice, hash: optional(text), index: i32 }, receipt);
export const blockWatchHeads = method("block.watchHeads", { finalized: bool }, none, { update: blockHeader });
export const blockWatchEvents = method("block.watchEvents", { finalized: bool, filter: optional(eventFilter) }, none, {
  update: blockEvents,
});
