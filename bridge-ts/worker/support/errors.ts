import type { ErrorMessage, Receipt } from "../../protocol/areas/core.ts";
import type { ErrorCode } from "../../protocol/error-codes.ts";
import { AddressError } from "../../schema/address.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { ScaleError } from "../../schema/scale/error.ts";

export type ErrorDetails = Omit<ErrorMessage, "code" | "message"> & { receipt?: Receipt };

/** A failure that reaches C# as a `SageError`. */
export class BridgeError extends Error {
  override readonly name: string = "BridgeError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

export function asBridgeError(error: unknown): BridgeError {
  if (error instanceof BridgeError) return error;
  if (error instanceof LayoutError) return new BridgeError("RuntimeChanged", error.message);
  if (error instanceof AddressError)
    return new BridgeError("InvalidAddress", `An address cannot be used: ${error.message}.`);
  if (error instanceof ScaleError) return new BridgeError("InvalidArgument", `A value does not fit: ${error.message}.`);
  return new BridgeError("Internal", `The bridge failed unexpectedly: ${messageOf(error)}`);
}

export function describeError(error: unknown): ErrorMessage {
  const { code, message, details } = asBridgeError(error);
  return { ...details, code, message };
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).slice(0, 500);
}

/** Runs a decoder over bytes from the node, whose faults are not the caller's. */
export function fromNode<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof BridgeError) throw error;
    throw new BridgeError("BadAnswer", `The node sent ${what} that cannot be read: ${messageOf(error)}`);
  }
}

export function ignore(): void {}
