import type { ErrorCode } from "../../protocol/error-codes.ts";
import { BridgeError } from "../support/errors.ts";

/** Replaces what a library throws, since its text may quote a secret. */
export function orFail<T>(code: ErrorCode, message: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw error instanceof BridgeError ? error : new BridgeError(code, message);
  }
}

/** The libraries throw on a signature whose bytes are not a point or a scalar. */
export function holds(check: () => boolean): boolean {
  try {
    return check();
  } catch {
    return false;
  }
}

export function checkLength(what: string, bytes: Uint8Array, lengths: number[], code: ErrorCode = "WrongLength"): void {
  if (lengths.includes(bytes.length)) return;
  throw new BridgeError(code, `${what} must have ${lengths.join(" or ")} bytes, and this has ${bytes.length}.`);
}
