// What a running SAGE node was seen to do, where its pallets' source could be read otherwise.
import { describe, expect, test } from "vitest";
import type { Hex } from "../../bridge-ts/schema/bytes.ts";
import { variant } from "../../bridge-ts/schema/value.ts";
import {
  ALICE,
  account,
  BOB,
  CHARLIE,
  DAVE,
  move,
  openChain,
  palletAccount,
  type TestChain,
  TREASURY,
  UNIT,
} from "./test-chain.ts";

const keysOf = (chain: TestChain, name: string, ...keys: unknown[]): Promise<Hex[]> =>
  chain.rpc("state_getKeys", chain.key(name, ...keys));

async function setFee(chain: TestChain, name: string, amount: bigint): Promise<void> {
  const { fee } = await chain.read<{ fee: object }>("Seasons.Seasons", 0);
  await chain.write("Seasons.Seasons", [0], { fee: { ...fee, [name]: amount } });
}

describe("fees and assets", () => {
  test("a fee that cannot be paid is named by its token", async () => {
    const chain = await openChain();
    const player = account("Newcomer");
    const dig = (token?: number) =>
      chain.errorOf(player, "Sage.state_transition", move("Dig", [], token ? { Payment: { WithId: token } } : null));
    await chain.rpc("dev_fund", player, `${UNIT}`);
    expect([await dig(9), await dig(1)]).toEqual(["Assets.Unknown", "Assets.NoAccount"]);
    await chain.rpc("dev_fund", player, 5, 1);
    expect(await dig(1)).toBe("Assets.BalanceLow");
    await setFee(chain, "state_transition_base_fee", 2n * UNIT);
    const { error, fee } = await chain.send(player, "Sage.state_transition", move("Dig"));
    expect(error).toBe("Token.FundsUnavailable");
    // The player has this much, but would be left below the existential deposit.
    await setFee(chain, "state_transition_base_fee", (await chain.free(player)) - fee - 1n);
    expect(await dig()).toBe("Token.FundsUnavailable");
  });

  test("a price above the total issuance is an underflow", async () => {
    const chain = await openChain();
    const id = await chain.recruit(ALICE);
    const issuance = await chain.read<bigint>("Balances.TotalIssuance");
    const buyAt = async (price: bigint) => {
      await chain.ok(ALICE, "Sage.set_asset_price", [id, price]);
      return chain.errorOf(BOB, "Sage.buy_asset", [id, null]);
    };
    expect(await buyAt(issuance + 1n)).toBe("Arithmetic.Underflow");
    expect(await buyAt(issuance - UNIT)).toBe("Token.FundsUnavailable");
  });

  test.each([
    [
      [80, 60],
      [8_000_000n, 2_000_000n, 0n],
    ],
    [
      [200, 5],
      [10_000_000n, 0n, 0n],
    ],
  ])("of affiliate shares %j, the later level gets what is left", async (rule, gains) => {
    const chain = await openChain();
    await chain.ok(DAVE, "Affiliates.enable_affiliator", [null, null]);
    await chain.ok(CHARLIE, "Affiliates.add_affiliation", [null, 0]);
    await chain.ok(CHARLIE, "Affiliates.enable_affiliator", [null, null]);
    await chain.ok(BOB, "Affiliates.add_affiliation", [null, 1]);
    await chain.ok(ALICE, "Affiliates.set_rule_for", [{ StateTransition: "Dig" }, rule]);
    const balances = () => Promise.all([CHARLIE, DAVE, TREASURY].map(chain.free));
    const before = await balances();
    await chain.ok(BOB, "Sage.state_transition", move("Dig"));
    expect((await balances()).map((balance, at) => balance - before[at])).toEqual(gains);
  });

  test("a listed asset that was consumed is unknown to transfer_asset", async () => {
    const chain = await openChain();
    const id = await chain.recruit(ALICE);
    const transfer = () => chain.errorOf(ALICE, "Sage.transfer_asset", [BOB, id, null]);
    await chain.ok(ALICE, "Sage.set_asset_price", [id, 9]);
    expect(await transfer()).toBe("Sage.CannotTransferAssetInTrade");
    await chain.ok(ALICE, "Sage.state_transition", move("Retire", [id]));
    expect([await transfer(), await chain.read("Sage.AssetTradePrices", 0, id)]).toEqual(["Sage.UnknownAsset", 9n]);
  });

  test("a transfer to the technical account enters no inventory", async () => {
    const chain = await openChain();
    const technical = palletAccount("sage/devtechnical");
    const id = await chain.recruit(ALICE);
    await chain.ok(ALICE, "Sage.transfer_asset", [technical, id, null]);
    expect(await chain.read("Sage.Assets", id)).toMatchObject([technical, {}]);
    expect(await keysOf(chain, "Sage.AssetOwners")).toEqual([]);
    expect(await keysOf(chain, "Sage.AssetsOwnedCount", technical)).toEqual([]);
  });
});

