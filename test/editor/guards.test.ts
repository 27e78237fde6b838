// Who may use the link, and what happens when it cannot start or its tab is no good.
import { once } from "node:events";
import { rmSync, utimesSync } from "node:fs";
import { get } from "node:http";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { serveSite } from "../support/site.ts";
import { expectStatus, useBrowsing } from "./browsing.ts";
import { type Editor, startEditor } from "./editor.ts";

const browse = useBrowsing();

async function linkOf(editor: Editor) {
  const { origin, port, hash } = new URL(await editor.address());
  const token = hash.slice(1);
  return { origin, port: Number(port), token, socketUrl: `ws://127.0.0.1:${port}/link?token=${token}` };
}

/** The HTTP status, which is 101 where the socket opens. */
function handshake(url: string, headers: Record<string, string>): Promise<number | undefined> {
  const socket = new WebSocket(url, { headers });
  return new Promise<number | undefined>((resolve, reject) => {
    socket.on("open", () => resolve(101)).on("error", reject);
    socket.on("unexpected-response", (_, response) => resolve(response.statusCode));
  }).finally(() => socket.terminate());
}

const statusOf = (port: number, path: string, headers: Record<string, string> = {}): Promise<number | undefined> =>
  new Promise((resolve, reject) => {
    get({ host: "127.0.0.1", port, path, headers }, (response) => resolve(response.resume().statusCode)).on(
      "error",
      reject,
    );
  });

test("a socket needs the token, the link's own Origin and its own Host", async () => {
  const editor = await startEditor();
  const { origin, port, token, socketUrl } = await linkOf(editor);
  const nearMiss = socketUrl.replace(/.$/, (last) => (last === "0" ? "1" : "0"));
  expect(token).toMatch(/^[0-9a-f]{64}$/);
  expect({
    "wrong token": await handshake(nearMiss, { origin }),
    "short token": await handshake(socketUrl.slice(0, -1), { origin }),
    "no token": await handshake(socketUrl.replace(/\?.*/, ""), { origin }),
    "foreign origin": await handshake(socketUrl, { origin: "https://example.org" }),
    "another port's origin": await handshake(socketUrl, { origin: `${origin}0` }),
    "no origin": await handshake(socketUrl, {}),
    "foreign host": await handshake(socketUrl, { origin, host: `example.org:${port}` }),
    "page for a foreign host": await statusOf(port, "/", { host: `example.org:${port}` }),
    "the project's files": await statusOf(port, "/../../../../UserSettings/SageLink.txt"),
    page: await statusOf(port, "/"),
    right: await handshake(socketUrl, { origin }),
  }).toEqual({
    "wrong token": 401,
    "short token": 401,
    "no token": 401,
    "foreign origin": 403,
    "another port's origin": 403,
    "no origin": 403,
    "foreign host": 403,
    "page for a foreign host": 403,
    "the project's files": 404,
    page: 200,
    right: 101,
  });
  expect(await (await fetch(origin)).text()).not.toContain(token);
});

test("a browser is refused from another site even with the token, and without it is told what to do", async () => {
  const { openUrl } = await browse();
  const editor = await startEditor();
  const { origin, socketUrl } = await linkOf(editor);
  const site = await serveSite(() => "Another site");
  onTestFinished(site.close);
  const foreign = await openUrl(site.url);
  const outcome = await foreign.evaluate(`new Promise((end) => Object.assign(new WebSocket("${socketUrl}"), {
    onopen: () => end("open"), onerror: () => end("refused") }))`);
  expect(outcome).toBe("refused");

  const tab = await openUrl(`${origin}/#wrong`);
  await expectStatus(tab, "Not linked");
  await tab.goto(await editor.address());
  await expectStatus(tab, "Linked");

  // An update of the package reaches a tab that is open.
  await tab.evaluate("window.isOld = true");
  utimesSync(editor.project.at("Assets/Sage/Editor/Bridge/sage-tab.js.bytes"), 4e9, 4e9);
  await Promise.all([tab.waitForEvent("load"), editor.send("reload")]);
  await expectStatus(tab, "Linked");
  expect(await tab.evaluate("window.isOld")).toBeUndefined();
});

test("junk and silent connections do not stop the link", async () => {
  const editor = await startEditor();
  const { port } = await linkOf(editor);
  const silent = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => void silent.destroy());
  for (const junk of ["\r\n\r\n", "POST / HTTP/1.1\r\n\r\n", "GET / HTTP/1.1\r\nHost\r\n\r\n", "x".repeat(70_000)]) {
    const socket = connect(port, "127.0.0.1").on("error", () => {});
    await new Promise((closed) => socket.resume().end(junk).on("close", closed));
  }
  expect(await statusOf(port, "/sage-worker.js")).toBe(200);
  await editor.send("reload");
  expect(await statusOf(port, "/sage-worker.js")).toBe(200);
});

test("a taken port gives another with a warning, and the usual one returns when it is free", async () => {
  const first = await startEditor();
  const usual = await linkOf(first);
  await first.quit();
  const squatter = createServer().listen(usual.port, "127.0.0.1");
  await once(squatter, "listening");

  const editor = await startEditor({ project: first.project, ...(await browse()) });
  expect(await editor.play("JustConnect")).toEqual({ connect: "ok" });
  expect((await linkOf(editor)).port).toBeGreaterThan(usual.port);
  expect(editor.said("warn")).toEqual([expect.stringContaining(`Another program has port ${usual.port}`)]);
  expect(editor.said("warn").join()).not.toContain(usual.token);

  await once(squatter.close(), "close");
  await editor.send("reload");
  expect(await linkOf(editor)).toEqual(usual);
  rmSync(editor.project.at("UserSettings"), { recursive: true });
  await editor.send("reload");
  const afterLoss = await linkOf(editor);
  expect([afterLoss.port, afterLoss.token === usual.token]).toEqual([usual.port, false]);
});

test("an import worker and a batch build leave the project's port alone", async () => {
  const first = await startEditor();
  const { port } = await linkOf(first);
  await first.quit();
  for (const flag of ["import-worker", "batch"] as const) await startEditor({ project: first.project, flags: [flag] });
  await expect(statusOf(port, "/")).rejects.toThrow("ECONNREFUSED");
});

test("a call ends with its cause outside Play mode, with no tab, with a silent tab and with a broken package", async () => {
  const editor = await startEditor();
  const failure = async (run = editor.run) => (await run("JustConnect")).connect;
  await editor.send("shorten", "TabChannels", "Patience", "200");
  expect(await failure(editor.play)).toMatch(/^BridgeUnavailable: No browser tab connected/);
  expect(editor.said("open")).toEqual([await editor.address()]);

  const { origin, socketUrl } = await linkOf(editor);
  await editor.send("shorten", "TabChannels", "Patience", "60000");
  await editor.send("shorten", "TabSocket", "PingInterval", "20");
  const asleep = failure();
  await expect.poll(() => editor.said("open")).toHaveLength(2);
  const socket = new WebSocket(socketUrl, { origin }).on("error", () => {});
  expect(await asleep).toMatch(/^BridgeUnavailable: The SAGE browser tab stopped answering/);
  socket.terminate();

  await editor.send("stop");
  expect(await failure()).toBe("PlatformNotSupported: In the editor, SAGE runs in Play mode only.");

  rmSync(editor.project.at("Assets/Sage/Editor/Bridge/sage-worker.js.bytes"));
  await editor.send("reload");
  expect(await failure(editor.play)).toMatch(/^BridgeUnavailable: The SAGE package lacks .*sage-worker\.js/);
});
