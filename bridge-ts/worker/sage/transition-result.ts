// What a signed transaction's transitions did, if it holds any. All that it needs is the bytes.
import type { Receipt } from "../../protocol/areas/core.ts";
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame, gameInPallet } from "../chain/game.ts";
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
  const comparisonAt = (block: Header): Promise<Comparison | undefined> =>
    comparisons.get(block.hash, async () => {
      const runtime = await chain.executorOf(block);
      const { call, pallet, signer } = fromNode("a runtime", () => readExtrinsic(runtime, fromHex(extrinsic)));
      const game = gameInPallet(runtime, pallet) ?? findGame(chain, runtime);
      const moves = game && signer ? movesIn(game, call, signer) : [];
      return game && moves.length > 0 ? startComparison(chain, game, moves, block) : undefined;
    });
  return {
    prepare: (block) => void comparisonAt(block).catch(ignore),
    async read({ block, index }) {
      const comparison = await comparisonAt(block);
      return comparison && findChanges(chain, comparison, block, index);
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
