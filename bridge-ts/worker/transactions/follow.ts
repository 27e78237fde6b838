// Follows one pending transaction until its outcome is final, and sends the same bytes again while the node lacks them.
import { concatBytes, equalBytes, fromHex, type Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import type { Tips } from "../chain/heads.ts";
import { callRuntime } from "../chain/runtime-calls.ts";
import { alarm } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { oneAtATime } from "../support/waiting.ts";
import { submitGuarded } from "./guard.ts";
import { inclusionSearch } from "./inclusion.ts";
import type { Journal } from "./journal.ts";
import { awaitsBlock, isOver, type PendingTransaction, type Stall } from "./pending-transaction.ts";
import { cannotPayFee, explainRefusal, isInPool, isPoolAnswer, isPoolFull } from "./refusal.ts";

export interface FollowContext {
  chain: Chain;
  journal: Journal;
  /** The nonce after those that the node's best block and its pool hold. `shared` may take an answer that is on its way. */
  nodeNonce(signer: Hex, shared?: "shared"): Promise<number>;
  holdsOthersUp(transaction: PendingTransaction): boolean;
  /** Whether a session key signed it, and an earlier transaction of the player's, such as a start, has yet to end. */
  mayBeFunded(transaction: PendingTransaction): boolean;
}

/** What is known of a transaction that this page has just sent. */
export interface FirstSend {
  earlierBlocks: Hex[];
  /** Absent where the node gave no answer. */
  accepted?: PoolCheck;
}

/** When the node was last asked about a transaction. */
export interface PoolCheck {
  block: Hex;
  socket: number | undefined;
  time: number;
}

const ASK_AGAIN_MS = 10_000;
const RETRY_MS = 1000;
const MOST_ROUNDS = 3;
const EXTERNAL_SOURCE = 2;
/** `Err(Invalid(Payment))`, as a runtime's validation encodes it. */
const INVALID_PAYMENT = Uint8Array.of(1, 0, 1);

/** Rejects only when the chain is closed. */
export async function follow(
  context: FollowContext,
  transaction: PendingTransaction,
  first?: FirstSend,
): Promise<void> {
  const { chain, journal, nodeNonce } = context;
  const { heads, node } = chain;
  const { entry } = transaction;
  const search = inclusionSearch(chain, entry, {
    earlierBlocks: first?.earlierBlocks,
    onBestBlock: transaction.searching.emit,
  });
  let asked = first?.accepted;

  /** Tells other tabs that it is being sent again, and learns whether one of them has given it up. */
  const claim = async (): Promise<BridgeError | undefined> => {
    const stored = transaction.isStored ? await journal.change(entry.hash, (now) => ({ ...now, resent: true })) : entry;
    if (stored !== "failed" && (!stored || stored.superseded || stored.settled)) entry.superseded = true;
    return entry.superseded ? new BridgeError("TransactionExpired", "It was given up.") : undefined;
  };

  const sendAgain = async (): Promise<Stall | undefined> => {
    const answer = await submitGuarded(chain, {
      guard: transaction.guard,
      submission: { extrinsic: entry.extrinsic, isFirst: false, holdsOthersUp: context.holdsOthersUp(transaction) },
      signal: chain.closed,
      beforeSending: claim,
    });
    if ("withheld" in answer) return entry.superseded ? undefined : { cause: "guard", error: answer.withheld };
    const { error } = answer;
    if (error === undefined) return undefined;
    if (!isPoolAnswer(error)) throw error;
    return isInPool(error)
      ? undefined
      : { cause: isPoolFull(error) ? "full" : "refused", error: explainRefusal(error) };
  };

  const isUnpayableAt = async (block: Header): Promise<boolean> => {
    const input = concatBytes([Uint8Array.of(EXTERNAL_SOURCE), fromHex(entry.extrinsic), fromHex(block.hash)]);
    const answer = await callRuntime(chain, block, "TaggedTransactionQueue_validate_transaction", input).catch(ignore);
    return answer !== undefined && equalBytes(answer, INVALID_PAYMENT);
  };

  /** Gives the node's newest block where that has yet to be searched before a refusal can be believed. */
  const keepInPool = async ({ best, finalized }: Tips, isUrgent: boolean): Promise<Header | undefined> => {
    const check = { block: best.hash, socket: node.socketNumber, time: Date.now() };
    const isRecent = asked?.block === best.hash && asked.socket === check.socket;
    if (!isUrgent && isRecent && Date.now() < (asked?.time ?? 0) + ASK_AGAIN_MS) return undefined;
    let stall = (await nodeNonce(entry.signer, "shared")) > entry.nonce ? undefined : await sendAgain();
    if (stall) {
      // A transaction that has just entered a block is refused in the same words, and so may a guard refuse it.
      const [nonce, newest] = await Promise.all([nodeNonce(entry.signer), heads.newest()]);
      if (newest.hash !== best.hash) return newest;
      if (nonce > entry.nonce) stall = undefined;
    }
    // Every node drops what its account cannot pay for, so there is no need to wait for it to expire.
    if (stall?.cause === "refused" && finalized.number >= entry.signedAtBlock && !context.mayBeFunded(transaction)) {
      const unpayable = await Promise.all([best, finalized].map(isUnpayableAt));
      if (unpayable.every(Boolean)) transaction.failure = cannotPayFee();
    }
    [transaction.stall, asked] = [stall, check];
    transaction.changed.emit();
    return undefined;
  };

  const step = async (isUrgent: boolean): Promise<void> => {
    let best: Header | undefined = (await heads.fresh()).best;
    for (let round = 0; best && round < MOST_ROUNDS && !isOver(transaction); round++) {
      const tips: Tips = { best, finalized: heads.tips().finalized };
      if (tips.finalized.number > best.number) tips.best = tips.finalized;
      const { inclusion, failure } = await search(tips);
      transaction.failure = failure && explainFailure(failure, transaction.stall);
      transaction.inclusion = inclusion;
      if (inclusion) [transaction.stall, asked] = [undefined, undefined];
      transaction.changed.emit();
      best = awaitsBlock(transaction, tips.best) ? await keepInPool(tips, isUrgent) : undefined;
    }
  };

  const inOrder = oneAtATime();
  const wake = alarm();
  transaction.review = () => inOrder(() => step(true)).finally(() => isOver(transaction) && wake.ring());
  const stops = [heads.changed.on(wake.ring), node.changed.on(wake.ring)];
  try {
    for (;;) {
      transaction.obstacle = await inOrder(() => step(false)).then(() => undefined, asBridgeError);
      if (isOver(transaction)) return;
      await wake.wait(chain.closed, transaction.obstacle ? RETRY_MS : ASK_AGAIN_MS);
    }
  } finally {
    for (const stop of stops) stop();
  }
}

/** What kept a transaction out of the blocks says more than that it expired or was replaced. */
function explainFailure(failure: BridgeError, stall: Stall | undefined): BridgeError {
  if (!stall || failure.code === "OutcomeUnknown") return failure;
  const { code, message, details } = stall.error;
  if (stall.cause === "guard" && code !== "TransactionExpired")
    return new BridgeError(code, `${message} The transaction was not sent again, and did not happen.`, details);
  return new BridgeError(failure.code, `${failure.message} ${message}`);
}