describe("seasons", () => {
  const schedule = async (chain: TestChain, id: number, blocks: (number | null)[]) =>
    chain.errorOf(ALICE, "Seasons.update_season", [id, await chain.read("Seasons.Seasons", 0), null, blocks]);
  const interrupt = (chain: TestChain) => chain.ok(ALICE, "Seasons.interrupt_active_season");

  test("an endless season that was interrupted blocks the next until it is given an end", async () => {
    const chain = await openChain();
    await interrupt(chain);
    expect(await schedule(chain, 1, [20, 21, null])).toBe("Seasons.CannotScheduleSeasonIfPreviousSeasonIsInfinite");
    await schedule(chain, 0, [0, 0, 10]);
    expect(await schedule(chain, 1, [20, 21, null])).toBeUndefined();
  });

  test("metadata alone gives a season its place, once", async () => {
    const chain = await openChain();
    const name = (id: number) => chain.ok(ALICE, "Seasons.update_season", [id, null, ["A", ""], null]);
    await name(7);
    await name(3);
    await chain.ok(ALICE, "Seasons.update_season", [7, await chain.read("Seasons.Seasons", 0), null, null]);
    expect(await Promise.all([7, 3].map((id) => chain.read("Seasons.PrevSeasonChain", id)))).toEqual([0, 7]);
    expect(await Promise.all([0, 7].map((id) => chain.read("Seasons.NextSeasonChain", id)))).toEqual([7, 3]);
    expect(await chain.read("Seasons.LatestSeason")).toBe(3);
  });

  test("a second interruption clears the season's blocks again, whoever holds them", async () => {
    const chain = await openChain();
    await schedule(chain, 0, [0, 0, 40]);
    await interrupt(chain);
    await schedule(chain, 1, [30, 40, null]);
    expect(await chain.read("Seasons.SeasonScheduledActions", 40)).toEqual(variant("Start", 1));
    expect((await interrupt(chain)).events["Seasons.SeasonEarlyEnded"]).toEqual([{ season_id: 0 }]);
    expect(await keysOf(chain, "Seasons.SeasonScheduledActions")).toEqual([
      chain.key("Seasons.SeasonScheduledActions", 30),
    ]);
  });

  test.each([false, true])("an end in the past is accepted (interrupted: %s)", async (isInterrupted) => {
    const chain = await openChain();
    await chain.advanceTo(5);
    if (isInterrupted) await interrupt(chain);
    expect(await schedule(chain, 0, [0, 0, 3])).toBeUndefined();
    expect(await chain.read("Seasons.SeasonSchedules", 0)).toMatchObject({ end: 3 });
    expect(await chain.read("Seasons.SeasonScheduledActions", 3)).toEqual(variant("End", 0));
    expect(await chain.read("Seasons.CurrentSeasonStatus")).toMatchObject({ active: !isInterrupted });
  });

  test("a season's end stops whichever season is running", async () => {
    const chain = await openChain();
    await schedule(chain, 0, [0, 0, 50]);
    await schedule(chain, 1, [10, 11, 12]);
    await chain.advanceTo(12);
    expect((await chain.events())["Seasons.SeasonEnded"]).toEqual([{ season_id: 1 }]);
    expect(await chain.read("Seasons.CurrentSeasonStatus")).toMatchObject({ season_id: 0, active: false });
    expect(await keysOf(chain, "Seasons.FinishedSeasons")).toEqual([chain.key("Seasons.FinishedSeasons", 1)]);
  });
});

describe("tournaments", () => {
  const create = (chain: TestChain, category: number, changes: object = {}) =>
    chain.ok(ALICE, "Tournament.create_tournament", [
      category,
      {
        ...{ start: 10 + category, active_end: 110 + category, claim_end: 210 + category },
        ...{ initial_reward: UNIT, max_reward: null, take_fee_percentage: 5, reward_distribution: [40, 30, 20] },
        ...{ golden_duck_config: { Enabled: 10 }, max_players: 3, ranker: "ByPower", ...changes },
      },
    ]);

  /** Category 0 has two entrants, and category 1 none. */
  async function reachClaims(): Promise<TestChain> {
    const chain = await openChain();
    await create(chain, 0);
    await create(chain, 1);
    await chain.advanceTo(11);
    await chain.recruit(BOB, 20);
    await chain.recruit(BOB, 30);
    await chain.advanceTo(111);
    return chain;
  }

  test("a split fee caches the pot's account, and a tournament with no initial reward does not", async () => {
    const chain = await openChain();
    await create(chain, 1, { initial_reward: null });
    await chain.ok(BOB, "Sage.unlock_feature", ["OneselfPaying", "TradeAsset", 0, null]);
    expect(await keysOf(chain, "Tournament.TreasuryAccountsCache")).toEqual([]);
    await setFee(chain, "state_transition_base_fee", 0n);
    await chain.recruit(BOB);
    expect(await keysOf(chain, "Tournament.TreasuryAccountsCache")).toEqual([
      chain.key("Tournament.TreasuryAccountsCache", 0),
    ]);
  });

  test("a pot's address has a slash before the category", async () => {
    const chain = await openChain();
    await create(chain, 3);
    const pot = palletAccount("sage/trn/\x03");
    expect([await chain.read("Tournament.TreasuryAccountsCache", 3), await chain.free(pot)]).toEqual([pot, UNIT]);
  });

  test("the claim period starts with each taken rank unclaimed", async () => {
    const chain = await reachClaims();
    expect(await keysOf(chain, "Tournament.TournamentRewardClaims")).toHaveLength(2);
    const claims = [0, 1].map((rank) => chain.read("Tournament.TournamentRewardClaims", 0, 0, rank));
    expect(await Promise.all(claims)).toEqual([variant("Unclaimed"), variant("Unclaimed")]);
  });

  test("the claim period starts with the golden duck unclaimed, if there is one", async () => {
    const chain = await reachClaims();
    expect(await keysOf(chain, "Tournament.GoldenDuckRewardClaims")).toHaveLength(1);
    expect(await chain.read("Tournament.GoldenDuckRewardClaims", 0, 0)).toEqual(variant("Unclaimed"));
  });
});
