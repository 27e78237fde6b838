import { bool, doc, method, none, optional, record, text, u64 } from "../wire.ts";
import { walletAccount } from "./wallet.ts";

export const guestInfo = record(
  "GuestInfo",
  {
    address: doc(text, "The guest's address, in the connected chain's format."),
    hasPassword: doc(bool, "Whether ConnectGuest needs a password."),
  },
  "The guest account of this browser.",
);

const password = optional(text);

export const guestConnect = method("guest.connect", { password }, walletAccount);
export const guestFind = method("guest.find", {}, optional(guestInfo));
export const guestExportPhrase = method("guest.exportPhrase", {}, text);
export const guestExportJson = method("guest.exportJson", { password: text }, text);
export const guestRestorePhrase = method(
  "guest.restorePhrase",
  { phrase: text, password, replace: bool },
  walletAccount,
);
export const guestRestoreKey = method("guest.restoreKey", { handle: u64, password, replace: bool }, walletAccount);
export const guestSetPassword = method("guest.setPassword", { password }, none);
export const guestForget = method("guest.forget", {}, none);
