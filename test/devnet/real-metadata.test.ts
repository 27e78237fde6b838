// The same pallets, under the metadata of real chains and with rules modules.
import { describe, expect, test } from "vitest";
import { createDevnet, type Move } from "../../bridge-ts/devnet/devnet.ts";
import { fromHex, type Hex, toHex } from "../../bridge-ts/schema/bytes.ts";
import * as casinoJam from "../support/rules/casinojam.ts";
import * as heroJam from "../support/rules/herojam.ts";
import { hasShared, realMetadata } from "../support/shared.ts";
import { ALICE, BOB, CHARLIE, EXISTENTIAL_DEPOSIT, move, openChain, palletAccount } from "./test-chain.ts";

const WORK = { HeroJam: { Work: ["Hunt", "Short"] } };

describe.skipIf(!hasShared)("real metadata", () => {
  test.each([
    ["casinojam-2025-02-26", casinoJam, { Create: "Player" }, { Create: "Player" }, "Seat"],
    ["casinojam-v14-2025-02-27", casinoJam, { Create: "Player" }, { Create: "Player" }, "Seat"],
    ["herojam-2025-01-20", heroJam, { HeroJam: "Create" }, WORK, "None"],
  ])("%s: a move, code 102, a sale, a filter and a season", async (name, rules, create, refused, filter) => {
    const chain = await openChain({ metadata: realMetadata(name), rules });
    expect(await chain.rpc("state_getMetadata")).toBe(toHex(realMetadata(name)));
    await chain.ok(ALICE, "Sage.state_transition", move(create));
    const inputs = refused === WORK ? [1] : [];
    if (refused === WORK) await chain.ok(ALICE, "Sage.state_transition", move(WORK, inputs));
    expect(await chain.errorOf(ALICE, "Sage.state_transition", move(refused, inputs))).toMatch(
      /JamSage\.Transition\(102\)$/,
    );
    await chain.ok(ALICE, "Sage.set_asset_price", [1, 500]);
    await chain.ok(BOB, "Sage.buy_asset", [1, { Payment: { WithId: 1 } }]);
    expect(await chain.read("Sage.Assets", 1)).toMatchObject([BOB, {}]);
    await chain.ok(BOB, "Sage.unlock_feature", ["OneselfPaying", "TransferAsset", 0, null]);
    await chain.ok(ALICE, "Sage.update_asset_filter", [0, { Transfer: filter }]);
    expect(await chain.errorOf(BOB, "Sage.transfer_asset", [CHARLIE, 1, null])).toMatch(/AssetCannotBeTransfered$/);

    await chain.ok(ALICE, "Seasons.update_season", [0, null, null, [0, 0, 19]]);
    await chain.ok(ALICE, "Seasons.interrupt_active_season");
    await chain.ok(ALICE, "Seasons.update_season", [1, await chain.read("Seasons.Seasons", 0), null, [20, 21, 30]]);
    await chain.advanceTo(20);
    expect(await chain.read("Seasons.CurrentSeasonStatus")).toMatchObject({ season_id: 1, active: true });
    await chain.ok(BOB, "Proxy.add_proxy", [CHARLIE, "Any", 0]);
    expect(await chain.errorOf(BOB, "Vesting.claim")).toBe("System.CallFiltered");
    expect(await chain.rpc("dev_mint", { count: 3 })).toMatchObject({ owners: [expect.any(String)] });
  });

  test("HeroJam's pallet checks the owner itself", async () => {
    const chain = await openChain({ metadata: realMetadata("herojam-2025-01-20"), rules: heroJam });
    await chain.ok(ALICE, "Sage.state_transition", move({ HeroJam: "Create" }));
    expect(await chain.errorOf(BOB, "Sage.state_transition", move(WORK, [2]))).toBe("HeroJamSage.UnknownAsset");
    expect(await chain.errorOf(BOB, "Sage.state_transition", move(WORK, [1]))).toBe("HeroJamSage.AssetNotOwned");
  });

  test("asset funds are kept by payment kind, and go to the owner of a consumed asset", async () => {
    const transition = (each: Move): void =>
      JSON.stringify(each.transitionId).includes("Kick") ? each.consume(each.assetIds[0]) : casinoJam.transition(each);
    const chain = await openChain({ metadata: realMetadata("casinojam-2025-02-26"), rules: { transition } });
    const play = (who: Hex, ...args: Parameters<typeof move>) =>
      chain.errorOf(who, "Sage.state_transition", move(...args));
    const [native, gold] = [{ Payment: "Native" }, { Payment: { WithId: 1 } }];
    const funds = (): Promise<unknown> =>
      Promise.all([native, gold, "Voucher"].map((kind) => chain.read("Sage.AssetFunds", 1, kind)));
    await play(BOB, { Create: "Player" });
    for (const kind of [null, gold, "Voucher"]) await play(BOB, { Deposit: ["Player", "T1000"] }, [1], kind);
    expect(await play(BOB, { Withdraw: ["Player", "T10000"] }, [1])).toBe("CasinoJamSage.AssetsFundsTooLow");
    await play(BOB, { Withdraw: ["Player", "T100"] }, [1]);
    expect(await funds()).toEqual([900n, 1000n, undefined]);
    expect(await chain.free(palletAccount("sage/hjmassets_funds"))).toBe(EXISTENTIAL_DEPOSIT + 900n);
    const before = await chain.free(BOB);
    await play(CHARLIE, "Kick", [1]);
    expect([await chain.free(BOB), await funds()]).toEqual([before + 900n, [undefined, 1000n, undefined]]);
  });
});

test("a devnet's own metadata runs with a rules module, and bad options are named", async () => {
  const metadata = fromHex(await (await openChain()).rpc("state_getMetadata"));
  const rules = { transition: (each: Move) => each.fail(each.assetIds.length === 0 ? 102 : "AssetLength") };
  const chain = await openChain({ metadata, rules });
  expect(await chain.errorOf(BOB, "Sage.state_transition", move("Dig"))).toBe("Sage.Transition(102)");
  expect(await chain.errorOf(BOB, "Sage.state_transition", move("Dig", [1]))).toBe("Sage.AssetLength");
  expect(() => createDevnet({ metadata, rules: {} })).toThrow("must export a function `transition`");
  expect(() => createDevnet({ metadata, rules: { ...rules, pallet: "Other" } })).toThrow(
    "no SAGE pallet Other. It has: Sage",
  );
  await expect(openChain({ blockTime: -1 })).rejects.toThrow("block time");
});
