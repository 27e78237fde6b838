// What one transaction's transitions minted, mutated and consumed. SAGE has no event for that, so the block's state is
// compared with its parent's. A game's companion pallet says which assets to compare; without one, counts do.
import { equalBytes, type Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { BlockEvent } from "../chain/events.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { optionalSlot, readStorage, type StorageValues, valueIn } from "../chain/storage.ts";
import { accountOf, field, integerOf, variantName } from "../support/fields.ts";
import { idsInArguments, likelyIdsInArguments } from "./argument-ids.ts";
import { type Asset, gameSlot, hasSameContents, idOf, isAccount, ownedIds, readAssets } from "./assets.ts";
import { assetsUsedBy, callsByExtrinsic, type ExecutedMove, type Played, readGameEvents } from "./block-moves.ts";
import { currentSeasonIn, idsIssued, lastIdSlot, seasonStatusSlot } from "./counters.ts";
import type { CalledMove } from "./move.ts";
import { type Lists, ownShare } from "./own-share.ts";

export interface Changes extends Lists {
  game: Game;
  /** As the block found them. */
  before: ReadonlyMap<bigint, Asset>;
  /** The ids that it minted, in that order, where the chain tells. */
  mintOrder?: bigint[];
  seasonFee: bigint;
  paidNatively: boolean;
  isExact: boolean;
}

/** What has been read of one state. */
interface Side {
  hash: Hex;
  assets: Map<bigint, Asset>;
  counters: StorageValues;
  /** Listed at once only where nothing else tells the new ids. */
  owned?: bigint[];
}

export interface Comparison {
  game: Game;
  moves: CalledMove[];
  caller: Uint8Array;
  before: Side;
  after: Side;
}

/** The first of two round trips: what can be read before anything is known but the moves. */
export async function startComparison(
  chain: Chain,
  game: Game,
  moves: CalledMove[],
  block: Header,
): Promise<Comparison> {
  const { caller } = moves[0] as CalledMove;
  const inputs = moves.flatMap((move) => move.inputs);
  const side = async (hash: Hex): Promise<Side> => {
    const [assets, counters, owned] = await Promise.all([
      readAssets(chain, game, inputs, hash),
      readStorage(chain.node, [lastIdSlot(game), seasonStatusSlot(game)], hash),
      lastIdSlot(game) || game.companion ? undefined : ownedIds(chain, game, caller, hash),
    ]);
    return { hash, assets, counters, owned };
  };
  const [before, after] = await Promise.all([side(block.parentHash), side(block.hash)]);
  return { game, moves, caller, before, after };
}

export async function findChanges(
  chain: Chain,
  comparison: Comparison,
  block: Header,
  index: number,
): Promise<Changes> {
  const { game, moves, caller, before, after } = comparison;
  const { events, moves: executed } = await readGameEvents(chain, game, block);
  const others = executed.filter(({ extrinsicIndex }) => extrinsicIndex !== index);
  const usedByOthers = new Set(
    (await Promise.all(others.map((each) => assetsUsedBy(chain, game, block, each)))).flat(),
  );
  const hasMovedTwice = others.some((move) => equalBytes(move.caller, caller));
  const inputs = new Set(moves.flatMap((move) => move.inputs));
  const seen = new Set(inputs);
  const played = executed.flatMap((move) => (move.extrinsicIndex === index && move.played) || []);
  const inArguments = played.length > 0 ? [] : moves.flatMap((move) => idsInArguments(chain, game, move));
  const othersMoves = inArguments.length > 0 ? await callsOfAll(chain, game, block, others) : [];
  const named = new Set([...inputs, ...likelyIdsInArguments(chain, game, moves, othersMoves)]);

  const look = async (ids: bigint[]): Promise<void> => {
    const fresh = ids.filter((id) => !seen.has(id));
    for (const id of fresh) seen.add(id);
    await Promise.all(
      [before, after].map(async ({ assets, hash }) => {
        for (const [id, asset] of await readAssets(chain, game, fresh, hash)) assets.set(id, asset);
      }),
    );
  };

  const sortByDifference = (): Lists => {
    const sorted: Lists = { minted: [], mutated: [], consumed: [], unchanged: [] };
    for (const id of seen) {
      const [was, is] = [before.assets.get(id), after.assets.get(id)];
      const mayBeAnothers = hasMovedTwice || usedByOthers.has(id);
      if (!was && is && isAccount(firstOwner(events, is), caller)) sorted.minted.push(is);
      else if (!was || (mayBeAnothers && !named.has(id))) continue;
      else if (!is) sorted.consumed.push(was);
      else if (!hasSameContents(was, is)) sorted.mutated.push(is);
      else if (inputs.has(id)) sorted.unchanged.push(is);
    }
    return sorted;
  };

  const season = currentSeasonIn(game, after.counters);
  const issued = idsIssued(game, before.counters, after.counters);
  const tallying = readTally(chain, comparison, season);

  const infer = async (): Promise<Lists> => {
    const handedOver = events.flatMap(({ fields }) =>
      isAccount(field(fields, "from"), caller) ? idOf(field(fields, "asset_id")) : [],
    );
    const likely = issued ?? difference(before.owned, after.owned);
    const [tally] = await Promise.all([tallying, look([...likely, ...handedOver, ...inArguments])]);
    const found = sortByDifference();
    const ownConsumed = found.consumed.filter((asset) => asset.season === season && equalBytes(asset.owner, caller));
    const isExplained =
      tally?.minted === found.minted.length &&
      (hasMovedTwice ||
        (tally.forged <= found.mutated.length + found.unchanged.length &&
          tally.owned === found.minted.length - ownConsumed.length));
    if (isExplained) return found;
    // The game has touched assets that were not its inputs, so all of the player's are compared.
    const owned = [before, after].map((side) => side.owned ?? ownedIds(chain, game, caller, side.hash));
    await look((await Promise.all(owned)).flat());
    return sortByDifference();
  };

  const readPlayed = async (): Promise<Lists> => {
    await look(played.flatMap((each) => Object.values(each).flat()));
    return sortByPlayed(comparison, played, seen);
  };
  const [lists, tally] = await Promise.all([played.length > 0 ? readPlayed() : infer(), tallying]);
  lists.minted.sort((a, b) => (a.id < b.id ? -1 : 1));

  const ours = played.length > 0 ? [...seen] : [...inputs, ...lists.minted.map(({ id }) => id)];
  const playersMoves = executed.filter((move) => equalBytes(move.caller, caller));

  /** Whether lists that no companion pallet gave may lack a change of this transaction, or hold another's. */
  const isGuess = async (): Promise<boolean> => {
    if (played.length > 0) return false;
    const carried = inArguments.filter((id) => before.assets.has(id) || after.assets.has(id));
    if (carried.length > 0 && others.length > 0) return true;
    const calls = hasMovedTwice ? await callsOfAll(chain, game, block, playersMoves) : moves;
    const unnamed = lists.mutated.filter(({ id }) => !named.has(id));
    // More was mutated than the moves name or the comparison found.
    return (tally?.forged ?? 0) > calls.flatMap((move) => move.inputs).length + carried.length + unnamed.length;
  };
  const isShared = ours.some((id) => usedByOthers.has(id)) || (hasMovedTwice && tally?.minted !== 0);
  const paying = moves.filter(({ payment }) => variantName(payment) !== "Voucher");
  const shared = {
    block,
    index,
    moves: playersMoves,
    areIdsCounted: lists.minted.every(({ id }) => issued?.includes(id)),
  };
  return {
    mintOrder: played.length > 0 ? played.flatMap(({ minted }) => minted) : undefined,
    ...(played.length === 0 && hasMovedTwice ? await ownShare(chain, game, shared, lists) : lists),
    game,
    before: before.assets,
    seasonFee: (tally?.fee ?? 0n) * BigInt(paying.length),
    paidNatively: paying.every(({ payment }) => variantName((payment as { value: never } | null)?.value) !== "WithId"),
    isExact: !isShared && !(await isGuess()),
  };
}

async function callsOfAll(chain: Chain, game: Game, block: Header, moves: ExecutedMove[]): Promise<CalledMove[]> {
  return (await callsByExtrinsic(chain, game, block, moves)).flatMap(({ calls }) => calls);
}

/** An asset that was both minted and consumed within the block is in no state, and so in no list. */
function sortByPlayed({ before, after }: Comparison, played: Played[], ids: Set<bigint>): Lists {
  const sorted: Lists = { minted: [], mutated: [], consumed: [], unchanged: [] };
  const isIn = (list: keyof Played, id: bigint): boolean => played.some((each) => each[list].includes(id));
  for (const id of ids) {
    const [was, is] = [before.assets.get(id), after.assets.get(id)];
    if (isIn("consumed", id)) sorted.consumed.push(...(was ? [was] : []));
    else if (isIn("minted", id)) sorted.minted.push(...(is ? [is] : []));
    else if (is && !(was && hasSameContents(was, is))) sorted.mutated.push(is);
    else sorted.unchanged.push(...[is ?? was ?? []].flat());
  }
  return sorted;
}

interface Tally {
  minted: number;
  forged: number;
  owned: number;
  fee: bigint;
}

/** How far the player's counts moved in the block, which tells whether anything has been missed. */
async function readTally(
  chain: Chain,
  { game, caller, before, after }: Comparison,
  season: number | undefined,
): Promise<Tally | undefined> {
  if (season === undefined) return undefined;
  const stats = gameSlot(game, "PlayerSeasonStats", caller, season);
  const count = gameSlot(game, "AssetsOwnedCount", caller, season);
  const config = optionalSlot(game.runtime, game.companions.seasons, "Seasons", season);
  const [was, is] = (await Promise.all(
    [before, after].map(({ hash }) => readStorage(chain.node, [stats, count, config], hash)),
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
