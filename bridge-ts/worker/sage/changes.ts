// No event says what a transition minted, mutated or consumed, so its block's state is compared with the parent's.
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { equalBytes, fromHex, type Hex } from "../../schema/bytes.ts";
import type { BlockEvent } from "../chain/events.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import { optionalSlot, readStorage, type StorageValues, valueIn } from "../chain/storage.ts";
import { fromNode } from "../support/errors.ts";
import { accountOf, field, integerOf, variantName } from "../support/fields.ts";
import { readExtrinsic } from "../tx/extrinsic.ts";
import {
  type Asset,
  gameSlot,
  hasSameContents,
  idOf,
  isAccount,
  ownedIds,
  presentAsset,
  readAssets,
} from "./assets.ts";
import { currentSeasonIn, idsIssued, lastIdSlot, seasonStatusSlot } from "./counters.ts";
import type { Game } from "./game.ts";
import { movesIn, type Played } from "./move.ts";

export type Changes = Omit<TransitionResult, "receipt">;

/** What can be read of one state before anything is known but the move. */
interface Side {
  hash: Hex;
  assets: Map<bigint, Asset>;
  counters: StorageValues;
  /** Listed at once only where the game does not count its ids. */
  owned?: bigint[];
}

export interface Evidence {
  game: Game;
  moves: Played[];
  caller: Uint8Array;
  before: Side;
  after: Side;
}

/** The first of two round trips. */
export async function gatherEvidence(session: Session, game: Game, moves: Played[], block: Header): Promise<Evidence> {
  const { caller } = moves[0] as Played;
  const side = async (hash: Hex): Promise<Side> => {
    const [assets, counters, owned] = await Promise.all([
      readAssets(
        session,
        game,
        moves.flatMap((move) => move.inputs),
        hash,
      ),
      readStorage(session.node, [lastIdSlot(game), seasonStatusSlot(game)], hash),
      lastIdSlot(game) ? undefined : ownedIds(session, game, caller, hash),
    ]);
    return { hash, assets, counters, owned };
  };
  const [before, after] = await Promise.all([side(block.parentHash), side(block.hash)]);
  return { game, moves, caller, before, after };
}

export async function findChanges(
  session: Session,
  evidence: Evidence,
  block: Header,
  index: number,
): Promise<Changes> {
  const { game, moves, caller, before, after } = evidence;
  const events = (await session.events(block)).filter(({ pallet }) => pallet.name === game.pallet.name);
  const rivals = await otherMoves(session, game, block, events, index);
  const hasTwin = rivals.some((move) => equalBytes(move.caller, caller));
  const inputs = new Set(moves.flatMap((move) => move.inputs));
  const seen = new Set(inputs);

  const look = async (ids: bigint[]): Promise<void> => {
    const fresh = ids.filter((id) => !seen.has(id));
    for (const id of fresh) seen.add(id);
    await Promise.all(
      [before, after].map(async ({ assets, hash }) => {
        for (const [id, asset] of await readAssets(session, game, fresh, hash)) assets.set(id, asset);
      }),
    );
  };

  const sort = (): Record<"minted" | "mutated" | "consumed" | "unchanged", Asset[]> => {
    const sorted: ReturnType<typeof sort> = { minted: [], mutated: [], consumed: [], unchanged: [] };
    for (const id of seen) {
      const [was, is] = [before.assets.get(id), after.assets.get(id)];
      const touchedByRival = hasTwin || rivals.some((move) => move.inputs.includes(id));
      if (!was && is && isAccount(firstOwner(events, is), caller)) sorted.minted.push(is);
      else if (!was || (touchedByRival && !inputs.has(id))) continue;
      else if (!is) sorted.consumed.push(was);
      else if (!hasSameContents(was, is)) sorted.mutated.push(is);
      else if (inputs.has(id)) sorted.unchanged.push(is);
    }
    sorted.minted.sort((a, b) => (a.id < b.id ? -1 : 1));
    return sorted;
  };

  const season = currentSeasonIn(game, after.counters);
  const handedOver = events.flatMap(({ fields }) =>
    isAccount(field(fields, "from"), caller) ? idOf(field(fields, "asset_id")) : [],
  );
  const likely = idsIssued(game, before.counters, after.counters) ?? difference(before.owned, after.owned);
  const [tally] = await Promise.all([readTally(session, evidence, season), look([...likely, ...handedOver])]);

  let found = sort();
  const ownConsumed = found.consumed.filter((asset) => asset.season === season && equalBytes(asset.owner, caller));
  const isExplained =
    tally?.minted === found.minted.length &&
    tally.forged <= found.mutated.length + found.unchanged.length &&
    tally.owned === found.minted.length - ownConsumed.length;
  if (!isExplained && !(hasTwin && tally?.minted === found.minted.length)) {
    // The game has touched assets that were not its inputs, so all of the player's are compared.
    const owned = await Promise.all(
      [before, after].map((side) => side.owned ?? ownedIds(session, game, caller, side.hash)),
    );
    await look(owned.flat());
    found = sort();
  }

  const ours = new Set([...inputs, ...found.minted.map(({ id }) => id)]);
  const isShared = rivals.some((move) => move.inputs.some((id) => ours.has(id)));
  const paying = moves.filter(({ payment }) => variantName(payment) !== "Voucher");
  const present = (assets: Asset[]): Changes["mintedAssets"] =>
    assets.map((asset) => presentAsset(session, game, asset));
  return {
    mintedAssets: present(found.minted),
    mutatedAssets: present(found.mutated),
    consumedAssets: present(found.consumed),
    unchangedAssets: present(found.unchanged),
    seasonFee: (tally?.fee ?? 0n) * BigInt(paying.length),
    paidNatively: paying.every(({ payment }) => variantName((payment as { value: never } | null)?.value) !== "WithId"),
    isExact: !isShared && !(hasTwin && tally?.minted !== 0),
  };
}

