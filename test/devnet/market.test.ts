import { expect, test } from "vitest";
import type { Hex } from "../../bridge-ts/schema/bytes.ts";
import { ALICE, BOB, CHARLIE, expectChecks, openChain, palletAccount, type TestChain, TREASURY } from "./test-chain.ts";

const setOpen = (chain: TestChain, open: boolean): Promise<unknown> =>
  chain.ok(ALICE, "Sage.update_general_config", [{ transfer: { open }, trade: { open } }]);
const unlock = (chain: TestChain, who: Hex, feature: string): Promise<unknown> =>
  chain.ok(who, "Sage.unlock_feature", ["OneselfPaying", feature, 0, null]);
const ownerOf = async (chain: TestChain, id: number): Promise<Hex> => (await chain.read<[Hex]>("Sage.Assets", id))[0];
const holds = async (chain: TestChain, who: Hex, id: number): Promise<boolean> =>
  (await chain.rpc("state_getStorage", chain.key("Sage.AssetOwners", who, 0, id))) === "0x";

test("transfer_asset checks in order, and pays the flat fee to the treasury", async () => {
  const chain = await openChain();
  const id = await chain.recruit(BOB, 10);
  const [, asset] = await chain.read<unknown[]>("Sage.Assets", id);
  const config = await chain.read("Seasons.Seasons", 0);
  await chain.ok(ALICE, "Sage.update_asset_filter", [0, { Transfer: "StrongKnights" }]);
  await setOpen(chain, false);
  await chain.write("Sage.AssetTradePrices", [0, id], 1);
  await chain.write("Sage.LockedAssets", [id], { id: "sagelock", locker: ALICE });
  await chain.write("Sage.AssetsOwnedCount", [CHARLIE, 0], 25);
  let [to, payment]: [Hex, unknown] = [BOB, { Payment: { WithId: 9 } }];
  let treasury = 0n;
  const { events } = await expectChecks(
    () => chain.send(BOB, "Sage.transfer_asset", [to, id, payment]),
    [
      ["Sage.TransferClosed", () => setOpen(chain, true)],
      ["Sage.CannotTransferToSelf", () => (to = CHARLIE)],
      ["Sage.CannotTransferAssetInTrade", () => chain.write("Seasons.AssetSeasonRegister", [id])],
      ["Sage.AssetLocked", () => chain.write("Sage.LockedAssets", [id]).then(() => chain.write("Sage.Assets", [id]))],
      ["Sage.UnknownAsset", () => chain.write("Sage.Assets", [id], [ALICE, asset])],
      ["Sage.AssetNotOwned", () => chain.write("Sage.Assets", [id], [BOB, asset])],
      [
        "Seasons.AssetNotRegistered",
        () =>
          chain.write("Seasons.AssetSeasonRegister", [id], 0).then(() => chain.write("Sage.AssetTradePrices", [0, id])),
      ],
      ["Sage.FeatureLocked", () => unlock(chain, BOB, "TransferAsset").then(() => chain.write("Seasons.Seasons", [0]))],
      ["Sage.AssetCannotBeTransferred", () => chain.write("Sage.SeasonTransferFilters", [0])],
      ["Seasons.InvalidSeason", () => chain.write("Seasons.Seasons", [0], config)],
      ["Assets.Unknown", async () => ([payment, treasury] = [null, await chain.free(TREASURY)])],
      ["Sage.MaxOwnershipReached", () => chain.write("Sage.AssetsOwnedCount", [CHARLIE, 0], 24)],
    ],
  );
  expect(events["Sage.AssetTransferred"]).toEqual([{ from: BOB, to: CHARLIE, asset_id: id }]);
  expect([await ownerOf(chain, id), await holds(chain, BOB, id), await holds(chain, CHARLIE, id)]).toEqual([
    CHARLIE,
    false,
    true,
  ]);
  expect(await chain.read("Sage.AssetsOwnedCount", BOB, 0)).toBe(0);
  expect(await chain.free(TREASURY)).toBe(treasury + 2_000_000n);
});

test("the organizer transfers while transfers are closed", async () => {
  const chain = await openChain();
  const id = await chain.recruit(ALICE);
  await setOpen(chain, false);
  await chain.ok(ALICE, "Sage.transfer_asset", [BOB, id, null]);
  expect(await ownerOf(chain, id)).toBe(BOB);
});

