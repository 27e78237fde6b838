import { expect, onTestFinished, test, vi } from "vitest";
import { KEPT_BLOCKS } from "../../bridge-ts/devnet/chain/node.ts";
import { fromHex, type Hex } from "../../bridge-ts/schema/bytes.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { ALICE, ARENA_SOURCE, account, BOB, move, openChain, type TestChain, UNIT } from "./test-chain.ts";

const CODE = "0x3a636f6465";

async function luckOfDig(chain: TestChain): Promise<number> {
  await chain.ok(BOB, "Sage.state_transition", move("Dig"));
  const [, gem] = await chain.read<[Hex, { variant: { value: { luck: number } } }]>(
    "Sage.Assets",
    await chain.read("Sage.LastAssetId"),
  );
  return gem.variant.value.luck;
}

test("a seed fixes the genesis hash and the draws", async () => {
  const chains = await Promise.all([{ seed: 7 }, { seed: "7" }, {}, {}].map(openChain));
  const hashes = await Promise.all(chains.map((chain) => chain.rpc("chain_getBlockHash", 0)));
  expect([hashes[0] === hashes[1], new Set(hashes).size]).toEqual([true, 3]);
  await chains[1].rpc("dev_newBlock", 3);
  await chains[2].rpc("dev_seed", 7);
  const draws = await Promise.all(chains.map(async (chain) => [await luckOfDig(chain), await luckOfDig(chain)]));
  expect([draws[1], draws[2]]).toEqual([draws[0], draws[0]]);
  expect(new Set(draws.flat()).size).toBe(4);
});

test("restore and reset go forward to an old state, and keep nonces and eras working", async () => {
  const chain = await openChain();
  await chain.recruit(BOB);
  const [snapshot, balance] = [await chain.rpc("dev_snapshot"), await chain.free(BOB)];
  const luck = await luckOfDig(chain);
  const signedBefore = await chain.sign(ALICE, chain.call("System.remark", ["0x"]), { era: ["0x2500", 2] });
  const restored = await chain.rpc("dev_restore", snapshot);
  expect([await chain.height(), await chain.rpc("chain_getFinalizedHead")]).toEqual([3, restored]);
  expect([await chain.read("Sage.LastAssetId"), await chain.free(BOB)]).toEqual([1, balance]);
  expect(await chain.rpc("system_accountNextIndex", BOB)).toBe(2);
  expect(await luckOfDig(chain)).toBe(luck);
  await chain.rpc("dev_reset");
  expect([await chain.read("Sage.Assets", 1), await chain.free(BOB)]).toEqual([undefined, 1_000_000n * UNIT]);
  await chain.rpc("author_submitExtrinsic", signedBefore);
  await chain.rpc("dev_restore", snapshot);
  expect(await chain.read("Sage.Assets", 1)).toBeDefined();
});

test("block time and finality lag can change while the chain runs", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const chain = await openChain({ blockTime: 500, finalityLag: 2 });
  const minimumPeriod = chain.model.pallets.find(({ name }) => name === "Timestamp")?.constants[0].value;
  expect(minimumPeriod?.[0]).toBe(250);
  const { seen } = await chain.subscribe<{ number: Hex }>("chain_subscribeFinalizedHeads");
  vi.advanceTimersByTime(2000);
  await chain.rpc("dev_setBlockTime", null);
  await chain.rpc("author_submitExtrinsic", await chain.sign(BOB, chain.call("System.remark", ["0x"])));
  vi.advanceTimersByTime(2000);
  expect(await chain.height()).toBe(4);
  await chain.rpc("dev_setFinalityLag", 0);
  await chain.rpc("dev_setBlockTime", 0);
  expect(seen.map(({ number }) => Number(number))).toEqual([0, 1, 2, 4, 5]);
  await chain.rpc("dev_setBlockTime", 10);
  chain.devnet.close();
  expect(vi.getTimerCount()).toBe(0);
});

test.each([true, false])("an upgrade (new spec version: %s) is announced, and old blocks keep theirs", async (bump) => {
  const chain = await openChain({ blockTime: null });
  const [before, code] = [await chain.rpc("chain_getBlockHash"), await chain.rpc("state_getStorageHash", CODE)];
  const { seen } = await chain.subscribe(
    "author_submitAndWatchExtrinsic",
    await chain.sign(BOB, chain.call("System.remark", ["0x"])),
  );
  await expect(chain.rpc("dev_upgrade", "transition! {")).rejects.toMatchObject({ code: -32000 });
  await chain.rpc("dev_upgrade", ARENA_SOURCE.replace("luck: u32", "luck: u32, shine: u8"), bump);
  const hasShine = async (at?: unknown): Promise<boolean> => {
    const { types } = readMetadata(fromHex(await chain.rpc("state_getMetadata", at)));
    return types.some((type) => type.kind === "struct" && type.fields.some(({ name }) => name === "shine"));
  };
  expect([await hasShine(before), await hasShine()]).toEqual([false, true]);
  expect(await chain.rpc("chain_getHeader")).toMatchObject({ digest: { logs: ["0x08"] } });
  expect(await chain.events()).toHaveProperty(["System.CodeUpdated"]);
  expect(await chain.rpc("state_getStorageHash", CODE)).not.toBe(code);
  expect(await chain.rpc("state_getRuntimeVersion")).toMatchObject({ specVersion: bump ? 2 : 1 });
  expect(seen).toEqual(bump ? ["ready", "invalid"] : ["ready"]);
  await chain.rpc("dev_reset");
  expect(await chain.rpc("chain_getHeader")).toMatchObject({ digest: { logs: ["0x08"] } });
  expect(await chain.rpc("state_getStorageHash", CODE)).toBe(code);
});

