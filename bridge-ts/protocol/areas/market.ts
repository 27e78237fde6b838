import { value } from "../dynamic-value.ts";
import {
  amount,
  assetId,
  bool,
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
} from "../wire.ts";
import { assetRecord } from "./assets.ts";
import { receipt, sendOptions } from "./core.ts";

export const marketListing = record(
  "MarketListing",
  {
    asset: doc(assetRecord, "The asset."),
    price: doc(amount, "Its price in the native token, without the season's fee."),
  },
  "An asset for sale.",
);
export type MarketListing = Infer<typeof marketListing>;

export const marketSale = record(
  "MarketSale",
  {
    id: doc(assetId, "The asset's id."),
    seller: doc(text, "The seller's address."),
    buyer: doc(text, "The buyer's address."),
    price: doc(amount, "What the seller was paid."),
  },
  "A sale that took place.",
);
export type MarketSale = Infer<typeof marketSale>;

export const marketSearch = record("MarketSearch", {
  season: optional(u32),
  seller: optional(text),
  minPrice: optional(amount),
  maxPrice: optional(amount),
});
export type MarketSearch = Infer<typeof marketSearch>;

/** `cursor` is the last listing's storage key, where another listing follows it. */
export const pageEnd = record("MarketPageEnd", { blockNumber: u32, cursor: optional(text) });

/** A change may take several of these, up to the one marked `last`. */
export const marketDelta = record("MarketDelta", {
  blockNumber: u32,
  changed: list(marketListing),
  removed: list(assetId),
  sales: list(marketSale),
  last: bool,
});
export type MarketDelta = Infer<typeof marketDelta>;

export const marketBrowse = method(
  "market.browse",
  { search: marketSearch, size: i32, after: optional(text) },
  pageEnd,
  {
    update: list(marketListing),
  },
);
export const marketFind = method("market.find", { id: assetId }, optional(marketListing));
export const marketWatch = method("market.watch", { search: marketSearch }, none, { update: marketDelta });
export const marketBuy = method(
  "market.buy",
  { call: value, id: assetId, maxPrice: amount, options: sendOptions },
  receipt,
  { transacts: true },
);
