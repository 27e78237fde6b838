// How the shipped plug-ins start the bridge on a bare page, and how they fail.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { clientCensus } from "../../bridge-ts/protocol/areas/client.ts";
import { FROM_BRIDGE } from "../../bridge-ts/protocol/frames.ts";
import { linkFramework } from "../host/link.ts";
import { newWatchedPage } from "../support/browser.ts";
import { requestFrame, startFrame } from "../support/frames.ts";
import { serveSite } from "../support/site.ts";
import { importedPackage } from "../support/unity-package.ts";
import { useChromium } from "../support/use-browser.ts";

const browser = useChromium();
let folder: string;

beforeAll(async () => {
  folder = await importedPackage();
});

type Find = (path: string) => string | undefined;

const copies: Find = (path) =>
  /^\/bridge\/sage-\w+\.js$/.test(path)
    ? readFileSync(join(folder, "Editor/Bridge", `${path.slice("/bridge/".length)}.bytes`), "utf8")
    : undefined;

const homePage = '<!doctype html><script src="/framework.js"></script>';

async function barePage({ csp, find = copies, without }: { csp?: string; find?: Find; without?: string[] } = {}) {
  const framework = `${linkFramework(join(folder, "Plugins/WebGL"), without)}
    var heap = new Uint8Array(65536), Module = { deinitializers: [] }, call = unityFramework(Module, () => heap);`;
  const site = await serveSite((path) => ({ "/": homePage, "/framework.js": framework })[path] ?? find(path), { csp });
  const { page, windowErrors } = await newWatchedPage(browser());
  onTestFinished(async () => {
    await page.context().close();
    await site.close();
    expect(windowErrors).toEqual([]);
  });
  await page.goto(site.url);
  return { page, url: site.url };
}

/** Opens a bridge and sends it a request at once, before anything can have loaded. */
const open = (page: Page, bridgeUrl = ""): Promise<number> =>
  page.evaluate(`(() => {
    heap.set(new TextEncoder().encode(${JSON.stringify(`${bridgeUrl}\0`)}));
    const handle = call("SageUnity_Open", 0);
    for (const frame of [[${startFrame()}], [${requestFrame(2, clientCensus, {})}]]) {
      heap.set(frame);
      call("SageUnity_Send", handle, 0, frame.length);
    }
    return handle;
  })()`);

/** "started", or the text of a fatal frame. */
async function outcome(page: Page, handle: number): Promise<string> {
  const [kind, ...rest]: number[] = await page.evaluate(`new Promise(function poll(end) {
    const length = call("SageUnity_Receive", ${handle}, 0, heap.length);
    length && heap[0] !== ${FROM_BRIDGE.update} ? end([...heap.subarray(0, length)]) : setTimeout(poll, 20, end);
  })`);
  return kind === FROM_BRIDGE.done ? "started" : Buffer.from(rest).toString();
}

const start = async (page: Page, bridgeUrl?: string): Promise<string> => outcome(page, await open(page, bridgeUrl));

const ownOriginOnly = "default-src 'self'";

test("nothing starts before the first call; each handle has its own worker; closing and quitting end them", async () => {
  const { page } = await barePage({ csp: "default-src 'self' blob:" });
  expect([page.workers().length, await page.evaluate("document.scripts.length")]).toEqual([0, 1]);
  const globals = await page.evaluate("Object.keys(window)");

  const [closedAtOnce, first, second] = await Promise.all([
    page.evaluate<number>('heap[0] = 0; var h = call("SageUnity_Open", 0); call("SageUnity_Close", h); h'),
    open(page),
    open(page),
  ]);
  expect([await outcome(page, first), await outcome(page, second)]).toEqual(["started", "started"]);
  expect(await page.evaluate(`call("SageUnity_Receive", ${closedAtOnce}, 0, 99)`)).toBe(0);
  expect(await page.evaluate('Object.keys(window).filter((name) => name !== "h")')).toEqual(globals);
  await expect.poll(() => page.workers().length).toBe(2);

  await page.evaluate(`call("SageUnity_Close", ${first})`);
  await expect.poll(() => page.workers().length).toBe(1);
  await page.evaluate("Module.deinitializers.forEach((run) => run())");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a policy that forbids blob: is named with its cure, and the cure works", async () => {
  const { page } = await barePage({ csp: ownOriginOnly });
  expect(await start(page)).toMatch(/^BridgeBlocked\n.*Content Security Policy.*blob: to script-src.*BridgeUrl/);
  expect(await start(page, "bridge")).toBe("started");
});

test("so is one that forbids only blob: workers", async () => {
  const { page } = await barePage({ csp: "script-src 'self' blob:; worker-src 'self'" });
  expect(await start(page)).toMatch(/^BridgeBlocked\n.*blob: to worker-src/);
});

test("copies on another origin start, unless the policy forbids that origin", async () => {
  const cdn = await serveSite((path) =>
    path.startsWith("/half/") ? copies(path.replace("half/sage-p", "bridge/sage-p")) : copies(path),
  );
  onTestFinished(cdn.close);
  const { page } = await barePage({ csp: `script-src 'self' ${cdn.url}; worker-src blob:` });
  expect(await start(page, `${cdn.url}bridge/`)).toBe("started");
  expect(await start(page, `${cdn.url}half/`)).toContain(
    `BridgeUnavailable\nCould not load ${cdn.url}half/sage-worker.js.`,
  );

  const strict = await barePage({ csp: ownOriginOnly });
  expect(await start(strict.page, `${cdn.url}bridge/`)).toContain(
    `BridgeBlocked\nThis page's Content Security Policy forbids ${cdn.url}bridge/sage-page.js.`,
  );
});

test.each(["page", "worker"])("a bad copy of sage-%s.js is named, and the next call tries again", async (name) => {
  const file = `bridge/sage-${name}.js`;
  let fault: Find = copies;
  const { page, url } = await barePage({ find: (path) => (path === `/${file}` ? fault(path) : copies(path)) });

  fault = () => undefined;
  expect(await start(page, "bridge")).toContain(`BridgeUnavailable\nCould not load ${url}${file}.`);
  fault = () => homePage;
  expect(await start(page, "bridge")).toMatch(new RegExp(`^BridgeUnavailable\n.*${url}${file}`));
  fault = (path) => copies(path)?.replace(/"[0-9a-f]{16}"/, '"an older release"');
  expect(await start(page, "bridge")).toContain(`BridgeUnavailable\n${url}${file} is not the SAGE bridge that`);
  fault = copies;
  expect(await start(page, "bridge")).toBe("started");
});

test("a load that never ends is given up", async () => {
  const { page, url } = await barePage();
  await page.route("**/bridge/*", () => undefined);
  await page.clock.install();
  const handle = await open(page, "bridge");
  await page.clock.fastForward(30_000);
  expect(await outcome(page, handle)).toContain(
    `BridgeUnavailable\n${url}bridge/sage-page.js did not load within 30 seconds`,
  );
});

test("a build without the .jspre, or an address that is none, fails without a throw", async () => {
  const { page } = await barePage({ without: ["SageUnityBridge.jspre"] });
  expect(await start(page)).toMatch(/^BridgeUnavailable\n.*SageUnityBridge\.jspre is not in this build/);
  expect(await start((await barePage()).page, "http://[")).toMatch(/^BridgeUnavailable\n.*BridgeUrl.*http:\/\/\[/);
});