test("set_asset_price checks in order, and allows a new price and a price of 0", async () => {
  const chain = await openChain();
  const [mine, theirs] = [await chain.recruit(BOB, 49), await chain.recruit(ALICE)];
  await chain.ok(ALICE, "Sage.update_asset_filter", [0, { Trade: "StrongKnights" }]);
  await setOpen(chain, false);
  await chain.write("Seasons.AssetSeasonRegister", [mine]);
  await chain.write("Sage.LockedAssets", [mine], { id: "sagelock", locker: BOB });
  let id = 99;
  const train = [{ Train: { power: 50, clan: 0, motto: "" } }, [mine], null, null];
  const { events } = await expectChecks(
    () => chain.send(BOB, "Sage.set_asset_price", [id, 500]),
    [
      ["Sage.TradeClosed", () => setOpen(chain, true)],
      ["Sage.UnknownAsset", () => (id = theirs)],
      ["Sage.AssetNotOwned", () => (id = mine)],
      ["Seasons.AssetNotRegistered", () => chain.write("Seasons.AssetSeasonRegister", [id], 0)],
      ["Sage.FeatureLocked", () => unlock(chain, BOB, "TradeAsset")],
      ["Sage.AssetLocked", () => chain.write("Sage.LockedAssets", [id])],
      ["Sage.AssetCannotBeTraded", () => chain.ok(BOB, "Sage.state_transition", train)],
    ],
  );
  expect(events["Sage.AssetPriceSet"]).toEqual([{ asset_id: id, price: 500n }]);
  await chain.ok(BOB, "Sage.set_asset_price", [id, 0]);
  expect(await chain.read("Sage.AssetTradePrices", 0, id)).toBe(0n);
});

test("a filter passes only its own type of asset", async () => {
  const chain = await openChain();
  await chain.ok(ALICE, "Sage.state_transition", ["Dig", [], null, null]);
  const { events } = await chain.ok(ALICE, "Sage.update_asset_filter", [0, { Trade: "StrongKnights" }]);
  expect(events["Sage.UpdatedTradeFilter"]).toMatchObject([{ season_id: 0, filter: { $variant: "StrongKnights" } }]);
  expect(await chain.errorOf(ALICE, "Sage.set_asset_price", [1, 5])).toBe("Sage.AssetCannotBeTraded");
});

test("remove_asset_price checks in order", async () => {
  const chain = await openChain();
  const real = await chain.recruit(ALICE);
  await setOpen(chain, false);
  await chain.write("Seasons.AssetSeasonRegister", [real]);
  let [who, id] = [BOB, 99];
  const { events } = await expectChecks(
    () => chain.send(who, "Sage.remove_asset_price", [id]),
    [
      ["Sage.TradeClosed", () => setOpen(chain, true)],
      ["Sage.UnknownAsset", () => (id = real)],
      ["Seasons.AssetNotRegistered", () => chain.write("Seasons.AssetSeasonRegister", [id], 0)],
      ["Sage.AssetNotInTrade", () => chain.ok(ALICE, "Sage.set_asset_price", [id, 5])],
      ["Sage.AssetNotOwned", () => (who = ALICE)],
    ],
  );
  expect(events["Sage.AssetPriceUnset"]).toEqual([{ asset_id: id }]);
  expect(await chain.read("Sage.AssetTradePrices", 0, id)).toBeUndefined();
});

test("buy_asset checks in order, and moves the asset, the listing and the counts", async () => {
  const chain = await openChain();
  const real = await chain.recruit(ALICE);
  const [status, config] = [await chain.read("Seasons.CurrentSeasonStatus"), await chain.read("Seasons.Seasons", 0)];
  await setOpen(chain, false);
  await chain.write("Seasons.AssetSeasonRegister", [real]);
  await chain.write("Seasons.CurrentSeasonStatus", []);
  await chain.write("Seasons.Seasons", [0]);
  await chain.write("Sage.AssetsOwnedCount", [BOB, 0], 25);
  let [who, id] = [ALICE, 99];
  const { events } = await expectChecks(
    () => chain.send(who, "Sage.buy_asset", [id, null]),
    [
      ["Sage.TradeClosed", () => setOpen(chain, true)],
      ["Sage.UnknownAsset", () => (id = real)],
      ["Seasons.AssetNotRegistered", () => chain.write("Seasons.AssetSeasonRegister", [id], 0)],
      ["Sage.AssetNotInTrade", () => chain.ok(ALICE, "Sage.set_asset_price", [id, 2n * 10n ** 18n])],
      ["Sage.AlreadyOwned", () => (who = BOB)],
      ["Token.FundsUnavailable", () => chain.ok(ALICE, "Sage.set_asset_price", [id, 700])],
      ["Seasons.NoActiveSeason", () => chain.write("Seasons.CurrentSeasonStatus", [], status)],
      ["Seasons.InvalidSeason", () => chain.write("Seasons.Seasons", [0], config)],
      ["Sage.MaxOwnershipReached", () => chain.write("Sage.AssetsOwnedCount", [BOB, 0], 0)],
    ],
  );
  expect(events["Sage.AssetTraded"]).toEqual([{ asset_id: id, from: ALICE, to: BOB, price: 700n }]);
  expect([await ownerOf(chain, id), await chain.read("Sage.AssetTradePrices", 0, id)]).toEqual([BOB, undefined]);
  expect(await chain.read("Sage.PlayerSeasonStats", BOB, 0)).toMatchObject({ bought_amount: 1, sold_amount: 0 });
  expect(await chain.read("Sage.PlayerSeasonStats", ALICE, 0)).toMatchObject({ bought_amount: 0, sold_amount: 1 });
});

