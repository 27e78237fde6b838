import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, type Hex } from "../../bridge-ts/schema/bytes.ts";
import { ScaleReader } from "../../bridge-ts/schema/scale/reader.ts";
import { ALICE, BOB, CHARLIE, move, openChain, palletAccount, type TestChain } from "./test-chain.ts";

const PLAYERS = [ALICE, BOB, CHARLIE];

const ACTIONS: ((id: number, other: Hex) => [string, unknown])[] = [
  (id) => ["Sage.state_transition", move({ Recruit: [id, 0] })],
  (id) => ["Sage.state_transition", move("Retire", [id], { Payment: { WithId: 1 } })],
  (id, other) => ["Sage.transfer_asset", [other, id, null]],
  (id) => ["Sage.set_asset_price", [id, id * 10_000_001]],
  (id) => ["Sage.remove_asset_price", [id]],
  (id) => ["Sage.buy_asset", [id, null]],
  (id) => ["Sage.lock_asset", [id]],
  (id) => ["Sage.unlock_asset", [id]],
];

async function entries(chain: TestChain, name: string, ...keys: unknown[]): Promise<[Hex, Hex][]> {
  const found = await chain.rpc("state_getKeys", chain.key(name, ...keys));
  return (await chain.rpc<{ changes: [Hex, Hex][] }[]>("state_queryStorageAt", found))[0].changes;
}

const sumAt = (values: [Hex, Hex][], ...offsets: number[]): bigint =>
  values
    .flatMap(([, value]) => offsets.map((offset) => new ScaleReader(fromHex(value).subarray(offset)).big(16)))
    .reduce((sum, part) => sum + part);

async function expectInvariants(chain: TestChain): Promise<void> {
  expect(sumAt(await entries(chain, "System.Account"), 16, 32)).toBe(await chain.read("Balances.TotalIssuance"));
  expect(sumAt(await entries(chain, "Assets.Account", 1), 0)).toBe((await chain.read("Assets.Asset", 1)).supply);
  const idsOf = (found: [Hex, Hex][]): string[] => found.map(([key]) => key.slice(-8));
  const assets = await entries(chain, "Sage.Assets");
  const heldBy = (who: Hex): string[] => idsOf(assets.filter(([, value]) => value.startsWith(who)));
  expect(idsOf(await entries(chain, "Sage.LockedAssets"))).toEqual(heldBy(palletAccount("sage/devtechnical")));
  for (const who of PLAYERS) {
    expect(idsOf(await entries(chain, "Sage.AssetOwners", who))).toEqual(heldBy(who));
    expect(await chain.read("Sage.AssetsOwnedCount", who, 0)).toBe(heldBy(who).length);
  }
}

test("random play conserves tokens, and gives each asset one owner", async () => {
  const chain = await openChain();
  for (const who of PLAYERS) {
    for (const feature of ["TradeAsset", "TransferAsset"])
      await chain.ok(who, "Sage.unlock_feature", ["OneselfPaying", feature, 0, null]);
  }
  await chain.rpc("dev_setBlockTime", null);
  const player = fc.constantFrom(...PLAYERS);
  const action = fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(3), player, player, fc.nat(3));
  const happened = new Set<string>();
  for (const actions of fc.sample(fc.array(action, { minLength: 4, maxLength: 4 }), {
    seed: 2,
    numRuns: 40,
    unbiased: true,
  })) {
    for (const [build, age, stranger, other, trust] of actions) {
      const id = Math.max(1, (await chain.read<number>("Sage.LastAssetId")) - age);
      const holders = [
        (await chain.read<[Hex]>("Sage.Assets", id))?.[0],
        (await chain.read("Sage.LockedAssets", id))?.locker,
      ];
      const [name, args] = build(id, other);
      const who =
        (trust > 0 && name !== "Sage.buy_asset" && PLAYERS.find((each) => holders.includes(each))) || stranger;
      await chain.rpc("author_submitExtrinsic", await chain.sign(who, chain.call(name, args)));
    }
    await chain.rpc("dev_newBlock");
    for (const name of Object.keys(await chain.events())) happened.add(name);
    await expectInvariants(chain);
  }
  const expected = ["Transferred", "Traded", "PriceUnset", "Locked", "Unlocked"].map((name) => `Sage.Asset${name}`);
  expect([...happened]).toEqual(expect.arrayContaining([...expected, "Assets.Withdrawn", "System.ExtrinsicFailed"]));
});
