import { BridgeError, ignore } from "./errors.ts";

export interface Limits {
  /** Ends the wait with the signal's reason. */
  signal?: AbortSignal;
  timeout?: number;
  onTimeout?: () => unknown;
}

/** Stops waiting for a promise, which itself goes on. Leaves no timer or listener behind. */
export function within<T>(promise: Promise<T>, { signal, timeout, onTimeout }: Limits): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    };
    const stop = (reason: unknown): void => {
      release();
      reject(reason);
    };
    const abort = (): void => stop(signal?.reason);
    const timer =
      timeout === undefined
        ? undefined
        : setTimeout(() => stop(onTimeout?.() ?? timedOut("The operation", timeout)), timeout);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
    promise.then((value) => {
      release();
      resolve(value);
    }, stop);
  });
}

export function timedOut(subject: string, timeout: number): BridgeError {
  return new BridgeError("TimedOut", `${subject} did not finish within ${timeout / 1000} s. Try again.`);
}

export async function sleep(duration: number, signal?: AbortSignal): Promise<void> {
  await within(new Promise(ignore), { signal, timeout: duration }).catch(ignore);
  signal?.throwIfAborted();
}

/** Runs each task once the ones before it have ended, however they did. */
export function oneAtATime(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(ignore);
    return result;
  };
}

/** Rejects when the signal fires: the body of a request that lasts until it is cancelled. */
export function untilAborted(signal: AbortSignal): Promise<never> {
  return within(new Promise<never>(ignore), { signal });
}

/** A signal that fires with the first of several. `release` unhooks it from them. */
export function eitherSignal(...signals: AbortSignal[]): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signals.find((signal) => signal.aborted)?.reason);
  for (const signal of signals) signal.addEventListener("abort", abort);
  if (signals.some((signal) => signal.aborted)) abort();
  return {
    signal: controller.signal,
    release() {
      for (const signal of signals) signal.removeEventListener("abort", abort);
    },
  };
}
