import { value } from "../dynamic-value.ts";
import { assetId, bool, type Infer, list, method, none, optional, record, text, u32, u64 } from "../wire.ts";
import { assetRecord } from "./assets.ts";

/** A generated asset class. */
export const watchedKind = record("WatchedKind", { name: text, fingerprint: u64 });

/** One asset, or those under a key of the companion pallet's index, or else all of a kind. */
export const worldQuery = record("WorldQuery", {
  id: optional(assetId),
  indexKey: optional(value),
  kind: optional(watchedKind),
});
export type WorldQuery = Infer<typeof worldQuery>;

/** A change may take several of these, up to the one marked `last`. */
export const worldUpdate = record("WorldUpdate", {
  blockNumber: u32,
  changed: list(assetRecord),
  removed: list(assetId),
  last: bool,
});
export type WorldUpdate = Infer<typeof worldUpdate>;

export const worldWatch = method("world.watch", { query: worldQuery }, none, { update: worldUpdate });
