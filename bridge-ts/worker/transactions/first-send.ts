// A transaction's first submission. Until a node may have taken the bytes, it can still be said not to have happened.
import type { Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { RpcError } from "../chain/link.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { within } from "../support/waiting.ts";
import type { FirstSend } from "./follow.ts";
import { type Answer, nothingSent, submitGuarded } from "./guard.ts";
import type { PendingTransaction } from "./pending-transaction.ts";
import type { Turn } from "./queue.ts";
import { explainRefusal, isBanned, isPoolAnswer, isPoolFull, mayHaveHadBefore } from "./refusal.ts";

export interface FirstSendOptions {
  /** Blocks that existed before it was signed. */
  earlierBlocks: Hex[];
  onSent(): void;
}

const REMEMBERED_REFUSALS = 64;

/** What each chain's node has lately refused. Most schemes sign alike each time, so a second try can be the same bytes. */
const refusalsByChain = new WeakMap<Chain, Map<Hex, BridgeError>>();

/** Journals and sends it, and has it followed. A throw means that it did not happen. */
export async function sendFirst(turn: Turn, transaction: PendingTransaction, options: FirstSendOptions): Promise<void> {
  const { pending } = turn.queue;
  const { hash } = transaction.entry;
  let accepted: FirstSend["accepted"];
  try {
    accepted = await submitUntilTaken(turn, transaction, options);
  } catch (error) {
    // Before the game can hear of the refusal, so that no other page sends it after all.
    const kept = await pending.journal.change(hash, (now) => (now.resent ? now : undefined));
    if (!kept || (kept === "failed" && !transaction.isStored)) {
      pending.discard(transaction, asBridgeError(error));
      throw error;
    }
  }
  turn.markSent();
  pending.follow(transaction, { earlierBlocks: options.earlierBlocks, accepted });
}

/** Gives nothing where it cannot be told whether the node took the bytes. */
async function submitUntilTaken(
  turn: Turn,
  transaction: PendingTransaction,
  { onSent }: FirstSendOptions,
): Promise<FirstSend["accepted"]> {
  const { chain, journal } = turn.queue.pending;
  const { entry, guard } = transaction;
  for (;;) {
    let block: Hex | undefined;
    const submitting = submitGuarded(chain, {
      guard,
      submission: { extrinsic: entry.extrinsic, isFirst: true, holdsOthersUp: false },
      signal: turn.signal,
      async beforeSending() {
        transaction.isStored ||= await journal.add(entry);
        return undefined;
      },
      onSent() {
        block = chain.heads.tips().best.hash;
        onSent();
      },
    });
    // A cancel need not wait for the node's answer, but must wait for the journal.
    const answer: Answer | undefined = await within(submitting, { signal: turn.signal }).catch(() =>
      block ? undefined : submitting,
    );
    if (!answer) return undefined;
    if ("withheld" in answer) throw nothingSent(answer.withheld);
    const { error, socket } = answer;
    if (error === undefined) return { block: block as Hex, socket, time: Date.now() };
    if (!isPoolAnswer(error) || (entry.signedElsewhere && mayHaveHadBefore(error))) return undefined;
    const refusal = remember(chain, entry.hash, error);
    if (!isPoolFull(error) || !(await awaitRoom(turn, transaction))) throw refusal;
  }
}

/** The error for a refusal. Where the node says only "banned", it is the one that led to the ban. */
function remember(chain: Chain, hash: Hex, error: RpcError): BridgeError {
  const refusals = refusalsByChain.get(chain) ?? new Map<Hex, BridgeError>();
  const { code, message, details } = (isBanned(error) && refusals.get(hash)) || explainRefusal(error);
  const refusal = new BridgeError(code, message, { ...details, transactionHash: hash });
  refusalsByChain.set(chain, refusals.set(hash, refusal));
  if (refusals.size > REMEMBERED_REFUSALS) refusals.delete(refusals.keys().next().value as Hex);
  return refusal;
}

/** Where the signer's own transactions fill the pool, waits until one has left it. Tells whether that has happened. */
async function awaitRoom({ queue, signal }: Turn, transaction: PendingTransaction): Promise<boolean> {
  const earlier = (): PendingTransaction[] =>
    queue.pending.awaitingBlock(transaction.entry.signer).filter((each) => each !== transaction);
  const count = earlier().length;
  if (count === 0) return false;
  queue.poolRoom = count;
  // A full pool may have made room by evicting them, and this one would then wait behind a gap.
  const isStalled = (): boolean => earlier().some(({ stall }) => stall);
  for (const each of earlier()) await within(each.review?.().catch(ignore) ?? Promise.resolve(), { signal });
  await queue.waitUntil(() => isStalled() || earlier().length < count, signal);
  return !isStalled();
}
