import { value } from "../dynamic-value.ts";
import { amount, assetId, bool, doc, type Infer, list, method, none, optional, record, text, u64 } from "../wire.ts";
import { errorMessage, sendOptions } from "./core.ts";
import { walletAccount } from "./wallet.ts";

export const guestInfo = record(
  "GuestInfo",
  {
    address: doc(text, "The guest's address, in the connected chain's format."),
    hasPassword: doc(bool, "Whether ConnectGuest needs a password."),
  },
  "The guest account of this browser.",
);

export const unmovedAsset = record(
  "UnmovedAsset",
  { id: doc(assetId, "The asset."), failure: errorMessage },
  "An asset that the chain would not let go to the wallet.",
);

export const guestMove = record(
  "GuestMove",
  {
    moved: doc(list(assetId), "The assets that went to the wallet."),
    unmoved: doc(list(unmovedAsset), "The assets that are still the guest's, each with the reason."),
    unmovedTokens: doc(
      list(value),
      "The ids of the other tokens that are still the guest's, because the chain would not let them go.",
    ),
    balance: doc(
      amount,
      "The native tokens that went to the wallet. They stay while any asset does, to pay for moving it.",
    ),
  },
  "What went from the guest to a wallet.",
);
export type GuestMove = Infer<typeof guestMove>;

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
export const guestMoveTo = method("guest.moveTo", { address: text, payment: value, options: sendOptions }, guestMove, {
  transacts: true,
});
