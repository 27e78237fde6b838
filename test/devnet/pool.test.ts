import { describe, expect, test } from "vitest";
import type { Hex } from "../../bridge-ts/schema/bytes.ts";
import {
  ALICE,
  account,
  BOB,
  CHARLIE,
  EXISTENTIAL_DEPOSIT,
  move,
  openChain,
  type TestChain,
  UNIT,
} from "./test-chain.ts";

const dig = (chain: TestChain, who: Hex, options?: Parameters<TestChain["sign"]>[2]): Promise<Hex> =>
  chain.sign(who, chain.call("Sage.state_transition", move("Dig")), options);
const submit = (chain: TestChain, extrinsic: Hex): Promise<Hex> => chain.rpc("author_submitExtrinsic", extrinsic);
const watch = async (chain: TestChain, extrinsic: Hex): Promise<unknown[]> =>
  (await chain.subscribe("author_submitAndWatchExtrinsic", extrinsic)).seen;
const included = async (chain: TestChain): Promise<Hex[]> =>
  (await chain.rpc<{ block: { extrinsics: Hex[] } }>("chain_getBlock")).block.extrinsics.slice(1);

test("a future nonce waits for the gap, and the next index counts only what is ready", async () => {
  const chain = await openChain({ blockTime: null, finalityLag: 1 });
  const [first, second, third] = await Promise.all([0, 1, 2].map((nonce) => dig(chain, BOB, { nonce })));
  const statuses = await watch(chain, third);
  await submit(chain, first);
  expect(await chain.rpc("system_accountNextIndex", BOB)).toBe(1);
  await submit(chain, second);
  expect(await chain.rpc("system_accountNextIndex", BOB)).toBe(3);
  const hash = await chain.rpc("dev_newBlock");
  expect(await included(chain)).toEqual([first, second, third]);
  expect(statuses).toEqual(["future", "ready", { inBlock: hash }]);
  await chain.rpc("dev_newBlock");
  expect(statuses.slice(3)).toEqual([{ finalized: hash }]);
});

test("a block takes higher tips first, then older transactions, and each account's in order", async () => {
  const chain = await openChain({ blockTime: null });
  const [plain, behindPlain, later, tipped] = [
    await dig(chain, BOB, { nonce: 0 }),
    await dig(chain, BOB, { nonce: 1, tip: 99 }),
    await dig(chain, ALICE),
    await dig(chain, CHARLIE, { tip: 5 }),
  ];
  for (const extrinsic of [plain, behindPlain, later, tipped]) await submit(chain, extrinsic);
  await chain.rpc("dev_newBlock");
  expect(await included(chain)).toEqual([tipped, plain, behindPlain, later]);
  expect((await chain.events())["TransactionPayment.TransactionFeePaid"].map(({ tip }) => tip)).toEqual([
    5n,
    0n,
    99n,
    0n,
  ]);
});

test("a second transaction for a nonce needs a higher tip", async () => {
  const chain = await openChain({ blockTime: null });
  const original = await dig(chain, BOB);
  const statuses = await watch(chain, original);
  await expect(submit(chain, original)).rejects.toMatchObject({ code: 1013 });
  await expect(submit(chain, await dig(chain, BOB, { nonce: 0 }))).rejects.toMatchObject({ code: 1014 });
  const usurper = await submit(chain, await dig(chain, BOB, { nonce: 0, tip: 1 }));
  expect(statuses).toEqual(["ready", { usurped: usurper }]);
});

test("a pooled transaction that expires, or can no longer pay, turns invalid and is banned", async () => {
  const chain = await openChain({ blockTime: null });
  const mortal = await dig(chain, BOB, { nonce: 1, era: ["0x0100", 0] });
  const statuses = await watch(chain, mortal);
  await chain.rpc("dev_newBlock", 2);
  expect(statuses).toEqual(["future"]);
  await chain.rpc("dev_newBlock");
  expect(statuses).toEqual(["future", "invalid"]);
  await expect(submit(chain, mortal)).rejects.toMatchObject({ code: 1012 });

  await submit(chain, await chain.sign(CHARLIE, chain.call("Balances.transfer_all", [BOB, true])));
  const penniless = await watch(chain, await dig(chain, CHARLIE));
  await chain.rpc("dev_newBlock");
  expect([penniless, (await included(chain)).length]).toEqual([["ready", "invalid"], 1]);
});

