// One JSON-RPC connection, with no retries of its own.
import { WsProvider } from "@polkadot/api";
import { BridgeError, ignore } from "../support/errors.ts";

export interface Topic {
  subscribe: string;
  notification: string;
  unsubscribe: string;
  /** A node that refuses it is of no use. Any other is asked for again on the same socket. */
  isVital?: boolean;
}

export interface Link {
  /** Rejects with `RpcError` where the node answered with an error. */
  request(method: string, params: unknown[]): Promise<unknown>;
  subscribe(topic: Topic, params: unknown[], onValue: (value: unknown) => void): Promise<() => void>;
  close(): void;
}

export interface Endpoint {
  /** For messages. It leaves out the path, which often holds an API key. */
  label: string;
  /** The link is usable once `opened` resolves. `onClosed` is called at any time after this returns. */
  open(onClosed: () => void): { link: Link; opened: Promise<unknown> };
}

export class RpcError extends BridgeError {
  constructor(
    readonly rpcCode: number,
    readonly reason: string,
  ) {
    super("NodeError", `The node refused a request: ${reason.slice(0, 300)}`);
  }
}

const NEVER = 2 ** 31 - 1;

export function socketEndpoint(url: URL): Endpoint {
  return {
    label: url.origin,
    open(onClosed) {
      // Its own reconnecting, timeouts and cache are off: `node.ts` does those for every kind of link.
      const provider = new WsProvider(url.href, false, {}, NEVER, 0);
      provider.on("disconnected", onClosed);
      const translate = (error: { code?: unknown; message?: string }): never => {
        if (typeof error.code === "number") throw new RpcError(error.code, String(error.message));
        throw new BridgeError("BadAnswer", `${url.origin} gave no valid JSON-RPC answer.`);
      };
      const link: Link = {
        request: (method, params) => provider.send(method, params).catch(translate),
        async subscribe({ subscribe, notification, unsubscribe }, params, onValue) {
          const deliver = (error: Error | null, value: unknown): void => void (error || onValue(value));
          const id = await provider.subscribe(notification, subscribe, params, deliver).catch(translate);
          return () => void provider.unsubscribe(notification, unsubscribe, id).catch(ignore);
        },
        close: () => void provider.disconnect().catch(ignore),
      };
      return { link, opened: provider.connect().then(() => provider.isReady) };
    },
  };
}
