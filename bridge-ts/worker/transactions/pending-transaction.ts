// One signed transaction, from before it is first sent until its outcome is final.
import type { Header } from "../chain/header.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import { BridgeError } from "../support/errors.ts";
import type { Guard } from "./guard.ts";
import type { Inclusion } from "./inclusion.ts";
import type { JournalEntry } from "./journal.ts";

/** Why a transaction is not ready in the node's pool, and is not being put there. Other nodes may still have it. */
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
  const failure = entry.failure && new BridgeError(entry.failure.code, entry.failure.message, entry.failure);
  return { entry, guard, isStored, failure, changed: emitter(), searching: emitter() };
}

export function isOver({ failure, inclusion }: PendingTransaction): boolean {
  return failure !== undefined || inclusion?.isFinalized === true;
}

/** Whether it is in no block, and is still meant to be in one after `best`. */
export function awaitsBlock({ entry, failure, inclusion }: PendingTransaction, best: Header): boolean {
  return !failure && !inclusion && !entry.settled && !entry.superseded && best.number < entry.death;
}

/**
 * Whether the node's pool may hold it behind a gap. One that its guard withholds is not offered to the node, so nothing
 * says that the node has let go of it. Another page may have superseded it for that reason.
 */
export function mayBeInPool({ entry, guard, failure, inclusion, stall }: PendingTransaction, best: Header): boolean {
  if (failure || inclusion || entry.settled || best.number >= entry.death) return false;
  return stall ? stall.cause === "guard" : !entry.superseded || guard?.isStrict === true;
}

/** Whether a prediction may still count on it. */
export function isExpected({ entry, failure, inclusion, stall }: PendingTransaction): boolean {
  return !failure && (inclusion !== undefined || !(entry.superseded || stall?.cause === "refused"));
}
