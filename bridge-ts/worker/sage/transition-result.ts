// What a signed transaction's transitions did, if it holds any. All that it needs is the bytes.
import type { Receipt } from "../../protocol/areas/core.ts";
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { allGames, findGame } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { fromNode, ignore } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { readExtrinsic } from "../transactions/extrinsic.ts";
import type { DetailReader } from "../transactions/outcome.ts";
import { type Asset, presentAsset } from "./assets.ts";
import { type Changes, type Comparison, findChanges, startComparison } from "./changes.ts";
import { movesIn } from "./move.ts";

export function changesReader(chain: Chain, extrinsic: Hex): DetailReader<Changes | undefined> {
  const comparisons = recent<Hex, Comparison | undefined>(2);
  let spansGames = false;
  const comparisonAt = (block: Header): Promise<Comparison | undefined> =>
    comparisons.get(block.hash, async () => {
      const runtime = await chain.executorOf(block);
      const { call, signer } = fromNode("a runtime", () => readExtrinsic(runtime, fromHex(extrinsic)));
      const moved = allGames(runtime)
        .map((game) => ({ game, moves: signer ? movesIn(game, call, signer) : [] }))
        .filter(({ moves }) => moves.length > 0);
      // A result holds one game's assets, so it is not the whole of a batch across games.
      spansGames = moved.length > 1;
      const chosen = moved.find(({ game }) => game === findGame(chain, runtime)) ?? moved[0];
      return chosen && startComparison(chain, chosen.game, chosen.moves, block);
    });
  return {
    prepare: (block) => void comparisonAt(block).catch(ignore),
    async read({ block, index }) {
      const comparison = await comparisonAt(block);
      const changes = comparison && (await findChanges(chain, comparison, block, index));
      return changes && { ...changes, isExact: changes.isExact && !spansGames };
    },
  };
}

export function presentResult(chain: Chain, receipt: Receipt, changes: Changes | undefined): TransitionResult {
  const present = (assets: Asset[] = []): TransitionResult["mintedAssets"] =>
    changes ? assets.map((asset) => presentAsset(chain, changes.game, asset)) : [];
  return {
    receipt,
    mintedAssets: present(changes?.minted),
    mutatedAssets: present(changes?.mutated),
    consumedAssets: present(changes?.consumed),
    unchangedAssets: present(changes?.unchanged),
    seasonFee: changes?.seasonFee ?? 0n,
    paidNatively: changes?.paidNatively ?? true,
    isExact: changes?.isExact ?? true,
  };
}
