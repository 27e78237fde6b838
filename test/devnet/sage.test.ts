import { describe, expect, test } from "vitest";
import type { Value } from "../../bridge-ts/schema/value.ts";
import {
  ALICE,
  account,
  BOB,
  CHARLIE,
  EXISTENTIAL_DEPOSIT,
  expectChecks,
  move,
  openChain,
  TREASURY,
  UNIT,
} from "./test-chain.ts";

const train = (id: number, power: number, clan = 0, motto = ""): unknown[] =>
  move({ Train: { power, clan, motto } }, [id]);

describe("the organizer", () => {
  test.each([
    ["Sage.update_general_config", [{ transfer: { open: false }, trade: { open: true } }], "Sage.UpdatedGeneralConfig"],
    ["Sage.update_transition_config", [null], "Sage.UpdatedTransitionConfig"],
    ["Sage.update_unlock_rule", [77, "TradeAsset", [1, 0, 0, 0, 0]], "Sage.UpdatedUnlockRule"],
    ["Sage.update_asset_filter", [0, { Transfer: "StrongKnights" }], "Sage.UpdatedTransferFilter"],
    ["Seasons.update_season", [1, null, null, null], "Seasons.UpdatedSeason"],
    ["Seasons.interrupt_active_season", null, "Seasons.SeasonEarlyEnded"],
    ["Affiliates.remove_affiliation", [BOB], "Affiliates.AccountUnaffiliated"],
    ["Affiliates.set_rule_for", ["TradeAsset", [5]], "Affiliates.RuleAdded"],
    ["Affiliates.clear_rule_for", ["TradeAsset"], "Affiliates.RuleCleared"],
    ["NftTransfer.set_collection_id", [3], "NftTransfer.CollectionIdSet"],
  ])("alone may call %s", async (name, args, event) => {
    const chain = await openChain();
    await chain.write("Sage.Organizer", []);
    const { events } = await expectChecks(
      () => chain.send(BOB, name, args),
      [
        ["Sage.OrganizerNotSet", () => chain.write("Sage.Organizer", [], ALICE)],
        ["BadOrigin", () => chain.ok(ALICE, "Sudo.sudo", [chain.call("Sage.set_organizer", [BOB])])],
      ],
    );
    expect(events[event]).toHaveLength(1);
  });

  test("is named only by root", async () => {
    const chain = await openChain();
    expect(await chain.errorOf(ALICE, "Sage.set_organizer", [BOB])).toBe("BadOrigin");
    expect(await chain.errorOf(BOB, "Sudo.sudo", [chain.call("Sage.set_organizer", [BOB])])).toBe("Sudo.RequireSudo");
  });
});

test("upgrade_asset_inventory checks in order, and climbs each tier", async () => {
  const chain = await openChain();
  const status = await chain.read("Seasons.CurrentSeasonStatus");
  await chain.write("Seasons.CurrentSeasonStatus", []);
  const upgrade = (season: number | null = null) =>
    chain.send(BOB, "Sage.upgrade_asset_inventory", [CHARLIE, season, null]);
  expect((await upgrade()).error).toBe("Seasons.NoActiveSeason");
  expect((await upgrade(5)).error).toBe("Seasons.InvalidSeason");
  await chain.write("Seasons.CurrentSeasonStatus", [], status);
  const before = await chain.free(TREASURY);
  for (const $variant of ["Two", "Three", "Four", "Five", "Max"]) {
    expect((await upgrade()).events["Sage.InventoryTierUpgraded"]).toMatchObject([
      { account: CHARLIE, season_id: 0, new_tier: { $variant } },
    ]);
  }
  expect((await upgrade()).error).toBe("Sage.MaxStorageTierReached");
  expect(await chain.free(TREASURY)).toBe(before + 5n * 4_000_000n);
});

