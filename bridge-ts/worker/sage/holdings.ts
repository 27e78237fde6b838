// One account's assets, moved from block to block at a cost that follows what changed.
import { equalBytes } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { isPruned } from "../chain/refused-reads.ts";
import { type ChangeLog, findRoute } from "../chain/route.ts";
import { readStorage, type Slot, type StorageValues, valueIn } from "../chain/storage.ts";
import { field, integerOf } from "../support/fields.ts";
import { type Asset, gameSlot, idOf, isAccount, lockedIds, ownedIds, readAssets } from "./assets.ts";
import { assetsUsedBy, readGameEvents } from "./block-moves.ts";
import { configSlot, currentSeasonIn, idsIssued, lastIdSlot, seasonStatusSlot } from "./counters.ts";

export interface Holdings {
  game: Game;
  block: Header;
  assets: Map<bigint, Asset>;
  counters: StorageValues;
  /** The chain's count of the account's assets in the current season. */
  count?: Slot;
}

/** The holdings at another block, as the assets that were read. One that is not the account's is `undefined`. */
export interface Reading extends Omit<Holdings, "assets"> {
  read: Map<bigint, Asset | undefined>;
}

export interface Earlier {
  holdings: Holdings;
  log: ChangeLog<bigint>;
  /** Assets to read whatever the blocks' events say. */
  suspects: bigint[];
}

export async function readHoldings(
  chain: Chain,
  game: Game,
  owner: Uint8Array,
  block: Header,
  earlier: Earlier | undefined,
): Promise<Reading> {
  const read: Reading["read"] = new Map();
  const look = async (ids: Iterable<bigint>): Promise<void> => {
    const fresh = [...ids].filter((id) => !read.has(id));
    const found = await readAssets(chain, game, fresh, block.hash);
    for (const id of fresh) {
      const asset = found.get(id);
      read.set(id, asset && equalBytes(asset.owner, owner) ? asset : undefined);
    }
  };
  const countSlot = (counters: StorageValues): Slot | undefined => {
    const season = currentSeasonIn(game, counters);
    return season === undefined ? undefined : gameSlot(game, "AssetsOwnedCount", owner, season);
  };
  /** Takes a second round trip only where the season is not the one expected. */
  const readCounters = async (expected: Slot | undefined): Promise<StorageValues> => {
    const places = [lastIdSlot(game), seasonStatusSlot(game), configSlot(game), expected];
    const values = await readStorage(chain.node, places, block.hash);
    return countSlot(values)?.key === expected?.key ? values : readCounters(countSlot(values));
  };

  const readChanges = async ({ holdings, log, suspects }: Earlier): Promise<StorageValues | undefined> => {
    const route = await findRoute(chain.heads, holdings.block, block);
    if (!route) return undefined;
    const [counters, ...named] = await Promise.all([
      readCounters(holdings.count),
      ...[...route.retracted, ...route.enacted].map((each) => idsNamedIn(chain, game, owner, each, holdings.assets)),
    ]);
    const count = countSlot(counters);
    const isSameGame = holdings.game === game;
    const isComparable = isSameGame && count?.key === holdings.count?.key;
    const mayHaveMinted = named.some((each) => each.mayHaveMinted);
    const issued = isComparable && (mayHaveMinted ? idsIssued(game, holdings.counters, counters) : []);
    const doubtful = isSameGame ? [...suspects, ...log.undoneBy(route)] : holdings.assets.keys();
    await look([...doubtful, ...named.flatMap(({ ids }) => ids), ...(issued || [])]);

    const season = currentSeasonIn(game, counters);
    const weight = (asset: Asset | undefined): number =>
      Number(asset !== undefined && !asset.isLocked && asset.season === season);
    const seenRise = [...read].reduce((rise, [id, asset]) => rise + weight(asset) - weight(holdings.assets.get(id)), 0);
    const countIn = (values: StorageValues): number => Number(integerOf(valueIn(values, count)));
    if (!issued || countIn(counters) - countIn(holdings.counters) !== seenRise) {
      const owned = new Set(await ownedIds(chain, game, owner, block.hash));
      const gone = [...holdings.assets.values()].filter(({ id, isLocked }) => !isLocked && !owned.has(id));
      await look([...[...owned].filter((id) => !holdings.assets.has(id)), ...gone.map(({ id }) => id)]);
    }
    return counters;
  };

  /** The first reading, or one after a gap whose events the node no longer has. */
  const readEverything = async (): Promise<StorageValues> => {
    const [counters] = await Promise.all([
      readCounters(undefined),
      ownedIds(chain, game, owner, block.hash).then(look),
      lockedIds(chain, game, owner, block.hash).then(look),
    ]);
    for (const id of earlier?.holdings.assets.keys() ?? []) if (!read.has(id)) read.set(id, undefined);
    return counters;
  };

  const changed =
    earlier && readChanges(earlier).catch((error) => (isPruned(error) ? undefined : Promise.reject(error)));
  const counters = (await changed) ?? (await readEverything());
  return { game, block, counters, count: countSlot(counters), read };
}

/** The assets that a block's events and moves name, which are or may be the account's. */
async function idsNamedIn(
  chain: Chain,
  game: Game,
  owner: Uint8Array,
  block: Header,
  held: ReadonlyMap<bigint, Asset>,
): Promise<{ ids: bigint[]; mayHaveMinted: boolean }> {
  const { events, moves, playedIds } = await readGameEvents(chain, game, block);
  const moved = events.flatMap(({ fields }) => {
    const id = field(fields, "asset_id");
    const parties = [field(fields, "from"), field(fields, "to"), field(fields, "lock", "locker")];
    return id !== null && (held.has(idOf(id)) || parties.some((each) => isAccount(each, owner))) ? idOf(id) : [];
  });
  const own = moves.filter(({ caller }) => equalBytes(caller, owner));
  const used = await Promise.all(own.map((move) => assetsUsedBy(chain, game, block, move)));
  return {
    ids: [...moved, ...used.flat(), ...playedIds.filter((id) => held.has(id))],
    mayHaveMinted: own.some((move) => !move.played),
  };
}
