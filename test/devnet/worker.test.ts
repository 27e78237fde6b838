// The Worker's bundle, in a context that has a worker's globals and nothing of Node's.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { bundleForBrowser } from "../../build/bundle.ts";
import { PENGUIN_PATH } from "./sage-dev.ts";

const { code, inputs } = await bundleForBrowser("bridge-ts/devnet/worker.ts");

function startWorker(): (source: string) => MessagePort {
  let listener: (event: { data: unknown }) => void;
  const addEventListener = (_: string, given: typeof listener): void => {
    listener = given;
  };
  const timers = { queueMicrotask, setInterval, clearInterval };
  runInNewContext(code, { addEventListener, console, crypto, TextEncoder, TextDecoder, Uint8Array, ...timers });
  return (source) => {
    const { port1, port2 } = new MessageChannel();
    onTestFinished(() => port1.close());
    listener({ data: { name: "Penguin", source, port: port2 } });
    return port1;
  };
}

async function ask(port: MessagePort, method: string, ...params: unknown[]): Promise<Record<string, unknown>> {
  port.postMessage(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  return JSON.parse((await once(port, "message"))[0]);
}

test("connections share one chain, which has a faucet, and close on null", async () => {
  const connect = startWorker();
  const source = readFileSync(PENGUIN_PATH, "utf8");
  const [first, second] = [connect(source), connect(source)];
  expect((await ask(first, "system_accountNextIndex", `0x${"07".repeat(32)}`)).result).toBe(0);
  first.postMessage(null);
  await once(first, "close");
  expect((await ask(second, "chain_getHeader")).result).toMatchObject({ number: "0x1" });
});

test("a game that does not parse answers each request with its diagnostics", async () => {
  const port = startWorker()('transition! { name: "a", inputs: [Dragon] }');
  for (const method of ["chain_getBlockHash", "system_name"]) {
    expect(await ask(port, method)).toMatchObject({ id: 1, error: { message: expect.stringContaining("Dragon") } });
  }
});

test("the bundle leaves out the reader of real metadata", () => {
  expect(Object.keys(inputs).filter((path) => path.includes("@polkadot/types"))).toEqual([]);
});