test("unlock_feature is earned by a rule, or paid for", async () => {
  const chain = await openChain();
  let season = 5;
  await expectChecks(
    () => chain.send(BOB, "Sage.unlock_feature", ["OneselfFree", "TradeAsset", season, null]),
    [
      ["Seasons.InvalidSeason", () => (season = 0)],
      [
        "Sage.FeatureUnavailableInSeason",
        () => chain.ok(ALICE, "Sage.update_unlock_rule", [0, "TradeAsset", [1, 255, 1, 0, 0]]),
      ],
      ["Sage.UnlockCriteriaNotFulfilled", () => chain.recruit(BOB)],
      ["Sage.UnlockCriteriaNotFulfilled", () => chain.ok(BOB, "Sage.state_transition", train(1, 5))],
    ],
  );
  expect((await chain.read("Sage.PlayerSeasonConfigs", BOB, 0)).locks).toEqual({
    asset_trade: true,
    asset_transfer: false,
  });
  const before = await chain.free(TREASURY);
  const { events } = await chain.ok(BOB, "Sage.unlock_feature", [{ OtherPaying: CHARLIE }, "TransferAsset", 0, null]);
  expect(events["Sage.FeatureUnlocked"]).toMatchObject([{ account: CHARLIE, season_id: 0 }]);
  expect((await chain.read("Sage.PlayerSeasonConfigs", CHARLIE, 0)).locks).toEqual({
    asset_trade: false,
    asset_transfer: true,
  });
  expect(await chain.free(TREASURY)).toBe(before + 6_000_000n);
});

describe("state_transition", () => {
  test("checks in order", async () => {
    const chain = await openChain();
    const [mine, locked, theirs] = [await chain.recruit(BOB), await chain.recruit(BOB), await chain.recruit(ALICE)];
    await chain.ok(BOB, "Sage.lock_asset", [locked]);
    const [status, config] = [await chain.read("Seasons.CurrentSeasonStatus"), await chain.read("Seasons.Seasons", 0)];
    await chain.write("Seasons.CurrentSeasonStatus", []);
    await chain.write("Seasons.Seasons", [0]);
    await chain.write("Sage.AssetsOwnedCount", [BOB, 0], 25);
    let [ids, payment]: [number[], unknown] = [Array(11).fill(locked), { Payment: { WithId: 9 } }];
    const { events } = await expectChecks(
      () => chain.send(BOB, "Sage.state_transition", move("Retire", ids, payment)),
      [
        ["Sage.TooManyAssetsInTransition", () => ids.pop()],
        ["Sage.AssetLocked", () => (ids = [99, 98])],
        ["Sage.AssetLength", () => ids.pop()],
        ["Sage.Transition(250)", () => (ids = [theirs])],
        ["Sage.AssetOwnership", () => (ids = [mine])],
        ["Seasons.NoActiveSeason", () => chain.write("Seasons.CurrentSeasonStatus", [], status)],
        // Although this transition also consumes an asset.
        ["Sage.MaxOwnershipReached", () => chain.write("Sage.AssetsOwnedCount", [BOB, 0], 1)],
        ["Seasons.InvalidSeason", () => chain.write("Seasons.Seasons", [0], config)],
        ["Assets.Unknown", () => (payment = null)],
      ],
    );
    expect(events["Sage.TransitionExecuted"]).toMatchObject([{ account: BOB, id: { $variant: "Retire" } }]);
    expect(await chain.read("Sage.Assets", mine)).toBeUndefined();
    expect(await chain.read("Sage.Assets", 4)).toMatchObject([BOB, { id: 4, variant: { $variant: "Gem" } }]);
    expect(await chain.read("Sage.AssetsOwnedCount", BOB, 0)).toBe(1);
    expect(await chain.read("Seasons.AssetSeasonRegister", mine)).toBe(0);
  });

  test("keeps statistics, and sets the first blocks once", async () => {
    const chain = await openChain();
    await chain.recruit(BOB);
    await chain.recruit(BOB);
    await chain.ok(BOB, "Sage.state_transition", train(1, 100));
    expect(await chain.errorOf(BOB, "Sage.state_transition", train(1, 5))).toBe("Sage.Transition(1)");
    expect(await chain.read("Sage.PlayerSeasonStats", BOB, 0)).toEqual({
      ...{ minted_amount: 2, forged_amount: 1, bought_amount: 0, sold_amount: 0 },
      ...{ first_mint: 1, first_forge: 3, latest_mint: null, latest_forge: null },
    });
  });

  test("that fails undoes its writes and events, and pays only the transaction's fee", async () => {
    const chain = await openChain();
    const before = await chain.free(BOB);
    const { error, events, fee } = await chain.send(BOB, "Sage.state_transition", move({ Recruit: [101, 0] }));
    expect(error).toBe("Sage.Transition(253)");
    expect(Object.keys(events).filter((name) => name.startsWith("Sage"))).toEqual([]);
    expect(await chain.read("Sage.LastAssetId")).toBe(0);
    expect(fee).toBeGreaterThan(0n);
    expect(await chain.read("System.Account", BOB)).toMatchObject({ nonce: 1, data: { free: before - fee } });
  });

  test("keeps an #[index] in step with mints, mutations and consumption", async () => {
    const chain = await openChain();
    const clans = (): Promise<unknown> => Promise.all([7, 8].map((clan) => chain.read("Sage.KnightByClan", clan)));
    for (const clan of [7, 7, 8]) await chain.recruit(BOB, 5, clan);
    expect(await clans()).toEqual([[1, 2], [3]]);
    await chain.ok(BOB, "Sage.state_transition", train(1, 5, 8));
    await chain.ok(BOB, "Sage.state_transition", move("Retire", [2]));
    expect(await clans()).toEqual([[], [1, 3]]);
    expect(await chain.rpc("state_getKeys", chain.key("Sage.KnightByClan"))).toHaveLength(1);
  });

  test("runs a validator, and reports one that throws", async () => {
    const faults: unknown[] = [];
    const is_polite = (motto: Value): boolean => (motto === "?" ? JSON.parse("?") : motto !== "Bah");
    const chain = await openChain({ rules: { validators: { is_polite } }, onError: (error) => faults.push(error) });
    const id = await chain.recruit(BOB);
    expect(await chain.errorOf(BOB, "Sage.state_transition", train(id, 5, 0, "Bah"))).toBe("Sage.Transition(255)");
    expect(await chain.errorOf(BOB, "Sage.state_transition", train(id, 5, 0, "?"))).toBe("Other");
    expect(faults).toEqual([expect.any(SyntaxError)]);
    await chain.ok(BOB, "Sage.state_transition", train(id, 5, 0, "Onward"));
    expect(await chain.read("Sage.Assets", id)).toEqual([
      BOB,
      { id, variant: { $variant: "Knight", value: { power: 5, clan: 0, motto: "Onward" } } },
    ]);
  });
});

