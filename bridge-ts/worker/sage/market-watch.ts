// Keeps C#'s copy of the market equal to the best block's, at a cost that follows what each block did.
import type { MarketDelta, MarketSale, MarketSearch } from "../../protocol/areas/market.ts";
import { equalBytes } from "../../schema/bytes.ts";
import type { Header } from "../chain/heads.ts";
import { pagesOf } from "../chain/storage.ts";
import type { Call } from "../handler.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";
import { ASSETS_A_FRAME, hasSameContents, idOf } from "./assets.ts";
import { otherMoves } from "./changes.ts";
import { type Listing, listingsOf, matcher, presentListing, searchListings } from "./listings.ts";
import { followBest, type View } from "./view.ts";

const MOST_BLOCKS_TO_REPLAY = 64;

export function watchMarket(call: Call<MarketDelta>, search: MarketSearch): Promise<never> {
  const matches = matcher(search);
  const held = new Map<bigint, Listing>();
  let earlier: View | undefined;

  return followBest(call, async (view) => {
    const { session, game, block } = view;
    const isSameLayout = earlier?.game === game;
    const blocks =
      earlier && isSameLayout && (await session.heads.between(earlier.block, block, MOST_BLOCKS_TO_REPLAY));
    const news = await Promise.all((blocks || []).map((each) => newsOf(view, each, held)));
    const doubtful = new Set(blocks ? news.flatMap(({ ids }) => ids) : held.keys());
    const found: Listing[] = blocks ? (await listingsOf(view, doubtful)).filter(matches) : [];
    // The first reading, or one after a reorganisation, a long gap or an upgrade.
    if (!blocks) {
      for await (const batch of searchListings(view, search)) {
        call.signal.throwIfAborted();
        found.push(...batch);
      }
    }

    const sales = news.flatMap((each) => each.sales).filter(({ id }) => held.has(id) || isEverything(search));
    const changed = found.filter((listing) => !isSameLayout || !isSame(held.get(listing.asset.id), listing));
    for (const listing of found) {
      doubtful.delete(listing.asset.id);
      held.set(listing.asset.id, listing);
    }
    const removed = [...doubtful].filter((id) => held.delete(id));
    const hasNews = !earlier || changed.length + removed.length + sales.length > 0;
    earlier = view;
    if (!hasNews) return;
    const blockNumber = block.number;
    for (const page of pagesOf(changed, ASSETS_A_FRAME)) {
      const listings = page.map((listing) => presentListing(view, listing));
      call.update({ blockNumber, changed: listings, removed: [], sales: [], last: false });
    }
    call.update({ blockNumber, changed: [], removed, sales, last: true });
  });
}

function isEverything(search: MarketSearch): boolean {
  return Object.values(search).every((limit) => limit === undefined);
}

function isSame(was: Listing | undefined, is: Listing): boolean {
  return was?.price === is.price && equalBytes(was.asset.owner, is.asset.owner) && hasSameContents(was.asset, is.asset);
}

/** A transition may change or consume a listed asset, and no event names it. */
async function newsOf(
  { session, game }: View,
  block: Header,
  held: ReadonlyMap<bigint, Listing>,
): Promise<{ ids: bigint[]; sales: MarketSale[] }> {
  const events = (await session.events(block)).filter(({ pallet }) => pallet.name === game.pallet.name);
  const moves = held.size > 0 ? await otherMoves(session, game, block, events) : [];
  const trading = events.filter(({ name }) => /^Asset(Price|Traded)/.test(name));
  return {
    ids: [
      ...trading.map(({ fields }) => idOf(field(fields, "asset_id"))),
      ...moves.flatMap(({ inputs }) => inputs).filter((id) => held.has(id)),
    ],
    sales: trading.flatMap(({ fields }) => {
      const [seller, buyer] = [accountOf(field(fields, "from")), accountOf(field(fields, "to"))];
      if (!seller || !buyer) return [];
      const [id, price] = [idOf(field(fields, "asset_id")), integerOf(field(fields, "price"))];
      return { id, seller: session.address(seller), buyer: session.address(buyer), price };
    }),
  };
}
