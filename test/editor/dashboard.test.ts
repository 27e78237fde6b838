import { once } from "node:events";
import { mkdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { inRoot } from "../../build/paths.ts";
import { PENGUIN_PATH, startSageDev } from "../devnet/sage-dev.ts";
import { expectStatus, textsOf, useBrowsing } from "./browsing.ts";
import { startEditor } from "./editor.ts";

const browse = useBrowsing();
const shown = (tab: Page, selector: string) => expect.poll(() => textsOf(tab, selector));
const like = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

/** For a person to look at. */
async function screenshot(tab: Page, name: string, colorScheme: "light" | "dark"): Promise<void> {
  mkdirSync(inRoot("dist/screenshots"), { recursive: true });
  await tab.emulateMedia({ colorScheme });
  await tab.setViewportSize({ width: 1360, height: 900 });
  await tab.screenshot({ path: inRoot("dist/screenshots", `${name}.png`), fullPage: true });
}

const CHANGES = like(
  /^changed Player #1 health 70 → \d+ meals 0 → 1$/,
  /^consumed Fish #2$/,
  /^changed Player #1 health 80 → 70$/,
  /^minted Fish #3 nutrition \d+$/,
  /^changed Player #1 health 90 → 80$/,
  /^minted Fish #2 nutrition \d+$/,
  /^minted Player #1 health 90 meals 0$/,
);

test("the tab shows each move's stages, changes and error, and still controls the devnet after Play", async () => {
  const { openUrl, tabs } = await browse();
  const editor = await startEditor({ openUrl });
  await editor.play("Showcase");
  const [tab] = tabs;
  await shown(tab, ".changes li").toEqual(CHANGES);
  await shown(tab, ".entry .name").toEqual(["fly", "Eat", "Eat", "Catch", "Catch", "Spawn"]);
  await shown(tab, ".entry .error").toEqual(like(/^UnknownTransition .*fly/, /^RuleFailed · WrongInputType /));
  await shown(tab, ".entry:nth-child(2) .stages").toEqual(like(/Submitted \d+ ms In block \d+ ms Finalized \d+ ms$/));
  await shown(tab, ".entry:nth-child(2) .facts").toEqual(like(/^Guest · block \d+ · fee 0\.\d+ /));
  await shown(tab, ".asset").toEqual(like(/^Player #1 Guest health \d+ meals 1$/, /^Fish #3 Guest nutrition \d+$/));
  await screenshot(tab, "play-mode", "dark");

  await editor.send("stop");
  await expectStatus(tab, "Linked");
  const bob = '.accounts li:has-text("Bob")';
  await tab.click(`${bob} button`);
  await shown(tab, `${bob} .amount`).toEqual(like(/^1,001,000 /));
  const best = Number((await textsOf(tab, ".blocks .number"))[0]);
  await tab.getByRole("button", { name: "+10 blocks" }).click();
  await shown(tab, ".blocks li:first-child .number").toEqual([String(best + 10)]);
  await tab.getByLabel("Address").fill("nobody");
  await tab.getByRole("button", { name: "Fund it" }).click();
  await shown(tab, ".problem").toEqual(like(/address/));
  await tab.getByRole("button", { name: "Reset" }).click();
  await shown(tab, ".asset").toEqual([]);

  await editor.play("OneMove");
  await shown(tab, ".entry .name").toEqual(["Spawn"]);
});

test("sage dev serves the same page, which shows moves made before it was opened", async () => {
  const { openUrl } = await browse();
  const editor = await startEditor({ openUrl });
  const node = await startSageDev([inRoot("dist/sage.mjs")], [PENGUIN_PATH, "--faucet"]);
  onTestFinished(async () => void (await node.stop()));
  await editor.configure({ "Play mode endpoints": node.url });
  await editor.play("Showcase");

  const page = await openUrl(node.url.replace("ws", "http"));
  await shown(page, ".changes li").toEqual(CHANGES);
  await shown(page, ".entry .error").toEqual(like(/^RuleFailed · WrongInputType /));
  expect(await textsOf(page, "h1")).toEqual(["SAGE Penguin"]);
  await screenshot(page, "sage-dev", "light");

  await node.rpc("dev_mint", { count: 500 });
  await shown(page, ".assets h2").toEqual(["Assets 120 of more"]);
  await node.stop();
  await shown(page, ".problem").toHaveLength(1);
});

test("on a chain with no controls, the tab shows the player's own account, assets and moves", async () => {
  const { openUrl, tabs } = await browse();
  const editor = await startEditor({ openUrl });
  const node = await startSageDev([inRoot("dist/sage.mjs")], [PENGUIN_PATH, "--faucet"]);
  const relay = new WebSocketServer({ host: "127.0.0.1", port: 0 }).on("connection", (client) => {
    const upstream = new WebSocket(node.url).on("error", () => {});
    const opened = once(upstream, "open");
    client.on("message", (data) => opened.then(() => upstream.send(String(data))));
    upstream.on("message", (data) => client.send(String(data).replace(/"dev_\w+"/g, '"hidden"')));
  });
  onTestFinished(async () => void (await Promise.all([relay.close(), node.stop()])));
  await Promise.all([once(relay, "listening"), node.rpc("dev_mint", { count: 3 })]);
  await editor.configure({ "Play mode endpoints": `ws://127.0.0.1:${(relay.address() as AddressInfo).port}` });
  await editor.play("OneMove");

  const [tab] = tabs;
  await shown(tab, ".changes li").toEqual(["minted Player #4 health 90 meals 0"]);
  await shown(tab, ".asset .kind").toEqual(["Player #4"]);
  await shown(tab, ".accounts .who").toEqual(like(/^Guest ?player /));
  expect(await tab.getByRole("button").count()).toBe(0);
});

test("text that holds HTML shows as text", async () => {
  const { openUrl, tabs } = await browse();
  const editor = await startEditor({ openUrl });
  const text = '<img src=x onerror="window.ran=1"><b>bold</b></dd>&amp;';
  const source = `asset_schema! { pub struct Sign { text: String } }
    transition! { name: "write", params: { text: String }, inputs: [], outputs: [Sign], post_logic: "Output0.text = text;" }`;
  expect(await editor.play("Graffiti", { source, text })).toEqual({ text });
  const [tab] = tabs;
  await shown(tab, ".asset dd").toEqual([text]);
  await shown(tab, ".delta b").toEqual([text]);
  await shown(tab, ".entry .name").toEqual([`Write (text: ${text})`]);
  expect([await tab.locator("img").count(), await tab.evaluate("window.ran")]).toEqual([0, undefined]);
});
