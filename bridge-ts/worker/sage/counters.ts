// Small values that tell which assets are worth reading, so that a block costs what changed in it.

import { fixedSize } from "../../schema/scale/layout.ts";
import type { Game } from "../chain/game.ts";
import { optionalSlot, type Slot, type StorageValues, valueIn } from "../chain/storage.ts";
import { field } from "../support/fields.ts";

/** More new ids than this in one step means that they are hashes, or that listing the player's is cheaper. */
const MOST_NEW_IDS = 500n;

export function lastIdSlot({ runtime, pallet }: Game): Slot | undefined {
  return optionalSlot(runtime, pallet, "LastAssetId");
}

export function seasonStatusSlot({ runtime, companions }: Game): Slot | undefined {
  return optionalSlot(runtime, companions.seasons, "CurrentSeasonStatus");
}

/** The config that rules read, for a game that has one and whose rules the client may have. */
export function configSlot({ runtime, pallet, companion }: Game): Slot | undefined {
  const place = companion && optionalSlot(runtime, pallet, "TransitionConfigStore");
  return place && fixedSize(runtime.types, place.item.value) !== 0 ? place : undefined;
}

export function currentSeasonIn(game: Game, values: StorageValues): number | undefined {
  const id = field(valueIn(values, seasonStatusSlot(game)), "season_id");
  return id === null ? undefined : Number(id);
}

/** The ids handed out between two states, where the game counts them. */
export function idsIssued(game: Game, before: StorageValues, after: StorageValues): bigint[] | undefined {
  const place = lastIdSlot(game);
  const [first, last] = [before, after].map((values) => valueIn(values, place) ?? 0);
  if (!place || typeof first === "object" || typeof last === "object") return undefined;
  const [from, to] = [BigInt(first as number), BigInt(last as number)];
  if (to < from || to - from > MOST_NEW_IDS) return undefined;
  return Array.from({ length: Number(to - from) }, (_, offset) => from + 1n + BigInt(offset));
}
