// Inventory tiers, locks and features.
import { type VariantValue, variant } from "../../../schema/value.ts";
import type { AssetId } from "../../rules-module.ts";
import { type Account, type Calls, type Execution, signer } from "../../runtime/execution.ts";
import { currentSeason, feesOf } from "../seasons.ts";
import {
  inventoryTiers,
  lockAsset,
  PLAYER_LOCK,
  type PlayerConfig,
  type PlayerStats,
  unlockAsset,
} from "./inventory.ts";
import { type Payment, payFlatFee, paySplitFee } from "./payment.ts";

type Upgrade = { beneficiary: Account | null; in_season: number | null; payment: Payment };
type Unlock = { target: VariantValue; feature: VariantValue; season_id: number; payment: Payment };

export const playerCalls: Calls = {
  upgrade_asset_inventory(block, origin, { beneficiary, in_season, payment }: Upgrade) {
    const { sage } = block;
    const caller = signer(origin);
    const season = in_season ?? currentSeason(block);
    const split = { category: season, affiliateRule: variant("UpgradeAssetInventory") };
    paySplitFee(block, caller, payment, feesOf(block, season).upgrade_asset_inventory, split);
    const account = beneficiary ?? caller;
    const config = sage.get<PlayerConfig>("PlayerSeasonConfigs", account, season);
    const tiers = inventoryTiers(block).map(({ name }) => name);
    const next = tiers[tiers.indexOf(config.inventory_tier.$variant) + 1] ?? sage.fail("MaxStorageTierReached");
    sage.set("PlayerSeasonConfigs", [account, season], { ...config, inventory_tier: next });
    sage.emit("InventoryTierUpgraded", account, season, next);
  },
  lock_asset(block, origin, { asset_id }: { asset_id: AssetId }) {
    lockAsset(block, PLAYER_LOCK, signer(origin), asset_id);
  },
  unlock_asset(block, origin, { asset_id }: { asset_id: AssetId }) {
    unlockAsset(block, PLAYER_LOCK, signer(origin), asset_id);
  },
  unlock_feature(block, origin, { target, feature, season_id, payment }: Unlock) {
    const caller = signer(origin);
    const fees = feesOf(block, season_id);
    const isTrade = feature.$variant === "TradeAsset";
    if (target.$variant === "OneselfFree") ensureEarned(block, caller, season_id, feature);
    else payFlatFee(block, caller, payment, isTrade ? fees.unlock_trade_asset : fees.unlock_transfer_asset);
    const account = (target.value as Account | null) ?? caller;
    const config = block.sage.get<PlayerConfig>("PlayerSeasonConfigs", account, season_id);
    config.locks[isTrade ? "asset_trade" : "asset_transfer"] = true;
    block.sage.set("PlayerSeasonConfigs", [account, season_id], config);
    block.sage.emit("FeatureUnlocked", feature, season_id, account);
  },
};

function ensureEarned({ sage }: Execution, who: Account, season: number, feature: VariantValue): void {
  const rule =
    sage.get<Uint8Array | undefined>("SeasonUnlocks", season, feature) ?? sage.fail("FeatureUnavailableInSeason");
  const stats = sage.get<PlayerStats>("PlayerSeasonStats", who, season);
  const ignored = Number.POSITIVE_INFINITY;
  const counts = [stats.minted_amount, ignored, stats.forged_amount, stats.bought_amount, stats.sold_amount];
  const earned = counts.every((count, position) => count >= (rule[position] ?? 0));
  sage.ensure(earned, "UnlockCriteriaNotFulfilled");
}
