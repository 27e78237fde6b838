import { RpcError } from "../chain/link.ts";
import { BridgeError } from "../support/errors.ts";

const MALFORMED = [1001, 1002];
const INVALID = [1010, 1011];
const BANNED = 1012;
const NONCE_TAKEN = 1014;
const POOL_FULL = 1016;

/**
 * The error for a submission that the node certainly did not take. Anything else proves nothing: "stale", "banned" and
 * "already imported" are also what a node says of a transaction that it has had before.
 */
export function definiteRefusal(error: unknown): BridgeError | undefined {
  if (!(error instanceof RpcError)) return undefined;
  const { rpcCode, reason } = error;
  const rejected = (why: string, errorName?: string): BridgeError =>
    new BridgeError("TransactionRejected", `The node refused the transaction, so it did not happen: ${why}`, {
      errorName,
    });
  if (rpcCode === NONCE_TAKEN) return rejected("another from this account has the same nonce. Try again.", "Priority");
  if (rpcCode === POOL_FULL) return rejected("its pool is full. Try again later, or add a tip.", "PoolFull");
  if (MALFORMED.includes(rpcCode)) return rejected(reason.slice(0, 300), "BadFormat");
  if (!INVALID.includes(rpcCode) || /stale|outdated/i.test(reason)) return undefined;
  if (/pay/i.test(reason)) {
    return new BridgeError(
      "CannotPayFee",
      "The account has too little to pay the transaction fee. Fund it, then try again.",
      { errorName: "Payment" },
    );
  }
  if (/ancient/i.test(reason))
    return rejected("it took longer to sign than it may live. Try again.", "AncientBirthBlock");
  if (/bad ?(proof|signature)/i.test(reason)) {
    return rejected(
      "its signature does not verify. It may have expired, or the chain upgraded, while it was being signed.",
      "BadProof",
    );
  }
  return rejected(reason.slice(0, 300));
}

/** The pool's own answers have codes from 1000. With any other failure, the pool may never have seen the bytes. */
export function mayNotHaveArrived(error: unknown): boolean {
  return !(error instanceof RpcError) || error.rpcCode < 1000;
}

/** For some time a pool answers only "banned" to bytes that it has refused or dropped, or seen in a block. */
export function isBanned(error: unknown): boolean {
  return error instanceof RpcError && error.rpcCode === BANNED;
}

/** Whether the pool lacks the transaction and will not take it. That says nothing of other nodes. */
export function isShutOut(error: unknown): boolean {
  return isBanned(error) || definiteRefusal(error) !== undefined;
}