test("a refusal has Substrate's code and words", async () => {
  const chain = await openChain();
  await chain.rpc("dev_fund", account("Poor"), `${EXISTENTIAL_DEPOSIT}`);
  const payment = { code: 1010, data: "Inability to pay some fees (e.g. account balance too low)" };
  const good = await dig(chain, BOB);
  for (const [extrinsic, error] of [
    [await dig(chain, account("Nobody")), payment],
    [await dig(chain, account("Poor")), payment],
    [await dig(chain, BOB, { era: ["0x9500", 0] }), { code: 1010, data: "Transaction has an ancient birth block" }],
    [await dig(await openChain(), BOB), { code: 1010, data: "Transaction has a bad signature" }],
    [await dig(chain, BOB, { era: ["0xf100", 0] }), { code: 1002 }],
    ["0x1004000000", { code: 1011, data: "NoUnsignedValidator" }],
    [good.slice(0, -2), { code: 1002 }],
    [`${good}00`, { code: 1002 }],
  ] as const) {
    await expect(submit(chain, extrinsic as Hex)).rejects.toMatchObject(error);
  }
  await submit(chain, good);
});

test("a dry run tells the outcome, and changes nothing", async () => {
  const chain = await openChain();
  const apply = (extrinsic: Hex): Promise<Hex> => chain.rpc("state_call", "BlockBuilder_apply_extrinsic", extrinsic);
  const validate = (extrinsic: Hex): Promise<Hex> =>
    chain.rpc(
      "state_call",
      "TaggedTransactionQueue_validate_transaction",
      `0x02${extrinsic.slice(2)}${"00".repeat(32)}`,
    );
  const future = await dig(chain, BOB, { nonce: 1 });
  expect(await apply(await dig(chain, BOB))).toBe("0x0000");
  expect(await apply(await chain.sign(BOB, chain.call("Sage.state_transition", move("Retire", [9]))))).toBe(
    "0x0001032820fa0000",
  );
  expect(await apply(future)).toBe("0x010002");
  const tag = (nonce: string): string => `0490${BOB.slice(2)}${nonce}000000`;
  expect(await validate(future)).toBe(`0x000100000000000000${tag("00")}${tag("01")}${"ff".repeat(8)}01`);
  expect(await validate(await dig(chain, account("Nobody")))).toBe("0x010001");
  expect([await chain.height(), await chain.read("Sage.LastAssetId")]).toEqual([0, 0]);
});

test("the faucet endows a new account once", async () => {
  const chain = await openChain({ faucet: true });
  const [asks, submits] = [account("Asks"), account("Submits")];
  await chain.rpc("system_accountNextIndex", asks);
  expect(await chain.free(asks)).toBe(10_000n * UNIT);
  await submit(chain, await dig(chain, submits, { nonce: 0 }));
  expect(await chain.read("Sage.Assets", 1)).toMatchObject([submits, {}]);
  await chain.ok(asks, "Balances.transfer_all", [BOB, false]);
  await chain.rpc("system_accountNextIndex", asks);
  expect(await chain.free(asks)).toBe(0n);
});

