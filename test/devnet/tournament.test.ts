import { expect, test } from "vitest";
import type { Hex } from "../../bridge-ts/schema/bytes.ts";
import {
  ALICE,
  BOB,
  CHARLIE,
  DAVE,
  expectChecks,
  move,
  openChain,
  palletAccount,
  type Receipt,
  type TestChain,
  TREASURY,
  UNIT,
} from "./test-chain.ts";

const POT = palletAccount("sage/trn/");
const CONFIG = {
  ...{ start: 30, active_end: 130, claim_end: 230, initial_reward: 100n * UNIT, max_reward: null },
  ...{ take_fee_percentage: null, reward_distribution: [50, 30], golden_duck_config: { Enabled: 10 } },
  ...{ max_players: 2, ranker: "ByPower" },
};

const create = (chain: TestChain, changes: object = {}, category = 0, who = ALICE): Promise<Receipt> =>
  chain.send(who, "Tournament.create_tournament", [category, { ...CONFIG, ...changes }]);

test("create_tournament refuses each bad configuration", async () => {
  const chain = await openChain();
  expect((await create(chain, {}, 0, BOB)).error).toBe("BadOrigin");
  for (const fault of [
    { start: 2 },
    { active_end: 129 },
    { claim_end: 229 },
    { initial_reward: null },
    { initial_reward: 0 },
    { max_reward: 0 },
    { take_fee_percentage: 101 },
    { golden_duck_config: { Enabled: 0 } },
    { golden_duck_config: { Enabled: 21 } },
    { max_players: 0 },
    { max_players: 11 },
  ]) {
    expect([fault, (await create(chain, fault)).error]).toEqual([fault, "Tournament.InvalidTournamentConfig"]);
  }
  expect((await create(chain)).events["Tournament.TournamentCreated"]).toEqual([{ category_id: 0, tournament_id: 0 }]);
  expect(await chain.free(POT)).toBe(100n * UNIT);
  const later = { start: 230, active_end: 400, claim_end: 500 };
  expect((await create(chain, later)).error).toBe("Tournament.InvalidTournamentConfig");
  expect((await create(chain, later, 1)).error).toBe("Tournament.CannotScheduleTournament");
  expect((await create(chain, { ...later, start: 231 })).events["Tournament.TournamentCreated"]).toMatchObject([
    { tournament_id: 1 },
  ]);
});

test("only a tournament that has not begun is removed, with no refund", async () => {
  const chain = await openChain();
  const remove = (): Promise<Receipt> => chain.send(ALICE, "Tournament.remove_latest_tournament", [0]);
  await expectChecks(remove, [["Tournament.TournamentNotFound", () => create(chain)]]);
  expect(await chain.rpc("state_getKeys", chain.key("Tournament.TournamentSchedules"))).toEqual([]);
  expect(await chain.free(POT)).toBe(100n * UNIT);
  await create(chain);
  await chain.advanceTo(30);
  expect((await remove()).error).toBe("Tournament.CannotRemoveActiveTournament");
});

