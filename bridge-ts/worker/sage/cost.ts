// What SAGE itself charges for a call, on top of the transaction fee.
import { isRecord, isVariant, type Value, type VariantValue } from "../../schema/value.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";
import { idOf, noSuchAsset } from "./assets.ts";
import { priceOf } from "./listings.ts";
import { currentSeason, type View } from "./view.ts";

export interface Charge {
  /** In the token that pays it. */
  seasonFee: bigint;
  isNative: boolean;
  price: bigint;
}

/** One for each paid SAGE call in a decoded call, however batches and proxies wrap it. */
export function chargesIn(view: View, call: Value): Promise<Charge>[] {
  if (Array.isArray(call) || isRecord(call)) return Object.values(call).flatMap((each) => chargesIn(view, each));
  if (!isVariant(call)) return [];
  const isOurs = call.$variant === view.game.pallet.name && isVariant(call.value);
  return isOurs ? [chargeFor(view, call.value as VariantValue)] : chargesIn(view, call.value);
}

async function chargeFor(view: View, { $variant: name, value: args }: VariantValue): Promise<Charge> {
  const id = idOf(field(args, "asset_id"));
  const feesIn = async (given: Value): Promise<(fee: string) => bigint> => {
    const season = given ?? (await currentSeason(view));
    const [config] = await view.read(view.slot("seasons", "Seasons", season));
    if (!config) throw new BridgeError("InvalidArgument", `There is no season ${season}.`);
    return (fee) => integerOf(field(config, "fee", fee));
  };
  let [fee, price] = [0n, 0n];
  if (name === "state_transition") fee = (await feesIn(null))("state_transition_base_fee");
  else if (name === "upgrade_asset_inventory") fee = (await feesIn(field(args, "in_season")))(name);
  else if (name === "transfer_asset") {
    const [season = null] = await view.read(view.slot("seasons", "AssetSeasonRegister", id));
    if (season === null) throw noSuchAsset(id);
    fee = (await feesIn(season))(name);
  } else if (name === "unlock_feature" && variantName(field(args, "target")) !== "OneselfFree") {
    const isTrade = variantName(field(args, "feature")) === "TradeAsset";
    fee = (await feesIn(field(args, "season_id")))(isTrade ? "unlock_trade_asset" : "unlock_transfer_asset");
  } else if (name === "buy_asset") {
    const [listed, fees] = await Promise.all([priceOf(view, id), feesIn(null)]);
    const [share, least] = [(listed * fees("buy_percent")) / 100n, fees("buy_asset_min")];
    [fee, price] = [share > least ? share : least, listed];
  }
  const payment = (field(args, "payment") ?? field(args, "payment_kind")) as VariantValue | null;
  return {
    seasonFee: payment?.$variant === "Voucher" ? 0n : fee,
    isNative: variantName(payment?.value) !== "WithId",
    price,
  };
}
