import { describe, expect, test } from "vitest";
import { ALICE, BOB, CHARLIE, DAVE, EVE, expectChecks, openChain, type TestChain } from "./test-chain.ts";

describe("affiliates", () => {
  test("enable_affiliator gives each account one id, unless it is blocked", async () => {
    const chain = await openChain();
    const enable = async (target: string | null) =>
      (await chain.ok(BOB, "Affiliates.enable_affiliator", [target, null])).events[
        "Affiliates.AccountMarkedAsAffiliatable"
      ];
    expect(await enable(null)).toEqual([{ account: BOB, affiliate_id: 0 }]);
    expect(await enable(null)).toBeUndefined();
    expect(await enable(DAVE)).toEqual([{ account: DAVE, affiliate_id: 1 }]);
    await chain.write("Affiliates.Affiliators", [EVE], { status: "Blocked", affiliates: 0 });
    expect(await chain.errorOf(EVE, "Affiliates.enable_affiliator", [null, null])).toBe(
      "Affiliates.CannotAffiliateBlocked",
    );
  });

  test("add_affiliation checks in order, and cuts the upline to two levels", async () => {
    const chain = await openChain();
    for (const who of [BOB, CHARLIE]) await chain.ok(who, "Affiliates.enable_affiliator", [null, null]);
    const setState = (who: string, status: unknown, affiliates: number) =>
      chain.write("Affiliates.Affiliators", [who], { status, affiliates });
    await setState(BOB, { Affiliatable: 0 }, 1);
    await setState(CHARLIE, "Blocked", 0);
    await chain.write("Affiliates.Affiliatees", [BOB], [EVE]);
    await chain.write("Affiliates.Affiliatees", [CHARLIE], [DAVE, EVE]);
    let args: unknown[] = [DAVE, 9];
    const { events } = await expectChecks(
      () => chain.send(BOB, "Affiliates.add_affiliation", args),
      [
        ["Affiliates.AffiliateOthersOnlyWhiteListed", () => (args = [null, 9])],
        ["Affiliates.AffiliatorNotFound", () => (args = [null, 0])],
        ["Affiliates.CannotAffiliateSelf", () => (args = [null, 1])],
        ["Affiliates.CannotAffiliateToExistingAffiliator", () => setState(BOB, { Affiliatable: 0 }, 0)],
        [
          "Affiliates.CannotAffiliateAlreadyAffiliatedAccount",
          () => chain.ok(ALICE, "Affiliates.remove_affiliation", [BOB]),
        ],
        ["Affiliates.TargetAccountIsNotAffiliatable", () => setState(CHARLIE, { Affiliatable: 1 }, 0)],
      ],
    );
    expect(events["Affiliates.AccountAffiliated"]).toEqual([{ account: BOB, to: CHARLIE }]);
    expect(await chain.read("Affiliates.Affiliatees", BOB)).toEqual([CHARLIE, DAVE]);
    expect((await chain.read("Affiliates.Affiliators", CHARLIE)).affiliates).toBe(1);
    await chain.ok(ALICE, "Affiliates.remove_affiliation", [BOB]);
    expect((await chain.read("Affiliates.Affiliators", CHARLIE)).affiliates).toBe(0);
  });

  test("a rule must be cleared before it is set again", async () => {
    const chain = await openChain();
    await chain.ok(ALICE, "Affiliates.set_rule_for", ["TradeAsset", [5]]);
    await expectChecks(
      () => chain.send(ALICE, "Affiliates.set_rule_for", ["TradeAsset", [6]]),
      [["Affiliates.ExtrinsicAlreadyHasRule", () => chain.ok(ALICE, "Affiliates.clear_rule_for", ["TradeAsset"])]],
    );
    expect(await chain.read("Affiliates.AffiliateRules", "TradeAsset")).toEqual(Uint8Array.of(6));
  });
});

