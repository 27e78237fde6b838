// One turn at a time for each account, in the order that they were asked for, across the site's tabs.
import type { Hex } from "../../schema/bytes.ts";
import { ignore } from "../support/errors.ts";
import type { Platform } from "../support/platform.ts";
import { type Limits, within } from "../support/waiting.ts";

export interface Place {
  /** Waits for this tab's earlier turns, then for other tabs', whose wait alone has the timeout. */
  reach(limits: Limits): Promise<void>;
  /** Must be called, reached or not. */
  leave(): void;
}

/** Gives the function that takes the next place, at once. */
export function turnOrder(locks: Platform["locks"], account: Hex): () => Place {
  let last: Promise<unknown> = Promise.resolve();
  return () => {
    const earlier = last;
    let leave = ignore;
    const left = new Promise<void>((resolve) => {
      leave = resolve;
    });
    last = earlier.then(() => left);
    const locked = new Promise<void>((granted) => {
      const hold = (): Promise<void> => {
        granted();
        return left;
      };
      // A sandboxed frame is refused locks. Its tabs share no storage either.
      if (locks) locks.request(`sage-unity/nonce/${account}`, hold).catch(() => granted());
      else granted();
    });
    return {
      async reach(limits) {
        await within(earlier, { signal: limits.signal });
        await within(locked, limits);
      },
      leave,
    };
  };
}
