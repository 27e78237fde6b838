// Signing, verifying and recovering. ECDSA nonces follow RFC 6979.
import { DER, type ECDSASignature, ecdsa } from "@noble/curves/abstract/weierstrass.js";
import { u8aWrapBytes } from "@polkadot/util";
import * as sr25519 from "@scure/sr25519";
import type { KeyScheme, Signable, SignatureData, Wrapping } from "../../protocol/areas/keys.ts";
import { concatBytes, equalBytes, utf8 } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import { checkLength, holds, orFail } from "./guards.ts";
import { signingHash } from "./hashes.ts";
import type { PrivateKey, PublicKey } from "./key.ts";
import { type EcdsaScheme, SCHEMES, unsupported } from "./schemes.ts";

export type Message = Pick<Signable, "data"> & Partial<Signable>;

export function wrap(message: Uint8Array, wrapping: Wrapping = "None"): Uint8Array {
  if (wrapping === "Eip191") return concatBytes([utf8(`\x19Ethereum Signed Message:\n${message.length}`), message]);
  return wrapping === "Bytes" ? u8aWrapBytes(message) : message;
}

export function sign({ scheme, secret }: PrivateKey, message: Message): SignatureData {
  const parts = SCHEMES[scheme];
  if (parts.kind !== "ecdsa") {
    const data = wholeMessage(scheme, message);
    return readSignature(scheme, parts.kind === "eddsa" ? parts.curve.sign(data, secret) : sr25519.sign(secret, data));
  }
  // Chains and their wallets draw the nonce with SHA-256, whatever hashed the message.
  const signer = parts.isRecoverable ? parts.curve : ecdsa(parts.curve.Point, signingHash(message.hash ?? parts.hash));
  const format = parts.isRecoverable ? "recovered" : "compact";
  const options = { prehash: false, lowS: !message.keepHighS, extraEntropy: message.extraEntropy, format } as const;
  return formsOf(parts.curve.Signature.fromBytes(signer.sign(digest(parts, message), secret, options), format));
}

export function verify({ scheme, point }: PublicKey, message: Message, bytes: Uint8Array): boolean {
  const parts = SCHEMES[scheme];
  if (parts.kind !== "ecdsa") {
    const [data, { raw }] = [wholeMessage(scheme, message), readSignature(scheme, bytes)];
    return holds(() =>
      parts.kind === "eddsa"
        ? parts.curve.verify(raw, data, point, { zip215: false })
        : sr25519.verify(data, raw, point),
    );
  }
  const [hash, signature] = [digest(parts, message), parseEcdsa(scheme, parts, bytes)];
  if (message.rejectHighS && signature.hasHighS()) return false;
  // A chain recovers the key, so a wrong v makes a wrong signature.
  if (signature.recovery !== undefined)
    return holds(() => equalBytes(signature.recoverPublicKey(hash).toBytes(), point));
  return parts.curve.verify(signature.toBytes("compact"), hash, point, { prehash: false, lowS: false });
}

export function recover(scheme: KeyScheme, message: Message, bytes: Uint8Array): PublicKey {
  const parts = SCHEMES[scheme];
  if (parts.kind !== "ecdsa" || !parts.isRecoverable)
    throw unsupported(scheme, "cannot be recovered. Use Ethereum, EthereumP256 or Ecdsa");
  checkLength("A signature to recover from, with its v,", bytes, [65], "MalformedSignature");
  const [hash, signature] = [digest(parts, message), parseEcdsa(scheme, parts, bytes)];
  if (message.rejectHighS && signature.hasHighS()) throw malformed("The signature has a high s.");
  const point = orFail("MalformedSignature", "No key can have made this signature.", () =>
    signature.recoverPublicKey(hash).toBytes(),
  );
  return { scheme, point };
}

export function readSignature(scheme: KeyScheme, bytes: Uint8Array): SignatureData {
  const parts = SCHEMES[scheme];
  if (parts.kind === "ecdsa") return formsOf(parseEcdsa(scheme, parts, bytes));
  const size = parts.kind === "eddsa" ? (parts.curve.lengths.signature as number) : 64;
  checkLength(`A signature of ${scheme}`, bytes, [size], "MalformedSignature");
  return { bytes, raw: bytes };
}

function parseEcdsa(scheme: KeyScheme, { curve, isRecoverable }: EcdsaScheme, bytes: Uint8Array): ECDSASignature {
  const size = curve.lengths.signature as number;
  const isDer = holds(() => Boolean(DER.toSig(bytes, size)));
  if (!isDer) {
    const what = `A signature of ${scheme} that is not well-formed DER`;
    checkLength(what, bytes, isRecoverable ? [size, size + 1] : [size], "MalformedSignature");
  }
  const signature = orFail("MalformedSignature", "The signature's r or s is zero, or out of range.", () =>
    isDer ? curve.Signature.fromBytes(bytes, "der") : curve.Signature.fromBytes(bytes.subarray(0, size), "compact"),
  );
  const v = isDer ? undefined : bytes[size];
  if (v === undefined) return signature;
  if (![0, 1, 27, 28].includes(v)) throw malformed(`A signature's v is 0, 1, 27 or 28, and this is ${v}.`);
  return signature.addRecoveryBit(v % 27);
}

function formsOf(signature: ECDSASignature): SignatureData {
  const [raw, v] = [signature.toBytes("compact"), signature.recovery];
  return { raw, v, bytes: v === undefined ? raw : concatBytes([raw, Uint8Array.of(v)]), der: signature.toBytes("der") };
}

function digest(parts: EcdsaScheme, { data, isHash, hash = parts.hash, wrapping = "None" }: Message): Uint8Array {
  const hasher = signingHash(hash);
  if (!isHash) return hasher(wrap(data, wrapping));
  if (wrapping !== "None") throw new BridgeError("InvalidArgument", "A hash cannot be wrapped. Give the message.");
  checkLength(`A ${hash} hash`, data, [hasher.outputLen]);
  return data;
}

function wholeMessage(scheme: KeyScheme, { data, isHash, hash, extraEntropy, wrapping }: Message): Uint8Array {
  if (isHash || hash || extraEntropy) throw unsupported(scheme, "sign whole messages, with their own hash and nonce");
  return wrap(data, wrapping);
}

function malformed(message: string): BridgeError {
  return new BridgeError("MalformedSignature", message);
}
