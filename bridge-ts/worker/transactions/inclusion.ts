// Looks for one transaction in the blocks. They are the only witness: what a pool reports is lost with the socket, and
// says nothing of other nodes.
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { type AccountInfo, readAccount } from "../chain/accounts.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import type { Tips } from "../chain/heads.ts";
import { isPruned, pruningDetector } from "../chain/refused-reads.ts";
import { BridgeError } from "../support/errors.ts";
import type { JournalEntry } from "./journal.ts";
import { replaced } from "./refusal.ts";

export interface Inclusion {
  block: Header;
  index: number;
  isFinalized: boolean;
}

/** With neither, it may still happen. */
export interface Finding {
  inclusion?: Inclusion;
  /** Why it will be in no later block. `OutcomeUnknown` where it may have been in one that the node has pruned. */
  failure?: BridgeError;
}

export interface SearchOptions {
  /** Blocks that existed before it was signed. Absent where another page signed it. */
  earlierBlocks?: Hex[];
  /** The best block is about to be read, so what a result would need can be asked for in the same round trip. */
  onBestBlock(block: Header): void;
}

/** Gives the search, which reads each block once however often it is run. */
export function inclusionSearch(
  chain: Chain,
  entry: JournalEntry,
  { earlierBlocks, onBestBlock }: SearchOptions,
): (tips: Tips) => Promise<Finding> {
  const searched = new Set<Hex>(earlierBlocks);
  const isGone = pruningDetector();
  /** No final block up to this one holds it, of those that the node still has. */
  let clearUpTo = entry.birth;
  /** The last final block that could not be read. */
  let prunedUpTo: number | undefined;
  let nonceCheckedAt = earlierBlocks ? chain.heads.tips().finalized.number : -1;
  let last: Inclusion | undefined;

  const lookIn = async (number: number, tips: Tips): Promise<Inclusion | undefined> => {
    const block = await chain.heads.at(number, tips);
    const isFinalized = number <= tips.finalized.number;
    if (block.hash === last?.block.hash) return { ...last, isFinalized };
    if (searched.has(block.hash)) return undefined;
    if (number === tips.best.number) onBestBlock(block);
    const index = (await chain.extrinsics(block)).indexOf(entry.extrinsic);
    if (index >= 0) return { block, index, isFinalized };
    if (!isFinalized) searched.add(block.hash);
    return undefined;
  };

  const findInclusion = async (tips: Tips): Promise<Inclusion | undefined> => {
    for (let number = clearUpTo + 1; number <= Math.min(tips.best.number, entry.death); number++) {
      const isFinalized = number <= tips.finalized.number;
      try {
        const inclusion = await lookIn(number, tips);
        if (inclusion) return inclusion;
      } catch (error) {
        const followsPruned = prunedUpTo === number - 1 && isPruned(error);
        if (!isFinalized || !(followsPruned || isGone(error, number))) throw error;
        prunedUpTo = number;
      }
      if (isFinalized) clearUpTo = number;
    }
    return undefined;
  };

  const signerAt = async (block: Header): Promise<AccountInfo> =>
    readAccount(chain.node, await chain.stateAt(block), fromHex(entry.signer));

  const findFailure = async ({ finalized }: Tips): Promise<BridgeError | undefined> => {
    if (prunedUpTo !== undefined) {
      // An account that is emptied loses its nonce, so only one that exists can show that this nonce is unused. A
      // session key cannot: each end empties it, and the next start may fund it again.
      const isSessionKey = entry.account !== undefined && entry.account !== entry.signer;
      const { exists, nonce } = await signerAt(finalized);
      if (isSessionKey || !exists || nonce > entry.nonce) return lostToPruning(prunedUpTo);
      prunedUpTo = undefined;
    }
    if (clearUpTo >= entry.death) return expired();
    // Before it was signed, the nonce may have been higher: the account may have been emptied since.
    if (finalized.number < entry.signedAtBlock || nonceCheckedAt >= finalized.number) return undefined;
    const { nonce } = await signerAt(finalized);
    nonceCheckedAt = finalized.number;
    return nonce > entry.nonce ? replaced() : undefined;
  };

  return async (tips) => {
    last = await findInclusion(tips);
    return last ? { inclusion: last } : { failure: await findFailure(tips) };
  };
}

function expired(): BridgeError {
  const message = "The transaction was in no block within its lifetime, so it did not happen.";
  return new BridgeError("TransactionExpired", message);
}

function lostToPruning(block: number): BridgeError {
  return new BridgeError(
    "OutcomeUnknown",
    `The transaction is over, but whether it happened cannot be told: the node has pruned the blocks up to ${block}. ` +
      "Do not repeat it unseen: read the chain's present state.",
  );
}
