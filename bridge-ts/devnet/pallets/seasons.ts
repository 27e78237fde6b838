import type { SeasonFees } from "../../schema/game.ts";
import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import type { AssetId } from "../rules-module.ts";
import type { Calls, Execution } from "../runtime/execution.ts";
import { ensureOrganizer } from "./sage/accounts.ts";

interface Status {
  season_id: number;
  early: boolean;
  active: boolean;
  early_ended: boolean;
}

interface Schedule {
  early_start: number;
  start: number;
  end: number | null;
}

type Update = { season_id: number; config: Value; metadata: Value; schedule: Schedule | null };

const GENESIS_FEES: SeasonFees = {
  transfer_asset: 100n,
  buy_asset_min: 100n,
  buy_percent: 10n,
  upgrade_asset_inventory: 100n,
  unlock_trade_asset: 100n,
  unlock_transfer_asset: 100n,
  state_transition_base_fee: 100n,
};

const LAST_BLOCK = 0xffff_ffff;

export const seasonCalls: Calls = {
  update_season(block, origin, { season_id: id, config, metadata, schedule }: Update) {
    const { seasons } = block;
    ensureOrganizer(block, origin);
    const isCurrent = statusOf(block)?.season_id === id;
    if (!isCurrent && !seasons.has("FinishedSeasons", id)) {
      if (config !== null) seasons.set("Seasons", [id], config);
      linkSeason(block, id);
      if (schedule) scheduleSeason(block, id, schedule);
    } else if (isCurrent && schedule && schedule.end !== null) giveEnd(block, id, schedule.end);
    if (metadata !== null) seasons.set("SeasonMetadatas", [id], metadata);
    seasons.emit("UpdatedSeason", id, config, metadata, schedule);
  },
  interrupt_active_season(block, origin) {
    const { seasons } = block;
    ensureOrganizer(block, origin);
    // The real pallet also interrupts a season that is already over.
    const status = statusOf(block) ?? seasons.fail("NoActiveSeason");
    clearSlots(block, scheduleOf(block, status.season_id) ?? seasons.fail("InvalidSeason"));
    seasons.set("CurrentSeasonStatus", [], { ...status, active: false, early_ended: true });
    seasons.set("FinishedSeasons", [status.season_id], null);
    seasons.emit("SeasonEarlyEnded", status.season_id);
  },
};

/** Play goes on after a season ends, so this fails only where none ever began. */
export function currentSeason(block: Execution): number {
  return (statusOf(block) ?? block.seasons.fail("NoActiveSeason")).season_id;
}

export function seasonOfAsset({ seasons }: Execution, id: AssetId): number {
  return seasons.get<number | undefined>("AssetSeasonRegister", id) ?? seasons.fail("AssetNotRegistered");
}

export function feesOf({ seasons }: Execution, id: number): SeasonFees {
  return (seasons.get<{ fee: SeasonFees } | undefined>("Seasons", id) ?? seasons.fail("InvalidSeason")).fee;
}

export function startGenesisSeason(block: Execution, id: number): void {
  const { seasons, runtime } = block;
  storeSeasonConfig(block, id, { ...seasons.zero<object>("Seasons"), fee: { ...GENESIS_FEES, ...runtime.seasonFees } });
  // Generation A has no endless seasons.
  const end = seasons.zero<Schedule>("SeasonSchedules").end === null ? null : LAST_BLOCK;
  seasons.set("SeasonSchedules", [id], { early_start: 0, start: 0, end });
  seasons.set("CurrentSeasonStatus", [], { season_id: id, early: false, active: true, early_ended: false });
}

export function advanceSeasons(block: Execution): void {
  const { seasons } = block;
  const action = seasons.get<VariantValue | undefined>("SeasonScheduledActions", block.number);
  if (!action) return;
  seasons.remove("SeasonScheduledActions", block.number);
  const id = action.value as number;
  const status = statusOf(block);
  if (action.$variant === "End") {
    if (!status) return;
    // The real pallet stops the running season, even where the end is another's.
    seasons.set("CurrentSeasonStatus", [], { ...status, active: false });
    seasons.set("FinishedSeasons", [id], null);
    seasons.emit("SeasonEnded", id);
  } else if (!status?.active) {
    const early = action.$variant === "EarlyStart";
    seasons.set("CurrentSeasonStatus", [], { season_id: id, early, active: true, early_ended: false });
    seasons.emit(early ? "SeasonEarlyStarted" : "SeasonStarted", id);
  }
}

const statusOf = ({ seasons }: Execution): Status | undefined => seasons.get("CurrentSeasonStatus");

function scheduleOf({ seasons }: Execution, id: number | undefined): Schedule | undefined {
  return id === undefined ? undefined : seasons.get("SeasonSchedules", id);
}

export function storeSeasonConfig(block: Execution, id: number, config: Value): void {
  block.seasons.set("Seasons", [id], config);
  linkSeason(block, id);
}

/** A season takes its place after the latest when it is first named, with or without a config. */
function linkSeason({ seasons }: Execution, id: number): void {
  if (seasons.has("PrevSeasonChain", id)) return;
  const latest = seasons.get<number | undefined>("LatestSeason");
  if (latest !== undefined && latest !== id) {
    seasons.set("NextSeasonChain", [latest], id);
    seasons.set("PrevSeasonChain", [id], latest);
  }
  seasons.set("LatestSeason", [], id);
}

function scheduleSeason(block: Execution, id: number, schedule: Schedule): void {
  const { seasons } = block;
  const { early_start, start, end } = schedule;
  seasons.ensure(seasons.has("Seasons", id), "CannotScheduleSeasonWithoutConfig");
  seasons.ensure(early_start > block.number, "SeasonStartBeforeCurrentBlock");
  seasons.ensure(start > early_start, "SeasonStartBeforeEarlyStart");
  seasons.ensure(end === null || end > start, "SeasonEndBeforeStart");
  const previous = scheduleOf(block, seasons.get("PrevSeasonChain", id));
  if (previous) {
    seasons.ensure(early_start > previous.start, "SeasonStartOverlapsPreviousSeason");
    seasons.ensure(previous.end !== null, "CannotScheduleSeasonIfPreviousSeasonIsInfinite");
  }
  const next = scheduleOf(block, seasons.get("NextSeasonChain", id));
  if (next) {
    seasons.ensure(start < next.early_start, "SeasonStartOverlapsNextSeason");
    seasons.ensure(end !== null, "CannotScheduleInfiniteSeasonIfNextSeasonExists");
  }
  const old = scheduleOf(block, id);
  if (old) clearSlots(block, old);
  addAction(block, early_start, variant("EarlyStart", id));
  addAction(block, start, variant("Start", id));
  if (end !== null) addAction(block, end, variant("End", id));
  seasons.set("SeasonSchedules", [id], schedule);
}

/** The one change that the current season's schedule takes. An end in the past is stored, and never comes. */
function giveEnd(block: Execution, id: number, end: number): void {
  const schedule = scheduleOf(block, id);
  if (schedule?.end !== null) return;
  addAction(block, end, variant("End", id));
  block.seasons.set("SeasonSchedules", [id], { ...schedule, end });
}

function addAction({ seasons }: Execution, at: number, action: Value): void {
  seasons.ensure(!seasons.has("SeasonScheduledActions", at), "ScheduleSlotAlreadyInUse");
  seasons.set("SeasonScheduledActions", [at], action);
}

/** As on the real pallet, an action goes even where another season has since taken its block. */
function clearSlots({ seasons }: Execution, { early_start, start, end }: Schedule): void {
  for (const at of [early_start, start, end ?? start]) seasons.remove("SeasonScheduledActions", at);
}
