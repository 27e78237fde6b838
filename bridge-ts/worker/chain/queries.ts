// The storage that a game asks for, by name or from generated code.
import type { EntryPage, StorageRequest } from "../../protocol/areas/storage.ts";
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { storageFingerprint } from "../../schema/fingerprint.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { readStorageKey, storageKey, storageKeyFromBytes } from "../../schema/storage-key.ts";
import type { Value } from "../../schema/value.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import type { Chain } from "./chain.ts";
import type { Header } from "./header.ts";
import { storageItem } from "./names.ts";
import { palletNamed } from "./roles.ts";
import type { Runtime } from "./runtimes.ts";
import { keyPage, PAGE_SIZE, readStorage, type Slot, type StorageValues, valueIn } from "./storage.ts";

export interface Query extends Slot {
  isTyped: boolean;
}

/**
 * For a block's storage, give the runtime that executed it: after an upgrade, values keep their old layout until the
 * next block migrates them.
 */
export function locate(chain: Chain, runtime: Runtime, request: StorageRequest, wanted: "value" | "entries"): Query {
  const { keys, fingerprint } = request;
  const pallet = palletNamed(chain, runtime, request.pallet);
  const item = storageItem(pallet, request.item);
  const name = `${pallet.name}.${item.name}`;
  const isTyped = fingerprint !== undefined;
  if (isTyped && fingerprint !== storageFingerprint(runtime.types, item)) throw new LayoutError(name);
  const missing = item.keys.length - keys.length;
  if (wanted === "value" ? missing !== 0 : missing <= 0) {
    const cure = missing > 0 ? " Entries lists a map." : missing === 0 ? " Storage reads one value." : "";
    throw new BridgeError(
      "InvalidArgument",
      `${name} has ${item.keys.length} keys, and ${keys.length} were given.${cure}`,
    );
  }
  const key = isTyped
    ? storageKeyFromBytes(pallet, item, keys as Uint8Array[])
    : storageKey(runtime.types, pallet, item, keys);
  return { key: toHex(key), item, runtime, isTyped };
}

/** Generated code gets the bytes, once they are known to be sound. */
export function presentValue(chain: Chain, query: Query, values: StorageValues): Value {
  const value = valueIn(values, query, query.isTyped ? undefined : { account: chain.address });
  return query.isTyped ? (values.get(query.key) ?? query.item.fallback ?? null) : value;
}

export async function readPage(
  chain: Chain,
  block: Header,
  request: StorageRequest,
  size: number,
  cursor?: Hex,
): Promise<EntryPage> {
  if (size < 1 || size > PAGE_SIZE)
    throw new BridgeError("InvalidArgument", `A page holds from 1 to ${PAGE_SIZE} entries, not ${size}.`);
  const { node } = chain;
  const map = locate(chain, await chain.executorOf(block), request, "entries");
  // One key more than is needed tells whether another page follows.
  const keys = await keyPage(node, map.key, Math.min(size + 1, PAGE_SIZE), cursor, block.hash);
  if (keys.length === size && size === PAGE_SIZE)
    keys.push(...(await keyPage(node, map.key, 1, keys.at(-1), block.hash)));
  const places = keys.slice(0, size).map((key) => ({ ...map, key }));
  const values = await readStorage(node, places, block.hash);
  const keysOf = ({ key, item, runtime }: Query): Value[] =>
    fromNode(`a key of ${item.name}`, () =>
      readStorageKey(runtime.types, item, fromHex(key), { account: chain.address }).map(({ value }) => value),
    );
  return {
    block,
    entries: places.map((place) => ({ keys: keysOf(place), value: presentValue(chain, place, values) })),
    cursor: keys.length > size ? keys[size - 1] : undefined,
  };
}