describe("faults", () => {
  test("a dropped transaction holds up the next one, and can be sent again unless banned", async () => {
    const chain = await openChain({ blockTime: null });
    const first = await dig(chain, BOB);
    const hash = await submit(chain, first);
    const statuses = await watch(chain, await dig(chain, BOB));
    expect([await chain.rpc("dev_dropTransaction", hash), await chain.rpc("dev_dropTransaction", hash)]).toEqual([
      true,
      false,
    ]);
    await submit(chain, first);
    await chain.rpc("dev_dropTransaction", hash, true);
    expect(statuses).toEqual(["ready", "future", "ready", "future"]);
    await expect(submit(chain, first)).rejects.toMatchObject({ code: 1012 });
  });

  test("a full pool refuses a newcomer, and takes it once there is room", async () => {
    const chain = await openChain({ blockTime: null });
    await chain.rpc("dev_setPoolLimit", 1);
    const [first, second] = [await dig(chain, BOB), await dig(chain, ALICE, { tip: 9 })];
    await submit(chain, first);
    await expect(submit(chain, second)).rejects.toMatchObject({ code: 1016 });
    await chain.rpc("dev_newBlock");
    await submit(chain, second);
    await chain.rpc("dev_setPoolLimit", null);
    await submit(chain, await dig(chain, BOB));
    expect(await chain.rpc("author_pendingExtrinsics")).toHaveLength(2);
  });

  test("a pool that evicts bans its oldest of the lowest priority, with all that depend on it", async () => {
    const chain = await openChain({ blockTime: null });
    await chain.rpc("dev_setPoolLimit", 3, true);
    const tipped = await dig(chain, ALICE, { tip: 9 });
    const [first, second, third] = await Promise.all([0, 1, 2].map((nonce) => dig(chain, BOB, { nonce })));
    await submit(chain, tipped);
    const statuses = await watch(chain, first);
    await submit(chain, second);
    await expect(submit(chain, third)).rejects.toMatchObject({ code: 1016 });
    expect([statuses, await chain.rpc("author_pendingExtrinsics")]).toEqual([["ready", "dropped"], [tipped]]);
    for (const each of [first, second, third]) await expect(submit(chain, each)).rejects.toMatchObject({ code: 1012 });

    const others = [await dig(chain, CHARLIE), await dig(chain, BOB), await dig(chain, ALICE)];
    for (const each of others) await submit(chain, each);
    expect(await chain.rpc("author_pendingExtrinsics")).toEqual([tipped, others[1], others[2]]);
  });

  test("the runtime judges a transaction by the state of the block that is named", async () => {
    const chain = await openChain();
    const payer = account("Newcomer");
    const [extrinsic, before] = [await dig(chain, payer), await chain.rpc<Hex>("dev_newBlock")];
    const funded = await chain.rpc<Hex>("dev_fund", payer, `${UNIT}`);
    await submit(chain, extrinsic);
    const verdicts = [before, funded, await chain.rpc<Hex>("chain_getBlockHash")].map((at) =>
      chain.rpc(
        "state_call",
        "TaggedTransactionQueue_validate_transaction",
        `0x02${extrinsic.slice(2)}${at.slice(2)}`,
        at,
      ),
    );
    const [cannotPay, stale] = ["0x010001", "0x010003"];
    expect(await Promise.all(verdicts)).toEqual([cannotPay, expect.stringMatching(/^0x00/), stale]);
  });

  test("a pruned block keeps its header, and loses its body and its state for good", async () => {
    const chain = await openChain({ finalityLag: 1 });
    await chain.rpc("dev_setPruning", 2);
    await chain.rpc("dev_newBlock", 5);
    await chain.rpc("dev_setPruning", null);
    await chain.rpc("dev_newBlock", 5);
    const [pruned, kept] = await chain.rpc<Hex[]>("chain_getBlockHash", [2, 3]);
    const number = (at: Hex) => chain.rpc("state_getStorage", chain.key("System.Number"), at);
    expect(await chain.rpc("chain_getHeader", pruned)).toMatchObject({ number: "0x2" });
    expect(await chain.rpc("chain_getBlock", pruned)).toBeNull();
    await expect(number(pruned)).rejects.toMatchObject({ code: 4003 });
    await expect(chain.rpc("state_call", "Core_version", "0x", pruned)).rejects.toMatchObject({ code: 4003 });
    expect(await chain.rpc("chain_getBlock", kept)).toMatchObject({ block: { header: { number: "0x3" } } });
    expect(await number(kept)).toBe("0x03000000");
  });

  test("a reorganisation returns transactions to the pool, and repeats the controls", async () => {
    const chain = await openChain({ finalityLag: 10 });
    const statuses = await watch(chain, await dig(chain, BOB));
    const old = await chain.rpc("chain_getBlockHash", 1);
    await chain.rpc("dev_fund", account("Guest"), `${UNIT}`);
    await expect(chain.rpc("dev_reorg", 3)).rejects.toMatchObject({ code: -32602 });
    await chain.rpc("dev_reorg", 2);
    const again = await chain.rpc("chain_getBlockHash", 4);
    expect(statuses).toEqual(["ready", { inBlock: old }, { retracted: old }, "ready", { inBlock: again }]);
    expect(await chain.rpc("chain_getBlockHash", 1)).not.toBe(old);
    expect(await chain.rpc("state_getStorage", chain.key("Sage.LastAssetId"), old)).toBe("0x01000000");
    expect([await chain.free(account("Guest")), await chain.read("Sage.LastAssetId")]).toEqual([UNIT, 1]);
  });

  test("a reorganisation can drop them, and a storage subscription sees the move undone", async () => {
    const chain = await openChain({ finalityLag: 10 });
    const { seen } = await chain.subscribe<{ changes: Hex[][] }>("state_subscribeStorage", [
      chain.key("Sage.LastAssetId"),
    ]);
    const statuses = await watch(chain, await dig(chain, BOB));
    await chain.rpc("dev_reorg", 1, true);
    expect(statuses.at(-1)).toBe("dropped");
    expect(seen.map(({ changes }) => changes[0][1])).toEqual([null, "0x01000000", null]);
    expect(await chain.rpc("system_accountNextIndex", BOB)).toBe(0);
  });
});
