import { blake2b } from "@noble/hashes/blake2.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { keccak_256, sha3_256 } from "@noble/hashes/sha3.js";
import { type CHash, createHasher } from "@noble/hashes/utils.js";
import { xxhashAsU8a } from "@polkadot/util-crypto";
import type { HashKind } from "../../protocol/areas/keys.ts";
import { BridgeError } from "../support/errors.ts";

const blake2 = (dkLen: number): CHash => createHasher(() => blake2b.create({ dkLen }));

const FOR_SIGNING = {
  Blake2b256: blake2(32),
  Blake2b512: blake2b,
  Keccak256: keccak_256,
  Sha3_256: sha3_256,
  Sha224: sha224,
  Sha256: sha256,
  Sha384: sha384,
  Sha512: sha512,
};

export const HASHES: Record<HashKind, (data: Uint8Array) => Uint8Array> = {
  ...FOR_SIGNING,
  Blake2b128: blake2(16),
  XxHash64: (data) => xxhashAsU8a(data, 64),
  XxHash128: (data) => xxhashAsU8a(data, 128),
  XxHash256: (data) => xxhashAsU8a(data, 256),
};

export function signingHash(kind: HashKind): CHash {
  if (kind in FOR_SIGNING) return HASHES[kind] as CHash;
  throw new BridgeError("InvalidArgument", `${kind} is too weak to sign with. Use Sha256 or another of its strength.`);
}
