import { blake2b } from "@noble/hashes/blake2.js";
import { xxhashAsU8a } from "@polkadot/util-crypto";
import { concatBytes, utf8 } from "./bytes.ts";
import type { Hasher, Pallet, StorageItem } from "./chain.ts";
import { type DecodeOptions, readValue } from "./scale/decode.ts";
import { encode } from "./scale/encode.ts";
import { ScaleError, under } from "./scale/error.ts";
import { ScaleReader } from "./scale/reader.ts";
import type { Types } from "./types.ts";
import type { Value } from "./value.ts";

const blake2 = (size: number) => (key: Uint8Array) => blake2b(key, { dkLen: size });
const twox = (bits: 64 | 128 | 256) => (key: Uint8Array) => xxhashAsU8a(key, bits);

const HASHERS: Record<Hasher, { size: number; keepsKey: boolean; hash: (key: Uint8Array) => Uint8Array }> = {
  Identity: { size: 0, keepsKey: true, hash: () => new Uint8Array() },
  Blake2_128: { size: 16, keepsKey: false, hash: blake2(16) },
  Blake2_256: { size: 32, keepsKey: false, hash: blake2(32) },
  Blake2_128Concat: { size: 16, keepsKey: true, hash: blake2(16) },
  Twox128: { size: 16, keepsKey: false, hash: twox(128) },
  Twox256: { size: 32, keepsKey: false, hash: twox(256) },
  Twox64Concat: { size: 8, keepsKey: true, hash: twox(64) },
};

const prefixes = new WeakMap<StorageItem, Uint8Array>();

export function storagePrefix(pallet: Pallet, item: StorageItem): Uint8Array {
  let prefix = prefixes.get(item);
  if (!prefix) {
    prefix = concatBytes([pallet.storagePrefix, item.name].map((name) => HASHERS.Twox128.hash(utf8(name))));
    prefixes.set(item, prefix);
  }
  return prefix;
}

/** Fewer keys than the item has give the prefix of the entries under them. */
export function storageKey(types: Types, pallet: Pallet, item: StorageItem, keys: readonly Value[]): Uint8Array {
  const encoded = keys.map((key, position) => {
    try {
      return encode(types, keyAt(item, position).type, key);
    } catch (error) {
      throw under(`${pallet.name}.${item.name}[${position}]`, error);
    }
  });
  return storageKeyFromBytes(pallet, item, encoded);
}

export function storageKeyFromBytes(pallet: Pallet, item: StorageItem, keys: readonly Uint8Array[]): Uint8Array {
  const parts = keys.flatMap((key, position) => {
    const { hash, keepsKey } = HASHERS[keyAt(item, position).hasher];
    return keepsKey ? [hash(key), key] : [hash(key)];
  });
  return concatBytes([storagePrefix(pallet, item), ...parts]);
}

/** The keys inside a full storage key, each as its value and its bytes. A key that its hasher drops is its hash. */
export function readStorageKey(
  types: Types,
  item: StorageItem,
  key: Uint8Array,
  options?: DecodeOptions,
): { value: Value; bytes: Uint8Array }[] {
  const reader = new ScaleReader(key);
  reader.bytes(32);
  const keys = item.keys.map(({ hasher, type }) => {
    const hash = reader.bytes(HASHERS[hasher].size);
    if (!HASHERS[hasher].keepsKey) return { value: hash, bytes: hash };
    const start = reader.offset;
    return { value: readValue(types, type, reader, options), bytes: key.subarray(start, reader.offset) };
  });
  reader.end();
  return keys;
}

function keyAt(item: StorageItem, position: number): StorageItem["keys"][number] {
  const key = item.keys[position];
  if (!key) throw new ScaleError(`${item.name} takes ${item.keys.length} keys, and was given more`);
  return key;
}
