// What each scheme is made of.
import type { EdDSA } from "@noble/curves/abstract/edwards.js";
import type { ECDSA } from "@noble/curves/abstract/weierstrass.js";
import { ed448 } from "@noble/curves/ed448.js";
import { ed25519 } from "@noble/curves/ed25519.js";
import { brainpoolP256r1, brainpoolP384r1, brainpoolP512r1 } from "@noble/curves/misc.js";
import { p256, p384, p521 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import type { HashKind, KeyScheme } from "../../protocol/areas/keys.ts";
import { BridgeError } from "../support/errors.ts";
import type { Scheme } from "./signer.ts";

/** `oid` is the curve's object identifier, as the hex of its DER content. */
export interface EcdsaScheme {
  kind: "ecdsa";
  curve: ECDSA;
  oid: string;
  hash: HashKind;
  isRecoverable: boolean;
}
type Parts = EcdsaScheme | { kind: "eddsa"; curve: EdDSA; oid: string } | { kind: "schnorr"; oid?: undefined };

const plain = (curve: ECDSA, oid: string, hash: HashKind): EcdsaScheme => ({
  kind: "ecdsa",
  curve,
  oid,
  hash,
  isRecoverable: false,
});
const recoverable = (base: EcdsaScheme, hash: HashKind): EcdsaScheme => ({ ...base, hash, isRecoverable: true });
const Secp256k1 = plain(secp256k1, "2b8104000a", "Sha256");
const P256 = plain(p256, "2a8648ce3d030107", "Sha256");
export const BRAINPOOL_ARC = "2b24030302080101";

/** A key file names only a curve, and is read as the first scheme on it. */
export const SCHEMES: Record<KeyScheme, Parts> = {
  Secp256k1,
  P256,
  P384: plain(p384, "2b81040022", "Sha384"),
  P521: plain(p521, "2b81040023", "Sha512"),
  BrainpoolP256r1: plain(brainpoolP256r1, `${BRAINPOOL_ARC}07`, "Sha256"),
  BrainpoolP384r1: plain(brainpoolP384r1, `${BRAINPOOL_ARC}0b`, "Sha384"),
  BrainpoolP512r1: plain(brainpoolP512r1, `${BRAINPOOL_ARC}0d`, "Sha512"),
  Ed25519: { kind: "eddsa", curve: ed25519, oid: "2b6570" },
  Ed448: { kind: "eddsa", curve: ed448, oid: "2b6571" },
  Sr25519: { kind: "schnorr" },
  Ecdsa: recoverable(Secp256k1, "Blake2b256"),
  Ethereum: recoverable(Secp256k1, "Keccak256"),
  EthereumP256: recoverable(P256, "Keccak256"),
};

/** The schemes that chains take, by the names that wallets give them. */
export const ACCOUNT_SCHEMES: Record<Scheme, KeyScheme> = {
  sr25519: "Sr25519",
  ed25519: "Ed25519",
  ecdsa: "Ecdsa",
  ethereum: "Ethereum",
};

export function schemeNamed(name: unknown): KeyScheme | undefined {
  return Object.entries(ACCOUNT_SCHEMES).find(([each]) => each === name)?.[1];
}

export function walletScheme(scheme: KeyScheme): Scheme {
  if (schemeNamed(scheme.toLowerCase())) return scheme.toLowerCase() as Scheme;
  throw unsupported(scheme, "are not accounts on a chain. Use Sr25519, Ed25519, Ecdsa or Ethereum");
}

export function isEthereumStyle(scheme: KeyScheme): boolean {
  return scheme === "Ethereum" || scheme === "EthereumP256";
}

export function unsupported(scheme: KeyScheme, problem: string): BridgeError {
  return new BridgeError("NotSupported", `${scheme} keys ${problem}.`);
}