test("dev_mint fills a market that can be bought from, or one player's seasons", async () => {
  const chain = await openChain();
  const market = await chain.rpc<{ owners: Hex[] }>("dev_mint", {
    count: 450,
    kind: "Gem",
    fields: { luck: 3 },
    price: 5,
  });
  expect(market).toMatchObject({ firstId: 1, lastId: 450 });
  const counts = market.owners.map((owner) => chain.read("Sage.AssetsOwnedCount", owner, 0));
  expect(await Promise.all(counts)).toEqual([200, 200, 50]);
  expect(await chain.read("Sage.PlayerSeasonConfigs", market.owners[2], 0)).toMatchObject({
    inventory_tier: { $variant: "Two" },
  });
  await chain.ok(BOB, "Sage.buy_asset", [450, null]);
  expect(await chain.read("Sage.Assets", 450)).toMatchObject([BOB, { id: 450, variant: { value: { luck: 3 } } }]);
  await chain.rpc("dev_mint", { count: 400, owner: BOB });
  expect(await Promise.all([0, 1, 2].map((season) => chain.read("Sage.AssetsOwnedCount", BOB, season)))).toEqual([
    200, 200, 1,
  ]);
  await chain.ok(BOB, "Sage.state_transition", move({ Train: [9, 0, ""] }, [850]));
});

test("a control with a bad argument names it, and makes no block", async () => {
  const chain = await openChain();
  for (const [words, method, ...params] of [
    ["neither an SS58 nor a hex address", "dev_fund", "nobody", 1],
    ["32 bytes", "dev_fund", `0x${"11".repeat(20)}`, 1],
    ["the amount", "dev_fund", BOB, -1],
    ["the amount", "dev_fund", BOB, 1e30],
    ["BelowMinimum", "dev_fund", account("Guest"), 1],
    ["Overflow", "dev_fund", BOB, `${2n ** 128n - 1n}`],
    ["UnknownAsset", "dev_fund", BOB, 1, 9],
    [
      "a value",
      "dev_setStorage",
      [
        ["0x00", "0x00"],
        ["0x01", "0x0"],
      ],
    ],
    ["the count", "dev_newBlock", 0],
    ["the block time", "dev_setBlockTime"],
    ["the lag", "dev_setFinalityLag", 1e6],
    ["no such snapshot", "dev_restore", "0x00"],
    ["no asset Dragon", "dev_mint", { kind: "Dragon" }],
    ['no field "wings"', "dev_mint", { fields: { wings: 2 } }],
  ] as [string, string, ...unknown[]][]) {
    await expect(chain.rpc(method, ...params)).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining(words),
    });
  }
  expect(await chain.height()).toBe(0);
});

test("storage that does not decode reads as absent, and blocks go on", async () => {
  const chain = await openChain();
  const keys = [
    chain.key("Sage.Assets", 1),
    chain.key("Seasons.SeasonScheduledActions", 2),
    chain.key("Timestamp.Now"),
  ];
  await chain.rpc(
    "dev_setStorage",
    keys.map((key) => [key, `0x${"ff".repeat(8)}`]),
  );
  expect(await chain.errorOf(BOB, "Sage.lock_asset", [1])).toBe("Sage.UnknownAsset");
});

test("only the genesis and the last blocks are kept", async () => {
  const chain = await openChain();
  const first = await chain.rpc("dev_newBlock");
  await chain.rpc("dev_newBlock", KEPT_BLOCKS);
  const hashes = await chain.rpc<unknown[]>("chain_getBlockHash", [0, 1, 2]);
  expect(hashes.map((hash) => hash !== null)).toEqual([true, false, true]);
  expect(await chain.rpc("chain_getHeader", first)).toBeNull();
  await expect(chain.rpc("state_getStorage", CODE, first)).rejects.toMatchObject({ code: 4003 });
  expect(await chain.rpc("state_getKeys", chain.key("System.BlockHash"))).toHaveLength(2401);
  await chain.recruit(BOB);
});
