// Real Emscripten links the shipped plug-ins into player.c, which then runs in Chromium.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { promisify } from "node:util";
import { signatureVerify } from "@polkadot/util-crypto";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { walletConnect, walletSignMessage } from "../../bridge-ts/protocol/areas/wallet.ts";
import { FROM_BRIDGE } from "../../bridge-ts/protocol/frames.ts";
import { ScaleReader } from "../../bridge-ts/schema/scale/reader.ts";
import { inRoot } from "../../build/paths.ts";
import { toolPath } from "../../build/tools.ts";
import { newWatchedPage } from "../support/browser.ts";
import { requestFrame, startFrame } from "../support/frames.ts";
import { withWallet } from "../support/page-wallet.ts";
import { serveSite } from "../support/site.ts";
import { importedPackage } from "../support/unity-package.ts";
import { useChromium } from "../support/use-browser.ts";

const browser = useChromium();
const output = inRoot("dist/test/emcc");
const message = "From beyond the old heap 🐧";
let plugins: string[];

beforeAll(async () => {
  const folder = join(await importedPackage(), "Plugins/WebGL");
  const flags: Record<string, string> = { jslib: "--js-library", jspre: "--pre-js" };
  plugins = readdirSync(folder).flatMap((name) => {
    const flag = flags[name.split(".").at(-1) as string];
    return flag ? [flag, join(folder, name)] : [];
  });

  const inC = (frame: Uint8Array): string => `{${frame.length}, {${frame}}}`;
  const requests = [
    requestFrame(2, walletConnect, {}),
    requestFrame(3, walletSignMessage, { message: Buffer.from(message) }),
  ];
  mkdirSync(output, { recursive: true });
  writeFileSync(
    join(output, "requests.h"),
    `static const struct { int length; unsigned char bytes[256]; }
       start = ${inC(startFrame())}, requests[] = {${requests.map(inC)}};\n`,
  );
});

async function link(flags: string[]): Promise<void> {
  // Debian's emcc finds its acorn only under Debian's own Node.
  const NODE_PATH = ["/usr/share/nodejs", process.env.NODE_PATH].filter(Boolean).join(delimiter);
  const common = ["-sALLOW_MEMORY_GROWTH=1", "-sENVIRONMENT=web", "-sMODULARIZE=1", "-sEXPORT_NAME=unityFramework"];
  const args = [inRoot("test/emcc/player.c"), "-I.", ...flags, ...common, ...plugins, "-o", "player.js"];
  await promisify(execFile)(toolPath("emcc"), args, { cwd: output, env: { ...process.env, NODE_PATH } });
}

const homePage = `<!doctype html><script src="player.js"></script>
<script>var lines = []; unityFramework({ print: (line) => lines.push(line) })</script>`;

// DYNCALLS is what Unity's WebAssembly.Table setting turns off.
test.each(["-O0 -sDYNCALLS=0", "-O2 -sDYNCALLS=1", "-Os -sDYNCALLS=0"])("emcc %s", async (flags) => {
  await link(flags.split(" "));
  const site = await serveSite((path) => {
    const file = join(output, basename(path));
    return path === "/" ? homePage : existsSync(file) ? readFileSync(file) : undefined;
  });
  const { page, windowErrors } = await newWatchedPage(browser());
  onTestFinished(() => page.context().close().then(site.close));
  await withWallet()(page);
  await page.goto(site.url);
  await page.waitForFunction('lines.includes("closed")');

  const lines: string[] = await page.evaluate("lines");
  const printed = (word: string): string[] => lines.flatMap((line) => line.match(`^${word} (.*)`)?.[1] ?? []);
  const answers = printed("answer").map((hex) => Buffer.from(hex, "hex"));
  expect(
    answers.map((frame) => frame[0]),
    answers.join("\n"),
  ).toEqual([FROM_BRIDGE.done, FROM_BRIDGE.done]);
  const [heapBefore, heapAfter] = printed("heap").map(Number);
  expect(heapAfter).toBeGreaterThan(heapBefore as number);

  const { address, signature, signedBytes } = walletSignMessage.result.read(
    new ScaleReader(answers[1]?.subarray(5) as Buffer),
  );
  expect(Buffer.from(signedBytes).toString()).toBe(`<Bytes>${message}</Bytes>`);
  expect(signatureVerify(signedBytes, signature, address).isValid).toBe(true);
  await expect.poll(() => page.workers()).toEqual([]);
  expect(windowErrors).toEqual([]);
});
