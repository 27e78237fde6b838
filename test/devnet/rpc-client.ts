import type { Devnet } from "../../bridge-ts/devnet/devnet.ts";

export interface RpcClient {
  /** Rejects with the JSON-RPC error object. */
  rpc<T = unknown>(method: string, ...params: unknown[]): Promise<T>;
  /** The list grows as notifications arrive. */
  subscribe<T = unknown>(method: string, ...params: unknown[]): Promise<{ id: string; seen: T[] }>;
}

export function rpcClient(devnet: Devnet): RpcClient {
  const waiting = new Map<number, (reply: { result?: unknown; error?: unknown }) => void>();
  const feeds = new Map<unknown, unknown[]>();
  let lastId = 0;
  const connection = devnet.connect((text) => {
    const message = JSON.parse(text);
    if (message.params) feeds.get(message.params.subscription)?.push(message.params.result);
    else waiting.get(message.id)?.(message);
  });
  // A feed is known only once its id has come, so a notification that comes early is lost, and a test notices.
  const request = <T>(method: string, params: unknown[], accept: (result: never) => T): Promise<T> =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, ({ result, error }) => (error ? reject(error) : resolve(accept(result as never))));
      connection.receive(JSON.stringify({ jsonrpc: "2.0", id: lastId, method, params }));
    });
  return {
    rpc: (method, ...params) => request(method, params, (result) => result),
    subscribe: (method, ...params) =>
      request(method, params, (id: string) => {
        const seen: never[] = [];
        feeds.set(id, seen);
        return { id, seen };
      }),
  };
}
