import { once } from "node:events";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { MAX_MESSAGE_SIZE } from "../../bridge-ts/devnet/rpc/connection.ts";
import { serveDevnet } from "../../bridge-ts/devnet/serve.ts";
import type { Hex } from "../../bridge-ts/schema/bytes.ts";
import { BOB, openChain } from "./test-chain.ts";

test("a malformed request gets a JSON-RPC error, and the connection goes on", async () => {
  const { devnet } = await openChain();
  const ask = (text: string): Promise<unknown> =>
    new Promise((resolve) => devnet.connect((reply) => resolve(JSON.parse(reply))).receive(text));
  const request = (method: string, params?: unknown): string =>
    JSON.stringify({ jsonrpc: "2.0", id: "a", method, params });
  for (const [text, id, code] of [
    ["{", null, -32700],
    ["null", null, -32600],
    ["[]", null, -32600],
    ['{"jsonrpc":"1.0","id":4,"method":"system_name"}', 4, -32600],
    ['{"jsonrpc":"2.0","id":{},"method":"system_name"}', null, -32600],
    [request("constructor"), "a", -32601],
    [request("state_getStorage", { key: "0x" }), "a", -32602],
    [request("state_getStorage", ["0xzz"]), "a", -32602],
    [request("state_getKeysPaged", ["0x", 1001]), "a", 4002],
    [request("state_call", ["toString", "0x"]), "a", 4003],
    [request("state_call", ["TransactionPaymentApi_query_info", "0x04"]), "a", 4003],
    [" ".repeat(MAX_MESSAGE_SIZE + 1), null, -32007],
  ] as const) {
    expect(await ask(text)).toMatchObject({ jsonrpc: "2.0", id, error: { code } });
  }
  expect(await ask(`[${request("system_chain")},7]`)).toMatchObject([
    { result: "Arena Devnet" },
    { error: { code: -32600 } },
  ]);
});

test("no parameters give any method an internal error", async () => {
  const chain = await openChain();
  const { methods } = await chain.rpc<{ methods: string[] }>("rpc_methods");
  const param = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(BOB, "0x", "0x0400", ["0x"], [["0x", null]]));
  const quick = methods.filter((method) => method !== "dev_newBlock");
  const property = fc.asyncProperty(
    fc.constantFrom(...quick),
    fc.array(param, { maxLength: 4 }),
    async (method, params) => {
      await chain.rpc(method, ...params).catch((error) => expect(error.code, error.message).not.toBe(-32603));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 1500 });
});

test("keys come in pages, in byte order, at any block", async () => {
  const chain = await openChain();
  const { blockHash } = await chain.rpc<{ blockHash: Hex }>("dev_mint", { count: 1200, kind: "Gem" });
  await chain.rpc("dev_reset");
  const prefix = chain.key("Sage.Assets");
  const first = await chain.rpc<Hex[]>("state_getKeysPaged", prefix, 1000, null, blockHash);
  const second = await chain.rpc<Hex[]>("state_getKeysPaged", prefix, 1000, first.at(-1), blockHash);
  expect([...first, ...second]).toEqual(
    Array.from({ length: 1200 }, (_, id) => chain.key("Sage.Assets", id + 1)).sort(),
  );
  expect(await chain.rpc("state_getKeysPagedAt", prefix, 1000)).toEqual([]);
});

test("subscriptions start with the present, send only changes, and stop", async () => {
  const chain = await openChain();
  const heads = await chain.subscribe<{ number: Hex }>("chain_subscribeNewHeads");
  const storage = await chain.subscribe<{ changes: unknown }>("state_subscribeStorage", ["0xaa", "0xBB"]);
  await chain.rpc("dev_newBlock");
  await chain.rpc("dev_setStorage", [["0xbb", "0x01"]]);
  expect(await chain.rpc("state_unsubscribeStorage", storage.id)).toBe(true);
  expect(await chain.rpc("state_unsubscribeStorage", storage.id)).toBe(false);
  await chain.rpc("dev_setStorage", [["0xbb", "0x02"]]);
  expect(heads.seen.map(({ number }) => number)).toEqual(["0x0", "0x1", "0x2", "0x3"]);
  expect(storage.seen.map(({ changes }) => changes)).toEqual([
    [
      ["0xaa", null],
      ["0xbb", null],
    ],
    [["0xbb", "0x01"]],
  ]);
  for (let open = 1; open < 1024; open++) await chain.subscribe("chain_subscribeNewHeads");
  await expect(chain.subscribe("chain_subscribeNewHeads")).rejects.toMatchObject({ code: -32006 });
});

test("chainHead reports a fork and prunes it, and refuses an unpinned block", async () => {
  const chain = await openChain({ finalityLag: 5 });
  const old = await chain.rpc("dev_newBlock");
  const { id, seen } = await chain.subscribe<{ event: string }>("chainHead_v1_follow", true);
  await chain.rpc("dev_reorg", 1);
  await chain.rpc("dev_setFinalityLag", 0);
  const names = "initialized newBlock bestBlockChanged newBlock newBlock bestBlockChanged finalized";
  expect(seen.map(({ event }) => event).join(" ")).toBe(names);
  const finalizedBlockHashes = await chain.rpc("chain_getBlockHash", [1, 2]);
  expect(seen.at(-1)).toMatchObject({ finalizedBlockHashes, prunedBlockHashes: [old] });
  expect(await chain.rpc("chainHead_v1_header", id, old)).toMatch(/^0x/);
  await chain.rpc("chainHead_v1_unpin", id, [old]);
  await expect(chain.rpc("chainHead_v1_body", id, old)).rejects.toMatchObject({ code: -32801 });
});

test("the server listens on loopback, and closes a socket that sends too much", async () => {
  const { devnet } = await openChain();
  const server = await serveDevnet(devnet, { port: 0 });
  onTestFinished(server.close);
  expect(server.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
  const [greedy, modest] = [new WebSocket(server.url), new WebSocket(server.url)];
  await Promise.all([greedy, modest].map((socket) => once(socket, "open")));
  greedy.on("error", () => {}).send(Buffer.alloc(MAX_MESSAGE_SIZE + 1));
  expect(await new Promise((resolve) => greedy.on("close", resolve))).toBe(1009);
  modest.send('{"jsonrpc":"2.0","id":1,"method":"system_health"}');
  expect(JSON.parse((await once(modest, "message"))[0])).toMatchObject({ result: { isSyncing: false } });
  const http = server.url.replace("ws", "http");
  expect((await fetch(http, { method: "POST", body: Buffer.alloc(MAX_MESSAGE_SIZE + 1) })).status).toBe(413);
  await expect(serveDevnet(devnet, { port: Number(new URL(http).port) })).rejects.toMatchObject({ code: "EADDRINUSE" });
});
