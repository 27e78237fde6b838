import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { Pallet, StorageItem } from "../../schema/chain.ts";
import { type DecodeOptions, decode } from "../../schema/scale/decode.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { storageKey } from "../../schema/storage-key.ts";
import type { Value } from "../../schema/value.ts";
import { fromNode } from "../support/errors.ts";
import { asArray, asHex, asObject, badAnswer } from "./answers.ts";
import type { Topic } from "./link.ts";
import { storageItem } from "./names.ts";
import type { Node } from "./node.ts";
import type { Runtime } from "./runtimes.ts";

/** The most keys that a Substrate node lists at once. */
export const PAGE_SIZE = 1000;

/** A place in storage, with what is needed to read its value. */
export interface Slot {
  key: Hex;
  item: StorageItem;
  runtime: Runtime;
}

/** Absent keys are left out. */
export type StorageValues = Map<Hex, Uint8Array>;

export function slot(runtime: Runtime, pallet: Pallet, name: string, ...keys: Value[]): Slot {
  const item = storageItem(pallet, name);
  return { key: toHex(storageKey(runtime.types, pallet, item, keys)), item, runtime };
}

/** For an item that only some chains have. */
export function optionalSlot(
  runtime: Runtime,
  pallet: Pallet | undefined,
  name: string,
  ...keys: Value[]
): Slot | undefined {
  return pallet?.storage.some((item) => item.name === name) ? slot(runtime, pallet, name, ...keys) : undefined;
}

/** The slot's value, its default where it is absent, or else `null`. */
export function valueIn(values: StorageValues, place: Slot | undefined, options?: DecodeOptions): Value {
  const bytes = place && (values.get(place.key) ?? place.item.fallback);
  if (!bytes) return null;
  return fromNode(`a value of ${place.item.name}`, () => decode(place.runtime.types, place.item.value, bytes, options));
}

/** One round trip, however many keys there are. */
export async function readStorage(
  node: Node,
  places: readonly ({ key: Hex } | undefined)[],
  at: Hex,
): Promise<StorageValues> {
  const keys = new Set<Hex>();
  for (const place of places) if (place) keys.add(place.key);
  const values: StorageValues = new Map();
  await Promise.all(
    pagesOf([...keys], PAGE_SIZE).map(async (page) => {
      const answer = asArray(await node.request("state_queryStorageAt", [page, at]));
      const changes = new Map(answer.flatMap(readChanges));
      for (const key of page) {
        // Taking a key that was left out for an empty one would make assets vanish.
        if (!changes.has(key)) throw badAnswer("a value for each storage key");
        const value = changes.get(key);
        if (value) values.set(key, value);
      }
    }),
  );
  return values;
}

export async function readValueAt(
  node: Node,
  place: Slot | undefined,
  at: Hex,
  options?: DecodeOptions,
): Promise<Value> {
  return valueIn(await readStorage(node, [place], at), place, options);
}

export async function keyPage(node: Node, prefix: Hex, count: number, after: Hex | undefined, at: Hex): Promise<Hex[]> {
  const keys = asArray(await node.request("state_getKeysPaged", [prefix, count, after ?? prefix, at])).map(asHex);
  // A node that repeats itself would keep a listing going for ever.
  const inOrder = keys.every((key, position) => key.startsWith(prefix) && key > (keys[position - 1] ?? after ?? ""));
  if (!inOrder || keys.length > count) throw badAnswer("the next storage keys, in order,");
  return keys;
}

export async function listKeys(node: Node, prefix: Hex, at: Hex): Promise<Hex[]> {
  const keys: Hex[] = [];
  for (;;) {
    const page = await keyPage(node, prefix, PAGE_SIZE, keys.at(-1), at);
    keys.push(...page);
    if (page.length < PAGE_SIZE) return keys;
  }
}

const STORAGE_TOPIC: Topic = {
  subscribe: "state_subscribeStorage",
  notification: "state_storage",
  unsubscribe: "state_unsubscribeStorage",
};

export type StorageChange = [key: Hex, value: Uint8Array | undefined];

/** The node reports every key at first, and again after a reconnection; otherwise only what changes. */
export function watchStorage(node: Node, keys: Hex[], onChanges: (changes: StorageChange[]) => void): () => void {
  return node.subscribe(STORAGE_TOPIC, [keys], (answer) => onChanges(readChanges(answer)));
}

function readChanges(answer: unknown): StorageChange[] {
  const changes = asArray(asObject(answer).changes).map(asArray);
  const values = changes.map(([, value]) => (value === null ? undefined : asHex(value).slice(2)));
  // One buffer for the answer, since making a buffer costs more than filling it.
  const reader = new ScaleReader(fromHex(values.join("")));
  return values.map((value, position) => [
    asHex(changes[position]?.[0]),
    value === undefined ? undefined : reader.bytes(value.length / 2),
  ]);
}

export function pagesOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, page) =>
    items.slice(page * size, (page + 1) * size),
  );
}
