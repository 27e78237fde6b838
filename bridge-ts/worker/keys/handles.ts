// The keys that C# holds handles to, and what it is told of them.
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { randomBytes } from "@noble/hashes/utils.js";
import type { HeldKey, PublicKeyData } from "../../protocol/areas/keys.ts";
import { addressFor, type Client } from "../client.ts";
import type { Call } from "../handler.ts";
import { BridgeError } from "../support/errors.ts";
import { accountOfKey, type PrivateKey, type PublicKey, uncompressed } from "./key.ts";
import { writePublicDer } from "./key-files.ts";
import { PEM_LABELS, writePem } from "./pem.ts";
import { isEthereumStyle, SCHEMES } from "./schemes.ts";

const held = new WeakMap<Client, Map<bigint, PrivateKey>>();

export function hold({ client, signal }: Call, key: PrivateKey): HeldKey {
  signal.throwIfAborted();
  // Random, so that a handle from another client, or from before a restart, cannot name some other key.
  const handle = bytesToNumberLE(randomBytes(8));
  held.set(client, (held.get(client) ?? new Map()).set(handle, key));
  return { handle, publicKey: describeKey(client, key) };
}

export function heldKey(client: Client, handle: bigint): PrivateKey {
  const key = held.get(client)?.get(handle);
  if (key) return key;
  throw new BridgeError("KeyDisposed", "The key was disposed, or belongs to another client or an earlier bridge.");
}

export function release(client: Client, handle: bigint): void {
  held.get(client)?.delete(handle);
}

export function describeKey(client: Client, key: PublicKey): PublicKeyData {
  const { scheme, point } = key;
  const [account, whole] = [accountOfKey(key), uncompressed(key)];
  const der = SCHEMES[scheme].oid ? writePublicDer(key) : undefined;
  return {
    scheme,
    bytes: isEthereumStyle(scheme) ? whole.subarray(1) : point,
    compressed: point,
    uncompressed: whole,
    account,
    address: account && addressFor(client, account),
    der,
    pem: der && writePem(PEM_LABELS.Spki, der),
  };
}

export function phraseOf({ phrase }: PrivateKey): string {
  if (phrase) return phrase;
  throw new BridgeError("NotSupported", "No phrase gives this key by itself. Export it as JSON.");
}