test("assets are ranked in the active period, and their owners claim once", async () => {
  const chain = await openChain();
  await create(chain, { max_reward: 80n * UNIT });
  const ranking = async (): Promise<number[]> =>
    (await chain.read<[number][]>("Tournament.TournamentRankings", 0, 0)).map(([id]) => id);
  const train = (who: Hex, id: number, power: number) =>
    chain.ok(who, "Sage.state_transition", move({ Train: [power, 0, ""] }, [id]));
  const early = await chain.recruit(BOB, 99);
  await chain.advanceTo(30);
  expect((await chain.events())["Tournament.TournamentActivePeriodStarted"]).toHaveLength(1);
  await chain.ok(BOB, "Sage.state_transition", move("Dig"));
  const [first, tied, weak] = [
    await chain.recruit(CHARLIE, 40),
    await chain.recruit(DAVE, 40),
    await chain.recruit(BOB, 5),
  ];
  expect(await ranking()).toEqual([first, tied]);
  expect((await train(DAVE, tied, 70)).events["Tournament.EntityEnteredRanking"]).toMatchObject([
    { entity_id: tied, rank: 0 },
  ]);
  expect((await train(DAVE, tied, 60)).events["Tournament.EntityEnteredRanking"]).toBeUndefined();
  expect((await train(BOB, early, 1)).events["Tournament.EntityBecameGoldenDuck"]).toMatchObject([
    { entity_id: early },
  ]);
  expect(await ranking()).toEqual([tied, first]);

  let [who, id] = [CHARLIE, weak];
  const claim = (): Promise<Receipt> => chain.send(who, "Tournament.claim_tournament_reward_for", [0, id]);
  const { events } = await expectChecks(claim, [
    ["Sage.AssetNotOwned", () => (who = BOB)],
    ["Tournament.TournamentNotInClaimPeriod", () => chain.advanceTo(130)],
    ["Tournament.RankingCandidateNotInWinnerTable", () => ([who, id] = [CHARLIE, first])],
  ]);
  expect(events["Balances.Transfer"]).toEqual([{ from: POT, to: CHARLIE, amount: 24n * UNIT }]);
  expect(events["Tournament.RankingRewardClaimed"]).toMatchObject([{ entity_id: first, account: CHARLIE }]);
  expect((await claim()).error).toBe("Tournament.TournamentRewardAlreadyClaimed");

  const duck = (entity: number): Promise<Receipt> => chain.send(BOB, "Tournament.claim_golden_duck_for", [0, entity]);
  expect((await duck(weak)).error).toBe("Tournament.GoldenDuckCandidateNotWinner");
  expect((await duck(early)).events["Balances.Transfer"]).toEqual([{ from: POT, to: BOB, amount: 8n * UNIT }]);
  expect((await duck(early)).error).toBe("Tournament.TournamentRewardAlreadyClaimed");
  await chain.advanceTo(230);
  expect(await chain.read("Tournament.ActiveTournaments", 0)).toEqual({ $variant: "Finished", value: 0 });
  [who, id] = [DAVE, tied];
  expect((await claim()).error).toBe("Tournament.TournamentNotInClaimPeriod");
});

test("a fee is split among the tournament, each affiliate level and the treasury", async () => {
  const chain = await openChain();
  await create(chain, { take_fee_percentage: 20 });
  await chain.ok(DAVE, "Affiliates.enable_affiliator", [null, null]);
  await chain.ok(CHARLIE, "Affiliates.add_affiliation", [null, 0]);
  await chain.ok(CHARLIE, "Affiliates.enable_affiliator", [null, null]);
  await chain.ok(BOB, "Affiliates.add_affiliation", [null, 1]);
  await chain.ok(ALICE, "Affiliates.set_rule_for", [{ StateTransition: "Dig" }, [25, 10]]);
  const gains = async (id: unknown): Promise<bigint[]> => {
    const balances = (): Promise<bigint[]> => Promise.all([POT, CHARLIE, DAVE, TREASURY].map(chain.free));
    const before = await balances();
    await chain.ok(BOB, "Sage.state_transition", move(id));
    return (await balances()).map((balance, position) => balance - before[position]);
  };
  expect(await gains("Dig")).toEqual([0n, 2_500_000n, 1_000_000n, 6_500_000n]);
  await chain.advanceTo(30);
  expect(await gains("Dig")).toEqual([2_000_000n, 2_000_000n, 800_000n, 5_200_000n]);
  expect(await gains({ Recruit: [1, 1] })).toEqual([2_000_000n, 0n, 0n, 8_000_000n]);
});

test("a share too small to open an account stays in the remainder", async () => {
  const chain = await openChain();
  const config = await chain.read<{ fee: object }>("Seasons.Seasons", 0);
  await chain.write("Seasons.Seasons", [0], { fee: { ...config.fee, state_transition_base_fee: 1000 } });
  await create(chain, { initial_reward: null, take_fee_percentage: 50 });
  await chain.advanceTo(30);
  const before = await chain.free(TREASURY);
  await chain.recruit(BOB);
  expect([await chain.free(POT), await chain.free(TREASURY)]).toEqual([0n, before + 1000n]);
});
