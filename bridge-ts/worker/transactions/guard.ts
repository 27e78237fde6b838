// What must still hold each time that a transaction's bytes are given to a node.
import type { Hex } from "../../schema/bytes.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { BridgeError } from "../support/errors.ts";
import { within } from "../support/waiting.ts";

/** A guard as the journal keeps it, so that another tab or a later page can run it. */
export type StoredGuard = { kind: string } & Record<string, string>;

export interface Submission {
  extrinsic: Hex;
  isFirst: boolean;
  /** Whether later transactions of its signer cannot be in a block until it is. */
  holdsOthersUp: boolean;
}

export interface Guard {
  stored?: StoredGuard;
  /** Money depends on it, so it is run at the node's newest block, and again if another comes meanwhile. */
  isStrict: boolean;
  /** Gives the reason not to send. Throws where it cannot tell. */
  check(state: BlockState, submission: Submission): Promise<BridgeError | undefined>;
}

/** Makes each kind of stored guard runnable again. */
export type GuardKinds = Record<string, (stored: StoredGuard) => Guard>;

export function restoreGuard(kinds: GuardKinds, stored: StoredGuard | undefined): Guard | undefined {
  if (!stored) return undefined;
  const restore = Object.hasOwn(kinds, stored.kind) ? kinds[stored.kind] : undefined;
  const unknown = new BridgeError("TransactionExpired", "Another release signed it, on terms that cannot be checked.");
  return restore?.(stored) ?? { isStrict: false, check: async () => unknown };
}

/** A guard's refusal, for a transaction that no node has had. The chain's own errors keep their words. */
export function nothingSent(refusal: BridgeError): BridgeError {
  const { code, message, details } = refusal;
  return details.errorName ? refusal : new BridgeError(code, `${message} Nothing was sent.`, details);
}

/** `error` is absent where the node took the bytes. */
export type Answer = { withheld: BridgeError } | { error?: unknown; socket: number };

export interface Sending {
  guard?: Guard;
  submission: Submission;
  /** Stops it only while the bytes have not left. */
  signal: AbortSignal;
  /** Runs once the guard has passed. It may be run again, and may still withhold the bytes. */
  beforeSending(): Promise<BridgeError | undefined>;
  onSent?(): void;
}

/**
 * The only way by which bytes reach a node. They leave on the socket that gave the guard its block, so no outage can
 * come between the two. A throw means that they have not left.
 */
export async function submitGuarded(chain: Chain, sending: Sending): Promise<Answer> {
  const { node, heads, settings } = chain;
  const { guard, submission, signal } = sending;
  const hasMovedOn = (checked: Header): boolean => {
    const { best } = heads.tips();
    return best.number >= checked.number && best.hash !== checked.hash;
  };
  for (const deadline = Date.now() + settings.requestTimeout; ; ) {
    const { best } = await within(heads.fresh(), { signal });
    const socket = node.socketNumber;
    const block = guard?.isStrict ? await within(heads.newest(), { signal }) : best;
    const checking = guard && chain.stateAt(block).then((state) => guard.check(state, submission));
    const withheld = (checking && (await within(checking, { signal }))) ?? (await sending.beforeSending());
    signal.throwIfAborted();
    if (socket !== undefined && socket === node.socketNumber) {
      if (withheld) return { withheld };
      if (!guard?.isStrict || !hasMovedOn(block)) {
        const answer = node.requestOnce("author_submitExtrinsic", [submission.extrinsic]);
        sending.onSent?.();
        return answer.then(
          () => ({ socket }),
          (error) => ({ error, socket }),
        );
      }
    }
    if (Date.now() >= deadline)
      throw new BridgeError("TimedOut", "The chain or the connection kept changing while the call was being checked.");
  }
}
