// The performance figures that are counts, on the package's own C# and bridge in Chromium. Nothing here is timed.
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { importedPackage } from "../support/unity-package.ts";
import { useChromium } from "../support/use-browser.ts";
import { type Counts, countWork } from "./counts.ts";
import { brotliSize, MOST_BRIDGE_BYTES, releasePlugins } from "./size.ts";

const browser = useChromium();
let few: Counts;
let many: Counts;

beforeAll(async () => {
  few = await countWork(browser(), 20);
  many = await countWork(browser(), 2000);
});

test("nothing starts before the first SDK call", () => {
  expect(few.startedEarly).toEqual([]);
  expect(few.startedAtAll).toEqual(expect.arrayContaining(["Blob", "script", "Worker"]));
});

test("a second visit downloads no metadata", () => {
  expect(few.metadataDownloads).toEqual([1, 0]);
});

test("one round trip leads from a transition to the wallet's prompt", () => {
  expect([few.tripsToPrompt, many.tripsToPrompt]).toEqual([1, 1]);
});

test("two round trips lead from inclusion to the result with its assets", () => {
  expect([few.tripsToResult, many.tripsToResult]).toEqual([2, 2]);
});

test("a move's traffic is the same with 20 assets and with 2,000", () => {
  expect([few.owned, many.owned]).toEqual([20, 2000]);
  expect(few.moveBytes).toBeGreaterThan(0);
  expect(many.moveBytes).toBe(few.moveBytes);
});

test("an idle frame allocates nothing", () => {
  expect([few.idleBytes, many.idleBytes]).toEqual([0, 0]);
  expect(few.controlBytes).toBeGreaterThan(0);
});

test("the bridge of a release build fits 200 kB", async () => {
  expect(brotliSize(releasePlugins(await importedPackage()))).toBeLessThanOrEqual(MOST_BRIDGE_BYTES);
});

test("the bundles are ASCII, which a browser keeps at one byte a character", async () => {
  const folder = join(await importedPackage(), "Editor/Bridge");
  for (const name of ["page", "worker", "devnet"]) {
    expect(isAscii(readFileSync(join(folder, `sage-${name}.js.bytes`))), name).toBe(true);
  }
});
