// Reads assets from storage. Their bytes go on to C# as they came.
import type { AssetRecord } from "../../protocol/areas/assets.ts";
import { equalBytes, fromHex, type Hex } from "../../schema/bytes.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { readStorageKey } from "../../schema/storage-key.ts";
import { type Value, variant } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Subscriber } from "../chain/following.ts";
import type { Game } from "../chain/game.ts";
import {
  listKeys,
  optionalSlot,
  pagesOf,
  readStorage,
  type Slot,
  type StorageValues,
  slot,
  valueIn,
} from "../chain/storage.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";
import { layoutNumber } from "./layout.ts";

export interface Asset {
  id: bigint;
  /** For a locked asset, the player who locked it. */
  owner: Uint8Array;
  season?: number;
  isLocked: boolean;
  funds: bigint;
  encoded: Uint8Array;
}

/** Few enough that C# reads them well within a frame. */
export const ASSETS_A_FRAME = 100;
const NATIVE_PAYMENT: Value = variant("Payment", variant("Native"));

/** An id as decoded from the chain, which may be a hash. */
export function idOf(value: Value): bigint {
  return value instanceof Uint8Array ? new ScaleReader(value).big(value.length) : integerOf(value);
}

export function gameSlot(game: Game, name: string, ...keys: Value[]): Slot {
  return slot(game.runtime, game.pallet, name, ...keys);
}

export interface AssetSlots {
  id: bigint;
  entry: Slot;
  lock?: Slot;
  funds?: Slot;
  season?: Slot;
}

export function assetSlots(game: Game, id: bigint): AssetSlots {
  const { runtime, pallet, companions } = game;
  return {
    id,
    entry: gameSlot(game, "Assets", id),
    lock: optionalSlot(runtime, pallet, "LockedAssets", id),
    funds: fundsSlot(game, id),
    season: optionalSlot(runtime, companions.seasons, "AssetSeasonRegister", id),
  };
}

export function fundsSlot({ runtime, pallet }: Game, id: bigint, payment = NATIVE_PAYMENT): Slot | undefined {
  return optionalSlot(runtime, pallet, "AssetFunds", id, payment);
}

export function noSuchAsset(id: bigint): BridgeError {
  return new BridgeError("AssetNotFound", `There is no asset ${id}.`);
}

function slotsIn({ entry, lock, funds, season }: AssetSlots): (Slot | undefined)[] {
  return [entry, lock, funds, season];
}

export function assetIn(game: Game, values: StorageValues, slots: AssetSlots): Asset | undefined {
  const entry = values.get(slots.entry.key);
  if (!entry) return undefined;
  const holder = fromNode("an asset", () =>
    new ScaleReader(entry).bytes(fixedSize(game.runtime.types, game.account) ?? 32),
  );
  const locker = accountOf(field(valueIn(values, slots.lock), "locker"));
  const season = valueIn(values, slots.season);
  return {
    id: slots.id,
    owner: locker ?? holder,
    season: season === null ? undefined : Number(season),
    isLocked: locker !== undefined,
    funds: integerOf(valueIn(values, slots.funds)),
    encoded: entry.subarray(holder.length),
  };
}

/** The assets that exist among these ids, in one round trip. */
export async function readAssets(
  chain: Chain,
  game: Game,
  ids: Iterable<bigint>,
  at: Hex,
): Promise<Map<bigint, Asset>> {
  const slots = [...new Set(ids)].map((id) => assetSlots(game, id));
  const values = await readStorage(chain.node, slots.flatMap(slotsIn), at);
  return new Map(slots.flatMap((each) => assetIn(game, values, each) ?? []).map((asset) => [asset.id, asset]));
}

/** The keys inside the storage key of one of an item's entries. */
export function keysIn({ item, runtime }: Slot, key: Hex): Value[] {
  return fromNode("a storage key", () => readStorageKey(runtime.types, item, fromHex(key)).map(({ value }) => value));
}

/** The last key of each entry under a prefix, where that is an id. */
export async function listIds(chain: Chain, prefix: Slot, at: Hex): Promise<bigint[]> {
  return (await listKeys(chain.node, prefix.key, at)).map((key) => idOf(keysIn(prefix, key).at(-1) ?? null));
}

/** An account's assets in every season. Locked ones are not among them. */
export function ownedIds(chain: Chain, game: Game, owner: Uint8Array, at: Hex): Promise<bigint[]> {
  return listIds(chain, gameSlot(game, "AssetOwners", owner), at);
}

/** The chain has no index of a player's locked assets, so this reads everyone's locks. */
export async function lockedIds(chain: Chain, game: Game, locker: Uint8Array, at: Hex): Promise<bigint[]> {
  const ids = await listIds(chain, gameSlot(game, "LockedAssets"), at);
  const locks = ids.map((id) => gameSlot(game, "LockedAssets", id));
  const values = await readStorage(chain.node, locks, at);
  return ids.filter((_, position) => isAccount(field(valueIn(values, locks[position]), "locker"), locker));
}

export function isAccount(value: Value, account: Uint8Array): boolean {
  return value instanceof Uint8Array && equalBytes(value, account);
}

export function hasSameContents(left: Asset, right: Asset): boolean {
  return left.funds === right.funds && equalBytes(left.encoded, right.encoded);
}

export function presentAsset(chain: Chain, game: Game, asset: Asset): AssetRecord {
  const { id, owner, season, isLocked, funds, encoded } = asset;
  return { id, ownerUtf8: chain.address(owner), season, isLocked, funds, layout: layoutNumber(game), encoded };
}

/** Waits for a game that is behind, so that a large answer does not pile up. */
export async function sendInFrames<Item, Sent>(
  subscriber: Subscriber<readonly Sent[]>,
  items: readonly Item[],
  present: (item: Item) => Sent,
): Promise<void> {
  for (const page of pagesOf(items, ASSETS_A_FRAME)) {
    await subscriber.drained();
    subscriber.update(page.map(present));
  }
}
