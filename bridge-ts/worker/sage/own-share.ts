// Without a companion pallet, a block shows all that it did to a player's assets, whichever move did it. Its
// extrinsics can often tell one transaction's share.

import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { variantName } from "../support/fields.ts";
import { likelyIdsInArguments } from "./argument-ids.ts";
import type { Asset } from "./assets.ts";
import { callsByExtrinsic, type ExecutedMove } from "./block-moves.ts";
import type { CalledMove } from "./move.ts";
import { rulesFor } from "./rules.ts";

export type Lists = Record<"minted" | "mutated" | "consumed" | "unchanged", Asset[]>;

export interface SharedBlock {
  block: Header;
  index: number;
  /** The player's moves that succeeded in it, in order. */
  moves: ExecutedMove[];
  /** Whether ids were given out in rising order. */
  areIdsCounted: boolean;
}

/** `lists.minted` is sorted by id. `mintOrder` is given where the transaction's own mints were told apart. */
export async function ownShare(
  chain: Chain,
  game: Game,
  { block, index, moves, areIdsCounted }: SharedBlock,
  lists: Lists,
): Promise<Lists & { mintOrder?: bigint[] }> {
  const byExtrinsic = await callsByExtrinsic(chain, game, block, moves);
  const allMoves = byExtrinsic.flatMap(({ calls }) => calls);
  const where = (isWanted: (position: number) => boolean): CalledMove[] =>
    byExtrinsic.flatMap(({ position, calls }) => (isWanted(position) ? calls : []));

  // An asset that a later move was played on was consumed by that one.
  const [ownMoves, later] = [where((position) => position === index), where((position) => position > index)];
  const usedLater = new Set([
    ...later.flatMap(({ inputs }) => inputs),
    ...likelyIdsInArguments(chain, game, later, ownMoves),
  ]);
  const consumed = lists.consumed.filter(({ id }) => !usedLater.has(id));
  const unchanged = [...lists.unchanged, ...lists.consumed.filter(({ id }) => usedLater.has(id))];

  // A transition mints at least its declared outputs. Where those add up to all that was minted, each minted just those.
  const transitions = rulesFor(chain, game)?.transitions;
  const declaredMints = (called: CalledMove[]): number =>
    called.reduce((sum, { id }) => {
      const outputs = transitions?.find(({ variant }) => variant === variantName(id))?.outputs;
      return sum + (outputs?.filter(({ input }) => input === undefined).length ?? Number.NaN);
    }, 0);
  const [earlier, own] = [where((position) => position < index), ownMoves].map(declaredMints) as [number, number];
  const all = lists.minted.length;
  const isTold =
    allMoves.length === moves.length && declaredMints(allMoves) === all && (areIdsCounted || own === 0 || all === 1);
  const minted = isTold ? lists.minted.slice(earlier, earlier + own) : undefined;
  return { ...lists, consumed, unchanged, minted: minted ?? lists.minted, mintOrder: minted?.map(({ id }) => id) };
}
