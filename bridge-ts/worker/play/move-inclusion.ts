// Finds a signed move on the chain that the inventory is about to show, and the ids that its mints were given.
import type { Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { pruningDetector } from "../chain/refused-reads.ts";
import type { Changes } from "../sage/changes.ts";
import { changesReader } from "../sage/transition-result.ts";
import { recent } from "../support/recent.ts";
import type { Inclusion } from "../transactions/inclusion.ts";
import type { PendingTransaction } from "../transactions/pending-transaction.ts";
import { hasFailed } from "../transactions/receipt.ts";
import { ownChanges } from "./own-changes.ts";
import { type MoveInBlock, mintsOf, type PendingMove, type SignedMove } from "./pending-move.ts";

/** `before` is a block that existed before the signature. `others` gives the player's pending moves. */
export function signedMove(
  chain: Chain,
  move: PendingMove,
  transaction: PendingTransaction,
  before: Header,
  others: () => PendingMove[],
): SignedMove {
  const { entry } = transaction;
  const reader = changesReader(chain, entry.extrinsic);
  const readings = recent<Hex, Changes | undefined>(2);
  const isGone = pruningDetector();
  /** What the chain that ends in each block holds of it. */
  const searched = new Map<Hex, MoveInBlock | undefined>([[before.hash, undefined]]);

  const read = (inclusion: Inclusion): Promise<Changes | undefined> =>
    readings.get(inclusion.block.hash, async () => {
      const pending = others();
      const changes = await reader.read(inclusion);
      return changes && ownChanges(chain, move, pending, inclusion.block, changes);
    });

  /** A read that fails is tried again by the inventory, unless what it needs of a final block is gone for good. */
  const unlessPruned = <T>(reading: Promise<T>, { number }: Header): Promise<T | undefined> =>
    reading.catch((error) => {
      if (number > chain.heads.tips().finalized.number || !isGone(error, number)) throw error;
      return undefined;
    });

  const describe = async (block: Header, index: number): Promise<MoveInBlock> => {
    if (await hasFailed(chain, block, index)) return { block, hasFailed: true };
    const { length } = mintsOf(move);
    const ids = length > 0 ? (await read({ block, index, isFinalized: false }))?.mintOrder : undefined;
    return { block, hasFailed: false, ids: ids?.length === length ? ids : undefined };
  };

  const findUpTo = async (tip: Header): Promise<MoveInBlock | undefined> => {
    const { heads } = chain;
    const { inclusion } = transaction;
    const trail: Hex[] = [];
    let found: MoveInBlock | undefined;
    const last = Math.min(entry.death, inclusion?.isFinalized ? inclusion.block.number : Infinity);
    let block = tip.number > last ? await heads.at(last, { ...heads.tips(), best: tip }) : tip;
    while (block.number > entry.birth && !searched.has(block.hash)) {
      trail.push(block.hash);
      const isKnown = block.hash === inclusion?.block.hash;
      const index = isKnown
        ? inclusion.index
        : (await unlessPruned(chain.extrinsics(block), block))?.indexOf(entry.extrinsic);
      // Not remembered, since the search of the transaction itself may yet find it there.
      if (index === undefined) return undefined;
      if (index >= 0) {
        found = (await unlessPruned(describe(block, index), block)) ?? { block, hasFailed: false };
        break;
      }
      block = await heads.header(block.parentHash);
    }
    found ??= searched.get(block.hash);
    for (const hash of trail) searched.set(hash, found);
    return found;
  };

  return { transaction, changes: { prepare: reader.prepare, read }, findUpTo };
}
