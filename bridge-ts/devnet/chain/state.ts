// Storage as a persistent B-tree. A write copies one path and shares the rest, so each block, snapshot and
// undone call costs only what it changed.
import type { Hex } from "../../schema/bytes.ts";

/** In a branch, `keys[i]` is no greater than any key under `items[i]`. Keys are lowercase hex, which sorts as bytes do. */
export interface State {
  readonly keys: readonly Hex[];
  readonly items: readonly (Hex | State)[];
}

export const EMPTY_STATE: State = { keys: [], items: [] };

const MAX_WIDTH = 32;

export function readState(state: State, key: Hex): Hex | undefined {
  const position = lastAtMost(state.keys, key);
  const item = state.items[position];
  if (typeof item === "object") return readState(item, key);
  return state.keys[position] === key ? item : undefined;
}

/** No value removes the key. */
export function writeState(state: State, key: Hex, value: Hex | undefined): State {
  const nodes = write(state, key, value);
  return nodes.length > 1 ? { keys: nodes.map(firstKey), items: nodes } : (nodes[0] ?? EMPTY_STATE);
}

/** In key order, and only those after `after`. */
export function* entriesUnder(state: State, prefix: Hex, after?: Hex): Generator<[key: Hex, value: Hex]> {
  const from = after !== undefined && after > prefix ? after : prefix;
  for (let position = Math.max(0, lastAtMost(state.keys, from)); position < state.keys.length; position++) {
    const [key, item] = [state.keys[position] as Hex, state.items[position] as Hex | State];
    if (key > prefix && !key.startsWith(prefix)) return;
    if (typeof item === "object") yield* entriesUnder(item, prefix, after);
    else if (key >= from && key !== after) yield [key, item];
  }
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** Joined, because a string built by `+=` stays a chain of pieces many times its size for as long as it is stored. */
export function storedHex(bytes: Uint8Array): Hex {
  const pieces = ["0x"];
  for (const byte of bytes) pieces.push(HEX_PAIRS[byte] as string);
  return pieces.join("") as Hex;
}

/** The nodes that replace this one: none once it is empty, and two when it splits. */
function write(node: State, key: Hex, value: Hex | undefined): State[] {
  const found = lastAtMost(node.keys, key);
  const position = Math.max(0, found);
  const child = node.items[position];
  const isBranch = typeof child === "object";
  const [start, replaced] = isBranch || node.keys[found] === key ? [position, 1] : [found + 1, 0];
  const newItems = isBranch ? write(child, key, value) : value ? [value] : [];
  const newKeys = newItems.map((item) => (typeof item === "object" ? firstKey(item) : key));
  const items = node.items.slice();
  items.splice(start, replaced, ...newItems);
  // Most writes leave a node's keys as they are, so both versions can share them.
  if (replaced === 1 && newKeys.length === 1 && newKeys[0] === node.keys[start]) return [{ keys: node.keys, items }];
  const keys = node.keys.slice();
  keys.splice(start, replaced, ...newKeys);
  if (keys.length <= MAX_WIDTH) return keys.length === 0 ? [] : [{ keys, items }];
  const upper = { keys: keys.splice(MAX_WIDTH / 2), items: items.splice(MAX_WIDTH / 2) };
  return [{ keys, items }, upper];
}

const firstKey = (node: State): Hex => node.keys[0] as Hex;

function lastAtMost(keys: readonly Hex[], key: Hex): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((keys[middle] as Hex) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
