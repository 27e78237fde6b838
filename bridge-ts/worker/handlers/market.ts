import { marketBrowse, marketBuy, marketFind, marketWatch } from "../../protocol/areas/market.ts";
import type { Hex } from "../../schema/bytes.ts";
import { type Handler, handlePlaying, handleRead, handleWatch, whenShown } from "../client/handler.ts";
import { sendInFrames } from "../sage/assets.ts";
import { listingsOf, presentListing, searchListings } from "../sage/listings.ts";
import { watchMarket } from "../sage/market-watch.ts";
import { purchaseIntent } from "../sage/purchase.ts";
import { bestView } from "../sage/view.ts";

export const marketHandlers: Handler[] = [
  handleRead(marketBrowse, async ({ search, size, after }, chain, call) => {
    const view = await bestView(chain);
    const blockNumber = view.block.number;
    let [left, cursor] = [size, after];
    // One listing more than the page holds tells whether there is a next page.
    for await (const batch of searchListings(view, search, size + 1, after as Hex | undefined)) {
      call.signal.throwIfAborted();
      const taken = batch.slice(0, left);
      await sendInFrames(call, taken, (listing) => presentListing(view, listing));
      left -= taken.length;
      cursor = taken.at(-1)?.key ?? cursor;
      if (taken.length < batch.length) return { blockNumber, cursor };
    }
    return { blockNumber };
  }),

  handleRead(marketFind, async ({ id }, chain) => {
    const view = await bestView(chain);
    const [listing] = await listingsOf(view, [id]);
    return listing && presentListing(view, listing);
  }),

  handleWatch(marketWatch, ({ search }, chain, call) => watchMarket(chain, call, search)),

  handlePlaying(marketBuy, (purchase, { chain, transactions, player }, call) =>
    whenShown(call.client, transactions.submit(purchaseIntent(chain, player, purchase), call)),
  ),
];
