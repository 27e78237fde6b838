// One signed transaction, from before it is first sent until its outcome is final.
import type { Header } from "../chain/header.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import type { BridgeError } from "../support/errors.ts";
import type { Guard } from "./guard.ts";
import type { Inclusion } from "./inclusion.ts";
import type { JournalEntry } from "./journal.ts";

/** Why the node lacks a transaction that is in no block. Other nodes may still have it. */
export interface Stall {
  /** Its guard withholds it, or the node has no room for it, or the node holds it invalid or banned. */
  cause: "guard" | "full" | "refused";
  error: BridgeError;
}

export interface PendingTransaction {
  entry: JournalEntry;
  guard?: Guard;
  /** Whether the journal has held it. */
  isStored: boolean;
  inclusion?: Inclusion;
  /** Why it will be in no later block. */
  failure?: BridgeError;
  stall?: Stall;
  /** The last read that failed, for a caller that gives up waiting. */
  obstacle?: BridgeError;
  changed: Emitter;
  /** The best block is about to be searched for it. */
  searching: Emitter<Header>;
  /** Looks for it now, and sends it again if the node lacks it. Absent until the node has answered its first submission. */
  review?(): Promise<void>;
}

export function pendingTransaction(
  entry: JournalEntry,
  guard: Guard | undefined,
  isStored: boolean,
): PendingTransaction {
  return { entry, guard, isStored, changed: emitter(), searching: emitter() };
}

export function isOver({ failure, inclusion }: PendingTransaction): boolean {
  return failure !== undefined || inclusion?.isFinalized === true;
}

/** Whether it is in no block, and is still meant to be in one after `best`. */
export function awaitsBlock({ entry, failure, inclusion }: PendingTransaction, best: Header): boolean {
  return !failure && !inclusion && !entry.settled && !entry.superseded && best.number < entry.death;
}

/**
 * Whether the node's pool may hold it. One that a strict guard withholds is not offered to the node, so nothing says
 * that the node has let go of it, even once it is superseded.
 */
export function mayBeInPool(transaction: PendingTransaction, best: Header): boolean {
  const { entry, guard, failure, inclusion, stall } = transaction;
  if (!guard?.isStrict) return !stall && awaitsBlock(transaction, best);
  return (!stall || stall.cause === "guard") && !failure && !inclusion && !entry.settled && best.number < entry.death;
}

/** Whether a prediction may still count on it. */
export function isExpected({ entry, failure, inclusion, stall }: PendingTransaction): boolean {
  return !failure && (inclusion !== undefined || !(entry.superseded || stall?.cause === "refused"));
}
