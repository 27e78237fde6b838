// Paths such as m/44'/60'/0'/0/0: BIP32 on secp256k1, and SLIP-10 on P-256.
import { p256 } from "@noble/curves/nist.js";
import { bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { HARDENED_OFFSET, HDKey } from "@scure/bip32";
import type { KeyScheme } from "../../protocol/areas/keys.ts";
import { concatBytes, utf8 } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";

/** The first account of Ethereum wallets. */
const DEFAULT_PATH = "m/44'/60'/0'/0/0";
const MOST_STEPS = 255;

export function bip44Secret(scheme: KeyScheme, seed: Uint8Array, path: string): Uint8Array {
  const indexes = indexesOf(path || DEFAULT_PATH);
  if (scheme === "EthereumP256") return indexes.reduce(slip10Child, slip10Master(seed)).slice(0, 32);
  return indexes.reduce((key, index) => key.deriveChild(index), HDKey.fromMasterSeed(seed)).privateKey as Uint8Array;
}

function indexesOf(path: string): number[] {
  const invalid = new BridgeError(
    "InvalidDerivation",
    `An Ethereum-style path looks like ${DEFAULT_PATH}, with each number below 2^31.`,
  );
  const [root, ...steps] = path.trim().replace(/^\//, "").split("/");
  if (root?.toLowerCase() !== "m" || steps.length > MOST_STEPS) throw invalid;
  return steps.map((step) => {
    const [, digits, hardened] = /^(\d+)(['’hH]?)$/.exec(step) ?? [];
    if (!digits || Number(digits) >= HARDENED_OFFSET) throw invalid;
    return Number(digits) + (hardened ? HARDENED_OFFSET : 0);
  });
}

// A SLIP-10 node is a key and then its chain code. A hash that gives no valid key is hashed again.

function slip10Master(seed: Uint8Array): Uint8Array {
  const node = hmac(sha512, utf8("Nist256p1 seed"), seed);
  return p256.utils.isValidSecretKey(node.subarray(0, 32)) ? node : slip10Master(node);
}

function slip10Child(parent: Uint8Array, index: number): Uint8Array {
  const { Fn } = p256.Point;
  const key = parent.subarray(0, 32);
  let input = index >= HARDENED_OFFSET ? concatBytes([Uint8Array.of(0), key]) : p256.getPublicKey(key);
  for (;;) {
    const hash = hmac(sha512, parent.subarray(32), concatBytes([input, numberToBytesBE(index, 4)]));
    const tweak = bytesToNumberBE(hash.subarray(0, 32));
    const child = Fn.create(tweak + bytesToNumberBE(key));
    if (tweak < Fn.ORDER && child !== 0n) return concatBytes([Fn.toBytes(child), hash.subarray(32)]);
    input = concatBytes([Uint8Array.of(1), hash.subarray(32)]);
  }
}
