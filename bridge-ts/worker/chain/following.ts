// The loops behind a game's subscriptions. They are driven by heads and read at a block's hash, so a value is always
// decoded by the runtime that wrote it, and a lost socket or a reorganisation needs no path of its own.
import type { Hex } from "../../schema/bytes.ts";
import { alarm, type Emitter } from "../support/emitter.ts";
import { asBridgeError } from "../support/errors.ts";
import { eitherSignal, sleep, within } from "../support/waiting.ts";
import type { Chain } from "./chain.ts";
import type { Header } from "./header.ts";
import { readStorage, type StorageValues } from "./storage.ts";

/** Whoever takes a subscription's updates. */
export interface Subscriber<Update> {
  signal: AbortSignal;
  update(update: Update): void;
  /** Waits while the subscriber is behind. */
  drained(): Promise<unknown>;
}

export interface Following {
  signal: AbortSignal;
  finalized?: boolean;
  /** Has the step run again though the tip has not moved. */
  again?: Emitter;
}

const RETRY_MS = 500;
const MOST_REFUSALS = 5;

/**
 * Runs `step` for the tip, and again whenever it has moved. A step that the node fails is tried again: for as long as
 * the node is away, but only a few times where it refuses, as it does for a pruned block.
 */
export async function followTip(chain: Chain, following: Following, step: (tip: Header) => unknown): Promise<never> {
  const { signal, release } = eitherSignal(following.signal, chain.closed);
  const wake = alarm();
  let isAskedAgain = false;
  const stops = [
    release,
    chain.heads.changed.on(wake.ring),
    following.again?.on(() => {
      isAskedAgain = true;
      wake.ring();
    }),
  ];
  try {
    for (let done: Hex | undefined, refusals = 0; ; ) {
      signal.throwIfAborted();
      try {
        const tip = (await within(chain.heads.fresh(), { signal }))[following.finalized ? "finalized" : "best"];
        const isDue = tip.hash !== done || isAskedAgain;
        isAskedAgain = false;
        if (isDue) await within(Promise.resolve(step(tip)), { signal });
        [done, refusals] = [tip.hash, 0];
        await wake.wait(signal);
      } catch (error) {
        const { code } = asBridgeError(error);
        const mayPass = code === "TimedOut" || (code === "NodeError" && ++refusals < MOST_REFUSALS);
        // Before its first update, a subscription fails as a read would.
        if (!mayPass || done === undefined) throw error;
        isAskedAgain = true;
        await sleep(RETRY_MS, signal);
      }
    }
  } finally {
    for (const stop of stops) stop?.();
  }
}

const gathering = new WeakMap<Header, { places: { key: Hex }[]; values: Promise<StorageValues> }>();

/** Subscriptions that wake for the same block share one request. */
export function readTogether({ node }: Chain, place: { key: Hex }, block: Header): Promise<StorageValues> {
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
