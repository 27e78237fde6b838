// Upstream leaves it to the game to enter assets. On the devnet, each one that a transition mints or mutates enters.
import { toHex } from "../../schema/bytes.ts";
import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import type { AssetId } from "../rules-module.ts";
import type { Execution } from "../runtime/execution.ts";
import { knownAsset } from "./sage/inventory.ts";

export interface TournamentConfig {
  start: number;
  active_end: number;
  claim_end: number;
  initial_reward: bigint | null;
  max_reward: bigint | null;
  take_fee_percentage: number | null;
  reward_distribution: Uint8Array;
  golden_duck_config: VariantValue;
  max_players: number;
  ranker: Value;
}

export type Ranking = [id: AssetId, snapshot: Value][];

const ordinal = (id: AssetId): bigint => BigInt(id instanceof Uint8Array ? toHex(id) : id);

export const isSameId = (left: AssetId, right: AssetId): boolean => ordinal(left) === ordinal(right);

export function activeTournament(
  { tournament }: Execution,
  category: number,
): { id: number; config: TournamentConfig } | undefined {
  const state = tournament.pallet && tournament.get<VariantValue>("ActiveTournaments", category);
  if (state?.$variant !== "ActivePeriod") return undefined;
  const config = tournament.get<TournamentConfig | undefined>("Tournaments", category, state.value);
  return config && { id: state.value as number, config };
}

/** An asset keeps its best entry, and of two equal scores the earlier ranks first. */
export function offerToTournament(block: Execution, category: number, entity: AssetId): void {
  const active = activeTournament(block, category);
  if (!active) return;
  const { tournament } = block;
  const { id, config } = active;
  const scoreOf = (asset: Value): number | bigint | undefined =>
    block.runtime.rules.score?.(config.ranker, asset, block.number);
  const { asset } = knownAsset(block, entity);
  const score = scoreOf(asset);
  if (score === undefined) return;
  const ranking = tournament.get<Ranking>("TournamentRankings", category, id);
  const ahead = ranking.filter(([, other]) => (scoreOf(other) ?? score) >= score);
  if (ahead.length < config.max_players && !ahead.some(([other]) => isSameId(other, entity))) {
    const behind = ranking.slice(ahead.length).filter(([other]) => !isSameId(other, entity));
    const next = [...ahead, [entity, asset], ...behind].slice(0, config.max_players);
    tournament.set("TournamentRankings", [category, id], next);
    tournament.emit("EntityEnteredRanking", category, id, entity, ahead.length);
  }
  const duck = tournament.get<VariantValue>("GoldenDucks", category, id).value as [number, AssetId | null] | null;
  if (duck && (duck[1] === null || ordinal(entity) < ordinal(duck[1]))) {
    tournament.set("GoldenDucks", [category, id], variant("Enabled", [duck[0], entity]));
    tournament.emit("EntityBecameGoldenDuck", category, id, entity);
  }
}