interface Tally {
  minted: number;
  forged: number;
  owned: number;
  fee: bigint;
}

/** How far the player's counts moved in the block, which tells whether anything has been missed. */
async function readTally(
  session: Session,
  { game, caller, before, after }: Evidence,
  season: number | undefined,
): Promise<Tally | undefined> {
  if (season === undefined) return undefined;
  const stats = gameSlot(game, "PlayerSeasonStats", caller, season);
  const count = gameSlot(game, "AssetsOwnedCount", caller, season);
  const config = optionalSlot(game.runtime, game.companions.seasons, "Seasons", season);
  const [was, is] = (await Promise.all(
    [before, after].map(({ hash }) => readStorage(session.node, [stats, count, config], hash)),
  )) as [StorageValues, StorageValues];
  const rise = (place: typeof stats, ...path: string[]): number =>
    Number(integerOf(field(valueIn(is, place), ...path)) - integerOf(field(valueIn(was, place), ...path)));
  return {
    minted: rise(stats, "minted_amount"),
    forged: rise(stats, "forged_amount"),
    owned: rise(count),
    fee: integerOf(field(valueIn(is, config), "fee", "state_transition_base_fee")),
  };
}

/** The moves that succeeded in a block, but for those of the extrinsic at `except`. */
export async function otherMoves(
  session: Session,
  game: Game,
  block: Header,
  events: BlockEvent[],
  except?: number,
): Promise<Played[]> {
  const executed = events.filter(
    ({ name, extrinsicIndex }) => name === "TransitionExecuted" && (except === undefined || extrinsicIndex !== except),
  );
  if (executed.length === 0) return [];
  const extrinsics = await session.extrinsics(block);
  return executed.map(({ runtime, extrinsicIndex, fields }) => {
    const caller = accountOf(field(fields, "account")) ?? new Uint8Array();
    const bytes = extrinsics[extrinsicIndex ?? -1];
    const moves = bytes
      ? movesIn(game, fromNode("an extrinsic", () => readExtrinsic(runtime, fromHex(bytes))).call, caller)
      : [];
    return { caller, inputs: moves.flatMap((move) => move.inputs), payment: null };
  });
}

/** Who an asset was minted for, though it may have changed hands later in the same block. */
function firstOwner(events: BlockEvent[], { id, owner }: Asset): Uint8Array {
  const handover = events.find(
    ({ fields }) => field(fields, "from") !== null && idOf(field(fields, "asset_id")) === id,
  );
  return accountOf(field(handover?.fields, "from")) ?? owner;
}

function difference(left: bigint[] = [], right: bigint[] = []): bigint[] {
  const [inLeft, inRight] = [new Set(left), new Set(right)];
  return [...left.filter((id) => !inRight.has(id)), ...right.filter((id) => !inLeft.has(id))];
}
