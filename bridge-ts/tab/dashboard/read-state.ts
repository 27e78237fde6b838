// Reads the accounts and assets of one block: on a devnet everyone's, and elsewhere the players'.
import { ETHEREUM_ACCOUNTS, SUBSTRATE_ACCOUNTS } from "../../devnet/runtime/genesis.ts";
import { fromHex, type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import { readStorageKey } from "../../schema/storage-key.ts";
import type { Value } from "../../schema/value.ts";
import type { BlockState, Chain } from "../../worker/chain/chain.ts";
import { findGame, type Game } from "../../worker/chain/game.ts";
import { systemPallet } from "../../worker/chain/names.ts";
import { keyPage, readStorage, type Slot, slot, valueIn } from "../../worker/chain/storage.ts";
import { type Asset, gameSlot, idOf, readAssets } from "../../worker/sage/assets.ts";
import { field, integerOf } from "../../worker/support/fields.ts";
import { flatten, formatValue } from "./format.ts";
import type { AccountView, AssetView, ChainView, Player } from "./model.ts";

const MOST_ASSETS = 120;
const MOST_ACCOUNTS = 40;
const PALLET_ACCOUNT = toHex(utf8("modl"));

const NAMES = new Map<string, string | undefined>([
  ...SUBSTRATE_ACCOUNTS.map((key, at) => [key, ["Alice", "Bob", "Charlie", "Dave", "Eve", "Ferdie"][at]] as const),
  ...ETHEREUM_ACCOUNTS.map(
    (key, at) => [key, ["Alith", "Baltathar", "Charleth", "Dorothy", "Ethan", "Faith"][at]] as const,
  ),
]);

export interface Audience {
  /** By the account's hex. */
  players: Map<string, Player>;
  isEveryone: boolean;
}

export function viewAsset(chain: Chain, game: Game, { id, owner, isLocked, funds, encoded }: Asset): AssetView {
  const { kind = "Asset", fields } = flatten(
    decode(game.runtime.types, game.asset, encoded, { account: chain.address }),
  );
  const isOwnId = ([name]: [string, Value], position: number): boolean => name === "id" && position === 0;
  const shown = fields.filter((each, position) => !isOwnId(each, position));
  return {
    id,
    kind,
    owner: chain.address(owner),
    isLocked,
    funds,
    fields: shown.map(([name, value]) => [name, formatValue(value)]),
  };
}

/** The last key of each of the first entries under a prefix. */
async function firstKeys(chain: Chain, { key, item, runtime }: Slot, count: number, at: Hex): Promise<Value[]> {
  const keys = await keyPage(chain.node, key, count, undefined, at);
  return keys.map((each) => readStorageKey(runtime.types, item, fromHex(each)).at(-1)?.value ?? null);
}

export async function readAccounts(
  chain: Chain,
  { header, runtime }: BlockState,
  { players, isEveryone }: Audience,
): Promise<AccountView[]> {
  const place = (...keys: Value[]): Slot => slot(runtime, systemPallet(runtime), "Account", ...keys);
  const others = isEveryone ? await firstKeys(chain, place(), MOST_ACCOUNTS, header.hash) : [];
  const keys = [...new Set([...players.keys(), ...others.map((account) => toHex(account as Uint8Array))])];
  const places = keys
    .filter((key) => !key.startsWith(PALLET_ACCOUNT))
    .map((key) => [key, place(fromHex(key))] as const);
  const values = await readStorage(
    chain.node,
    places.map(([, each]) => each),
    header.hash,
  );
  const accounts = places.map(([key, each]) => ({
    address: chain.address(fromHex(key)),
    name: players.get(key)?.name || NAMES.get(key),
    isPlayer: players.has(key),
    free: integerOf(field(valueIn(values, each), "data", "free")),
  }));
  const rank = ({ isPlayer, name }: AccountView): string => `${isPlayer ? 0 : name ? 2 : 1}${name}`;
  return accounts.sort((left, right) => rank(left).localeCompare(rank(right)));
}

export async function readShownAssets(
  chain: Chain,
  { header, runtime }: BlockState,
  { players, isEveryone }: Audience,
): Promise<Pick<ChainView, "assets" | "hasMoreAssets">> {
  const game = findGame(chain, runtime);
  if (!game) return { assets: [], hasMoreAssets: false };
  const prefixes = [...players.values()].map(({ bytes }) => gameSlot(game, "AssetOwners", bytes));
  if (isEveryone) prefixes.push(gameSlot(game, "Assets"));
  const keys = await Promise.all(prefixes.map((prefix) => firstKeys(chain, prefix, MOST_ASSETS + 1, header.hash)));
  const ids = [...new Set(keys.flat().map(idOf))];
  const shown = ids.slice(0, MOST_ASSETS).sort((left, right) => Number(left - right));
  const assets = await readAssets(chain, game, shown, header.hash);
  return {
    assets: [...assets.values()].map((asset) => viewAsset(chain, game, asset)),
    hasMoreAssets: ids.length > MOST_ASSETS,
  };
}
