import { utf8 } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import type { AssetId } from "../rules-module.ts";
import { type Account, type Calls, type Execution, signer } from "../runtime/execution.ts";
import { freeBalance, lesser, transferNative } from "./balances.ts";
import { ensureOrganizer, palletAccount } from "./sage/accounts.ts";
import { ensureOwner } from "./sage/inventory.ts";
import { activeTournament, isSameId, type Ranking, type TournamentConfig } from "./tournament-ranking.ts";

const MAX_PLAYERS = 10;

type Claim = { category_id: number; entity_id: AssetId };
type GoldenDuck = [percent: number, winner: AssetId | null];

export const tournamentCalls: Calls = {
  create_tournament(
    block,
    origin,
    { category_id: category, config }: { category_id: number; config: TournamentConfig },
  ) {
    const { tournament } = block;
    const organizer = ensureOrganizer(block, origin);
    const id = tournament.get<number>("NextTournamentIds", category);
    const previous = id > 0 ? tournament.get<TournamentConfig | undefined>("Tournaments", category, id - 1) : undefined;
    tournament.ensure(isValid(block, config, previous), "InvalidTournamentConfig");
    for (const [action, at] of phasesOf(config)) {
      tournament.ensure(!tournament.has("TournamentSchedules", at), "CannotScheduleTournament");
      tournament.set("TournamentSchedules", [at], variant(action, [category, id]));
    }
    const reward = config.initial_reward;
    if (reward !== null) transferNative(block, organizer, usePot(block, category), reward, true);
    const duckShare = config.golden_duck_config.value;
    if (duckShare !== null) tournament.set("GoldenDucks", [category, id], variant("Enabled", [duckShare, null]));
    tournament.set("Tournaments", [category, id], config);
    tournament.set("NextTournamentIds", [category], id + 1);
    tournament.emit("TournamentCreated", category, id);
  },
  remove_latest_tournament(block, origin, { category_id: category }: { category_id: number }) {
    const { tournament } = block;
    ensureOrganizer(block, origin);
    const state = tournament.get<VariantValue>("ActiveTournaments", category);
    tournament.ensure(state.$variant === "Inactive", "CannotRemoveActiveTournament");
    const id = Math.max(0, tournament.get<number>("NextTournamentIds", category) - 1);
    for (const [, at] of phasesOf(configOf(block, category, id))) tournament.remove("TournamentSchedules", at);
    tournament.remove("Tournaments", category, id);
    tournament.remove("GoldenDucks", category, id);
    tournament.set("NextTournamentIds", [category], id);
    tournament.emit("TournamentRemoved", category, id);
  },
  claim_tournament_reward_for(block, origin, claim: Claim) {
    const { tournament } = block;
    const { category_id: category, entity_id: entity } = claim;
    const { id, pay } = beginClaim(block, signer(origin), claim);
    const ranking = tournament.get<Ranking>("TournamentRankings", category, id);
    const rank = ranking.findIndex(([ranked]) => isSameId(ranked, entity));
    tournament.ensure(rank >= 0, "RankingCandidateNotInWinnerTable");
    pay("TournamentRewardClaims", [category, id, rank], configOf(block, category, id).reward_distribution[rank] ?? 0);
    tournament.emit("RankingRewardClaimed", category, id, entity, origin);
  },
  claim_golden_duck_for(block, origin, claim: Claim) {
    const { tournament } = block;
    const { category_id: category, entity_id: entity } = claim;
    const { id, pay } = beginClaim(block, signer(origin), claim);
    const [percent, winner] = duckOf(block, category, id);
    tournament.ensure(winner !== null && isSameId(winner, entity), "GoldenDuckCandidateNotWinner");
    pay("GoldenDuckRewardClaims", [category, id], percent);
    tournament.emit("GoldenDuckRewardClaimed", category, id, entity, origin);
  },
};

/** A category's account, and the percentage of a fee that goes to it, which is 0 outside an active period. */
export function tournamentShare(block: Execution, category: number): [Account, number] | undefined {
  if (!block.tournament.pallet) return undefined;
  return [usePot(block, category), activeTournament(block, category)?.config.take_fee_percentage ?? 0];
}

