// `npm start`, played with the mouse.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { newWatchedPage } from "../support/browser.ts";
import { withWallet } from "../support/page-wallet.ts";
import { useChromium } from "../support/use-browser.ts";

const browser = useChromium();
const server = spawn(process.execPath, [inRoot("build/run.mjs"), "start"], {
  env: { ...process.env, PORT: "0" },
  stdio: ["ignore", "pipe", "inherit"],
});
let url: string;

beforeAll(async () => {
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  url = String(printed).match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0] ?? expect.fail(`npm start gave ${printed}`);
});
afterAll(() => void server.kill());

async function openSample(prepare?: ReturnType<typeof withWallet>) {
  const { page, windowErrors } = await newWatchedPage(browser());
  await prepare?.(page);
  await page.goto(url);
  return {
    page,
    windowErrors,
    click: (name: string) => page.getByRole("button", { name }).click(),
    see: (text: string | RegExp) => page.getByText(text, { exact: true }).waitFor(),
  };
}

test("a player with a wallet sees health, the inventory, stages and errors", async () => {
  const { page, windowErrors, click, see } = await openSample(withWallet({ reactions: ["approve", "hold"] }));
  await click("Connect polkadot-js");
  await click("Spawn");
  await see("Waiting for your signature...");
  await page.evaluate('testWallet.release("refuse")');
  await see(/^SignatureRefused: /);
  await click("Spawn");
  await see("Health 90");

  for (let caught = 1; caught <= 8; caught++) {
    await click("Catch a fish");
    await see(`Fish in the bucket: ${caught}`);
  }
  await see("Health 10");
  await click("Catch a fish");
  await see(/^RuleFailed: .*TooTired/);

  await click("Eat a fish");
  await see(/^Delicious! Health is now \d+\.$/);
  await see("Fish in the bucket: 7");
  expect(windowErrors).toEqual([]);
  await page.context().close();
});

test("a session plays on ahead of slow blocks with one prompt, and marks what is not confirmed", async () => {
  const { page, windowErrors, click, see } = await openSample(withWallet());
  const prompts = () => page.evaluate('testWallet.prompts.filter(({ kind }) => kind === "signPayload").length');
  await click("Connect polkadot-js");
  await click("Play without popups");
  await see("Moves need no popup for the next hour.");
  await click("Slow blocks");
  await see(/^A block now takes six seconds/);

  // Each of these needs the id that the one before it mints, so the last is three blocks away.
  await click("Spawn");
  await click("Catch a fish");
  await see("+25 to 50? health");
  await see("Fish #?");
  await see("Health 80?");
  await page.screenshot({ path: inRoot("dist/test/penguin-predicted.png") });
  await click("Eat a fish");
  await see("Meals 1?");
  await see("Meals 1");

  await click("Instant blocks");
  await click("End the session");
  await see(/^The session has ended/);
  expect(await prompts()).toBe(1);
  expect(windowErrors).toEqual([]);
  await page.context().close();
});

test("a guest plays with no wallet installed", async () => {
  const { page, windowErrors, click, see } = await openSample();
  await click("Play as guest");
  await click("Spawn");
  for (let caught = 1; caught <= 4; caught++) {
    await click("Catch a fish");
    await see(`Fish in the bucket: ${caught}`);
  }
  await click("Eat a fish");
  await see("Meals 1");
  await see(/^Delicious!/);
  await page.screenshot({ path: inRoot("dist/test/penguin.png") });
  expect(windowErrors).toEqual([]);
  await page.context().close();
});
