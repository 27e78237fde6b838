// What the rest of the worker needs from anything that holds keys: a browser wallet, or a key of its own.
import type { SignerPayloadJSON } from "@polkadot/types/types";
import { accountSize } from "../chain/accounts.ts";
import type { Chain } from "../chain/chain.ts";

export type Scheme = "sr25519" | "ed25519" | "ecdsa" | "ethereum";

export interface SigningRequest {
  chain: Chain;
  /** The payload as wallets take it. */
  json: SignerPayloadJSON;
  /** The same as the bytes to sign: already hashed where the chain asks for that. */
  bytes: Uint8Array;
}

export interface TransactionSignature {
  /** Bare, or behind its scheme's byte as in a `MultiSignature`. */
  signature: Uint8Array;
  /** The whole extrinsic, from a wallet that has changed something in it. */
  signedTransaction?: Uint8Array;
}

export interface Signer {
  account: Uint8Array;
  name: string;
  scheme?: Scheme;
  /** Set where the account is tied to one chain. */
  genesisHash?: string;
  /** Set for a key that could not be stored. */
  whyTemporary?: string;
  signTransaction(request: SigningRequest, signal: AbortSignal): Promise<TransactionSignature>;
  signMessage(message: Uint8Array, signal: AbortSignal): Promise<{ signature: Uint8Array; signedBytes: Uint8Array }>;
}

export interface WalletSource {
  id: string;
  signers(): Signer[];
  offerMetadata?(chain: Chain, account: Uint8Array, signal: AbortSignal): Promise<void>;
  close(): void;
}

/** With no chain, any account may yet suit. */
export function suits(
  chain: Chain | undefined,
  { account, genesisHash }: Pick<Signer, "account" | "genesisHash">,
): boolean {
  if (!chain) return true;
  if (genesisHash && genesisHash.toLowerCase() !== chain.genesis) return false;
  return accountSize(chain.runtime) === account.length;
}
