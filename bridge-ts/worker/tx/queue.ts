// One transaction at a time goes from taking a nonce to reaching the node, for each account and across tabs.
import { toHex } from "../../schema/bytes.ts";
import type { Platform } from "../platform.ts";
import { ignore } from "../support/errors.ts";
import { type Limits, within } from "../support/waiting.ts";

export interface Turn {
  /** Waits for the turns before this one, then for other tabs, whose wait alone has the timeout. */
  begin(limits: Limits): Promise<void>;
  /** Must be called, begun or not. */
  end(): void;
}

export interface AccountQueues {
  /** Takes its place at once, so that moves keep the order in which they were made. */
  join(account: Uint8Array): Turn;
}

/** Runs `action` after the account's earlier orders have been sent, and before any later one, in any tab, is signed. */
export async function inTurn<T>(
  queues: AccountQueues,
  account: Uint8Array,
  limits: Limits,
  action: () => Promise<T>,
): Promise<T> {
  const turn = queues.join(account);
  try {
    await turn.begin(limits);
    return await action();
  } finally {
    turn.end();
  }
}

export function accountQueues({ locks }: Platform): AccountQueues {
  const tails = new Map<string, Promise<unknown>>();
  return {
    join(account) {
      const name = `sage-unity/nonce/${toHex(account)}`;
      const earlier = tails.get(name) ?? Promise.resolve();
      let end = ignore;
      const ended = new Promise<void>((resolve) => {
        end = resolve;
      });
      const tail: Promise<unknown> = Promise.all([earlier, ended]).then(
        () => tails.get(name) === tail && tails.delete(name),
      );
      tails.set(name, tail);
      const lock = (): Promise<void> =>
        new Promise((granted) => {
          const hold = (): Promise<void> => {
            granted();
            return ended;
          };
          // A sandboxed frame is refused locks. Its tabs share no storage either.
          if (locks) locks.request(name, hold).catch(() => granted());
          else granted();
        });
      return {
        async begin(limits) {
          await within(earlier, { signal: limits.signal });
          await within(lock(), limits);
        },
        end,
      };
    },
  };
}
