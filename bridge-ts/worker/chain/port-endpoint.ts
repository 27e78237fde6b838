// JSON-RPC over a message port, to a node that runs in this browser.
import { ignore } from "../support/errors.ts";
import { type Endpoint, type Link, RpcError } from "./link.ts";

interface Message {
  id?: number;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
  params?: { subscription: unknown; result: unknown };
}

export function portEndpoint(label: string, attach: (port: MessagePort) => Promise<void>): Endpoint {
  return {
    label,
    open() {
      const { port1: port, port2: far } = new MessageChannel();
      const answers = new Map<number | undefined, (message: Message) => void>();
      const subscribers = new Map<unknown, (value: unknown) => void>();
      let nextId = 0;

      port.onmessage = ({ data }: MessageEvent<string>) => {
        const message: Message = JSON.parse(data);
        if (message.params) subscribers.get(message.params.subscription)?.(message.params.result);
        else answers.get(message.id)?.(message);
      };

      const request = (
        method: string,
        params: unknown[],
        onResult: (result: unknown) => void = ignore,
      ): Promise<unknown> =>
        new Promise((resolve, reject) => {
          const id = nextId++;
          answers.set(id, ({ result, error }) => {
            answers.delete(id);
            if (error) return reject(new RpcError(error.code, [error.message, error.data ?? []].flat().join(": ")));
            onResult(result);
            resolve(result);
          });
          port.postMessage(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
        });

      const link: Link = {
        request,
        async subscribe(topic, params, onValue) {
          const id = await request(topic.subscribe, params, (given) => subscribers.set(given, onValue));
          return () => {
            subscribers.delete(id);
            request(topic.unsubscribe, [id]).catch(ignore);
          };
        },
        close() {
          port.postMessage(null);
          port.close();
        },
      };
      return { link, opened: attach(far) };
    },
  };
}
