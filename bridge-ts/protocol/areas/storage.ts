import { value } from "../dynamic-value.ts";
import { bool, doc, type Infer, i32, list, method, none, optional, record, text, u32, u64 } from "../wire.ts";

/** With neither a hash nor a number, the newest best or final block. */
export const blockChoice = record("BlockChoice", { hash: optional(text), number: optional(u32), finalized: bool });
export type BlockChoice = Infer<typeof blockChoice>;

export const blockHeader = record(
  "BlockHeader",
  {
    hash: doc(text, "The block's hash."),
    number: doc(u32, "The block's number."),
    parentHash: doc(text, "The hash of the block before it."),
  },
  "Which block it is.",
);

/** With a fingerprint it comes from generated code, so its keys and the values it gets are SCALE bytes. */
export const storageRequest = record("StorageRequest", {
  pallet: text,
  item: text,
  keys: list(value),
  fingerprint: optional(u64),
});
export type StorageRequest = Infer<typeof storageRequest>;

export const entryPage = record("EntryPage", {
  block: blockHeader,
  entries: list(record("PageEntry", { keys: list(value), value })),
  /** Where the next page starts, if there is one. */
  cursor: optional(text),
});
export type EntryPage = Infer<typeof entryPage>;

export const storageRead = method("storage.read", { at: blockChoice, queries: list(storageRequest) }, list(value));
export const storagePage = method(
  "storage.page",
  { at: blockChoice, query: storageRequest, size: i32, cursor: optional(text) },
  entryPage,
);
export const storageConstant = method("storage.constant", { at: blockChoice, pallet: text, name: text }, value);
export const storageWatch = method("storage.watch", { finalized: bool, query: storageRequest }, none, {
  update: value,
});
