// The loops behind a game's subscriptions. They are driven by heads and read at a block's hash, so a value is always
// decoded by the runtime that wrote it, and a lost socket or a reorganisation needs no path of its own.
import type { Hex } from "../../schema/bytes.ts";
import type { Call } from "../handler.ts";
import { alarm } from "../support/emitter.ts";
import { asBridgeError } from "../support/errors.ts";
import { eitherSignal, sleep, within } from "../support/waiting.ts";
import { tipOf } from "./blocks.ts";
import type { Header } from "./heads.ts";
import type { Session } from "./session.ts";
import { readStorage, type StorageValues } from "./storage.ts";

const RETRY_MS = 500;
const MOST_REFUSALS = 5;

/**
 * Runs `step` for the tip, and again whenever it has moved. A step that the node fails is tried again: for as long as
 * the node is away, but only a few times where it refuses, as it does for a pruned block.
 */
export async function followTip<Update>(
  call: Call<Update>,
  finalized: boolean,
  step: (session: Session, tip: Header) => unknown,
): Promise<never> {
  const session = await call.client.connection.session();
  const { signal, release } = eitherSignal(call.signal, session.closed);
  const news = alarm();
  const stop = session.heads.changed.on(news.ring);
  try {
    for (let done: Hex | undefined, refusals = 0; ; ) {
      signal.throwIfAborted();
      const tip = tipOf(session, finalized);
      try {
        if (tip.hash === done) await news.wait(signal);
        else await within(Promise.resolve(step(session, tip)), { signal });
        [done, refusals] = [tip.hash, 0];
      } catch (error) {
        const { code } = asBridgeError(error);
        const mayPass = code === "TimedOut" || (code === "NodeError" && ++refusals < MOST_REFUSALS);
        // Before its first update, a subscription fails as a read would.
        if (!mayPass || done === undefined) throw error;
        await sleep(RETRY_MS, signal);
      }
    }
  } finally {
    stop();
    release();
  }
}

const gathering = new WeakMap<Header, { places: { key: Hex }[]; values: Promise<StorageValues> }>();

/** Subscriptions that wake for the same block share one request. */
export function readTogether({ node }: Session, place: { key: Hex }, block: Header): Promise<StorageValues> {
  let batch = gathering.get(block);
  if (!batch) {
    const places: { key: Hex }[] = [];
    const values = sleep(0).then(() => {
      gathering.delete(block);
      return readStorage(node, places, block.hash);
    });
    batch = { places, values };
    gathering.set(block, batch);
  }
  batch.places.push(place);
  return batch.values;
}
