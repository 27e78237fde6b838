import { describe, expect, test } from "vitest";
import type { Value, VariantValue } from "../../bridge-ts/schema/value.ts";
import {
  ALICE,
  account,
  BOB,
  CHARLIE,
  EXISTENTIAL_DEPOSIT,
  expectChecks,
  move,
  openChain,
  type Receipt,
  type TestChain,
  UNIT,
} from "./test-chain.ts";

const NEWCOMER = account("Newcomer");
const dig = (chain: TestChain): Value => chain.call("Sage.state_transition", move("Dig"));
const badMove = (chain: TestChain): Value => chain.call("Sage.state_transition", move("Retire"));

describe("balances", () => {
  test("an account opens at the existential deposit, and ends below it", async () => {
    const chain = await openChain();
    const pay = (amount: bigint) => chain.send(BOB, "Balances.transfer_keep_alive", [NEWCOMER, amount]);
    expect((await pay(EXISTENTIAL_DEPOSIT - 1n)).error).toBe("Token.BelowMinimum");
    expect((await pay(10n ** 30n)).error).toBe("Arithmetic.Underflow");
    expect((await pay(2_000_000n * UNIT)).error).toBe("Token.FundsUnavailable");
    expect((await pay(UNIT)).events["System.NewAccount"]).toEqual([{ account: NEWCOMER }]);
    const { error, fee } = await chain.send(NEWCOMER, "Balances.transfer_keep_alive", [BOB, UNIT]);
    expect(error).toBe("Token.FundsUnavailable");
    expect(await chain.errorOf(NEWCOMER, "Balances.transfer_keep_alive", [BOB, UNIT - 2n * fee - 1n])).toBe(
      "Token.NotExpendable",
    );
    const issuance = await chain.read<bigint>("Balances.TotalIssuance");
    const { events } = await chain.ok(NEWCOMER, "Balances.transfer_allow_death", [BOB, UNIT - 3n * fee - 7n]);
    expect(events["Balances.DustLost"]).toEqual([{ account: NEWCOMER, amount: 7n }]);
    expect(await chain.rpc("state_getStorage", chain.key("System.Account", NEWCOMER))).toBeNull();
    expect(await chain.read("Balances.TotalIssuance")).toBe(issuance - fee - 7n);
  });

  test("transfer_all keeps the existential deposit when asked", async () => {
    const chain = await openChain();
    await chain.ok(BOB, "Balances.transfer_all", [CHARLIE, true]);
    await chain.ok(CHARLIE, "Balances.transfer_all", [ALICE, false]);
    expect([await chain.free(BOB), await chain.free(CHARLIE)]).toEqual([EXISTENTIAL_DEPOSIT, 0n]);
  });

  test("root sets balances and storage, and nobody else", async () => {
    const chain = await openChain();
    for (const [name, args] of [
      ["Balances.force_set_balance", [NEWCOMER, 3n * UNIT]],
      ["Balances.force_transfer", [NEWCOMER, BOB, UNIT]],
      [
        "System.set_storage",
        [
          [
            ["0xaa", "0x01"],
            ["0xab", "0x02"],
          ],
        ],
      ],
      ["System.kill_storage", [["0xaa"]]],
    ] as const) {
      expect(await chain.errorOf(ALICE, name, args)).toBe("BadOrigin");
      await chain.ok(ALICE, "Sudo.sudo", [chain.call(name, args)]);
    }
    expect(await chain.free(NEWCOMER)).toBe(2n * UNIT);
    expect(await chain.rpc("state_queryStorageAt", ["0xaa", "0xab"])).toMatchObject([
      {
        changes: [
          ["0xaa", null],
          ["0xab", "0x02"],
        ],
      },
    ]);
  });
});

test("a token is created, minted and sent", async () => {
  const chain = await openChain();
  let args = [1, BOB, 0];
  await expectChecks(
    () => chain.send(BOB, "Assets.create", args),
    [
      ["Assets.InUse", () => (args = [2, BOB, 0])],
      ["Assets.MinBalanceZero", () => (args = [2, BOB, 10])],
    ],
  );
  expect(await chain.errorOf(BOB, "Assets.mint", [3, BOB, 100])).toBe("Token.UnknownAsset");
  expect(await chain.errorOf(ALICE, "Assets.mint", [2, BOB, 100])).toBe("Assets.NoPermission");
  expect(await chain.errorOf(BOB, "Assets.transfer", [2, ALICE, 5])).toBe("Assets.NoAccount");
  await chain.ok(BOB, "Assets.mint", [2, BOB, 100]);
  expect(await chain.errorOf(BOB, "Assets.transfer", [2, ALICE, 5])).toBe("Token.BelowMinimum");
  expect(await chain.errorOf(BOB, "Assets.transfer_keep_alive", [2, ALICE, 95])).toBe("Assets.BalanceLow");
  expect((await chain.ok(BOB, "Assets.transfer", [2, ALICE, 95])).events["Assets.Transferred"]).toMatchObject([
    { amount: 100n },
  ]);
  expect(await chain.read("Assets.Asset", 2)).toMatchObject({ supply: 100n, accounts: 1 });
});

