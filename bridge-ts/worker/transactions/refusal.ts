import { RpcError } from "../chain/link.ts";
import { BridgeError } from "../support/errors.ts";

const MALFORMED = [1001, 1002];
const INVALID = [1010, 1011];
const BANNED = 1012;
const ALREADY_IMPORTED = 1013;
const NONCE_TAKEN = 1014;
const POOL_FULL = 1016;

const rejected = (why: string, errorName?: string): BridgeError =>
  new BridgeError("TransactionRejected", `The node refused the transaction, so it did not happen: ${why}`, {
    errorName,
  });

export function cannotPayFee(): BridgeError {
  const message = "The account has too little to pay the transaction fee. Fund it, then try again.";
  return new BridgeError("CannotPayFee", message, { errorName: "Payment" });
}

export function replaced(): BridgeError {
  const message = "Another transaction from this account took this one's nonce, so it did not happen.";
  return new BridgeError("TransactionReplaced", message);
}

/** The pool's own answers have codes from 1000. With any other failure, the pool may never have seen the bytes. */
export function isPoolAnswer(error: unknown): error is RpcError {
  return error instanceof RpcError && error.rpcCode >= 1000 && error.rpcCode < 2000;
}

/** For some time a pool answers only "banned" to bytes that it has refused or dropped, or seen in a block. */
export const isBanned = ({ rpcCode }: RpcError): boolean => rpcCode === BANNED;
export const isInPool = ({ rpcCode }: RpcError): boolean => rpcCode === ALREADY_IMPORTED;
export const isPoolFull = ({ rpcCode }: RpcError): boolean => rpcCode === POOL_FULL;
const isStale = ({ rpcCode, reason }: RpcError): boolean => INVALID.includes(rpcCode) && /stale|outdated/i.test(reason);

/** Whether a node would also say this of bytes that it has had before, and that have happened or still may. */
export function mayHaveHadBefore(error: RpcError): boolean {
  return isBanned(error) || isInPool(error) || isStale(error);
}

/** Why a pool did not take the bytes this time. */
export function explainRefusal(error: RpcError): BridgeError {
  const { rpcCode, reason } = error;
  if (isStale(error)) return replaced();
  if (rpcCode === NONCE_TAKEN || isInPool(error))
    return rejected("another from this account has the same nonce. Try again.", "Priority");
  if (isBanned(error)) return rejected("it has lately had the same bytes. Try again after a block.", "Banned");
  if (isPoolFull(error)) return rejected("its pool is full. Try again later, or add a tip.", "PoolFull");
  if (MALFORMED.includes(rpcCode)) return rejected(reason.slice(0, 300), "BadFormat");
  if (/pay/i.test(reason)) return cannotPayFee();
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
