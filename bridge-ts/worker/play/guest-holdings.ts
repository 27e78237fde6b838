// What a guest holds, as it must be known to move it.
import type { Pallet } from "../../schema/chain.ts";
import { palletsOfCrate } from "../../schema/sage-instance.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame } from "../chain/game.ts";
import { listKeys, optionalSlot, readStorage, readValueAt, slot, valueIn } from "../chain/storage.ts";
import { type Asset, gameSlot, keysIn, lockedIds, ownedIds, readAssets } from "../sage/assets.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";

/** The guest's assets of one season. */
export interface SeasonAssets {
  season: number;
  assets: (Asset & { isListed: boolean })[];
  canTransfer: boolean;
  mayUnlockFree: boolean;
}

export interface TokenBalance {
  pallet: Pallet;
  id: Value;
  amount: bigint;
}

export async function readAssetsBySeason(chain: Chain, owner: Uint8Array): Promise<SeasonAssets[]> {
  const { header, runtime } = await chain.stateAt();
  const game = findGame(chain, runtime);
  if (!game) return [];
  const ids = await Promise.all([ownedIds, lockedIds].map((list) => list(chain, game, owner, header.hash)));
  const all = [...(await readAssets(chain, game, ids.flat(), header.hash)).values()];
  // Locked assets go last, when the guest has the free slots that unlocking needs.
  all.sort((left, right) => Number(left.isLocked) - Number(right.isLocked) || Number(left.id - right.id));
  const general = await readValueAt(chain.node, gameSlot(game, "GeneralConfigStore"), header.hash);
  if (all.length > 0 && field(general, "transfer", "open") === false) {
    throw new BridgeError("CallFailed", "The game has closed transfers. Nothing was sent.", {
      pallet: game.pallet.name,
      errorName: "TransferClosed",
    });
  }
  const readSeason = async (season: number): Promise<SeasonAssets> => {
    const assets = all.filter((asset) => (asset.season ?? 0) === season);
    const prices = assets.map(({ id }) => gameSlot(game, "AssetTradePrices", season, id));
    const config = gameSlot(game, "PlayerSeasonConfigs", owner, season);
    const rule = optionalSlot(runtime, game.pallet, "SeasonUnlocks", season, "TransferAsset");
    const values = await readStorage(chain.node, [config, rule, ...prices], header.hash);
    return {
      season,
      assets: assets.map((asset, at) => ({ ...asset, isListed: valueIn(values, prices[at]) !== null })),
      canTransfer: field(valueIn(values, config), "locks", "asset_transfer") === true,
      mayUnlockFree: valueIn(values, rule) !== null,
    };
  };
  return Promise.all([...new Set(all.map(({ season }) => season ?? 0))].map(readSeason));
}

/** The chain has no index of an account's tokens, so each token is asked about. */
export async function readTokens(chain: Chain, owner: Uint8Array): Promise<TokenBalance[]> {
  const { header, runtime } = await chain.stateAt();
  const heldIn = async (pallet: Pallet): Promise<TokenBalance[]> => {
    const tokens = slot(runtime, pallet, "Asset");
    const ids = (await listKeys(chain.node, tokens.key, header.hash)).map((key) => keysIn(tokens, key)[0] ?? null);
    const places = ids.map((id) => slot(runtime, pallet, "Account", id, owner));
    const values = await readStorage(chain.node, places, header.hash);
    return ids.map((id, at) => ({ pallet, id, amount: integerOf(field(valueIn(values, places[at]), "balance")) }));
  };
  const all = await Promise.all(palletsOfCrate(runtime, "pallet_assets").map(heldIn));
  return all.flat().filter(({ amount }) => amount > 0n);
}
