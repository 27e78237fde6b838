// `sage dev` as it ships: one bundled file, in a folder with no node_modules.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { bundleForNode } from "../../build/bundle.ts";
import { inRoot } from "../../build/paths.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { PENGUIN_PATH, type SageDev, startSageDev } from "./sage-dev.ts";

const folder = mkdtempSync(join(tmpdir(), "sage-dev-"));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function dev(...args: string[]): Promise<SageDev> {
  const running = await startSageDev([join(folder, "sage.mjs")], args);
  onTestFinished(async () => expect(await running.stop()).toBe(0));
  return running;
}

beforeAll(async () => void file("sage.mjs", (await bundleForNode("bridge-ts/cli/main.ts")).code));
afterAll(() => rmSync(folder, { recursive: true }));

test("makes blocks at the block time, and warns of a missing validator", async () => {
  const { url, rpc, stderr } = await dev(inRoot("test/devnet/arena.sage"), "--block-time", "20");
  expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
  await expect.poll(() => rpc("chain_getBlockHash", 3)).toMatch(/^0x/);
  expect(stderr()).toContain("validator `is_polite`");
  const taken = `exit 1: sage dev: Cannot listen on port ${new URL(url).port}: it is in use`;
  await expect(dev(PENGUIN_PATH, "--port", new URL(url).port, "--block-time", "20")).rejects.toThrow(taken);
});

test("runs saved metadata with rules in TypeScript or JavaScript", async () => {
  const answer = JSON.stringify({ result: await (await dev(PENGUIN_PATH)).rpc("state_getMetadata") });
  file("kinds.ts", "export enum Kind { Fish = 'Fish' }");
  const typeScript = `import type { Move } from "nowhere"; import { Kind } from "./kinds.ts";
    export function transition(move: Move): void {}
    export const newAsset = (id: number) => ({ id, variant: { [Kind.Fish]: { nutrition: 1 } } });`;
  const javaScript = "export default { transition() {}, newAsset: (id) => ({ id, variant: { Fish: [1] } }) };";
  for (const rules of [file("rules.ts", typeScript), file("rules.mjs", javaScript)]) {
    const { rpc } = await dev("--metadata", file("metadata.json", answer), "--rules", rules);
    expect(await rpc("dev_mint", { count: 2 })).toMatchObject({ lastId: 2 });
  }
});

test.skipIf(!hasShared)("runs CasinoJam's metadata file", async () => {
  const rules = inRoot("test/support/rules/casinojam.ts");
  const { rpc } = await dev("--metadata", sharedPath("chains/casinojam-2025-02-26.scale"), "--rules", rules);
  expect(await rpc("state_getRuntimeVersion")).toMatchObject({ specName: "ajuna-node", specVersion: 100 });
});

test("says what is wrong with a command line or an input", async () => {
  const rules = file("broken.ts", "export const = ;");
  for (const [message, ...args] of [
    [/^exit 2: .*Give a game file/],
    [/^exit 2: .*--block-time is a whole number/, PENGUIN_PATH, "--block-time", "soon"],
    [/^exit 2: .*--metadata needs --rules/, "--metadata", PENGUIN_PATH],
    [/^exit 1: .*is not runtime metadata/, "--metadata", PENGUIN_PATH, "--rules", rules],
    [/^exit 1: .*Cannot load the rules in .*broken\.ts: Unexpected token/, PENGUIN_PATH, "--rules", rules],
    [/^exit 1: .*Dragon/s, file("bad.sage", 'transition! { name: "a", inputs: [Dragon] }')],
  ] as [RegExp, ...string[]][]) {
    await expect(dev(...args)).rejects.toThrow(message);
  }
});
