import type { TournamentInfo, TournamentPrize } from "../../protocol/areas/companions.ts";
import { encode } from "../../schema/scale/encode.ts";
import type { Value, VariantValue } from "../../schema/value.ts";
import { field, integerOf } from "../support/fields.ts";
import { idOf, presentAsset, readAssets } from "./assets.ts";
import { currentSeason, type View } from "./view.ts";

/** The count comes from the node, so it must not size a list unchecked. */
const MOST_TOURNAMENTS = 1000;

/** `onlyCurrent` gives the one that is running, or else the next, or else the last. */
export async function readTournaments(
  view: View,
  given: number | undefined,
  onlyCurrent: boolean,
): Promise<TournamentInfo[]> {
  const season = given ?? (await currentSeason(view));
  const [count, state, treasury] = await view.read(
    ...["NextTournamentIds", "ActiveTournaments", "TreasuryAccountsCache"].map((item) =>
      view.slot("tournament", item, season),
    ),
  );
  const { $variant: stage, value } = state as VariantValue;
  const [latest = -1, fixedPot] = [value ?? []].flat() as [number?, bigint?];
  const phaseOf = (id: number): TournamentInfo["phase"] => {
    if (id !== latest) return id < latest ? "Ended" : "Upcoming";
    return stage === "ActivePeriod" ? "Active" : stage === "ClaimPeriod" ? "Claim" : "Ended";
  };
  const all = Array.from(
    { length: Math.min(Number(count), MOST_TOURNAMENTS) },
    (_, back) => Number(count) - 1 - back,
  ).reverse();
  const ids = onlyCurrent ? [all.find((id) => phaseOf(id) !== "Ended") ?? all.slice(-1)].flat() : all;

  const read = async (id: number): Promise<TournamentInfo[]> => {
    const [settings, rankings, duck, duckClaim, account] = await view.read(
      ...["Tournaments", "TournamentRankings", "GoldenDucks", "GoldenDuckRewardClaims"].map((item) =>
        view.slot("tournament", item, season, id),
      ),
      treasury ? view.slot("system", "Account", treasury) : undefined,
    );
    if (!settings) return [];
    const phase = phaseOf(id);
    const balance = integerOf(field(account, "data", "free") ?? field(settings, "initial_reward"));
    const most = integerOf(field(settings, "max_reward") ?? balance);
    const excess = balance > most ? balance - most : 0n;
    const pot = phase === "Ended" ? 0n : phase === "Claim" ? integerOf(fixedPot) : balance - excess;

    const ranked = rankings as [Value, Value][];
    const duckId = field(duck, 1);
    const winners = [...ranked.map(([each]) => each), ...(duckId === null ? [] : [duckId])].map(idOf);
    const { chain, game } = view;
    const [assets, claims] = await Promise.all([
      readAssets(chain, game, winners, view.block.hash),
      view.read(...ranked.map((_, rank) => view.slot("tournament", "TournamentRewardClaims", season, id, rank))),
    ]);
    const prize = (winner: Value, percent: Value | undefined, claim: Value | undefined): TournamentPrize => {
      const owner = assets.get(idOf(winner))?.owner;
      return {
        id: idOf(winner),
        owner: owner && chain.address(owner),
        reward: (pot * integerOf(percent)) / 100n,
        claimedBy: ((claim as VariantValue | null)?.value as string | null) ?? undefined,
      };
    };
    const shares = field(settings, "reward_distribution") as Uint8Array;
    const prizes = ranked.map(([winner, snapshot], rank): TournamentPrize => {
      const gone = { id: idOf(winner), owner: new Uint8Array(32), isLocked: false, funds: 0n };
      const encoded = encode(game.runtime.types, game.asset, snapshot);
      const found = prize(winner, shares[rank], claims[rank]);
      const record = presentAsset(chain, game, { ...(assets.get(gone.id) ?? gone), encoded });
      return { ...found, rank, snapshot: { ...record, ownerUtf8: found.owner ?? "" } };
    });
    const goldenDuck = duckId === null ? undefined : prize(duckId, field(duck, 0), duckClaim);
    return [{ season, id, phase, pot, rankings: prizes, goldenDuck, settings }];
  };
  return (await Promise.all(ids.map(read))).flat();
}
