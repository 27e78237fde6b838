import { value } from "../dynamic-value.ts";
import { amount, bool, doc, type Infer, method, none, optional, record, text, u64 } from "../wire.ts";
import { receipt, sendOptions } from "./core.ts";

export const sessionInfo = record(
  "SessionInfo",
  {
    address: doc(text, "The address of the session key."),
    proxyType: doc(text, "The proxy type that the chain grants it."),
    allowance: doc(amount, "What the player gave it for transaction fees."),
    remaining: doc(amount, "What is left of the allowance."),
    isActive: bool,
    expiry: optional(u64),
  },
  "A play session whose key is a proxy of the player on chain.",
);
export type SessionInfo = Infer<typeof sessionInfo>;

/** `duration` is in milliseconds. */
export const sessionRequest = record("SessionRequest", {
  allowance: amount,
  proxyType: optional(text),
  duration: optional(u64),
});
export type SessionRequest = Infer<typeof sessionRequest>;

const transacts = { transacts: true };

export const sessionStart = method("session.start", { request: sessionRequest, options: sendOptions }, none, transacts);
export const sessionLoad = method("session.load", {}, none);
export const sessionSubmit = method("session.submit", { call: value, options: sendOptions }, receipt, transacts);
export const sessionEnd = method("session.end", {}, none, transacts);
