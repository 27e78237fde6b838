// C# from the unpacked .unitypackage, in Chromium, with an injected wallet, against `sage dev` over a WebSocket.
import { ApiPromise, WsProvider } from "@polkadot/api";
import { hexToString } from "@polkadot/util";
import { signatureVerify } from "@polkadot/util-crypto";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { PENGUIN_PATH, type SageDev, startSageDev } from "../devnet/sage-dev.ts";
import { walletScript, withWallet } from "../support/page-wallet.ts";
import { serveSite } from "../support/site.ts";
import { usePlayers } from "../support/use-browser.ts";

const alice = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";
const openPlayer = usePlayers();
let node: SageDev;

beforeAll(async () => {
  node = await startSageDev([inRoot("dist/sage.mjs")], [PENGUIN_PATH]);
});
afterAll(() => node?.stop());

test("a script signs a message and plays spawn, catch and eat, and another client sees the same state", async () => {
  const player = await openPlayer({ run: "MainJob", settings: { endpoint: node.url }, prepare: withWallet() });
  const reports = await player.finished();

  expect(reports).toMatchObject({
    wallets: "polkadot-js",
    address: alice,
    health: "90,80,100",
    consumed: reports.fishId,
    inventory: reports.playerId,
    stages: "Predicted,WaitingForSignature,Submitted,InBlock,Finalized",
    events: expect.stringContaining("Sage.TransitionExecuted"),
  });
  expect(80 + Number(reports.nutrition)).toBeGreaterThan(100);
  expect(BigInt(reports.fee as string)).toBeGreaterThan(0n);
  expect(hexToString(reports.signedBytes)).toBe("<Bytes>Hello 🐧</Bytes>");
  expect(signatureVerify(reports.signedBytes as string, reports.signature as string, alice).isValid).toBe(true);
  expect(await player.page.evaluate("testWallet.prompts[0]")).toEqual({ kind: "enable", payload: "Main job" });
  expect(await player.logs("error")).toEqual([]);

  const api = await ApiPromise.create({ provider: new WsProvider(node.url), noInitWarn: true });
  onTestFinished(() => api.disconnect());
  const asset = async (id?: string) => (await api.query.sage?.assets?.(id))?.toJSON();
  expect(await asset(reports.playerId)).toEqual([
    alice,
    { id: Number(reports.playerId), variant: { player: { health: 100, meals: 1 } } },
  ]);
  expect(await asset(reports.fishId)).toBeNull();
  expect((await api.rpc.system.accountNextIndex(alice)).toNumber()).toBe(3);
});

test("each failure has its own error, and the next call works", async () => {
  const closed = await serveSite(() => undefined);
  await closed.close();
  const player = await openPlayer({
    run: "Failures",
    without: ["SageUnityDevnet.jspre"],
    settings: { endpoint: node.url, deadEndpoint: closed.url.replace("http", "ws") },
    answers: {
      "install a wallet that refuses": (_, page) =>
        page.evaluate(walletScript({ accounts: ["//Bob"], reactions: ["refuse", "approve", "refuse"] })),
    },
  });

  expect(await player.finished()).toEqual({
    "no bridge": expect.stringMatching(/^BridgeUnavailable: .*http:\/\/127\.0\.0\.1:\d+\/missing\/sage-page\.js/),
    "no devnet": expect.stringContaining("This build holds no devnet"),
    "dead endpoint": expect.stringMatching(/^ConnectionFailed: /),
    "no wallet": expect.stringMatching(/^WalletNotFound: /),
    "refused connection": expect.stringMatching(/^WalletRefused: /),
    "refused signature": expect.stringMatching(/^SignatureRefused: /),
    "unknown transition": expect.stringMatching(/^UnknownTransition: .*fly.*catch/i),
    "failed rule": expect.stringMatching(/^RuleFailed: .*WrongInputType/),
    health: "100",
  });
  expect(await player.logs("error")).toEqual([]);
});

test("the same job runs from self-hosted copies, with the devnet, on a page that allows only its own origin", async () => {
  const player = await openPlayer({
    run: "MainJob",
    csp: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
    settings: { bridgeUrl: "bridge" },
    prepare: withWallet(),
  });
  expect(await player.finished()).toMatchObject({ health: "90,80,100" });
});

test("the README's first example runs", async () => {
  const player = await openPlayer({ run: "FirstGame", prepare: withWallet() });
  const logs = async () => [...(await player.logs("error")), ...(await player.logs("log"))];
  await expect.poll(logs, { timeout: 150_000 }).not.toEqual([]);
  expect(await logs()).toEqual(["Health: 100"]);
});

test("the SDK starts late, survives the game's exceptions and a restart, and stops when the player quits", async () => {
  const player = await openPlayer({
    run: "Lifecycle",
    prepare: withWallet(),
    answers: { "expect workers": (count, page) => expect.poll(() => page.workers().length).toBe(Number(count)) },
  });
  expect(await player.finished()).toEqual({
    "coroutine succeeded": "True",
    interrupted: "Closed",
    "same client": "False",
    pumps: "1",
  });
  expect(await player.logs("error")).toEqual([expect.stringContaining("The game's own fault")]);
  expect(player.page.workers()).toHaveLength(1);
  await player.page.evaluate("host.quit()");
  await expect.poll(() => player.page.workers()).toEqual([]);
});
