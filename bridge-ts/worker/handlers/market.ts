import { marketBrowse, marketBuy, marketFind, marketWatch } from "../../protocol/areas/market.ts";
import type { Hex } from "../../schema/bytes.ts";
import type { BlockState, Session } from "../chain/session.ts";
import { type Handler, handle } from "../handler.ts";
import { sendInFrames } from "../sage/assets.ts";
import { listingsOf, presentListing, priceOf, searchListings } from "../sage/listings.ts";
import { watchMarket } from "../sage/market-watch.ts";
import { bestView, viewAt } from "../sage/view.ts";
import { BridgeError } from "../support/errors.ts";
import { awaitOutcome, receiptConclusion } from "../tx/outcome.ts";
import { signAndSend } from "../tx/send.ts";

export const marketHandlers: Handler[] = [
  handle(marketBrowse, async ({ search, size, after }, call) => {
    const view = await bestView(call);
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

  handle(marketFind, async ({ id }, call) => {
    const view = await bestView(call);
    const [listing] = await listingsOf(view, [id]);
    return listing && presentListing(view, listing);
  }),

  handle(marketWatch, ({ search }, call) => watchMarket(call, search)),

  // `buy_asset` pays whatever the price is when it runs, so the limit is kept here, as late as it can be.
  handle(marketBuy, async ({ call: purchase, id, maxPrice, options }, call) => {
    const check = async (session: Session, state: BlockState): Promise<void> => {
      const price = await priceOf(viewAt(session, state), id);
      if (price > maxPrice)
        throw new BridgeError("PriceRaised", `Asset ${id} now costs ${price}, not ${maxPrice}. Nothing was sent.`);
    };
    const { session, flight } = await signAndSend(call, { options, compose: () => purchase, check, recheck: check });
    return awaitOutcome(call, session, flight, options.waitForFinality, receiptConclusion(session));
  }),
];
