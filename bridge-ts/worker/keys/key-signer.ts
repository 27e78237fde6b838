// A key of the worker's own, in the role of a wallet.

import { accountOfKey, type PrivateKey } from "./key.ts";
import { walletScheme } from "./schemes.ts";
import { sign, wrap } from "./signatures.ts";
import type { Signer, WalletSource } from "./signer.ts";

export const KEY_WALLET = "key";

export function keySigner(key: PrivateKey, name: string): Signer {
  return {
    scheme: walletScheme(key.scheme),
    account: accountOfKey(key) as Uint8Array,
    name,
    signTransaction: async ({ bytes }) => ({ signature: sign(key, { data: bytes }).bytes }),
    async signMessage(message) {
      const signedBytes = wrap(message, "Bytes");
      return { signedBytes, signature: sign(key, { data: signedBytes }).bytes };
    },
  };
}

export function keySource(key: PrivateKey): WalletSource {
  const signers = [keySigner(key, "Key")];
  return { id: KEY_WALLET, signers: () => signers, close: () => undefined };
}
