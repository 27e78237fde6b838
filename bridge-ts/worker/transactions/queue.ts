// One account's queue. Whatever the account sends, by its own key or its session key, takes a turn here. The queue's
// signed part is in the journal, so each turn knows what other tabs and earlier pages have left pending.
import { type Hex, toHex } from "../../schema/bytes.ts";
import { until } from "../support/emitter.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Platform } from "../support/platform.ts";
import { eitherSignal, within } from "../support/waiting.ts";
import { isInQueueOf, type JournalEntry } from "./journal.ts";
import type { Pending } from "./pending.ts";
import { awaitsBlock, isOver, type PendingTransaction } from "./pending-transaction.ts";
import { turnOrder } from "./turn-order.ts";

export type Selection = (transaction: PendingTransaction) => boolean;

export interface TurnRequest {
  signal: AbortSignal;
  /** Runs at once, so that a faulty call need not wait behind other prompts to be refused. */
  validate?(): Promise<unknown>;
  /** Names it in `turnTags`. */
  tag?: object;
}

export interface Turn {
  queue: AccountQueue;
  /** Also fires when the chain is closed. */
  signal: AbortSignal;
  /** The journal, as it was when the turn began. */
  journal: JournalEntry[];
  /** Waits until these pending transactions are in a block. Any that are stalled instead are superseded. */
  after(selection: Selection): Promise<void>;
  /** They are not sent again, unless this turn ends with nothing sent. */
  supersede(transactions: PendingTransaction[]): Promise<unknown>;
  markSent(): void;
}

export interface AccountQueue {
  account: Hex;
  pending: Pending;
  /** Its signed transactions that are being followed. */
  transactions(): PendingTransaction[];
  /** The turns of this tab that have yet to end, in order, each by its tag if it has one. */
  turnTags(): (object | undefined)[];
  /** How many of its transactions a pool that has been full is given at once, until the queue has run empty. */
  poolRoom?: number;
  /** Takes its place before it returns, so that what is asked first is sent first. */
  inTurn<T>(request: TurnRequest, action: (turn: Turn) => Promise<T>): Promise<T>;
  /** Waits, for as long as a sent transaction is waited for, until a change of any pending one makes this true. */
  waitUntil(isMet: () => boolean, signal: AbortSignal): Promise<unknown>;
  /** Waits until these are in a block or stalled, and gives the stalled ones. */
  awaitBlockOrStall(selection: Selection, signal: AbortSignal): Promise<PendingTransaction[]>;
  /** Waits until none of these is in a block that is not final. */
  awaitFinality(selection: Selection, signal: AbortSignal): Promise<unknown>;
}

export function accountQueue(
  pending: Pending,
  player: Uint8Array,
  settings: { transactionTimeout: number },
  locks: Platform["locks"],
): AccountQueue {
  const { chain } = pending;
  const account = toHex(player);
  const takePlace = turnOrder(locks, account);
  const requests = new Set<TurnRequest>();
  const transactions = (): PendingTransaction[] => pending.all().filter(({ entry }) => isInQueueOf(entry, account));

  const waitUntil: AccountQueue["waitUntil"] = (isMet, signal) => {
    const onTimeout = (): BridgeError =>
      new BridgeError("TimedOut", "An earlier transaction of this account is still pending. Nothing was sent.");
    const either = eitherSignal(signal, chain.closed);
    const limits = { signal: either.signal, timeout: settings.transactionTimeout, onTimeout };
    return until(pending.changed, isMet, limits).finally(either.release);
  };

  const awaitBlockOrStall: AccountQueue["awaitBlockOrStall"] = async (selection, signal) => {
    const waiting = (): PendingTransaction[] =>
      transactions().filter((each) => selection(each) && awaitsBlock(each, chain.heads.tips().best));
    // A stall that was found some time ago may be over, and one that has begun may not have been found.
    await within(Promise.all(waiting().map((each) => each.review?.().catch(ignore))), { signal });
    await waitUntil(() => waiting().every(({ stall }) => stall), signal);
    return waiting();
  };

  const queue: AccountQueue = {
    account,
    pending,
    transactions,
    waitUntil,
    awaitBlockOrStall,
    turnTags: () => [...requests].map(({ tag }) => tag),
    awaitFinality: (selection, signal) =>
      waitUntil(() => transactions().every((each) => !selection(each) || !each.inclusion || isOver(each)), signal),
    async inTurn(given, action) {
      const request = { ...given };
      const place = takePlace();
      const { signal, release } = eitherSignal(request.signal, chain.closed);
      let superseded: PendingTransaction[] = [];
      const supersede: Turn["supersede"] = (stalled) => {
        superseded.push(...stalled);
        return pending.setSuperseded(stalled, true);
      };
      const onTimeout = (): BridgeError =>
        new BridgeError("WalletBusy", "Another tab is still signing for this account. Nothing was sent.");
      requests.add(request);
      try {
        if (request.validate) await within(request.validate(), { signal });
        await place.reach({ signal, timeout: settings.transactionTimeout, onTimeout });
        return await action({
          queue,
          signal,
          supersede,
          journal: await pending.sync(),
          after: async (selection) => void (await supersede(await awaitBlockOrStall(selection, signal))),
          markSent() {
            superseded = [];
          },
        });
      } finally {
        requests.delete(request);
        if (requests.size === 0) queue.poolRoom = undefined;
        await pending.setSuperseded(superseded, false);
        release();
        place.leave();
      }
    },
  };
  return queue;
}
