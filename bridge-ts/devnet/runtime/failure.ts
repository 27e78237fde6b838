import { type Value, variant } from "../../schema/value.ts";

/** Ends a call with a `DispatchError`. */
export class DispatchFailure extends Error {
  constructor(
    readonly error: Value,
    name: string,
  ) {
    super(name);
  }
}

/** For the errors that belong to no pallet, such as `BadOrigin` and `Token(BelowMinimum)`. */
export function refuse(kind: string, detail?: string): never {
  throw new DispatchFailure(variant(kind, detail ? variant(detail) : null), detail ? `${kind}.${detail}` : kind);
}

/** Tells a designer where a rule failed, which the call's error has no room for. */
export class RuleFault extends Error {}
