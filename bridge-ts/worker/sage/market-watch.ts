// Keeps a subscriber's copy of the market equal to the best block's.
import type { MarketDelta, MarketSale, MarketSearch } from "../../protocol/areas/market.ts";
import type { Chain } from "../chain/chain.ts";
import type { BlockEvent } from "../chain/events.ts";
import type { Subscriber } from "../chain/following.ts";
import { pagesOf } from "../chain/storage.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";
import { type AssetSource, followAssetSet } from "./asset-set.ts";
import { ASSETS_A_FRAME, idOf } from "./assets.ts";
import type { GameEvents } from "./block-moves.ts";
import { type Listing, listingsOf, matcher, presentListing, searchListings } from "./listings.ts";

export function watchMarket(chain: Chain, subscriber: Subscriber<MarketDelta>, search: MarketSearch): Promise<never> {
  const matches = matcher(search);
  const isEverything = Object.values(search).every((limit) => limit === undefined);
  const source: AssetSource<Listing> = {
    async readAll(view) {
      const found: Listing[] = [];
      for await (const batch of searchListings(view, search)) {
        subscriber.signal.throwIfAborted();
        found.push(...batch);
      }
      return found;
    },
    readSome: async (view, ids) => (await listingsOf(view, ids)).filter(matches),
    mayHaveJoined: (block) => tradingIn(block).map(({ fields }) => idOf(field(fields, "asset_id"))),
    isSame: (was, is) => was.price === is.price,
  };
  let isFirst = true;

  return followAssetSet(chain, source, subscriber.signal, async ({ view, held, changed, removed, blocks }) => {
    const sales = blocks
      .flatMap(tradingIn)
      .flatMap((event) => saleIn(chain, event))
      .filter(({ id }) => isEverything || held.has(id) || removed.includes(id));
    if (!isFirst && changed.length + removed.length + sales.length === 0) return;
    isFirst = false;
    const blockNumber = view.block.number;
    for (const page of pagesOf(changed, ASSETS_A_FRAME)) {
      const listings = page.map((listing) => presentListing(view, listing));
      subscriber.update({ blockNumber, changed: listings, removed: [], sales: [], last: false });
    }
    subscriber.update({ blockNumber, changed: [], removed, sales, last: true });
    await subscriber.drained();
  });
}

function tradingIn({ events }: GameEvents): BlockEvent[] {
  return events.filter(({ name }) => /^Asset(Price|Traded)/.test(name));
}

function saleIn(chain: Chain, { fields }: BlockEvent): MarketSale[] {
  const [seller, buyer] = [accountOf(field(fields, "from")), accountOf(field(fields, "to"))];
  if (!seller || !buyer) return [];
  const [id, price] = [idOf(field(fields, "asset_id")), integerOf(field(fields, "price"))];
  return [{ id, seller: chain.address(seller), buyer: chain.address(buyer), price }];
}
