import type { SeasonInfo } from "../../protocol/areas/companions.ts";
import type { Value } from "../../schema/value.ts";
import { readStorage, valueIn } from "../chain/storage.ts";
import { field, textOf } from "../support/fields.ts";
import { listIds } from "./assets.ts";
import { findCurrentSeason, type View } from "./view.ts";

export async function readAllSeasons(view: View): Promise<SeasonInfo[]> {
  const ids = await listIds(view.chain, view.slot("seasons", "Seasons"), view.block.hash);
  return readSeasons(
    view,
    ids.map(Number).sort((a, b) => a - b),
  );
}

/** The current one, unless an id is given. */
export async function readSeason(view: View, given?: number): Promise<SeasonInfo | undefined> {
  const id = given ?? (await findCurrentSeason(view));
  return id === undefined ? undefined : (await readSeasons(view, [id]))[0];
}

async function readSeasons({ chain, block, slot }: View, ids: number[]): Promise<SeasonInfo[]> {
  const slots = ids.map((id) => ({
    status: slot("seasons", "CurrentSeasonStatus"),
    config: slot("seasons", "Seasons", id),
    metadata: slot("seasons", "SeasonMetadatas", id),
    schedule: slot("seasons", "SeasonSchedules", id),
    finished: slot("seasons", "FinishedSeasons", id),
    tradeFilter: slot("sage", "SeasonTradeFilters", id),
    transferFilter: slot("sage", "SeasonTransferFilters", id),
    tradeRule: slot("sage", "SeasonUnlocks", id, "TradeAsset"),
    transferRule: slot("sage", "SeasonUnlocks", id, "TransferAsset"),
  }));
  const values = await readStorage(chain.node, slots.flatMap(Object.values), block.hash);
  return slots.flatMap((places, at) => {
    if (!values.has(places.config.key)) return [];
    const get = (name: keyof typeof places, ...path: string[]): Value =>
      field(valueIn(values, places[name], { account: chain.address }), ...path);
    const id = ids[at] as number;
    const isCurrent = get("status", "season_id") === id;
    const phase = (): SeasonInfo["phase"] => {
      if (!isCurrent) return values.has(places.finished.key) ? "Ended" : "Upcoming";
      if (!get("status", "active")) return get("status", "early_ended") ? "Interrupted" : "Ended";
      // The chain's own `early` stays set for the whole of a season that began early.
      return block.number < Number(get("schedule", "start")) ? "Early" : "Active";
    };
    return {
      id,
      name: textOf(get("metadata", "name")),
      description: textOf(get("metadata", "description")),
      phase: phase(),
      isCurrent,
      tradeFilter: get("tradeFilter"),
      transferFilter: get("transferFilter"),
      config: get("config"),
      blocks: get("schedule"),
      tradeRule: get("tradeRule"),
      transferRule: get("transferRule"),
    };
  });
}
