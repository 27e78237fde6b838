import { bytes, i32, method, optional, record, text } from "../wire.ts";

export const addressFormat = method("address.format", { address: text, prefix: optional(i32) }, text);

/** Text that is no address is an answer here, not a failure. */
export const addressInspect = method(
  "address.inspect",
  { address: text },
  record("AddressReading", { account: bytes, prefix: optional(i32), problem: optional(text) }),
);
