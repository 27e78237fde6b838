import { ignore } from "./errors.ts";
import { type Limits, within } from "./waiting.ts";

export interface Emitter<T = void> {
  /** Returns the function that unsubscribes. */
  on(listener: (value: T) => void): () => void;
  emit(value: T): void;
  readonly size: number;
}

export function emitter<T = void>(): Emitter<T> {
  const listeners = new Set<(value: T) => void>();
  return {
    on(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    emit(value) {
      for (const listener of [...listeners]) if (listeners.has(listener)) listener(value);
    },
    get size() {
      return listeners.size;
    },
  };
}

/** Waits until `check`, which is asked now and after each event, gives something. It may throw to end the wait. */
export async function until<T>(
  events: { on(listener: () => void): () => void },
  check: () => T | undefined | false,
  limits: Limits,
): Promise<T> {
  limits.signal?.throwIfAborted();
  const now = check();
  if (now) return now;
  let stop = ignore;
  const met = new Promise<T>((resolve, reject) => {
    stop = events.on(() => {
      try {
        const found = check();
        if (found) resolve(found);
      } catch (error) {
        reject(error);
      }
    });
  });
  return within(met, limits).finally(stop);
}

/** For a loop that works, then sleeps until it is woken. A ring that comes during the work is not missed. */
export interface Alarm {
  ring(): void;
  /** Ends at the next ring, or quietly after `timeout`. Throws only when the signal fires. */
  wait(signal: AbortSignal, timeout?: number): Promise<void>;
}

export function alarm(): Alarm {
  const rung = emitter();
  let pending = false;
  return {
    ring() {
      pending = true;
      rung.emit();
    },
    async wait(signal, timeout) {
      await until(rung, () => pending, { signal, timeout }).catch(ignore);
      signal.throwIfAborted();
      pending = false;
    },
  };
}
