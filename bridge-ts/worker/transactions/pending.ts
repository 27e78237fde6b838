// All of one chain's pending transactions: this page's, other tabs' and those that earlier pages left.
import type { Receipt } from "../../protocol/areas/core.ts";
import { formatAddress } from "../../schema/address.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { asCount } from "../chain/answers.ts";
import type { Chain } from "../chain/chain.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import { type BridgeError, describeError, ignore } from "../support/errors.ts";
import { type FirstSend, type FollowContext, follow } from "./follow.ts";
import { type Guard, type GuardKinds, restoreGuard } from "./guard.ts";
import type { Journal, JournalEntry } from "./journal.ts";
import { awaitsBlock, isOver, type PendingTransaction, pendingTransaction } from "./pending-transaction.ts";
import { hasFailed } from "./receipt.ts";

export interface Pending extends Pick<FollowContext, "chain" | "journal" | "nodeNonce"> {
  all(): PendingTransaction[];
  /** One signer's that are in no block and are meant to be. */
  awaitingBlock(signer: Hex): PendingTransaction[];
  changed: Emitter<PendingTransaction>;
  /** Takes up what the journal holds and this page does not follow yet. Gives all its entries. */
  sync(): Promise<JournalEntry[]>;
  /** Follows an entry of the journal, if that is not being done. */
  resume(entry: JournalEntry): PendingTransaction;
  /** For one that is about to be sent for the first time. Either `follow` or `discard` comes next. */
  add(entry: JournalEntry, guard: Guard | undefined): PendingTransaction;
  follow(transaction: PendingTransaction, first: FirstSend): void;
  discard(transaction: PendingTransaction, failure: BridgeError): void;
  setSuperseded(transactions: PendingTransaction[], superseded: boolean): Promise<unknown>;
  /** The game has received an outcome. One that was not final is kept, but not reported again while it stands. */
  markHeard(transaction: PendingTransaction, receipt?: Receipt): Promise<unknown>;
  /** The entries whose outcome the game has yet to receive. */
  unheard(): Promise<JournalEntry[]>;
}

