// Fills a chain with assets, for benchmarks and demonstrations. No rule runs, and no fee is paid.
import { toHex, utf8 } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import { depositNative, existentialDeposit } from "../pallets/balances.ts";
import { inventoryTiers, type PlayerConfig } from "../pallets/sage/inventory.ts";
import { newAssetId } from "../pallets/sage/outputs.ts";
import { mintAsset } from "../pallets/sage/transition.ts";
import { currentSeason, storeSeasonConfig } from "../pallets/seasons.ts";
import { invalidParams } from "../rpc-error.ts";
import type { Account, Execution } from "../runtime/execution.ts";
import { blake2_256 } from "../runtime/signature.ts";

export interface MintOrder {
  count: number;
  /** Gets them all, in as many seasons as it takes. Without one, they fill the inventories of made-up players. */
  owner?: Account;
  kind?: string;
  fields: Value;
  /** Lists each asset at this price. */
  price?: bigint;
}

export interface Minted {
  firstId: number;
  lastId: number;
  owners: Account[];
}

export function mintMany(block: Execution, order: MintOrder): Minted {
  const { sage, seasons, runtime } = block;
  const { newAsset } = runtime.rules;
  if (!newAsset) throw invalidParams("the rules module exports no newAsset");
  const tiers = inventoryTiers(block);
  const current = currentSeason(block);
  const owners = new Set<Account>();
  const ids: number[] = [];
  let lastId = 0;
  for (let left = order.count, round = 0; left > 0; round++) {
    const owner = order.owner ?? newPlayer(block);
    const season = order.owner ? current + round : current;
    if (!seasons.has("Seasons", season)) storeSeasonConfig(block, season, seasons.get("Seasons", current));
    let held = sage.get<number>("AssetsOwnedCount", owner, season);
    for (; left > 0 && tiers.some(({ index }) => held < index); left--, held++) {
      lastId = newAssetId(block);
      ids.push(lastId);
      mintAsset(block, owner, season, lastId, newAsset(lastId, order.kind, order.fields));
      if (order.price !== undefined) sage.set("AssetTradePrices", [season, lastId], order.price);
    }
    const config = sage.get<PlayerConfig>("PlayerSeasonConfigs", owner, season);
    const present = tiers.findIndex(({ name }) => name === config.inventory_tier.$variant);
    const inventory_tier = tiers.slice(present).find(({ index }) => index >= held)?.name ?? config.inventory_tier;
    sage.set("PlayerSeasonConfigs", [owner, season], { ...config, inventory_tier });
    owners.add(owner);
  }
  // Watches of the world read only what this event names.
  block.game.emit("Played", ids, [], []);
  return { firstId: lastId - order.count + 1, lastId, owners: [...owners] };
}

/** It exists, so that it can be paid any price. Nobody has its key. */
function newPlayer(block: Execution): Account {
  const name = `player ${block.number} ${block.balances.get("TotalIssuance")}`;
  const account = toHex(blake2_256(utf8(name)).subarray(0, block.runtime.accountSize));
  depositNative(block, account, existentialDeposit(block));
  return account;
}