test.each([
  [1_000_000n, 3_000_000n],
  [90_000_009n, 9_000_000n],
])("at a price of %i the buyer pays a fee of %i", async (price, seasonFee) => {
  const chain = await openChain();
  const id = await chain.recruit(ALICE);
  await chain.ok(ALICE, "Sage.set_asset_price", [id, price]);
  const balances = (): Promise<bigint[]> => Promise.all([ALICE, BOB, TREASURY].map(chain.free));
  const [seller, buyer, treasury] = await balances();
  const { fee } = await chain.ok(BOB, "Sage.buy_asset", [id, null]);
  expect(await balances()).toEqual([seller + price, buyer - price - seasonFee - fee, treasury + seasonFee]);
});

test("lock_asset checks in order, and hands the asset to the technical account", async () => {
  const chain = await openChain();
  const real = await chain.recruit(ALICE);
  await chain.ok(ALICE, "Sage.set_asset_price", [real, 5]);
  await chain.write("Sage.LockedAssets", [real], { id: "sagelock", locker: CHARLIE });
  let [who, id] = [BOB, 99];
  const { events } = await expectChecks(
    () => chain.send(who, "Sage.lock_asset", [id]),
    [
      ["Sage.UnknownAsset", () => (id = real)],
      ["Sage.AssetNotOwned", () => (who = ALICE)],
      [
        "Sage.CannotLockAssetInTrade",
        () =>
          chain.write("Sage.AssetTradePrices", [0, id]).then(() => chain.write("Seasons.AssetSeasonRegister", [id])),
      ],
      ["Sage.AssetLocked", () => chain.write("Sage.LockedAssets", [id])],
      ["Seasons.AssetNotRegistered", () => chain.write("Seasons.AssetSeasonRegister", [id], 0)],
    ],
  );
  expect(events["Sage.AssetLocked"]).toMatchObject([{ asset_id: id, lock: { locker: ALICE } }]);
  expect([await ownerOf(chain, id), await holds(chain, ALICE, id)]).toEqual([
    palletAccount("sage/devtechnical"),
    false,
  ]);
  expect(await chain.read("Sage.AssetsOwnedCount", ALICE, 0)).toBe(0);
  expect(await chain.errorOf(ALICE, "Sage.lock_asset", [id])).toBe("Sage.AssetLocked");
  expect(await chain.errorOf(ALICE, "Sage.set_asset_price", [id, 5])).toBe("Sage.AssetNotOwned");
});

test("unlock_asset checks in order", async () => {
  const chain = await openChain();
  const id = await chain.recruit(ALICE);
  const lockAs = (lock: string): Promise<unknown> =>
    chain.write("Sage.LockedAssets", [id], { id: lock, locker: ALICE });
  expect(await chain.errorOf(ALICE, "Sage.unlock_asset", [id])).toBe("Sage.AssetNotOwned");
  await chain.ok(ALICE, "Sage.lock_asset", [id]);
  await chain.write("Sage.LockedAssets", [id]);
  await chain.write("Seasons.AssetSeasonRegister", [id]);
  await chain.write("Sage.AssetsOwnedCount", [ALICE, 0], 25);
  let who = BOB;
  const { events } = await expectChecks(
    () => chain.send(who, "Sage.unlock_asset", [id]),
    [
      ["Sage.AssetNotLocked", () => lockAs("elsewise")],
      ["Sage.AssetLockedByOtherApplication", () => lockAs("sagelock")],
      ["Sage.AssetNotOwned", () => (who = ALICE)],
      ["Seasons.AssetNotRegistered", () => chain.write("Seasons.AssetSeasonRegister", [id], 0)],
      ["Sage.MaxOwnershipReached", () => chain.write("Sage.AssetsOwnedCount", [ALICE, 0], 0)],
    ],
  );
  expect(events["Sage.AssetUnlocked"]).toHaveLength(1);
  expect([await ownerOf(chain, id), await holds(chain, ALICE, id)]).toEqual([ALICE, true]);
  expect(await chain.read("Sage.LockedAssets", id)).toBeUndefined();
});
