// Private and public keys, checked as they are made.
import { ristretto255 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE } from "@noble/curves/utils.js";
import { randomBytes } from "@noble/hashes/utils.js";
import * as sr25519 from "@scure/sr25519";
import type { KeyScheme } from "../../protocol/areas/keys.ts";
import { concatBytes } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import { checkLength, orFail } from "./guards.ts";
import { HASHES } from "./hashes.ts";
import { isEthereumStyle, SCHEMES, unsupported } from "./schemes.ts";

export interface PublicKey {
  scheme: KeyScheme;
  /** Compressed. */
  point: Uint8Array;
}

export interface PrivateKey extends PublicKey {
  /** For sr25519, the expanded 64 bytes: a derived key has no seed. */
  secret: Uint8Array;
  /** Set only where the phrase alone gives this key again. */
  phrase?: string;
}

export function privateKey(scheme: KeyScheme, bytes: Uint8Array): PrivateKey {
  const parts = SCHEMES[scheme];
  const lengths = parts.kind === "schnorr" ? [32, 64] : [parts.curve.lengths.secretKey as number];
  checkLength(`A private key of ${scheme}`, bytes, lengths);
  const secret = parts.kind === "schnorr" && bytes.length === 32 ? sr25519.secretFromSeed(bytes) : bytes.slice();
  if (parts.kind === "eddsa") return { scheme, secret, point: parts.curve.getPublicKey(secret) };
  if (parts.kind === "ecdsa" ? !secret.some(Boolean) : bytesToNumberLE(secret.subarray(0, 32)) < 8n)
    throw new BridgeError("InvalidPrivateKey", "The private key is zero, which no curve allows.");
  const point = orFail("InvalidPrivateKey", `The private key is out of range: too large for ${scheme}.`, () =>
    (parts.kind === "schnorr" ? sr25519 : parts.curve).getPublicKey(secret),
  );
  return { scheme, secret, point };
}

export function randomKey(scheme: KeyScheme): PrivateKey {
  const parts = SCHEMES[scheme];
  return privateKey(scheme, parts.kind === "schnorr" ? randomBytes(32) : parts.curve.utils.randomSecretKey());
}

/** An ECDSA point may be compressed, uncompressed, or bare x and y. */
export function publicKey(scheme: KeyScheme, bytes: Uint8Array): PublicKey {
  const parts = SCHEMES[scheme];
  const size = parts.kind === "schnorr" ? 32 : (parts.curve.lengths.publicKey as number);
  const bare = 2 * size - 2;
  checkLength(`A public key of ${scheme}`, bytes, parts.kind === "ecdsa" ? [size, bare, bare + 1] : [size]);
  const point = orFail("InvalidPublicKey", `The public key is not a point on the curve of ${scheme}.`, () => {
    const tagged = bytes.length === bare ? concatBytes([Uint8Array.of(4), bytes]) : bytes;
    const read = (parts.kind === "schnorr" ? ristretto255 : parts.curve).Point.fromBytes(tagged);
    if (read.is0() || (parts.kind === "eddsa" && read.isSmallOrder()))
      throw new BridgeError("InvalidPublicKey", "The public key has small order, so anyone could sign for it.");
    return read.toBytes();
  });
  return { scheme, point };
}

export function uncompressed({ scheme, point }: PublicKey): Uint8Array {
  const parts = SCHEMES[scheme];
  return parts.kind === "ecdsa" ? parts.curve.Point.fromBytes(point).toBytes(false) : point;
}

export function accountOfKey(key: PublicKey): Uint8Array | undefined {
  if (isEthereumStyle(key.scheme)) return HASHES.Keccak256(uncompressed(key).subarray(1)).slice(12);
  if (key.scheme === "Ecdsa") return HASHES.Blake2b256(key.point);
  return key.scheme === "Sr25519" || key.scheme === "Ed25519" ? key.point : undefined;
}

/** ECDH: the x coordinate of the shared point. */
export function sharedSecret({ scheme, secret }: PrivateKey, theirs: PublicKey): Uint8Array {
  const parts = SCHEMES[scheme];
  if (parts.kind !== "ecdsa") throw unsupported(scheme, "do not do ECDH. Use an ECDSA scheme, such as P256");
  if (parts.oid !== SCHEMES[theirs.scheme].oid)
    throw new BridgeError("InvalidPublicKey", `ECDH needs one curve, and the keys are ${scheme} and ${theirs.scheme}.`);
  return parts.curve.getSharedSecret(secret, theirs.point).slice(1);
}
