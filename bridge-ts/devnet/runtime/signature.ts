import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { blake2b } from "@noble/hashes/blake2.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { verify as verifySr25519 } from "@scure/sr25519";
import { equalBytes } from "../../schema/bytes.ts";
import { isVariant, type Value } from "../../schema/value.ts";

export const blake2_256 = (bytes: Uint8Array): Uint8Array => blake2b(bytes, { dkLen: 32 });

/** Checks a `MultiSignature`, or the Ethereum-style signature of a 20-byte account. */
export function isSignedBy(account: Uint8Array, payload: Uint8Array, signature: Value): boolean {
  const message = payload.length > 256 ? blake2_256(payload) : payload;
  const scheme = isVariant(signature) ? signature.$variant : undefined;
  const bytes = (isVariant(signature) ? signature.value : signature) as Uint8Array;
  try {
    if (account.length === 20) {
      return equalBytes(keccak_256(recover(bytes, keccak_256(message), false).subarray(1)).subarray(12), account);
    }
    if (scheme === "Sr25519") return verifySr25519(message, bytes, account);
    if (scheme === "Ed25519") return ed25519.verify(bytes, message, account);
    return scheme === "Ecdsa" && equalBytes(blake2_256(recover(bytes, blake2_256(message), true)), account);
  } catch {
    // The libraries throw on bytes that are not a point or a scalar.
    return false;
  }
}

function recover(signature: Uint8Array, hash: Uint8Array, compressed: boolean): Uint8Array {
  const last = signature[64] ?? 0;
  return secp256k1.Signature.fromBytes(signature.subarray(0, 64), "compact")
    .addRecoveryBit(last > 26 ? last - 27 : last)
    .recoverPublicKey(hash)
    .toBytes(compressed);
}
