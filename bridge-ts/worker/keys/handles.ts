// The keys that C# holds handles to, and what it is told of them.
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { randomBytes } from "@noble/hashes/utils.js";
import type { HeldKey, PublicKeyData } from "../../protocol/areas/keys.ts";
import { BridgeError } from "../support/errors.ts";
import { accountOfKey, type PrivateKey, type PublicKey, uncompressed } from "./key.ts";
import { writePublicDer } from "./key-files.ts";
import { PEM_LABELS, writePem } from "./pem.ts";
import { isEthereumStyle, SCHEMES } from "./schemes.ts";

export interface KeyHandles {
  hold(key: PrivateKey, signal: AbortSignal): HeldKey;
  get(handle: bigint): PrivateKey;
  release(handle: bigint): void;
  describe(key: PublicKey): PublicKeyData;
}

type AddressOf = (account: Uint8Array) => string;

export function keyHandles(addressOf: AddressOf): KeyHandles {
  const held = new Map<bigint, PrivateKey>();
  return {
    hold(key, signal) {
      signal.throwIfAborted();
      // Random, so that a handle from another client, or from before a restart, cannot name some other key.
      const handle = bytesToNumberLE(randomBytes(8));
      held.set(handle, key);
      return { handle, publicKey: describeKey(key, addressOf) };
    },
    get(handle) {
      const key = held.get(handle);
      if (key) return key;
      throw new BridgeError("KeyDisposed", "The key was disposed, or belongs to another client or an earlier bridge.");
    },
    release: (handle) => void held.delete(handle),
    describe: (key) => describeKey(key, addressOf),
  };
}

function describeKey(key: PublicKey, addressOf: AddressOf): PublicKeyData {
  const { scheme, point } = key;
  const [account, whole] = [accountOfKey(key), uncompressed(key)];
  const der = SCHEMES[scheme].oid ? writePublicDer(key) : undefined;
  return {
    scheme,
    bytes: isEthereumStyle(scheme) ? whole.subarray(1) : point,
    compressed: point,
    uncompressed: whole,
    account,
    address: account && addressOf(account),
    der,
    pem: der && writePem(PEM_LABELS.Spki, der),
  };
}

export function phraseOf({ phrase }: PrivateKey): string {
  if (phrase) return phrase;
  throw new BridgeError("NotSupported", "No phrase gives this key by itself. Export it as JSON.");
}
