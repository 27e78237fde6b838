// As much of one site in one browser as the bridge uses. Its bridges are tabs: they share wallets, storage and locks.
import { IDBFactory, IDBKeyRange } from "fake-indexeddb";
import { createDevnet } from "../../../bridge-ts/devnet/devnet.ts";
import { compileGame } from "../../../bridge-ts/devnet/start.ts";
import { type Bridge, startBridge } from "../../../bridge-ts/page/bridge.ts";
import { startWorker } from "../../../bridge-ts/worker/start.ts";

Object.assign(globalThis, { IDBKeyRange });

export interface BrowserOptions {
  https?: boolean;
  noStorage?: boolean;
}

export type Browser = ReturnType<typeof createBrowser>;

export function createBrowser({ https, noStorage }: BrowserOptions = {}) {
  const window = { location: { protocol: https ? "https:" : "http:" } };
  const indexedDB = noStorage ? undefined : new IDBFactory();
  const lockTails = new Map<string, Promise<unknown>>();
  const bridges = new Set<Bridge>();

  const spawnWorker = () => {
    const { port1: outside, port2: inside } = new MessageChannel();
    const { promise: ended, resolve: end } = withResolvers();
    let alive = true;
    const request = (name: string, hold: () => Promise<unknown>) => {
      const held = (lockTails.get(name) ?? Promise.resolve()).then(() => Promise.race([hold(), ended]));
      lockTails.set(name, held);
      return held;
    };
    const stop = startWorker({
      port: inside,
      indexedDB: () => indexedDB && untilDeath(indexedDB, () => alive),
      locks: { request },
      isBlocked: () => false,
    });
    return Object.assign(outside, {
      terminate() {
        alive = false;
        outside.close();
        stop();
        end();
      },
    });
  };

  return {
    window,
    indexedDB,
    openBridge(onFrame: (frame: Uint8Array) => void): Bridge {
      const bridge = startBridge({
        host: window,
        onFrame,
        spawn: (name) => (name === "worker" ? spawnWorker() : spawnDevnet()),
      });
      bridges.add(bridge);
      return { send: bridge.send, close: () => void (bridges.delete(bridge) && bridge.close()) };
    },
    close() {
      for (const bridge of bridges) bridge.close();
    },
  };
}

function spawnDevnet() {
  let devnet: ReturnType<typeof createDevnet> | undefined;
  return {
    addEventListener() {},
    terminate: () => devnet?.close(),
    postMessage({ name, source, port }) {
      devnet ??= createDevnet({ game: compileGame(source, name), faucet: true });
      const connection = devnet.connect((text) => port.postMessage(text));
      port.onmessage = ({ data }) => (data === null ? connection.close() : connection.receive(data));
    },
  };
}

/** A terminated worker tidies nothing up, so one that is only told to stop must not reach storage again. */
function untilDeath(factory: IDBFactory, isAlive: () => boolean) {
  return {
    open(name: string, version: number) {
      const request = factory.open(name, version);
      request.addEventListener("success", () => {
        const transaction = request.result.transaction.bind(request.result);
        request.result.transaction = (...args) => {
          if (!isAlive()) throw new Error("The worker has ended.");
          return transaction(...args);
        };
      });
      return request;
    },
  };
}

function withResolvers() {
  let resolve = () => {};
  const promise = new Promise<void>((given) => {
    resolve = given;
  });
  return { promise, resolve };
}
