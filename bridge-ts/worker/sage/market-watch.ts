// Keeps a subscriber's copy of the market equal to the best block's, at a cost that follows what each block did.
import type { MarketDelta, MarketSale, MarketSearch } from "../../protocol/areas/market.ts";
import { equalBytes } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Subscriber } from "../chain/following.ts";
import type { Header } from "../chain/header.ts";
import { isPruned } from "../chain/refused-reads.ts";
import { changeLog, findRoute } from "../chain/route.ts";
import { pagesOf } from "../chain/storage.ts";
import { emitter } from "../support/emitter.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";
import { type AssetWatch, watchAssets } from "./asset-watch.ts";
import { ASSETS_A_FRAME, type Asset, hasSameContents, idOf } from "./assets.ts";
import { assetsUsedBy, readGameEvents } from "./block-moves.ts";
import { type Listing, listingsOf, matcher, presentListing, searchListings } from "./listings.ts";
import { followBest, type View } from "./view.ts";

/** What some blocks say of the market. */
interface Activity {
  ids: bigint[];
  sales: MarketSale[];
  /** Whether they hold a move that may have changed any listed asset, with no event to say so. */
  hasUntoldMove: boolean;
}

export async function watchMarket(
  chain: Chain,
  subscriber: Subscriber<MarketDelta>,
  search: MarketSearch,
): Promise<never> {
  const matches = matcher(search);
  const held = new Map<bigint, Listing>();
  const heldAssets = new Map<bigint, Asset>();
  const log = changeLog<bigint>();
  const suspicion = emitter();
  let earlier: View | undefined;
  // A subscription to the listed assets costs as much as reading them, on each socket. So it begins at an untold move.
  let watch: AssetWatch | undefined;
  let isWatchNeeded = false;
  let hasEnded = false;

  const stopWatch = (): void => {
    watch?.stop();
    watch = undefined;
  };

  const activitySince = async (from: View, view: View): Promise<Activity | undefined> => {
    const route = from.game === view.game && (await findRoute(chain.heads, from.block, view.block));
    if (!route) return undefined;
    const [undone, done] = await Promise.all([
      Promise.all(route.retracted.map((block) => activityIn(view, block, () => true))),
      Promise.all(route.enacted.map((block) => activityIn(view, block, (id) => held.has(id)))),
    ]);
    const all = [...undone, ...done];
    return {
      ids: [...all.flatMap(({ ids }) => ids), ...log.undoneBy(route), ...(watch?.suspects() ?? [])],
      sales: done.flatMap(({ sales }) => sales),
      hasUntoldMove: all.some(({ hasUntoldMove }) => hasUntoldMove),
    };
  };

  /** The first reading, or one after an upgrade or a gap whose events the node no longer has. */
  const readEverything = async (view: View): Promise<Listing[]> => {
    const found: Listing[] = [];
    for await (const batch of searchListings(view, search)) {
      subscriber.signal.throwIfAborted();
      found.push(...batch);
    }
    return found;
  };

  const step = async (view: View): Promise<void> => {
    const { game, block } = view;
    const isSameLayout = earlier?.game === game;
    const activity = await (earlier &&
      activitySince(earlier, view).catch((error) => (isPruned(error) ? undefined : Promise.reject(error))));
    const doubtful = new Set(activity?.ids ?? held.keys());
    const found = activity ? (await listingsOf(view, doubtful)).filter(matches) : await readEverything(view);
    if (hasEnded) return;

    const sales = (activity?.sales ?? []).filter(({ id }) => held.has(id) || isEverything(search));
    const changed = found.filter((listing) => !isSameLayout || !isSame(held.get(listing.asset.id), listing));
    for (const listing of found) {
      doubtful.delete(listing.asset.id);
      held.set(listing.asset.id, listing);
      heldAssets.set(listing.asset.id, listing.asset);
    }
    const removed = [...doubtful].filter((id) => held.delete(id) && heldAssets.delete(id));
    const changedIds = changed.map(({ asset }) => asset.id);
    if (earlier) log.record(block, [...changedIds, ...removed]);

    if (!isSameLayout) stopWatch();
    if (earlier?.block.hash !== block.hash) isWatchNeeded = activity?.hasUntoldMove === true;
    if (isWatchNeeded && !watch) {
      watch = watchAssets(chain, game, heldAssets, suspicion.emit);
      watch.extend([...held.keys()]);
    }
    watch?.extend(changedIds);
    watch?.settle(block.number);

    const isNews = !earlier || changed.length + removed.length + sales.length > 0;
    earlier = view;
    if (!isNews) return;
    const blockNumber = block.number;
    for (const page of pagesOf(changed, ASSETS_A_FRAME)) {
      const listings = page.map((listing) => presentListing(view, listing));
      subscriber.update({ blockNumber, changed: listings, removed: [], sales: [], last: false });
    }
    subscriber.update({ blockNumber, changed: [], removed, sales, last: true });
  };

  const stopListening = chain.node.changed.on(() => {
    if (!isWatchNeeded && watch?.suspects().length === 0) stopWatch();
  });
  try {
    return await followBest(chain, subscriber, step, suspicion);
  } finally {
    hasEnded = true;
    stopListening();
    stopWatch();
  }
}

function isEverything(search: MarketSearch): boolean {
  return Object.values(search).every((limit) => limit === undefined);
}

function isSame(was: Listing | undefined, is: Listing): boolean {
  return was?.price === is.price && equalBytes(was.asset.owner, is.asset.owner) && hasSameContents(was.asset, is.asset);
}

/** `mayBeListed` picks among the assets that moves used. */
async function activityIn(
  { chain, game }: View,
  block: Header,
  mayBeListed: (id: bigint) => boolean,
): Promise<Activity> {
  const { events, moves } = await readGameEvents(chain, game, block);
  const used = await Promise.all(moves.map((move) => assetsUsedBy(chain, game, block, move)));
  const trading = events.filter(({ name }) => /^Asset(Price|Traded)/.test(name));
  return {
    ids: [...trading.map(({ fields }) => idOf(field(fields, "asset_id"))), ...used.flat().filter(mayBeListed)],
    hasUntoldMove: moves.some(({ played }) => !played),
    sales: trading.flatMap(({ fields }) => {
      const [seller, buyer] = [accountOf(field(fields, "from")), accountOf(field(fields, "to"))];
      if (!seller || !buyer) return [];
      const [id, price] = [idOf(field(fields, "asset_id")), integerOf(field(fields, "price"))];
      return { id, seller: chain.address(seller), buyer: chain.address(buyer), price };
    }),
  };
}
