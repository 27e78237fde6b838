// JSON-RPC over anything that carries text.
import { ignore } from "../support/errors.ts";
import { type Link, RpcError } from "./link.ts";

interface Message {
  id?: number;
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
  params?: { subscription: unknown; result: unknown };
}

/** `receive` takes what the other side sends, and throws where that is not JSON. */
export function rpcLink(send: (text: string) => void, close: () => void): { link: Link; receive(text: string): void } {
  const answers = new Map<number | undefined, (message: Message) => void>();
  const subscribers = new Map<unknown, (value: unknown) => void>();
  let nextId = 0;

  const request = (method: string, params: unknown[], onResult: (result: unknown) => void = ignore): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const id = nextId++;
      answers.set(id, ({ result, error }) => {
        answers.delete(id);
        if (error) return reject(new RpcError(error.code, [error.message, error.data ?? []].flat().join(": ")));
        onResult(result);
        resolve(result);
      });
      send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    });

  return {
    receive(text) {
      const message: Message = JSON.parse(text);
      if (message.params) subscribers.get(message.params.subscription)?.(message.params.result);
      else answers.get(message.id)?.(message);
    },
    link: {
      request,
      close,
      async subscribe(topic, params, onValue) {
        const id = await request(topic.subscribe, params, (given) => subscribers.set(given, onValue));
        return () => {
          subscribers.delete(id);
          request(topic.unsubscribe, [id]).catch(ignore);
        };
      },
    },
  };
}
