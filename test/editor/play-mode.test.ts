// The link's own C# on Mono, with Chromium as the tab.
import { signatureVerify } from "@polkadot/util-crypto";
import { expect, onTestFinished, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { PENGUIN_PATH, startSageDev } from "../devnet/sage-dev.ts";
import { expectStatus, textsOf, useBrowsing } from "./browsing.ts";
import { startEditor } from "./editor.ts";

const alice = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";
const browse = useBrowsing();

function expectMainJob(reports: Record<string, string>): void {
  expect(reports).toMatchObject({ health: "90,80,100", consumed: reports.fishId, inventory: reports.playerId });
  expect(reports.stages).toMatch(/Submitted,InBlock,Finalized$/);
  expect(signatureVerify(reports.signedBytes, reports.signature, reports.address).isValid).toBe(true);
}

test("the WebGL host's main job runs with an injected wallet against sage dev, and the settings name that node", async () => {
  const { openUrl, tabs } = await browse({});
  const editor = await startEditor({ openUrl });
  const node = await startSageDev([inRoot("dist/sage.mjs")], [PENGUIN_PATH, "--faucet"]);
  onTestFinished(async () => void (await node.stop()));

  const reports = await editor.play("MainJob", { endpoint: node.url });
  expectMainJob(reports);
  expect(reports).toMatchObject({ wallets: "polkadot-js", address: alice });
  expect(await tabs[0].evaluate("testWallet.prompts[0]")).toEqual({ kind: "enable", payload: "Main job" });
  expect(await node.rpc("system_accountNextIndex", alice)).toBe(3);

  await editor.send("stop");
  await editor.configure({
    "App name": "Pingüino = fun",
    "Play mode endpoints": node.url,
    "Build endpoints": "wss://rpc.example.org",
    "Self-hosted bridge": "bridge/",
  });
  expect(await editor.play("OneMove")).toMatchObject({
    options: `Pingüino = fun|bridge/|${node.url}`,
    genesis: await node.rpc("chain_getBlockHash", 0),
  });
  expect(editor.project.read("Assets/Resources/SageSettings.txt")).not.toContain(node.url);
  expect(editor.said("error")).toEqual([]);
});

test("one tab serves a guest on its devnet through Plays with domain reload off and on, and an editor's restart", async () => {
  const { openUrl, tabs } = await browse();
  const editor = await startEditor({ openUrl });
  const first = await editor.play("MainJob", { guest: "yes" });
  expectMainJob(first);
  const [tab] = tabs;
  const bridges = () => tab.workers().filter((worker) => worker.url().endsWith("sage-worker.js")).length;
  const fresh = { guest: first.address, statusAtStart: "Disconnected", assets: "1", options: "Stand-in game||" };
  await expectStatus(tab, "Playing");
  expect(await textsOf(tab, "h1")).toEqual(["SAGE Pingüino Park"]);
  expect(tab.url()).not.toContain("#");

  await editor.send("stop");
  await expectStatus(tab, "Linked");
  await expect.poll(bridges).toBe(0);
  expect(await editor.play("OneMove")).toMatchObject(fresh);

  // In the middle of Play, with the link's threads blocked on their sockets.
  await editor.send("reload");
  await expectStatus(tab, "Linked");
  await tab.getByLabel("Keep the tab's chain").check();
  expect(await editor.play("OneMove")).toMatchObject({ ...fresh, assets: "2" });
  expect(await editor.run("LargeFrames")).toEqual({ echoed: "True" });

  await editor.send("reload");
  await expectStatus(tab, "Linked");
  await editor.send("keep-playing");
  expect(await editor.run("OneMove")).toMatchObject({ guest: first.address, assets: "3" });

  await editor.quit();
  await expectStatus(tab, "Waiting for Unity");
  await tab.getByLabel("Keep the tab's chain").uncheck();
  const restarted = await startEditor({ project: editor.project, openUrl });
  await expectStatus(tab, "Linked");
  expect(await restarted.play("OneMove")).toMatchObject(fresh);

  expect(tabs).toHaveLength(1);
  await expect.poll(() => tab.workers().filter((worker) => worker.url().endsWith("devnet.js"))).toHaveLength(1);
  expect([editor, restarted].flatMap((each) => [...each.said("warn"), ...each.said("error")])).toEqual([]);
});

test.each([
  ["reloaded", 1],
  ["closed", 2],
])("a tab that is %s fails what was under way, and the next call works", async (how, tabCount) => {
  const { openUrl, tabs } = await browse({ reactions: ["ignore"] });
  const editor = await startEditor({ openUrl });
  const reports = await editor.play(
    "Interrupted",
    {},
    {
      break: () => (how === "closed" ? tabs[0].close() : tabs[0].reload()),
      mend: () => how === "closed" || expectStatus(tabs[0], "Linked"),
    },
  );
  expect(reports).toMatchObject({
    prompt: expect.stringMatching(/^BridgeUnavailable: The SAGE browser tab was closed or reloaded/),
    status: "Disconnected",
    guestAfter: reports.guest,
    health: "90",
  });
  expect(editor.said("open")).toHaveLength(tabCount);
});

test("two editors play at once, each in its own tab with its own guest", async () => {
  const { openUrl, tabs } = await browse();
  const editors = [await startEditor({ openUrl }), await startEditor({ openUrl })];
  const [one, other] = await Promise.all(editors.map((editor) => editor.play("OneMove")));
  expect([one.assets, other.assets]).toEqual(["1", "1"]);
  expect(one.guest).not.toBe(other.guest);
  expect(new Set(tabs.map((tab) => tab.url())).size).toBe(2);
});

test("a second tab never takes the link from a running game, and takes over from an idle one", async () => {
  const { openUrl, tabs } = await browse();
  const editor = await startEditor({ openUrl });
  await editor.play("JustConnect");
  const second = await openUrl(await editor.address());
  await expectStatus(second, "Standing by");
  expect(await editor.run("OneMove")).toMatchObject({ statusAtStart: "Connected", assets: "1" });

  await editor.send("stop");
  await second.reload();
  await expectStatus(second, "Linked");
  await expectStatus(tabs[0], "Standing by");
  await second.close();
  await expectStatus(tabs[0], "Linked");
});

test("the Inspector components connect, raise their events and keep an instance for each asset", async () => {
  const editor = await startEditor(await browse());
  expect(await editor.play("Components", { game: "Assets/Sage/Samples/PenguinEatsFish/penguin.sage" })).toEqual({
    "no game": expect.stringContaining("error: Give the Sage Connector a game file"),
    connect: "connected",
    guest: "account",
    spawn: "text 90; half 45; asset 1",
    catch: "text 80; half 40; asset 1",
    refused: expect.stringMatching(/^error: .*AssetLength/),
    instances: "Penguin 1 in Colony, Fish 2",
    filtered: "True",
    eaten: "True",
    leave: "lost",
    destroyed: "True",
    disconnect: "disconnected",
  });
  expect(editor.said("error")).toEqual([]);
});
