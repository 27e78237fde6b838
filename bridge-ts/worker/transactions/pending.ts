// All of one chain's pending transactions: this page's, other tabs' and those that earlier pages left.
import { formatAddress } from "../../schema/address.ts";
import { fromHex, type Hex } from "../../schema/bytes.ts";
import { asCount } from "../chain/answers.ts";
import type { Chain } from "../chain/chain.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import { type BridgeError, ignore } from "../support/errors.ts";
import { type FirstSend, type FollowContext, follow } from "./follow.ts";
import { type Guard, type GuardKinds, restoreGuard } from "./guard.ts";
import type { Journal, JournalEntry } from "./journal.ts";
import { awaitsBlock, isOver, type PendingTransaction, pendingTransaction } from "./pending-transaction.ts";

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
  markHeard(transaction: PendingTransaction, wasFinal: boolean): Promise<unknown>;
}

export function trackPending(chain: Chain, journal: Journal, guardKinds: GuardKinds): Pending {
  const transactions = new Map<Hex, PendingTransaction>();
  const changed = emitter<PendingTransaction>();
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

  const register = (transaction: PendingTransaction): PendingTransaction => {
    transactions.set(transaction.entry.hash, transaction);
    transaction.changed.on(() => changed.emit(transaction));
    return transaction;
  };

  /** A result that the game has heard is news again only where a reorganisation has undone it for good. */
  const isUndone = ({ failure }: PendingTransaction): boolean => Boolean(failure && failure.code !== "OutcomeUnknown");

  const start = (transaction: PendingTransaction, first?: FirstSend): void => {
    const { hash } = transaction.entry;
    const settle = (entry: JournalEntry): JournalEntry | undefined =>
      entry.heard && !isUndone(transaction) ? undefined : { ...entry, settled: true, heard: false };
    void follow({ chain, journal, nodeNonce, holdsOthersUp }, transaction, first)
      .then(() => journal.change(hash, settle), ignore)
      .finally(() => transactions.delete(hash));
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

  return {
    chain,
    journal,
    nodeNonce,
    all,
    awaitingBlock,
    changed,
    resume,
    async sync() {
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
    },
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
    markHeard: (transaction, wasFinal) =>
      journal.change(transaction.entry.hash, (entry) => {
        if (wasFinal) return undefined;
        if (entry.settled) return isUndone(transaction) ? entry : undefined;
        return { ...entry, heard: true };
      }),
  };
}
