// Transfers and trade.
import { type Value, variant } from "../../../schema/value.ts";
import type { AssetId } from "../../rules-module.ts";
import { type Account, type Calls, type Execution, signer } from "../../runtime/execution.ts";
import { transferNative } from "../balances.ts";
import { currentSeason, feesOf, seasonOfAsset } from "../seasons.ts";
import {
  ensureOwner,
  ensureUnlocked,
  isListed,
  knownAsset,
  moveAsset,
  type PlayerConfig,
  updateStats,
} from "./inventory.ts";
import { type Payment, payFlatFee, paySplitFee } from "./payment.ts";

export const marketCalls: Calls = {
  transfer_asset(block, origin, { to, asset_id: id, payment }: { to: Account; asset_id: AssetId; payment: Payment }) {
    const { sage } = block;
    const from = signer(origin);
    sage.ensure(isOpen(block, "transfer") || from === sage.get("Organizer"), "TransferClosed");
    sage.ensure(from !== to, "CannotTransferToSelf");
    sage.ensure(!isListed(block, id), "CannotTransferAssetInTrade");
    ensureUnlocked(block, id);
    const owned = ensureOwner(block, from, id);
    const season = seasonOfAsset(block, id);
    sage.ensure(featuresOf(block, from, season).asset_transfer, "FeatureLocked");
    // Generations A and B spell this error with one r.
    const refusal = `AssetCannotBe${sage.declaresError("AssetCannotBeTransfered") ? "Transfered" : "Transferred"}`;
    sage.ensure(passesFilter(block, "SeasonTransferFilters", season, owned.asset), refusal);
    payFlatFee(block, from, payment, feesOf(block, season).transfer_asset);
    moveAsset(block, owned, to, season);
    sage.emit("AssetTransferred", from, to, id);
  },
  set_asset_price(block, origin, { asset_id: id, price }: { asset_id: AssetId; price: bigint }) {
    const { sage } = block;
    const seller = signer(origin);
    sage.ensure(isOpen(block, "trade"), "TradeClosed");
    const { owner, asset } = knownAsset(block, id);
    sage.ensure(owner === seller, "AssetNotOwned");
    const season = seasonOfAsset(block, id);
    sage.ensure(featuresOf(block, seller, season).asset_trade, "FeatureLocked");
    ensureUnlocked(block, id);
    sage.ensure(passesFilter(block, "SeasonTradeFilters", season, asset), "AssetCannotBeTraded");
    sage.set("AssetTradePrices", [season, id], price);
    sage.emit("AssetPriceSet", id, price);
  },
  remove_asset_price(block, origin, { asset_id: id }: { asset_id: AssetId }) {
    const seller = signer(origin);
    const { season } = listingOf(block, id);
    ensureOwner(block, seller, id);
    block.sage.remove("AssetTradePrices", season, id);
    block.sage.emit("AssetPriceUnset", id);
  },
  buy_asset(block, origin, { asset_id: id, payment }: { asset_id: AssetId; payment: Payment }) {
    const buyer = signer(origin);
    const { season, price } = listingOf(block, id);
    const sold = knownAsset(block, id);
    block.sage.ensure(sold.owner !== buyer, "AlreadyOwned");
    transferNative(block, buyer, sold.owner, price, true);
    const now = currentSeason(block);
    const { buy_asset_min: least, buy_percent } = feesOf(block, now);
    const share = (price * BigInt(buy_percent)) / 100n;
    const split = { category: season, affiliateRule: variant("TradeAsset") };
    paySplitFee(block, buyer, payment, share > least ? share : least, split);
    moveAsset(block, sold, buyer, season);
    block.sage.remove("AssetTradePrices", season, id);
    updateStats(block, buyer, now, (stats) => stats.bought_amount++);
    updateStats(block, sold.owner, now, (stats) => stats.sold_amount++);
    block.sage.emit("AssetTraded", id, sold.owner, buyer, price);
  },
};

export function isOpen({ sage }: Execution, feature: "transfer" | "trade"): boolean {
  return sage.get<Record<typeof feature, { open: boolean }>>("GeneralConfigStore")[feature].open;
}

function listingOf(block: Execution, id: AssetId): { season: number; price: bigint } {
  const { sage } = block;
  sage.ensure(isOpen(block, "trade"), "TradeClosed");
  knownAsset(block, id);
  const season = seasonOfAsset(block, id);
  return {
    season,
    price: sage.get<bigint | undefined>("AssetTradePrices", season, id) ?? sage.fail("AssetNotInTrade"),
  };
}

function featuresOf({ sage }: Execution, who: Account, season: number): PlayerConfig["locks"] {
  return sage.get<PlayerConfig>("PlayerSeasonConfigs", who, season).locks;
}

function passesFilter({ sage, runtime, number }: Execution, storage: string, season: number, asset: Value): boolean {
  const filter = sage.get<Value | undefined>(storage, season);
  return filter === undefined || (runtime.rules.passesFilter?.(filter, asset, number) ?? true);
}
