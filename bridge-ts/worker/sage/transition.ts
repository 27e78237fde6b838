import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import { fromNode, ignore } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { readExtrinsic } from "../tx/extrinsic.ts";
import type { Flight } from "../tx/flight.ts";
import type { Conclusion } from "../tx/outcome.ts";
import { type Changes, type Evidence, findChanges, gatherEvidence } from "./changes.ts";
import { findGame } from "./game.ts";
import { movesIn } from "./move.ts";

const NO_CHANGES: Changes = {
  mintedAssets: [],
  mutatedAssets: [],
  consumedAssets: [],
  unchangedAssets: [],
  seasonFee: 0n,
  paidNatively: true,
  isExact: true,
};

/** Concludes any transaction with what its transitions did, if it holds any. All it needs is the signed bytes. */
export function transitionConclusion(session: Session, { entry }: Flight): Conclusion<Changes, TransitionResult> {
  const gathered = recent<Hex, Evidence | undefined>(2);
  const evidenceAt = (block: Header): Promise<Evidence | undefined> =>
    gathered.get(block.hash, async () => {
      const runtime = await session.executorOf(block);
      const { call, pallet } = fromNode("a runtime", () => readExtrinsic(runtime, fromHex(entry.extrinsic)));
      const game = findGame(session, runtime, pallet) ?? findGame(session, runtime);
      const moves = game ? movesIn(game, call, fromHex(entry.signer)) : [];
      return game && moves.length > 0 ? gatherEvidence(session, game, moves, block) : undefined;
    });
  return {
    prepare: (block) => void evidenceAt(block).catch(ignore),
    async detail({ block, index }) {
      const evidence = await evidenceAt(block);
      return evidence ? findChanges(session, evidence, block, index) : NO_CHANGES;
    },
    async result(receipt, changes) {
      await session.client.inventory?.catchUp(receipt.blockNumber, changes.mutatedAssets);
      return { ...changes, receipt };
    },
  };
}
