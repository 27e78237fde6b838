// The inputs of pending moves that are not in the inventory, such as an opponent's board.
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { type Asset, readAssets } from "../sage/assets.ts";
import type { Holdings } from "../sage/holdings.ts";
import type { World } from "../sage/world.ts";
import { ignore } from "../support/errors.ts";
import type { PendingMove, Step } from "./pending-move.ts";
import { isProvisional } from "./predicted-asset.ts";
import { assetsOfMove } from "./step-call.ts";

export interface OtherInputs {
  /** Reads all their inputs at a block that the inventory is moving to. The result is called once it is there. */
  readAhead(moves: PendingMove[], game: Game, block: Header): Promise<() => void>;
  /** Takes them from the watches, and tells whether those had them all at the inventory's block. */
  takeWatched(move: PendingMove, holdings: Holdings): boolean;
  /** Brings them to the inventory's block, which may move on meanwhile. */
  update(move: PendingMove, holdings: () => Holdings | undefined): Promise<void>;
}

const MOST_READS = 3;

/** What a move was last given is still shown, but it is too old to refuse anything. */
export function hasOldInputs({ otherAssets, otherAssetsAt }: PendingMove, { block }: Holdings): boolean {
  return otherAssets.size > 0 && otherAssetsAt !== block.hash;
}

export function otherInputs(chain: Chain, world: World, assetIdsOf: (step: Step) => bigint[]): OtherInputs {
  const idsOf = (move: PendingMove, game: Game): bigint[] =>
    assetsOfMove(chain, game, move, assetIdsOf).filter((id) => !isProvisional(id));
  const lacking = (move: PendingMove, { game, assets }: Holdings): bigint[] =>
    idsOf(move, game).filter((id) => !assets.has(id));

  /** An input that cannot be read leaves its move unpredicted. */
  const give = (move: PendingMove, block: Header, ids: bigint[], found: Map<bigint, Asset> | undefined): void => {
    move.otherAssets = new Map(found ? ids.map((id) => [id, found.get(id)]) : []);
    move.otherAssetsAt = block.hash;
  };
  const read = async (game: Game, block: Header, ids: bigint[]): Promise<Map<bigint, Asset> | undefined> =>
    (await readAssets(chain, game, ids, block.hash).catch(ignore)) ?? undefined;

  const takeWatched: OtherInputs["takeWatched"] = (move, holdings) => {
    const ids = lacking(move, holdings);
    const watched = ids.flatMap((id) => world.find(id, holdings.block.hash) ?? []);
    if (watched.length === ids.length) give(move, holdings.block, ids, new Map(watched.map((each) => [each.id, each])));
    return watched.length === ids.length;
  };

  return {
    takeWatched,
    async readAhead(moves, game, block) {
      const wanted = moves.map((move) => idsOf(move, game));
      const found = await read(game, block, wanted.flat());
      return () => {
        for (const [position, move] of moves.entries()) give(move, block, wanted[position] ?? [], found);
      };
    },
    async update(move, holdings) {
      for (let reads = 0; reads < MOST_READS; reads++) {
        const now = holdings();
        if (!now || move.otherAssetsAt === now.block.hash || takeWatched(move, now)) return;
        const ids = lacking(move, now);
        const found = await read(now.game, now.block, ids);
        if (move.otherAssetsAt !== holdings()?.block.hash) give(move, now.block, ids, found);
      }
    },
  };
}
