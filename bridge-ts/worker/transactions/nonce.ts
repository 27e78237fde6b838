// The node counts its own pool. The pending transactions add what has been signed here, and the node may lack.
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { readAccount } from "../chain/accounts.ts";
import { isPruned } from "../chain/refused-reads.ts";
import type { Pending } from "./pending.ts";
import { awaitsBlock, isOver, mayBeInPool, type PendingTransaction } from "./pending-transaction.ts";

export interface NonceChoice {
  nonce: number;
  /**
   * Stalled transactions from that nonce on, which would hold up every later one until they expired. A nonce is safe to
   * use again: only one of the two can ever be in a block.
   */
  toSupersede: PendingTransaction[];
  /** Those that wait in the pool behind the gap. To fill it would run them after a transaction that was made later. */
  behindGap: PendingTransaction[];
}

/** One round trip, unless the node lacks something that has been signed. */
export async function chooseNonce(pending: Pending, signer: Hex): Promise<NonceChoice> {
  const { chain } = pending;
  const next = await pending.nodeNonce(signer);
  const uncounted = pending
    .all()
    .filter((each) => each.entry.signer === signer && each.entry.nonce >= next && !isOver(each))
    .sort((a, b) => a.entry.nonce - b.entry.nonce);
  // One whose blocks the node seems to have pruned keeps its nonce until that is certain.
  for (const transaction of uncounted)
    await transaction.review?.().catch((error) => isPruned(error) || Promise.reject(error));

  // One that is in a block has either just got there, or was from before its account was emptied and lost its nonce.
  const isIncluded = uncounted.some(({ inclusion }) => inclusion);
  const used = isIncluded ? (await readAccount(chain.node, await chain.stateAt(), fromHex(signer))).nonce : 0;
  const { best } = chain.heads.tips();
  const waiting = uncounted.filter((each) => awaitsBlock(each, best));
  const inPool = waiting.filter(({ stall }) => !stall);
  let nonce = Math.max(next, used);
  while (inPool.some(({ entry }) => entry.nonce === nonce)) nonce++;
  const willExpire = ({ entry }: PendingTransaction): boolean => entry.death < Number.MAX_SAFE_INTEGER;
  return {
    nonce,
    toSupersede: waiting.filter(({ entry, stall }) => stall && entry.nonce >= nonce),
    behindGap: uncounted.filter(
      (each) => each.entry.nonce > nonce && mayBeInPool(each, best) && willExpire(each) && !each.entry.signedElsewhere,
    ),
  };
}
