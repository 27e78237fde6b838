// A real Substrate runtime (Rococo Asset Hub), run by Chopsticks with signature checks on, on a loopback socket.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { WebSocketServer } from "ws";

const REAL_RUNTIME_ENDOWMENT = 10n ** 18n;

/** Starting takes some seconds, so share one between tests. */
export async function startRealRuntime() {
  process.env.LOG_LEVEL ??= "fatal";
  const chopsticks = await import("@acala-network/chopsticks-core");
  const { chainSpec } = await import("@substrate/connect-known-chains/rococo_v2_2_asset_hub");
  const chain = await chopsticks.setup({
    genesis: new chopsticks.GenesisProvider(JSON.parse(chainSpec)),
    buildBlockMode: chopsticks.BuildBlockMode.Instant,
    mockSignatureHost: false,
  });

  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  server.on("connection", (socket) => {
    const send = (message: object) => socket.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
    const cancels = new Map<string, () => void>();
    const subscriptions = {
      subscribe(method: string, subscription: string, onCancel = () => {}) {
        cancels.set(subscription, onCancel);
        return (result: unknown) =>
          void (cancels.has(subscription) && send({ method, params: { subscription, result } }));
      },
      unsubscribe(subscription: string) {
        cancels.get(subscription)?.();
        cancels.delete(subscription);
      },
    };
    socket.on("error", () => {});
    socket.on("close", () => [...cancels.keys()].forEach(subscriptions.unsubscribe));
    socket.on("message", async (data) => {
      const { id, method, params } = JSON.parse(String(data));
      const handler = chopsticks.allHandlers[method];
      if (!handler) return send({ id, error: { code: -32601, message: "Method not found" } });
      try {
        send({ id, result: (await handler({ chain }, params, subscriptions)) ?? null });
      } catch (error) {
        send({ id, error: { code: error.code ?? -32603, message: error.message } });
      }
    });
  });
  await once(server, "listening");

  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async fund(address: string, free = REAL_RUNTIME_ENDOWMENT) {
      const account = { providers: 1, data: { free: free.toString() } };
      await chopsticks.setStorage(chain, { System: { Account: [[[address], account]] } });
    },
    metadata: async () => Buffer.from((await chain.head.metadata).slice(2), "hex"),
    newBlock: async () => void (await chain.newBlock()),
    async close() {
      for (const socket of server.clients) socket.terminate();
      server.close();
      await chain.close();
      await chopsticks.destroyWorker();
    },
  };
}
