// Any player's assets and standing, and what SAGE's calls cost.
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
import { sendOptions } from "./core.ts";
import { move } from "./transactions.ts";

export const inventoryStatus = record(
  "InventoryStatus",
  {
    address: doc(text, "The player's address."),
    season: doc(u32, "The season."),
    count: doc(i32, "How many of the season's assets the player holds. Locked ones take no slot."),
    capacity: doc(i32, "How many the player may hold."),
    nextCapacity: doc(optional(i32), "The capacity after an upgrade, or null at the top tier."),
    canTrade: doc(bool, "Whether the player has unlocked selling the season's assets."),
    canTransfer: doc(bool, "Whether the player has unlocked transferring them."),
    minted: doc(u32, "How many assets the player's transitions have minted."),
    forged: doc(u32, "How many times they have mutated one."),
    bought: doc(u32, "How many assets the player has bought."),
    sold: doc(u32, "How many the player has sold."),
  },
  "A player's room, features and counts in one season.",
);
export type InventoryStatus = Infer<typeof inventoryStatus>;

export const costEstimate = record(
  "CostEstimate",
  {
    transactionFee: doc(amount, "The chain's fee, with the tip."),
    seasonFee: doc(amount, "The season's fee, in the token that pays it. Zero with a voucher."),
    price: doc(amount, "What goes to the seller, in a purchase."),
    total: doc(amount, "What leaves the native balance: all three, but for a season's fee that another token pays."),
  },
  "What a call would cost now. Funds that a game's own rules move are not in it.",
);
export type CostEstimate = Infer<typeof costEstimate>;

const inFrames = { update: list(assetRecord) };

export const assetsRead = method("assets.read", { ids: list(assetId) }, none, inFrames);
export const assetsOwnedBy = method("assets.ownedBy", { address: text }, none, inFrames);
export const assetsFunds = method("assets.funds", { id: assetId, payment: value }, amount);
export const playerStatus = method(
  "player.status",
  { address: optional(text), season: optional(u32) },
  inventoryStatus,
);

/** Of the move if there is one, and otherwise of the call. */
export const sageEstimate = method(
  "sage.estimate",
  { moves: optional(list(move)), call: value, options: sendOptions },
  costEstimate,
);
export const sageTransitionId = method("sage.transitionId", { move }, value);
