// A caller's view of a pending transaction: it reports the stages, and ends once with what is known.
import type { Progress, Receipt } from "../../protocol/areas/core.ts";
import type { Header } from "../chain/header.ts";
import { pruningDetector } from "../chain/refused-reads.ts";
import { alarm } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { eitherSignal, within } from "../support/waiting.ts";
import type { Inclusion } from "./inclusion.ts";
import type { Pending } from "./pending.ts";
import type { PendingTransaction } from "./pending-transaction.ts";
import { readReceipt } from "./receipt.ts";

/** Whoever waits for a transaction. */
export interface Caller {
  signal: AbortSignal;
  progress?(progress: Progress): void;
  /** Runs the action once the outcome has reached whoever it is for. By default, at once. */
  onDelivered?(action: () => void): void;
}

/** Reads what a successful transaction did, beyond its receipt. */
export interface DetailReader<Detail> {
  /** Starts reading what `read` will need, should this block turn out to hold the transaction. */
  prepare?(block: Header): void;
  /** Runs at inclusion, while the node still has the state, and again if the block is replaced. */
  read(inclusion: Inclusion): Promise<Detail>;
}

export interface Outcome<Detail> {
  receipt: Receipt;
  detail: Detail;
}

export interface Waiting<Detail> {
  waitForFinality: boolean;
  timeout: number;
  details: DetailReader<Detail>;
}

const RETRY_MS = 1000;

/** Gives a success. A call that failed in its block is thrown, with its receipt. */
export async function awaitOutcome<Detail>(
  pending: Pending,
  transaction: PendingTransaction,
  caller: Caller,
  { waitForFinality, timeout, details }: Waiting<Detail>,
): Promise<Outcome<Detail>> {
  const { chain } = pending;
  const { hash } = transaction.entry;
  const deadline = AbortSignal.timeout(timeout);
  const { signal, release } = eitherSignal(caller.signal, chain.closed, deadline);
  const wake = alarm();
  const readings = recent<string, Outcome<Detail | undefined>>(1);
  const isGone = pruningDetector();
  let reported: Progress["stage"] = "Submitted";
  let obstacle: BridgeError | undefined;

  const report = (stage: Progress["stage"]): void => {
    if (stage !== reported) caller.progress?.({ stage, transactionHash: hash });
    reported = stage;
  };
  const read = (inclusion: Inclusion): Promise<Outcome<Detail | undefined>> =>
    readings.get(inclusion.block.hash, async () => {
      const detail = details.read(inclusion);
      detail.catch(ignore);
      const receipt = await readReceipt(chain, hash, inclusion);
      return { receipt, detail: receipt.failure ? undefined : await detail };
    });
  const markHeard = (receipt?: Receipt): void => {
    const mark = (): void => void pending.markHeard(transaction, receipt);
    if (caller.onDelivered) caller.onDelivered(mark);
    else mark();
  };

  const awaitBlock = async (): Promise<Outcome<Detail | undefined>> => {
    for (; ; await wake.wait(signal, obstacle && RETRY_MS)) {
      const { inclusion, failure } = transaction;
      if (failure) {
        markHeard();
        throw new BridgeError(failure.code, failure.message, { ...failure.details, transactionHash: hash });
      }
      if (!inclusion) report("Submitted");
      if (!inclusion) continue;
      if (reported !== "Finalized") report("InBlock");
      try {
        const reading = await within(read(inclusion), { signal });
        obstacle = undefined;
        if (transaction.inclusion?.block.hash !== inclusion.block.hash) continue;
        const { isFinalized } = transaction.inclusion;
        if (isFinalized) report("Finalized");
        if (isFinalized || !waitForFinality) return { ...reading, receipt: { ...reading.receipt, isFinalized } };
      } catch (error) {
        signal.throwIfAborted();
        obstacle = asBridgeError(error);
        if (!isGone(error, inclusion.block.number) || !inclusion.isFinalized) continue;
        markHeard();
        throw unknown("The node has pruned the state that holds its result.", "read the chain's present state");
      }
    }
  };

  const unknown = (why: string, cure: string): BridgeError => {
    const { inclusion, stall } = transaction;
    const where = inclusion ? `is in block ${inclusion.block.number}` : "has been sent, and may still happen";
    const cause = (obstacle ?? transaction.obstacle ?? stall?.error ?? chain.node.problem)?.message;
    const message = [why, `The transaction ${where}. Do not repeat it: ${cure}.`, cause ?? []].flat().join(" ");
    return new BridgeError("OutcomeUnknown", message, { transactionHash: hash });
  };

  const stops = [
    transaction.changed.on(wake.ring),
    transaction.searching.on((block) => {
      chain.events(block).catch(ignore);
      details.prepare?.(block);
    }),
    release,
  ];
  const { receipt, detail } = await awaitBlock()
    .catch((error) => {
      if (!signal.aborted || error !== signal.reason) throw error;
      const why = deadline.aborted ? `${timeout / 1000} s have passed.` : asBridgeError(error).message;
      throw unknown(why, "ask Sage.Chain.Track what became of it");
    })
    .finally(() => {
      for (const stop of stops) stop();
    });
  markHeard(receipt);
  if (receipt.failure)
    throw new BridgeError(receipt.failure.code, receipt.failure.message, { ...receipt.failure, receipt });
  return { receipt, detail: detail as Detail };
}