describe("a season's fee", () => {
  test("is paid in a token, or not at all with a voucher", async () => {
    const chain = await openChain();
    const gold = async (who: string) => (await chain.read<{ balance: bigint }>("Assets.Account", 1, who))?.balance;
    const [native, tokens] = [await chain.free(BOB), await gold(BOB)];
    const first = await chain.ok(BOB, "Sage.state_transition", move("Dig", [], { Payment: { WithId: 1 } }));
    const second = await chain.ok(BOB, "Sage.state_transition", move("Dig", [], "Voucher"));
    expect([await gold(BOB), await gold(TREASURY)]).toEqual([tokens - 10_000_000n, 10_000_000n]);
    expect(await chain.free(BOB)).toBe(native - first.fee - second.fee);
    expect(await chain.free(TREASURY)).toBe(EXISTENTIAL_DEPOSIT);
  });

  test("in a token that the payer lacks fails with the Assets pallet's error", async () => {
    const chain = await openChain();
    const payer = account("Newcomer");
    const dig = () => chain.errorOf(payer, "Sage.state_transition", move("Dig", [], { Payment: { WithId: 1 } }));
    await chain.rpc("dev_fund", payer, `${UNIT}`);
    expect(await dig()).toBe("Assets.NoAccount");
    await chain.rpc("dev_fund", payer, 9_999_999, 1);
    expect(await dig()).toBe("Assets.BalanceLow");
  });

  test("must leave the payer alive", async () => {
    const chain = await openChain();
    const { fee } = await chain.ok(BOB, "Sage.state_transition", move("Dig"));
    for (const [name, spare, error] of [
      ["Poor", -1n - EXISTENTIAL_DEPOSIT, "Token.FundsUnavailable"],
      ["Short", -1n, "Token.FundsUnavailable"],
      ["Exact", 0n, undefined],
    ] as const) {
      await chain.rpc("dev_fund", account(name), `${fee + 10_000_000n + EXISTENTIAL_DEPOSIT + spare}`);
      expect(await chain.errorOf(account(name), "Sage.state_transition", move("Dig"))).toBe(error);
    }
  });
});
