// Whether a devnet's state still means the same under an edited game, and what must be written for it to.
import { isDeepStrictEqual } from "node:util";
import { EMPTY_STATE, entriesUnder } from "../../devnet/chain/state.ts";
import { gameIndexes } from "../../devnet/metadata/game-indexes.ts";
import { storeAsset } from "../../devnet/pallets/sage/inventory.ts";
import { type Account, createExecution } from "../../devnet/runtime/execution.ts";
import { genesisState } from "../../devnet/runtime/genesis.ts";
import type { Runtime } from "../../devnet/runtime/runtime.ts";
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { ChainModel, Pallet, StorageItem } from "../../schema/chain.ts";
import { storageFingerprint } from "../../schema/fingerprint.ts";
import type { GameModel } from "../../schema/game.ts";
import { decode } from "../../schema/scale/decode.ts";
import { readStorageKey, storagePrefix } from "../../schema/storage-key.ts";
import { isVariant, type RecordValue, type Value } from "../../schema/value.ts";
import type { DevnetClient, Entry, Writes } from "./devnet-client.ts";

export interface BuiltGame {
  game: GameModel;
  runtime: Runtime;
}

interface Stored {
  pallet: Pallet;
  item: StorageItem;
  prefix: Hex;
}

const storageOf = ({ pallets }: ChainModel): Stored[] =>
  pallets.flatMap((pallet) =>
    pallet.storage.map((item) => ({ pallet, item, prefix: toHex(storagePrefix(pallet, item)) })),
  );

/** What the edit changes in genesis, such as the season's fees. The upgrade itself writes System's part. */
export function genesisChanges(before: Runtime, after: Runtime): Writes {
  const [old, present] = [before, after].map((runtime) => {
    const state = genesisState(runtime, "");
    const own = storageOf(runtime.chain).filter(({ pallet }) => pallet !== runtime.pallets.system);
    return new Map(own.flatMap(({ prefix }) => [...entriesUnder(state, prefix)]));
  }) as [Map<Hex, Hex>, Map<Hex, Hex>];
  const changed = [...old.keys(), ...present.keys()].filter((key) => old.get(key) !== present.get(key));
  // The config's defaults are not stored, so edited ones show once the organizer's value is gone.
  if (!isDeepStrictEqual(configOf(before), configOf(after))) changed.push(configOf(after).key);
  return new Map(changed.map((key) => [key, present.get(key) ?? null]));
}

function configOf({ chain, sage: { pallet } }: Runtime): { key: Hex; layout: bigint; defaults?: Uint8Array } {
  const item = pallet.storage.find(({ name }) => name === "TransitionConfigStore") as StorageItem;
  return {
    key: toHex(storagePrefix(pallet, item)),
    layout: storageFingerprint(chain.types, item),
    defaults: item.fallback,
  };
}

/** Names the first stored value that the edited game would read as another, apart from those that are `replaced`. */
export async function findMisread(
  client: DevnetClient,
  live: ChainModel,
  edited: BuiltGame,
  replaced: Writes,
): Promise<string | undefined> {
  const { chain, pallets } = edited.runtime;
  const items = new Map(storageOf(chain).map(({ prefix, item }) => [prefix, item]));
  const indexes = indexPrefixes(edited);
  for (const { pallet, item, prefix } of storageOf(live)) {
    const next = items.get(prefix);
    // The next block replaces System's events.
    if (!next || indexes.includes(prefix) || pallet.name === pallets.system?.name) continue;
    if (storageFingerprint(live.types, item) === storageFingerprint(chain.types, next)) continue;
    for await (const entry of client.entriesUnder(prefix)) {
      const meant = readEntry(live, item, entry);
      if (replaced.has(entry[0]) || isDeepStrictEqual(meant, readEntry(chain, next, entry))) continue;
      const isAsset = pallet.name === pallets.sage?.name && item.name === "Assets";
      return isAsset && meant ? `a stored \`${assetName(meant.value)}\`` : `\`${pallet.name}.${item.name}\``;
    }
  }
  return undefined;
}

function readEntry(
  { types }: ChainModel,
  item: StorageItem,
  [key, value]: Entry,
): { keys: Value[]; value: Value } | undefined {
  try {
    const keys = readStorageKey(types, item, fromHex(key)).map((part) => part.value);
    return { keys, value: decode(types, item.value, fromHex(value)) };
  } catch {
    return undefined;
  }
}

function assetName(entry: Value): string {
  let name = "asset";
  const [, asset] = entry as [Account, RecordValue];
  for (let value = asset.variant; isVariant(value); value = value.value) name = value.$variant;
  return name;
}

function indexPrefixes({ game, runtime }: BuiltGame): Hex[] {
  const names = gameIndexes(game).map(({ storage }) => storage);
  const isIndex = ({ pallet, item }: Stored): boolean =>
    pallet === runtime.sage.pallet
      ? names.includes(item.name)
      : pallet === runtime.pallets.game && item.name === "Index";
  return storageOf(runtime.chain)
    .filter(isIndex)
    .map(({ prefix }) => prefix);
}

/** Lists the stored assets in the edited game's indexes, and empties the old ones. */
export async function rebuiltIndexes(client: DevnetClient, before: BuiltGame, after: BuiltGame): Promise<Writes> {
  const writes: Writes = new Map();
  for (const prefix of new Set([...indexPrefixes(before), ...indexPrefixes(after)])) {
    for await (const [key] of client.entriesUnder(prefix)) writes.set(key, null);
  }
  const { runtime } = after;
  const block = createExecution({ runtime, state: EMPTY_STATE, number: 0 });
  const assets = runtime.sage.pallet.storage.find(({ name }) => name === "Assets") as StorageItem;
  for await (const entry of client.entriesUnder(block.sage.key("Assets"))) {
    const stored = readEntry(runtime.chain, assets, entry);
    if (stored) storeAsset(block, stored.keys[0] as number, stored.value as [Account, Value]);
  }
  for (const prefix of indexPrefixes(after)) {
    for (const [key, value] of entriesUnder(block.state, prefix)) writes.set(key, value);
  }
  return writes;
}
