// An operation's view of a flight: it reports the stages, and ends once with what is known.
import type { Progress, Receipt } from "../../protocol/areas/core.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import type { Call } from "../handler.ts";
import { alarm } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { eitherSignal, within } from "../support/waiting.ts";
import type { Flight, Inclusion } from "./flight.ts";
import { strikeOut } from "./journal.ts";
import { readReceipt } from "./receipt.ts";

/** Turns a successful transaction into the operation's result. */
export interface Conclusion<Detail, Result> {
  /** Starts reading what `detail` will need, should this block turn out to hold the transaction. */
  prepare?(block: Header): void;
  /** Runs at inclusion, while the node still has the state, and again if the block is replaced. */
  detail(inclusion: Inclusion): Promise<Detail>;
  result(receipt: Receipt, detail: Detail): Result | Promise<Result>;
}

export function receiptConclusion({ client }: Session): Conclusion<undefined, Receipt> {
  return {
    detail: async () => undefined,
    async result(receipt) {
      await client.inventory?.catchUp(receipt.blockNumber);
      return receipt;
    },
  };
}

const RETRY_MS = 1000;
const MOST_READ_ATTEMPTS = 5;

export async function awaitOutcome<Detail, Result>(
  call: Call,
  session: Session,
  flight: Flight,
  waitForFinality: boolean,
  conclusion: Conclusion<Detail, Result>,
): Promise<Result> {
  const { hash } = flight.entry;
  const timeout = session.client.settings.transactionTimeout;
  const deadline = AbortSignal.timeout(timeout);
  const { signal, release } = eitherSignal(call.signal, session.closed, deadline);
  const news = alarm();
  const readings = recent<string, { receipt: Receipt; detail?: Detail }>(1);
  let reported: Progress["stage"] = "Submitted";
  let failedReads = 0;
  let obstacle: BridgeError | undefined;

  const report = (stage: Progress["stage"]): void => {
    if (stage !== reported) call.progress({ stage, transactionHash: hash });
    reported = stage;
  };
  const read = (inclusion: Inclusion): ReturnType<typeof readings.get> =>
    readings.get(inclusion.block.hash, async () => {
      const detail = conclusion.detail(inclusion);
      detail.catch(ignore);
      const receipt = await readReceipt(session, hash, inclusion);
      return { receipt, detail: receipt.failure ? undefined : await detail };
    });
  const forgetOnceHeard = (): void =>
    call.onDelivered(async () => {
      await flight.ended;
      if (flight.failure || flight.inclusion?.isFinalized) await strikeOut(session, hash);
    });

  const settle = async (): Promise<{ receipt: Receipt; detail?: Detail }> => {
    for (; ; await news.wait(signal, obstacle && RETRY_MS)) {
      const { inclusion, failure } = flight;
      if (failure) {
        forgetOnceHeard();
        throw new BridgeError(failure.code, failure.message, { ...failure.details, transactionHash: hash });
      }
      if (!inclusion) report("Submitted");
      if (!inclusion) continue;
      if (reported !== "Finalized") report("InBlock");
      try {
        const reading = await within(read(inclusion), { signal });
        obstacle = undefined;
        if (flight.inclusion?.block.hash !== inclusion.block.hash) continue;
        const { isFinalized } = flight.inclusion;
        if (isFinalized) report("Finalized");
        if (isFinalized || !waitForFinality) return { ...reading, receipt: { ...reading.receipt, isFinalized } };
      } catch (error) {
        signal.throwIfAborted();
        obstacle = asBridgeError(error);
        // A node that has pruned a final block's state will not find it again.
        if (inclusion.isFinalized && obstacle.code === "NodeError" && ++failedReads >= MOST_READ_ATTEMPTS)
          throw unknown("Its result cannot be read.");
      }
    }
  };

  const unknown = (why: string): BridgeError => {
    const where = flight.inclusion
      ? `is in block ${flight.inclusion.block.number}`
      : "has been sent, and may still happen";
    const cause = (obstacle ?? flight.obstacle ?? session.node.problem)?.message;
    const message = [
      why,
      `The transaction ${where}. Do not repeat it: ask Sage.Chain.Track what became of it.`,
      cause ?? [],
    ]
      .flat()
      .join(" ");
    return new BridgeError("OutcomeUnknown", message, { transactionHash: hash });
  };

  call.progress({ stage: reported, transactionHash: hash });
  const stops = [
    flight.changed.on(news.ring),
    flight.searching.on((block) => {
      session.events(block).catch(ignore);
      conclusion.prepare?.(block);
    }),
    release,
  ];
  const { receipt, detail } = await settle()
    .catch((error) => {
      if (!signal.aborted || error !== signal.reason) throw error;
      throw unknown(deadline.aborted ? `${timeout / 1000} s have passed.` : asBridgeError(error).message);
    })
    .finally(() => {
      for (const stop of stops) stop();
    });
  forgetOnceHeard();
  if (receipt.failure)
    throw new BridgeError(receipt.failure.code, receipt.failure.message, { ...receipt.failure, receipt });
  return conclusion.result(receipt, detail as Detail);
}