describe("NFT transfer", () => {
  const setOpen = (chain: TestChain, open: boolean): Promise<unknown> =>
    chain.write("Sage.GeneralConfigStore", [], { transfer: { open }, trade: { open } });
  const setService = (chain: TestChain): Promise<unknown> =>
    chain.ok(ALICE, "Sudo.sudo", [chain.call("NftTransfer.set_service_account", [EVE])]);

  test("takes an asset through preparation and storage, and back", async () => {
    const chain = await openChain();
    const id = await chain.recruit(BOB);
    expect(await chain.errorOf(ALICE, "NftTransfer.set_service_account", [EVE])).toBe("BadOrigin");
    await setOpen(chain, false);
    let who = CHARLIE;
    const prepare = () => chain.send(who, "NftTransfer.prepare_asset", [id]);
    const { events } = await expectChecks(prepare, [
      ["NftTransfer.NftTransferClosed", () => setOpen(chain, true)],
      ["Sage.AssetNotOwned", () => (who = BOB)],
      ["NftTransfer.NoServiceAccount", () => setService(chain)],
    ]);
    expect(events["Balances.Transfer"]).toMatchObject([{ from: BOB, to: EVE }]);
    expect((await prepare()).error).toBe("NftTransfer.AssetAlreadyPrepared");
    expect(await chain.errorOf(BOB, "Sage.unlock_asset", [id])).toBe("Sage.AssetLockedByOtherApplication");

    let [uploader, target, url] = [BOB, 99, ""];
    const upload = () =>
      expectChecks(
        () => chain.send(uploader, "NftTransfer.prepare_ipfs", [target, url]),
        [
          ["BadOrigin", () => (uploader = EVE)],
          ["NftTransfer.AssetUnprepared", () => (target = id)],
          ["NftTransfer.EmptyIpfsUrl", () => (url = "ipfs://knight")],
        ],
      );
    who = CHARLIE;
    const store = () => chain.send(who, "NftTransfer.store_prepared_as_nft", [id]);
    const stored = await expectChecks(store, [
      ["Sage.AssetNotOwned", () => (who = BOB)],
      ["NftTransfer.CollectionIdNotSet", () => chain.ok(ALICE, "NftTransfer.set_collection_id", [4])],
      ["NftTransfer.EmptyIpfsUrl", upload],
    ]);
    expect(stored.events["NftTransfer.ItemStored"]).toEqual([{ collection_id: 4, item_id: id, owner: BOB }]);
    expect((await store()).error).toBe("NftTransfer.AssetUnprepared");

    await chain.write("NftTransfer.NftStatuses", [4, id], "Uploaded");
    who = CHARLIE;
    await expectChecks(
      () => chain.send(who, "NftTransfer.recover_asset_from_nft", [id]),
      [
        ["Sage.AssetNotOwned", () => (who = BOB)],
        ["NftTransfer.NftOutsideOfChain", () => chain.write("NftTransfer.NftStatuses", [4, id], "Stored")],
      ],
    );
    expect(await chain.read("Sage.Assets", id)).toMatchObject([BOB, { id }]);
    expect(await chain.read("NftTransfer.NftStatuses", 4, id)).toBeUndefined();
  });

  test("unprepare_asset checks in order, and leaves the asset locked", async () => {
    const chain = await openChain();
    const id = await chain.recruit(BOB);
    await setService(chain);
    await setOpen(chain, false);
    let who = CHARLIE;
    await expectChecks(
      () => chain.send(who, "NftTransfer.unprepare_asset", [id]),
      [
        ["Sage.AssetNotOwned", () => (who = BOB)],
        ["NftTransfer.NftTransferClosed", () => setOpen(chain, true)],
        ["NftTransfer.AssetUnprepared", () => chain.ok(BOB, "NftTransfer.prepare_asset", [id])],
      ],
    );
    expect(await chain.read("NftTransfer.Preparation", id)).toBeUndefined();
    expect(await chain.read("Sage.LockedAssets", id)).toMatchObject({ locker: BOB });
  });
});
