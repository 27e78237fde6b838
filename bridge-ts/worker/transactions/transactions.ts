// The transaction layer of one chain. It needs a chain, somewhere to keep its journal, and nothing of C#.
import type { Receipt } from "../../protocol/areas/core.ts";
import { type Hex, toHex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Platform } from "../support/platform.ts";
import type { Profile } from "../support/profile.ts";
import type { GuardKinds } from "./guard.ts";
import { openJournal } from "./journal.ts";
import { awaitOutcome, type Caller, type DetailReader, type Outcome } from "./outcome.ts";
import { type Pending, trackPending } from "./pending.ts";
import type { PendingTransaction } from "./pending-transaction.ts";
import { type AccountQueue, accountQueue } from "./queue.ts";
import { enqueue, type Intent } from "./send.ts";

export interface TransactionOptions {
  profile: Profile;
  settings: { transactionTimeout: number };
  locks?: Platform["locks"];
  guardKinds?: GuardKinds;
}

export interface Transactions extends Pick<TransactionOptions, "profile" | "settings"> {
  chain: Chain;
  pending: Pending;
  queueOf(account: Uint8Array): AccountQueue;
  outcome<Detail>(
    transaction: PendingTransaction,
    caller: Caller,
    waitForFinality: boolean,
    details: DetailReader<Detail>,
  ): Promise<Outcome<Detail>>;
  receipt(transaction: PendingTransaction, caller: Caller, waitForFinality: boolean): Promise<Receipt>;
  /** Queues an intent of its signer's own account, at once, and waits for its receipt. */
  submit(intent: Intent, caller: Caller): Promise<Receipt>;
}

/** Takes up at once what earlier pages left pending. */
export function startTransactions(chain: Chain, options: TransactionOptions): Transactions {
  const { profile, settings, locks, guardKinds = {} } = options;
  const pending = trackPending(chain, openJournal(profile, chain.genesis), guardKinds);
  const queues = new Map<Hex, AccountQueue>();
  void pending.sync();

  const transactions: Transactions = {
    profile,
    settings,
    chain,
    pending,
    queueOf(account) {
      const queue = queues.get(toHex(account)) ?? accountQueue(pending, account, settings, locks);
      queues.set(queue.account, queue);
      return queue;
    },
    outcome: (transaction, caller, waitForFinality, details) =>
      awaitOutcome(pending, transaction, caller, { waitForFinality, details, timeout: settings.transactionTimeout }),
    receipt: async (transaction, caller, waitForFinality) =>
      (await transactions.outcome(transaction, caller, waitForFinality, { read: async () => undefined })).receipt,
    async submit(intent, caller) {
      const queue = transactions.queueOf(intent.signer.account);
      const transaction = await enqueue(queue, { progress: caller.progress, ...intent }, caller.signal);
      return transactions.receipt(transaction, caller, intent.options.waitForFinality);
    },
  };
  return transactions;
}
