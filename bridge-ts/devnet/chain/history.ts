// The blocks that are kept, which of them is best, and which is final.
import type { Hex } from "../../schema/bytes.ts";
import type { Block } from "./block.ts";
import { createListeners, type Listeners } from "./listeners.ts";

export interface History {
  readonly genesis: Block;
  readonly best: Block;
  readonly finalized: Block;
  byHash(hash: Hex): Block | undefined;
  /** On the best chain. */
  byNumber(number: number): Block | undefined;
  /** The best chain's blocks above the final one, oldest first. */
  unfinalized(): Block[];
  /** Makes these the end of the best chain, in place of any blocks at their heights. */
  extend(blocks: Block[]): void;
  finalize(number: number): void;
  /** From now on only the last `kept` final blocks, and later ones, keep their body and state. `null` stops pruning. */
  setPruning(kept: number | null): void;
  /** Whether only its header is left. */
  isPruned(block: Block): boolean;
  onImport: Listeners<Block>;
  onBest: Listeners<{ best: Block; enacted: Block[]; retracted: Block[] }>;
  /** The newly final blocks, oldest first. */
  onFinalized: Listeners<Block[]>;
}

/** Keeps the genesis block and the last `limit` others. */
export function createHistory(genesis: Block, limit: number): History {
  const byHash = new Map<Hex, Block>();
  const byNumber = new Map<number, Block>();
  const between = (after: number, last: number): Block[] =>
    Array.from({ length: last - after }, (_, position) => byNumber.get(after + 1 + position) ?? []).flat();
  const forgetOldest = (): void => {
    for (const [hash, block] of byHash) {
      if (byHash.size <= limit || block.number >= history.finalized.number) return;
      byHash.delete(hash);
      if (byNumber.get(block.number) === block) byNumber.delete(block.number);
    }
  };
  let keptFinal = Number.POSITIVE_INFINITY;
  let prunedUpTo = 0;
  const prune = (): void => {
    prunedUpTo = Math.max(prunedUpTo, history.finalized.number - keptFinal);
  };
  const history: History & { best: Block; finalized: Block } = {
    genesis,
    best: genesis,
    finalized: genesis,
    byHash: (hash) => (hash === genesis.hash ? genesis : byHash.get(hash)),
    byNumber: (number) => (number === 0 ? genesis : byNumber.get(number)),
    unfinalized: () => between(history.finalized.number, history.best.number),
    extend(enacted) {
      const retracted = enacted.flatMap(({ number }) => byNumber.get(number) ?? []);
      for (const block of enacted) {
        byHash.set(block.hash, block);
        byNumber.set(block.number, block);
        history.best = block;
      }
      for (const block of enacted) history.onImport.emit(block);
      history.onBest.emit({ best: history.best, enacted, retracted });
    },
    finalize(number) {
      const blocks = between(history.finalized.number, number);
      history.finalized = blocks.at(-1) ?? history.finalized;
      if (blocks.length > 0) history.onFinalized.emit(blocks);
      prune();
      forgetOldest();
    },
    setPruning(kept) {
      keptFinal = kept ?? Number.POSITIVE_INFINITY;
      prune();
    },
    isPruned: ({ number }) => number > 0 && number <= prunedUpTo,
    onImport: createListeners(),
    onBest: createListeners(),
    onFinalized: createListeners(),
  };
  return history;
}