describe("a batch with a failing call", () => {
  test.each([
    ["batch", 1, undefined, ["ItemCompleted", "BatchInterrupted"]],
    ["batch_all", 0, "Sage.AssetLength", []],
    ["force_batch", 2, undefined, ["ItemCompleted", "ItemFailed", "BatchCompletedWithErrors"]],
  ])("%s keeps %i moves", async (name, kept, error, names) => {
    const chain = await openChain();
    const receipt = await chain.send(BOB, `Utility.${name}`, { calls: [dig(chain), badMove(chain), dig(chain)] });
    expect(receipt.error).toBe(error);
    expect(Object.keys(receipt.events).filter((each) => each.startsWith("Utility"))).toEqual(
      names.map((each) => `Utility.${each}`),
    );
    expect(await chain.read("Sage.AssetsOwnedCount", BOB, 0)).toBe(kept);
  });

  test("batch_all does not nest", async () => {
    const chain = await openChain();
    const inner = chain.call("Utility.batch_all", { calls: [dig(chain)] });
    expect(await chain.errorOf(BOB, "Utility.batch_all", { calls: [inner] })).toBe("System.CallFiltered");
  });
});

describe("a proxy", () => {
  const viaProxy = (chain: TestChain, call: Value): Promise<Receipt> =>
    chain.send(CHARLIE, "Proxy.proxy", [BOB, null, call]);
  const innerError = async (chain: TestChain, call: Value): Promise<string | undefined> => {
    const result = (await viaProxy(chain, call)).events["Proxy.ProxyExecuted"][0].result as VariantValue;
    return result.$variant === "Ok" ? undefined : chain.errorName(result.value);
  };

  test("holds a deposit while it lasts, and acts for its owner", async () => {
    const chain = await openChain();
    const reserved = async () =>
      (await chain.read<{ data: { reserved: bigint } }>("System.Account", BOB)).data.reserved;
    expect(await chain.errorOf(BOB, "Proxy.add_proxy", [BOB, "Any", 0])).toBe("Proxy.NoSelfProxy");
    expect(await chain.errorOf(BOB, "Proxy.remove_proxy", [CHARLIE, "Any", 0])).toBe("Proxy.NotFound");
    await expectChecks(
      () => viaProxy(chain, dig(chain)),
      [
        ["Proxy.NotProxy", () => chain.ok(BOB, "Proxy.add_proxy", [CHARLIE, "Any", 5])],
        [
          "Proxy.Unannounced",
          () => chain.ok(BOB, "Proxy.remove_proxies").then(() => chain.ok(BOB, "Proxy.add_proxy", [CHARLIE, "Any", 0])),
        ],
      ],
    );
    expect(await chain.read("Sage.Assets", 1)).toMatchObject([BOB, {}]);
    expect(await chain.errorOf(BOB, "Proxy.add_proxy", [CHARLIE, "Any", 0])).toBe("Proxy.Duplicate");
    expect(await reserved()).toBe((3n * UNIT) / 2n);
    expect(await innerError(chain, badMove(chain))).toBe("Sage.AssetLength");
    expect(await innerError(chain, chain.call("Balances.transfer_keep_alive", [CHARLIE, UNIT]))).toBeUndefined();
    await chain.ok(BOB, "Proxy.remove_proxy", [CHARLIE, "Any", 0]);
    expect(await reserved()).toBe(0n);
    await chain.rpc("dev_fund", NEWCOMER, `${UNIT}`);
    expect(await chain.errorOf(NEWCOMER, "Proxy.add_proxy", [BOB, "Any", 0])).toBe("Balances.InsufficientBalance");
  });

  test("of type Game can only play, and end itself", async () => {
    const chain = await openChain();
    await chain.ok(BOB, "Proxy.add_proxy", [CHARLIE, "Game", 0]);
    const theft = chain.call("Balances.transfer_keep_alive", [CHARLIE, UNIT]);
    for (const call of [
      theft,
      chain.call("Utility.batch_all", { calls: [dig(chain), theft] }),
      chain.call("Sage.transfer_asset", [CHARLIE, 1, null]),
      chain.call("Proxy.add_proxy", [CHARLIE, "Any", 0]),
      chain.call("Proxy.remove_proxies"),
    ]) {
      expect(await innerError(chain, call)).toBe("System.CallFiltered");
    }
    expect(
      await innerError(chain, chain.call("Utility.batch_all", { calls: [dig(chain), dig(chain)] })),
    ).toBeUndefined();
    expect(await chain.read("Sage.AssetsOwnedCount", BOB, 0)).toBe(2);
    // The proxy's filter ends with its call.
    await chain.ok(CHARLIE, "Utility.batch_all", {
      calls: [chain.call("Proxy.proxy", [BOB, "Game", dig(chain)]), theft],
    });
    expect(await innerError(chain, chain.call("Proxy.remove_proxy", [CHARLIE, "Game", 0]))).toBeUndefined();
    expect((await viaProxy(chain, dig(chain))).error).toBe("Proxy.NotProxy");
  });
});
