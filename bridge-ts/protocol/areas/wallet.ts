import { bytes, doc, type Infer, list, method, none, optional, record, text } from "../wire.ts";

export const walletInfo = record(
  "WalletInfo",
  {
    id: doc(text, "What to pass to Connect, such as polkadot-js or talisman."),
    version: doc(text, "The version that the wallet states."),
  },
  "A wallet installed in the browser.",
);

export const walletAccount = record(
  "WalletAccount",
  {
    address: doc(text, "The address, in the connected chain's format."),
    name: doc(text, "The name that the player gave it."),
    whyTemporary: doc(optional(text), "Why a guest account will not outlast this page, or null."),
    bytes,
  },
  "An account that can sign.",
);
export type WalletAccount = Infer<typeof walletAccount>;

export const walletState = record("WalletState", {
  id: optional(text),
  accounts: list(walletAccount),
  selected: optional(walletAccount),
});
export type WalletState = Infer<typeof walletState>;

export const signedMessage = record(
  "SignedMessage",
  {
    address: doc(text, "The account that signed."),
    signature: doc(bytes, "The signature."),
    signedBytes: doc(bytes, "Exactly what was signed: wallets wrap a message, so verify against these bytes."),
  },
  "A message with its signature.",
);

export const walletList = method("wallet.list", {}, list(walletInfo));
export const walletConnect = method("wallet.connect", { id: optional(text) }, walletAccount);
export const walletReconnect = method("wallet.reconnect", {}, optional(walletAccount));
export const walletSelect = method("wallet.select", { address: text }, walletAccount);
export const walletDisconnect = method("wallet.disconnect", {}, none);
export const walletSignMessage = method("wallet.signMessage", { message: bytes }, signedMessage);
export const walletOfferMetadata = method("wallet.offerMetadata", {}, none);
