// Who holds which asset. Every change of an asset or its owner goes through here.
import { toHex, utf8 } from "../../../schema/bytes.ts";
import { typeAt, variantsOf } from "../../../schema/types.ts";
import type { Value, VariantValue } from "../../../schema/value.ts";
import type { AssetId, OwnedAsset } from "../../rules-module.ts";
import type { Account, Execution } from "../../runtime/execution.ts";
import { seasonOfAsset } from "../seasons.ts";
import { palletAccount, SAGE_ACCOUNTS } from "./accounts.ts";

export interface PlayerConfig {
  inventory_tier: VariantValue;
  /** True means that the feature is available. */
  locks: { asset_transfer: boolean; asset_trade: boolean };
}

export interface PlayerStats {
  minted_amount: number;
  forged_amount: number;
  bought_amount: number;
  sold_amount: number;
  first_mint: number | null;
  first_forge: number | null;
}

interface Lock {
  id: Uint8Array;
  locker: Account;
}

export const PLAYER_LOCK = utf8("sagelock");

export function findAsset({ sage }: Execution, id: AssetId): OwnedAsset | undefined {
  const entry = sage.get<[Account, Value] | undefined>("Assets", id);
  return entry && { id, owner: entry[0], asset: entry[1] };
}

/** From every season. A locked asset is in no inventory. */
export function ownedAssets(block: Execution, who: Account): OwnedAsset[] {
  return block.sage.keysUnder("AssetOwners", who).flatMap(([, , id]) => findAsset(block, id as AssetId) ?? []);
}

export function knownAsset(block: Execution, id: AssetId): OwnedAsset {
  return findAsset(block, id) ?? block.sage.fail("UnknownAsset");
}

/** The account that locked an asset still passes. */
export function ensureOwner(block: Execution, who: Account, id: AssetId): OwnedAsset {
  const found = knownAsset(block, id);
  const { sage } = block;
  sage.ensure(found.owner === who || sage.get<Lock | undefined>("LockedAssets", id)?.locker === who, "AssetNotOwned");
  return found;
}

export function ensureUnlocked({ sage }: Execution, id: AssetId): void {
  sage.ensure(!sage.has("LockedAssets", id), "AssetLocked");
}

/** The price of a consumed asset stays in storage, but lists nothing. */
export function isListed({ sage, seasons }: Execution, id: AssetId): boolean {
  const season = seasons.get<number | undefined>("AssetSeasonRegister", id);
  return season !== undefined && sage.has("Assets", id) && sage.has("AssetTradePrices", season, id);
}

/** Smallest first. A tier's SCALE index is its capacity. */
export function inventoryTiers({ runtime }: Execution): { name: string; index: number }[] {
  const { types } = runtime.chain;
  const item = runtime.sage.pallet.storage.find(({ name }) => name === "PlayerSeasonConfigs");
  const config = item && typeAt(types, item.value);
  const field = config?.kind === "struct" ? config.fields.find(({ name }) => name === "inventory_tier") : undefined;
  return variantsOf(types, field?.type);
}

export function freeSlots(block: Execution, who: Account, season: number): number {
  const tier = block.sage.get<PlayerConfig>("PlayerSeasonConfigs", who, season).inventory_tier.$variant;
  const capacity = inventoryTiers(block).find(({ name }) => name === tier)?.index ?? 0;
  return capacity - block.sage.get<number>("AssetsOwnedCount", who, season);
}

export function addToInventory({ sage }: Execution, who: Account, season: number, id: AssetId): void {
  sage.set("AssetOwners", [who, season, id], null);
  sage.set("AssetsOwnedCount", [who, season], sage.get<number>("AssetsOwnedCount", who, season) + 1);
}

export function removeFromInventory({ sage }: Execution, who: Account, season: number, id: AssetId): void {
  if (!sage.has("AssetOwners", who, season, id)) return;
  sage.remove("AssetOwners", who, season, id);
  sage.set("AssetsOwnedCount", [who, season], Math.max(0, sage.get<number>("AssetsOwnedCount", who, season) - 1));
}

export function moveAsset(block: Execution, { id, owner, asset }: OwnedAsset, to: Account, season: number): void {
  const hasInventory = to !== palletAccount(block, block.sage, SAGE_ACCOUNTS.technical);
  block.sage.ensure(!hasInventory || freeSlots(block, to, season) > 0, "MaxOwnershipReached");
  removeFromInventory(block, owner, season, id);
  if (hasInventory) addToInventory(block, to, season, id);
  block.sage.set("Assets", [id], [to, asset]);
}

/** Writes an asset's data, or with no entry removes it, and keeps the indexes in step. */
export function storeAsset(block: Execution, id: AssetId, entry?: [owner: Account, asset: Value]): void {
  const { sage, game, runtime } = block;
  const old = runtime.indexEntries && findAsset(block, id);
  const [before, after] = [old?.asset, entry?.[1]].map((asset) => (asset ? runtime.indexEntries?.(asset) : undefined));
  for (const key of before?.keys ?? []) game.remove("Index", key, id);
  for (const { storage, key } of before?.maps ?? []) {
    const others = sage.get<number[]>(storage, key).filter((each) => each !== id);
    if (others.length === 0) sage.remove(storage, key);
    else sage.set(storage, [key], others);
  }
  if (entry) sage.set("Assets", [id], entry);
  else sage.remove("Assets", id);
  for (const key of after?.keys ?? []) game.set("Index", [key, id], null);
  for (const { storage, key } of after?.maps ?? []) {
    const ids = [...sage.get<number[]>(storage, key), id as number].sort((left, right) => left - right);
    sage.set(storage, [key], ids);
  }
}

export function updateStats(
  block: Execution,
  who: Account,
  season: number,
  change: (stats: PlayerStats) => void,
): void {
  const stats = block.sage.get<PlayerStats>("PlayerSeasonStats", who, season);
  change(stats);
  block.sage.set("PlayerSeasonStats", [who, season], stats);
}

export function lockAsset(block: Execution, lockId: Uint8Array, who: Account, id: AssetId): void {
  const { sage } = block;
  const { asset } = ensureOwner(block, who, id);
  sage.ensure(!isListed(block, id), "CannotLockAssetInTrade");
  ensureUnlocked(block, id);
  removeFromInventory(block, who, seasonOfAsset(block, id), id);
  const lock = { id: lockId, locker: who };
  sage.set("Assets", [id], [palletAccount(block, sage, SAGE_ACCOUNTS.technical), asset]);
  sage.set("LockedAssets", [id], lock);
  sage.emit("AssetLocked", id, lock);
}

export function unlockAsset(block: Execution, lockId: Uint8Array, who: Account, id: AssetId): void {
  const { sage } = block;
  const held = ensureOwner(block, palletAccount(block, sage, SAGE_ACCOUNTS.technical), id);
  const lock = sage.get<Lock | undefined>("LockedAssets", id) ?? sage.fail("AssetNotLocked");
  sage.ensure(toHex(lock.id) === toHex(lockId), "AssetLockedByOtherApplication");
  sage.ensure(lock.locker === who, "AssetNotOwned");
  moveAsset(block, held, who, seasonOfAsset(block, id));
  sage.remove("LockedAssets", id);
  sage.emit("AssetUnlocked", id, lock);
}