export function trackPending(chain: Chain, journal: Journal, guardKinds: GuardKinds): Pending {
  const transactions = new Map<Hex, PendingTransaction>();
  const changed = emitter<PendingTransaction>();
  const endings = new WeakMap<PendingTransaction, Promise<void>>();
  const askedNonces = new Map<Hex, Promise<number>>();

  const nodeNonce: Pending["nodeNonce"] = (signer, shared) => {
    const known = shared && askedNonces.get(signer);
    if (known) return known;
    // Nodes refuse a prefix that is not in their registry, even their own chain's. They all take the generic one.
    const asked = chain.node.request("system_accountNextIndex", [formatAddress(fromHex(signer))]).then(asCount);
    askedNonces.set(signer, asked);
    void asked.catch(ignore).then(() => askedNonces.get(signer) === asked && askedNonces.delete(signer));
    return asked;
  };

  const all = (): PendingTransaction[] => [...transactions.values()];
  const awaitingBlock = (signer: Hex): PendingTransaction[] =>
    all().filter((each) => each.entry.signer === signer && awaitsBlock(each, chain.heads.tips().best));
  const holdsOthersUp = ({ entry }: PendingTransaction): boolean =>
    awaitingBlock(entry.signer).some((each) => each.entry.nonce > entry.nonce);
  const mayBeFunded = ({ entry: { account, signer, signedAt } }: PendingTransaction): boolean =>
    all().some(
      (each) => each.entry.signer === account && account !== signer && each.entry.signedAt <= signedAt && !isOver(each),
    );

  const register = (transaction: PendingTransaction): PendingTransaction => {
    transactions.set(transaction.entry.hash, transaction);
    transaction.changed.on(() => changed.emit(transaction));
    return transaction;
  };

  /** A result that the game has heard is news again only where a reorganisation has reversed it. */
  const isReversed = async (transaction: PendingTransaction, heard: JournalEntry["heard"]): Promise<boolean> => {
    const { failure, inclusion } = transaction;
    if (!heard || !inclusion) return failure !== undefined && failure.code !== "OutcomeUnknown";
    if (inclusion.block.hash === heard.block) return false;
    return (await hasFailed(chain, inclusion.block, inclusion.index).catch(() => heard.hasFailed)) !== heard.hasFailed;
  };

  /** Removes an entry whose outcome is final and heard, whichever of the two came last. */
  const closeIfHeard = async (
    transaction: PendingTransaction,
    entry: Awaited<ReturnType<Journal["change"]>>,
  ): Promise<void> => {
    if (entry === "failed" || !entry?.settled || !entry.heard) return;
    const isNews = await isReversed(transaction, entry.heard);
    await journal.change(entry.hash, (now) => (isNews ? { ...now, heard: undefined } : undefined));
  };

  const settle = async (transaction: PendingTransaction): Promise<void> => {
    const failure = transaction.failure && describeError(transaction.failure);
    await closeIfHeard(
      transaction,
      await journal.change(transaction.entry.hash, (now) => ({ ...now, settled: true, failure })),
    );
  };

  const start = (transaction: PendingTransaction, first?: FirstSend): void => {
    const { hash } = transaction.entry;
    const followed = follow({ chain, journal, nodeNonce, holdsOthersUp, mayBeFunded }, transaction, first).then(
      () => settle(transaction),
      ignore,
    );
    endings.set(transaction, followed);
    void followed.finally(() => transactions.delete(hash));
  };

  const resume = (entry: JournalEntry): PendingTransaction => {
    const known = transactions.get(entry.hash);
    if (known) return known;
    const transaction = register(pendingTransaction(entry, restoreGuard(guardKinds, entry.guard), true));
    start(transaction);
    return transaction;
  };

  const showSuperseded = (transaction: PendingTransaction, superseded: boolean): void => {
    if (Boolean(transaction.entry.superseded) === superseded) return;
    transaction.entry.superseded = superseded;
    transaction.changed.emit();
  };

  const sync = async (): Promise<JournalEntry[]> => {
    const stored = all().filter(({ isStored }) => isStored);
    const entries = await journal.read();
    if (!entries) return [];
    const byHash = new Map(entries.map((entry) => [entry.hash, entry]));
    for (const transaction of stored.filter((each) => !isOver(each))) {
      // Another tab removes its transaction when the node refuses it, and when its game has heard the outcome.
      const entry = byHash.get(transaction.entry.hash);
      showSuperseded(transaction, !entry || entry.superseded === true);
    }
    for (const entry of entries) if (!entry.settled) resume(entry);
    return entries;
  };

  return {
    chain,
    journal,
    nodeNonce,
    all,
    awaitingBlock,
    changed,
    resume,
    sync,
    add: (entry, guard) => register(pendingTransaction(entry, guard, false)),
    follow: start,
    discard(transaction, failure) {
      transaction.failure = failure;
      transactions.delete(transaction.entry.hash);
      transaction.changed.emit();
    },
    setSuperseded: (given, superseded) =>
      Promise.all(
        given.map(async (transaction) => {
          showSuperseded(transaction, superseded);
          await journal.change(transaction.entry.hash, (entry) => ({ ...entry, superseded }));
        }),
      ),
    async markHeard(transaction, receipt) {
      const heard =
        receipt && !receipt.isFinalized ? { block: receipt.blockHash, hasFailed: Boolean(receipt.failure) } : undefined;
      await closeIfHeard(
        transaction,
        await journal.change(transaction.entry.hash, (now) => heard && { ...now, heard }),
      );
    },
    async unheard() {
      // One that was heard may have been reversed while no page was open.
      const reviews = (await sync()).flatMap(({ heard, hash }) => (heard && transactions.get(hash)) || []);
      await Promise.all(
        reviews.map(async (each) => {
          await each.review?.().catch(ignore);
          if (isOver(each)) await endings.get(each);
        }),
      );
      return (await sync()).filter(({ heard }) => !heard);
    },
  };
}
