// Where the chain does not tell which of a block's mints are whose, the moves' predictions do.
import { equal } from "../../rules/unknown.ts";
import type { Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { readStorage, type StorageValues } from "../chain/storage.ts";
import type { Asset } from "../sage/assets.ts";
import type { Changes } from "../sage/changes.ts";
import { idsIssued, lastIdSlot } from "../sage/counters.ts";
import { hasFailed } from "../transactions/receipt.ts";
import { mintsOf, type PendingMove } from "./pending-move.ts";
import { assetValue } from "./predicted-asset.ts";

export async function ownChanges(
  chain: Chain,
  move: PendingMove,
  others: PendingMove[],
  block: Header,
  changes: Changes,
): Promise<Changes> {
  const { result } = move.prediction;
  const mints = mintsOf(move).length;
  if (changes.mintOrder || (changes.isExact && mints === 0)) return changes;
  const minted = result && mints === 0 ? [] : await ownMints(chain, move, others, block, changes);
  return { ...changes, minted: minted ?? changes.minted, mintOrder: minted?.map(({ id }) => id) };
}

/**
 * Where the moves made here account for exactly what was minted, each takes its share: in order where ids are counted,
 * and otherwise where only one fits its prediction.
 */
async function ownMints(
  chain: Chain,
  move: PendingMove,
  others: PendingMove[],
  block: Header,
  { game, minted }: Changes,
): Promise<Asset[] | undefined> {
  const extrinsics = await chain.extrinsics(block);
  const inBlock: [number, PendingMove][] = [];
  for (const each of new Set([move, ...others])) {
    const index = each.signed ? extrinsics.indexOf(each.signed.transaction.entry.extrinsic) : -1;
    if (index >= 0 && !(await hasFailed(chain, block, index))) inBlock.push([index, each]);
  }
  const wanted = inBlock
    .sort(([a], [b]) => a - b)
    .flatMap(([, each]) => mintsOf(each).map(({ value }) => ({ each, value })));
  if (wanted.length !== minted.length) return undefined;
  const isCounted = async (): Promise<boolean> => {
    const read = (hash: Hex): Promise<StorageValues> => readStorage(chain.node, [lastIdSlot(game)], hash);
    // A game may keep a hash as its last id, or not use that item at all.
    const issued = idsIssued(game, ...(await Promise.all([read(block.parentHash), read(block.hash)])));
    return minted.every(({ id }) => issued?.includes(id));
  };
  const isInOrder = minted.length <= 1 || (await isCounted());
  const left = [...minted];
  const own: Asset[] = [];
  for (const { each, value } of wanted) {
    const fitting = isInOrder
      ? left.slice(0, 1)
      : left.filter(({ encoded }) => equal(value, assetValue(game, encoded)) !== false);
    if (fitting.length !== 1) return undefined;
    const taken = left.splice(left.indexOf(fitting[0] as Asset), 1);
    if (each === move) own.push(...taken);
  }
  return own;
}
