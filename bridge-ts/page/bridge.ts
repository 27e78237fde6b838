// The page's side of one bridge. It passes frames on unopened, and does for the worker what needs `window`.
import { fatalFrame } from "../protocol/frames.ts";
import type { PageServices, ToPage, ToWorker } from "../protocol/page-messages.ts";
import { type WalletHost, walletServices } from "./wallets.ts";

export interface BridgeOptions {
  spawn(name: "worker" | "devnet"): Worker | Promise<Worker>;
  onFrame(frame: Uint8Array): void;
  /** Where wallets inject themselves. */
  host?: WalletHost & { location?: { protocol: string } };
}

export interface Bridge {
  send(frame: Uint8Array): void;
  close(): void;
}

export function startBridge({ spawn, onFrame, host = globalThis as WalletHost }: BridgeOptions): Bridge {
  const workers: Worker[] = [];
  const devnets = new Map<string, Promise<Worker>>();
  let closed = false;

  const close = (): void => {
    closed = true;
    wallets.closeAll();
    for (const each of workers.splice(0)) each.terminate();
  };

  const fail = (message: string, code: "BridgeUnavailable" | "BridgeBlocked" = "BridgeUnavailable"): void => {
    if (!closed) onFrame(fatalFrame(code, message));
    close();
  };

  const start = async (name: "worker" | "devnet"): Promise<Worker> => {
    const started = await spawn(name);
    if (closed) started.terminate();
    else workers.push(started);
    started.addEventListener("error", (event) => {
      // Left alone, it would reach window.onerror, and Unity's loader would show an alert.
      event.preventDefault();
      fail(`The bridge's ${name} stopped: ${event.message || "its script could not be loaded"}.`);
    });
    return started;
  };

  const worker = start("worker");
  const post = (message: ToWorker): void => {
    worker.then((started) => closed || started.postMessage(message)).catch(() => undefined);
  };

  const wallets = walletServices(host, (connection, accounts) => post({ connection, accounts }));
  const services: PageServices = {
    ...wallets,
    isSecure: () => host.location?.protocol === "https:",
    async openDevnet(name, source, port) {
      const devnet = devnets.get(source) ?? start("devnet");
      devnets.set(source, devnet);
      devnet.catch(() => devnets.delete(source));
      (await devnet).postMessage({ name, source, port }, [port]);
    },
  };

  const serve = async ({ call, service, args }: Exclude<ToPage, Uint8Array>): Promise<void> => {
    try {
      post({ reply: call, result: await (services[service] as (...given: unknown[]) => unknown)(...args) });
    } catch (error) {
      post({ reply: call, error: messageOf(error) });
    }
  };

  worker.then(
    (started) =>
      started.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
        if (closed) return;
        if ("call" in data) void serve(data);
        else onFrame(data);
      }),
    (error) => fail(messageOf(error), error?.code === "BridgeBlocked" ? error.code : undefined),
  );

  return { send: post, close };
}

function messageOf(error: unknown): string {
  const message = typeof error === "string" ? error : (error as { message?: unknown } | null)?.message;
  return typeof message === "string" && message ? message.slice(0, 500) : "No reason was given.";
}
