// Clients match on these codes and words, so they are a Substrate node's own.
import { RpcError } from "../rpc-error.ts";
import { INVALID, type Invalid } from "../runtime/validity.ts";

export const poolErrors = {
  undecodable: (problem: string): RpcError => new RpcError(1002, `Verification Error: ${problem}`, problem),
  invalid(reason: Invalid): RpcError {
    const { bytes, text } = INVALID[reason];
    return bytes[0] === 0
      ? new RpcError(1010, "Invalid Transaction", text)
      : new RpcError(1011, "Unknown Transaction Validity", text);
  },
  banned: (): RpcError => new RpcError(1012, "Transaction is temporarily banned"),
  alreadyImported: (hash: string): RpcError => new RpcError(1013, "Transaction Already Imported", hash),
  priorityTooLow: (old: bigint, given: bigint): RpcError =>
    new RpcError(
      1014,
      `Priority is too low: (${old} vs ${given})`,
      "The transaction has too low priority to replace another transaction already in the pool.",
    ),
  full: (): RpcError =>
    new RpcError(1016, "Immediately Dropped", "The transaction couldn't enter the pool because of the limit"),
};
