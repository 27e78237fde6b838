// Whether a read that the node refused is worth asking for again.
import { BridgeError } from "../support/errors.ts";
import { RpcError } from "./link.ts";

/** JSON-RPC's and Substrate's codes for a request that is itself at fault. */
const FAULTY_REQUEST = [-32700, -32600, -32601, -32602, -32007, -32008, 4002];

export class MissingBlockError extends BridgeError {
  constructor(block: string | number) {
    super("NodeError", `The node does not have block ${block}.`);
  }
}

/** Whether the node says that it no longer has a block or its state. */
export function isPruned(error: unknown): boolean {
  return error instanceof MissingBlockError || (error instanceof RpcError && /discarded|pruned/i.test(error.reason));
}

export function isPassingRefusal(error: unknown): boolean {
  if (!(error instanceof RpcError)) return false;
  return !FAULTY_REQUEST.includes(error.rpcCode) && !isPruned(error) && !/execution failed/i.test(error.reason);
}

/** One of the nodes behind an address may only be late with a block, so it must be missed for this long. */
const PRUNED_AFTER_MS = 2000;

/** A failure that comes this long after the last is not of the same read. */
const LONGEST_RETRY_MS = 5000;

/** Gives a test for each failure of a read that is being repeated: whether what it needs of this block is gone for good. */
export function pruningDetector(): (error: unknown, block: number) => boolean {
  let missing: { block: number; since: number; last: number } | undefined;
  return (error, block) => {
    const now = Date.now();
    const isRepeat = missing?.block === block && now - missing.last < LONGEST_RETRY_MS;
    const since = missing && isRepeat ? missing.since : now;
    missing = isPruned(error) ? { block, since, last: now } : undefined;
    return missing !== undefined && now - since >= PRUNED_AFTER_MS;
  };
}
