// What one block says of the game's moves.
import { fromHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { BlockEvent } from "../chain/events.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { fromNode } from "../support/errors.ts";
import { accountOf, field } from "../support/fields.ts";
import { readExtrinsic } from "../transactions/extrinsic.ts";
import { idsNamedBy } from "./argument-ids.ts";
import { idOf } from "./assets.ts";
import { type CalledMove, movesIn } from "./move.ts";

export type Played = Record<"minted" | "mutated" | "consumed", bigint[]>;

/** A transition that succeeded. */
export interface ExecutedMove {
  caller: Uint8Array;
  extrinsicIndex?: number;
  /** What it changed, where the game's companion pallet tells. */
  played?: Played;
}

export interface GameEvents {
  /** The SAGE pallet's. */
  events: BlockEvent[];
  moves: ExecutedMove[];
  /** Each asset that the companion pallet says was minted, mutated or consumed. */
  playedIds: bigint[];
}

export async function readGameEvents(chain: Chain, game: Game, block: Header): Promise<GameEvents> {
  const found: GameEvents = { events: [], moves: [], playedIds: [] };
  let played: Played | undefined;
  for (const event of await chain.events(block)) {
    const { pallet, name, fields, extrinsicIndex } = event;
    const ids = (list: string): bigint[] => Array.from((field(fields, list) ?? []) as Value[], idOf);
    if (pallet.name === game.companion?.name && name === "Played") {
      played = { minted: ids("minted"), mutated: ids("mutated"), consumed: ids("consumed") };
      for (const id of Object.values(played).flat()) found.playedIds.push(id);
    }
    if (pallet.name !== game.pallet.name) continue;
    found.events.push(event);
    if (name !== "TransitionExecuted") continue;
    found.moves.push({ caller: accountOf(field(fields, "account")) ?? new Uint8Array(), extrinsicIndex, played });
    played = undefined;
  }
  return found;
}

/** The assets that a move changed or, where the chain does not tell, those that its extrinsic names. */
export async function assetsUsedBy(chain: Chain, game: Game, block: Header, move: ExecutedMove): Promise<bigint[]> {
  if (move.played) return Object.values(move.played).flat();
  return (await callsOf(chain, game, block, move)).flatMap((call) => idsNamedBy(chain, game, call));
}

/** All the moves of each extrinsic that holds one of these, with that extrinsic's position. */
export function callsByExtrinsic(
  chain: Chain,
  game: Game,
  block: Header,
  moves: ExecutedMove[],
): Promise<{ position: number; calls: CalledMove[] }[]> {
  const oneForEach = [...new Map(moves.map((move) => [move.extrinsicIndex ?? -1, move]))];
  return Promise.all(
    oneForEach.map(async ([position, move]) => ({ position, calls: await callsOf(chain, game, block, move) })),
  );
}

/** All the moves of the extrinsic that holds this one. */
async function callsOf(chain: Chain, game: Game, block: Header, move: ExecutedMove): Promise<CalledMove[]> {
  const [runtime, extrinsics] = await Promise.all([chain.executorOf(block), chain.extrinsics(block)]);
  const bytes = extrinsics[move.extrinsicIndex ?? -1];
  if (!bytes) return [];
  return movesIn(game, fromNode("an extrinsic", () => readExtrinsic(runtime, fromHex(bytes))).call, move.caller);
}