export function advanceTournaments(block: Execution): void {
  const { tournament } = block;
  const action = tournament.pallet && tournament.get<VariantValue | undefined>("TournamentSchedules", block.number);
  if (!action) return;
  tournament.remove("TournamentSchedules", block.number);
  const [category, id] = action.value as [number, number];
  const enter = (state: Value, event: string): void => {
    tournament.set("ActiveTournaments", [category], state);
    tournament.emit(event, category, id);
  };
  if (action.$variant === "StartActivePhase") enter(variant("ActivePeriod", id), "TournamentActivePeriodStarted");
  else if (action.$variant === "EndClaimPhase") enter(variant("Finished", id), "TournamentEnded");
  else {
    const balance = freeBalance(block, usePot(block, category));
    const most = configOf(block, category, id).max_reward ?? balance;
    openClaims(block, category, id);
    enter(variant("ClaimPeriod", [id, lesser(balance, most)]), "TournamentClaimPeriodStarted");
  }
}

function openClaims(block: Execution, category: number, id: number): void {
  const { tournament } = block;
  const unclaimed = variant("Unclaimed");
  for (const rank of tournament.get<Ranking>("TournamentRankings", category, id).keys()) {
    tournament.set("TournamentRewardClaims", [category, id, rank], unclaimed);
  }
  const [, duck] = duckOf(block, category, id);
  if (duck !== null) tournament.set("GoldenDuckRewardClaims", [category, id], unclaimed);
}

function duckOf({ tournament }: Execution, category: number, id: number): GoldenDuck {
  return (tournament.get<VariantValue>("GoldenDucks", category, id).value as GoldenDuck | null) ?? [0, null];
}

function beginClaim(
  block: Execution,
  who: Account,
  { category_id: category, entity_id: entity }: Claim,
): { id: number; pay(storage: string, keys: number[], percent: number): void } {
  const { tournament } = block;
  ensureOwner(block, who, entity);
  const state = tournament.get<VariantValue>("ActiveTournaments", category);
  tournament.ensure(state.$variant === "ClaimPeriod", "TournamentNotInClaimPeriod");
  const [id, pot] = state.value as [number, bigint];
  return {
    id,
    pay(storage, keys, percent) {
      const claimed = tournament.get<VariantValue | undefined>(storage, ...keys)?.$variant === "Claimed";
      tournament.ensure(!claimed, "TournamentRewardAlreadyClaimed");
      transferNative(block, usePot(block, category), who, (pot * BigInt(percent)) / 100n, false);
      tournament.set(storage, keys, variant("Claimed", who));
    },
  };
}

function isValid(block: Execution, config: TournamentConfig, previous: TournamentConfig | undefined): boolean {
  const { start, active_end, claim_end, initial_reward, max_reward, take_fee_percentage: feeShare } = config;
  const shortest = Math.max(1, block.tournament.constant<number>("MinimumTournamentPhaseDuration"));
  const duckShare = config.golden_duck_config.value as number | null;
  const shares = config.reward_distribution.reduce((sum, share) => sum + share, duckShare ?? 0);
  return [
    start > block.number && start > (previous?.claim_end ?? 0),
    active_end - start >= shortest && claim_end - active_end >= shortest,
    initial_reward !== null || feeShare !== null,
    initial_reward !== 0n && max_reward !== 0n && duckShare !== 0,
    (feeShare ?? 0) <= 100 && shares <= 100,
    config.max_players >= 1 && config.max_players <= MAX_PLAYERS,
  ].every(Boolean);
}

function phasesOf({ start, active_end, claim_end }: TournamentConfig): [action: string, at: number][] {
  return Object.entries({ StartActivePhase: start, SwitchToClaimPhase: active_end, EndClaimPhase: claim_end });
}

function configOf({ tournament }: Execution, category: number, id: number): TournamentConfig {
  const config = tournament.get<TournamentConfig | undefined>("Tournaments", category, id);
  return config ?? tournament.fail("TournamentNotFound");
}

/** The category's account. The real pallet caches it at its first use, whatever that is. */
function usePot(block: Execution, category: number): Account {
  const { tournament } = block;
  const cached = tournament.get<Account | undefined>("TreasuryAccountsCache", category);
  if (cached) return cached;
  const pot = palletAccount(block, tournament, new ScaleWriter().bytes(utf8("/")).integer(category, 4).finish());
  tournament.set("TreasuryAccountsCache", [category], pot);
  return pot;
}
