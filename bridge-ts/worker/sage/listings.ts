// Reads the market. Each thousand listings take one request for keys, and the next is asked for beside their values.
import type { MarketListing, MarketSearch } from "../../protocol/areas/market.ts";
import { parseAddress } from "../../schema/address.ts";
import { equalBytes, type Hex } from "../../schema/bytes.ts";
import { keyPage, listKeys, optionalSlot, PAGE_SIZE, readStorage, type Slot, valueIn } from "../chain/storage.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { type Asset, assetIn, fundsSlot, gameSlot, idOf, keysIn, presentAsset, readAssets } from "./assets.ts";
import { priceKeyReader } from "./price-keys.ts";
import type { View } from "./view.ts";

export interface Listing {
  /** Of its price, in storage. */
  key: Hex;
  asset: Asset;
  price: bigint;
}

export function presentListing({ chain, game }: View, { asset, price }: Listing): MarketListing {
  return { asset: presentAsset(chain, game, asset), price };
}

export function matcher({ season, seller, minPrice = 0n, maxPrice }: MarketSearch): (listing: Listing) => boolean {
  const account = seller === undefined ? undefined : parseAddress(seller);
  return ({ asset, price }) =>
    price >= minPrice &&
    price <= (maxPrice ?? price) &&
    asset.season === (season ?? asset.season) &&
    (!account || equalBytes(asset.owner, account));
}

/** The listings among these assets. */
export async function listingsOf(view: View, ids: Iterable<bigint>): Promise<Listing[]> {
  const { chain, game, block } = view;
  const assets = [...(await readAssets(chain, game, ids, block.hash)).values()];
  const places = assets.map(({ id, season }) =>
    season === undefined ? undefined : gameSlot(game, "AssetTradePrices", season, id),
  );
  const prices = await view.read(...places);
  return assets.flatMap((asset, at) =>
    prices[at] === null ? [] : { key: places[at]?.key as Hex, asset, price: integerOf(prices[at]) },
  );
}

export function notForSale(id: bigint): BridgeError {
  return new BridgeError("NotForSale", `Asset ${id} is not for sale.`);
}

export async function priceOf(view: View, id: bigint): Promise<bigint> {
  const [listing] = await listingsOf(view, [id]);
  if (!listing) throw notForSale(id);
  return listing.price;
}

/** Gives the listings that match in batches, in the order of their keys. `wanted` only sizes the requests. */
export async function* searchListings(
  view: View,
  search: MarketSearch,
  wanted = Number.POSITIVE_INFINITY,
  after?: Hex,
): AsyncGenerator<Listing[]> {
  const { chain, game, block } = view;
  const matches = matcher(search);
  const season = search.season === undefined ? [] : [search.season];
  if (search.seller !== undefined) {
    const owned = gameSlot(game, "AssetOwners", parseAddress(search.seller), ...season);
    const keys = (await listKeys(chain.node, owned.key, block.hash)).map(
      (key) => gameSlot(game, "AssetTradePrices", ...keysIn(owned, key).slice(1)).key,
    );
    yield (await listingsAt(view, keys.filter((key) => key > (after ?? "")).sort())).filter(matches);
    return;
  }
  const prefix = gameSlot(game, "AssetTradePrices", ...season).key;
  let count = Math.min(wanted, PAGE_SIZE);
  let [keys, funded] = await Promise.all([
    keyPage(chain.node, prefix, count, after, block.hash),
    fundedAssets(view, count),
  ]);
  for (let left = wanted; ; ) {
    const isLast = keys.length < count;
    // A page that stale listings or the search leave short is filled with ever larger steps.
    count = Math.min(2 * count, PAGE_SIZE);
    const following = (): Promise<Hex[]> => keyPage(chain.node, prefix, count, keys.at(-1), block.hash);
    const ahead = !isLast && keys.length < left ? following() : undefined;
    ahead?.catch(ignore);
    const found = (await listingsAt(view, keys, funded)).filter(matches);
    left -= found.length;
    yield found;
    if (isLast) return;
    keys = await (ahead ?? following());
  }
}

/** Every asset that holds funds, where those are few. Knowing them spares the longest key of each other listing. */
async function fundedAssets({ chain, game, block }: View, most: number): Promise<Set<bigint> | undefined> {
  const funds = optionalSlot(game.runtime, game.pallet, "AssetFunds");
  if (!funds) return undefined;
  const keys = await keyPage(chain.node, funds.key, most, undefined, block.hash);
  return keys.length < most ? new Set(keys.map((key) => idOf(keysIn(funds, key)[0] ?? null))) : undefined;
}

/** The chain leaves a price behind when its asset is consumed; those are left out. A listed asset cannot be locked. */
async function listingsAt({ chain, game, block }: View, keys: Hex[], funded?: Set<bigint>): Promise<Listing[]> {
  const prices = gameSlot(game, "AssetTradePrices");
  const readKey = priceKeyReader(game);
  const places: (Slot | undefined)[] = [];
  const wanted = keys.map((key) => {
    const { season, id, entry } = readKey(key);
    const price = { key, item: prices.item, runtime: prices.runtime };
    const funds = funded?.has(id) === false ? undefined : fundsSlot(game, id);
    places.push(price, entry, funds);
    return { id, from: season, price, entry, funds };
  });
  const values = await readStorage(chain.node, places, block.hash);
  const listings: Listing[] = [];
  for (const slots of wanted) {
    const { key } = slots.price;
    const asset = values.has(key) && assetIn(game, values, slots);
    if (!asset) continue;
    asset.season = slots.from;
    listings.push({ key, asset, price: integerOf(valueIn(values, slots.price)) });
  }
  return listings;
}
