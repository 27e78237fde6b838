import type { Block } from "../chain/block.ts";
import type { History } from "../chain/history.ts";
import { type Methods, unsubscribe } from "./method.ts";
import { findBlock, integerParam } from "./params.ts";

type Watch = (history: History, send: (block: Block) => void) => () => void;

/** A subscription that starts with the present head. */
function heads(notification: string, first: "best" | "finalized", watch: Watch): Methods[string] {
  return ({ node: { history }, subscribe }) =>
    subscribe(notification, (feed) => {
      feed.send(history[first].header);
      return watch(history, (block) => feed.send(block.header));
    });
}

export const chainMethods: Methods = {
  chain_getBlockHash({ node: { history } }, numbers) {
    const hashOf = (number: unknown): string | null =>
      history.byNumber(integerParam(number, "the block number"))?.hash ?? null;
    return Array.isArray(numbers) ? numbers.map(hashOf) : hashOf(numbers ?? history.best.number);
  },
  chain_getHeader: ({ node }, hash) => findBlock(node, hash)?.header,
  chain_getBlock({ node }, hash) {
    const block = findBlock(node, hash);
    if (!block || node.history.isPruned(block)) return null;
    return { block: { header: block.header, extrinsics: block.extrinsics }, justifications: null };
  },
  chain_getFinalizedHead: ({ node }) => node.history.finalized.hash,
  chain_subscribeNewHeads: heads("chain_newHead", "best", (history, send) =>
    history.onBest.add(({ best }) => send(best)),
  ),
  chain_subscribeAllHeads: heads("chain_allHead", "best", (history, send) => history.onImport.add(send)),
  // Like a real node, this skips the blocks that become final together with a later one.
  chain_subscribeFinalizedHeads: heads("chain_finalizedHead", "finalized", (history, send) =>
    history.onFinalized.add(() => send(history.finalized)),
  ),
  chain_unsubscribeNewHeads: unsubscribe,
  chain_unsubscribeAllHeads: unsubscribe,
  chain_unsubscribeFinalizedHeads: unsubscribe,
};
