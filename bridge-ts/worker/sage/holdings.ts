// One account's assets, moved from block to block at a cost that follows what changed.
import { equalBytes } from "../../schema/bytes.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import { readStorage, type Slot, type StorageValues, valueIn } from "../chain/storage.ts";
import { field, integerOf } from "../support/fields.ts";
import { type Asset, gameSlot, idOf, isAccount, lockedIds, ownedIds, readAssets } from "./assets.ts";
import { otherMoves } from "./changes.ts";
import { currentSeasonIn, idsIssued, lastIdSlot, seasonStatusSlot } from "./counters.ts";
import type { Game } from "./game.ts";

export interface Holdings {
  game: Game;
  block: Header;
  assets: Map<bigint, Asset>;
  counters: StorageValues;
  /** The chain's count of the account's assets in the current season. */
  count?: Slot;
}

/** The holdings at a later block, as the assets that were read. One that is not the account's is `undefined`. */
export interface Reading extends Omit<Holdings, "assets"> {
  read: Map<bigint, Asset | undefined>;
}

const MOST_BLOCKS_TO_REPLAY = 16;

/** `suspects` are assets to read whatever the blocks' events say. */
export async function readHoldings(
  session: Session,
  game: Game,
  owner: Uint8Array,
  block: Header,
  earlier: Holdings | undefined,
  suspects: Iterable<bigint>,
): Promise<Reading> {
  const read: Reading["read"] = new Map();
  const look = async (ids: Iterable<bigint>): Promise<void> => {
    const fresh = [...ids].filter((id) => !read.has(id));
    const found = await readAssets(session, game, fresh, block.hash);
    for (const id of fresh) {
      const asset = found.get(id);
      read.set(id, asset && equalBytes(asset.owner, owner) ? asset : undefined);
    }
  };
  const readCounters = (count: Slot | undefined): Promise<StorageValues> =>
    readStorage(session.node, [lastIdSlot(game), seasonStatusSlot(game), count], block.hash);
  const countSlot = (counters: StorageValues): Slot | undefined => {
    const season = currentSeasonIn(game, counters);
    return season === undefined ? undefined : gameSlot(game, "AssetsOwnedCount", owner, season);
  };

  const blocks =
    earlier?.game === game ? await session.heads.between(earlier.block, block, MOST_BLOCKS_TO_REPLAY) : undefined;
  if (earlier && blocks) {
    const [counters, ...named] = await Promise.all([
      readCounters(earlier.count),
      ...blocks.map((each) => idsNamedIn(session, game, owner, each, earlier.assets)),
    ]);
    const count = countSlot(counters);
    if (count?.key === earlier.count?.key) {
      const hasPlayed = named.some(({ played }) => played);
      const issued = hasPlayed ? idsIssued(game, earlier.counters, counters) : [];
      await look([...suspects, ...named.flatMap(({ ids }) => ids), ...(issued ?? [])]);
      const season = currentSeasonIn(game, counters);
      const weight = (asset: Asset | undefined): number =>
        Number(asset !== undefined && !asset.isLocked && asset.season === season);
      const seenRise = [...read].reduce(
        (rise, [id, asset]) => rise + weight(asset) - weight(earlier.assets.get(id)),
        0,
      );
      const rise = Number(integerOf(valueIn(counters, count)) - integerOf(valueIn(earlier.counters, count)));
      if (!issued || rise !== seenRise) {
        const owned = new Set(await ownedIds(session, game, owner, block.hash));
        const gone = [...earlier.assets.values()].filter(({ id, isLocked }) => !isLocked && !owned.has(id));
        await look([...[...owned].filter((id) => !earlier.assets.has(id)), ...gone.map(({ id }) => id)]);
      }
      return { game, block, counters, count, read };
    }
  }

  // The first reading, or one after a reorganisation, a long gap, an upgrade or a new season.
  const [counters] = await Promise.all([
    readCounters(undefined).then((values) => readCounters(countSlot(values))),
    ownedIds(session, game, owner, block.hash).then(look),
    lockedIds(session, game, owner, block.hash).then(look),
  ]);
  for (const id of earlier?.assets.keys() ?? []) if (!read.has(id)) read.set(id, undefined);
  return { game, block, counters, count: countSlot(counters), read };
}

/** The assets that a block's events and the account's own moves name. */
async function idsNamedIn(
  session: Session,
  game: Game,
  owner: Uint8Array,
  block: Header,
  held: ReadonlyMap<bigint, Asset>,
): Promise<{ ids: bigint[]; played: boolean }> {
  const events = (await session.events(block)).filter(({ pallet }) => pallet.name === game.pallet.name);
  const own = events.filter(
    ({ name, fields }) => name === "TransitionExecuted" && isAccount(field(fields, "account"), owner),
  );
  const moved = events.flatMap(({ fields }) => {
    const id = field(fields, "asset_id");
    return id !== null && (held.has(idOf(id)) || isAccount(field(fields, "to"), owner)) ? idOf(id) : [];
  });
  const inputs = (await otherMoves(session, game, block, own)).flatMap((move) => move.inputs);
  return { ids: [...moved, ...inputs], played: own.length > 0 };
}
