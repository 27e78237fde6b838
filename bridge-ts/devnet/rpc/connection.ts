// JSON-RPC 2.0 for one client.
import type { DevNode } from "../chain/node.ts";
import { invalidParams, messageOf, RpcError } from "../rpc-error.ts";
import { authorMethods } from "./author.ts";
import { chainMethods } from "./chain.ts";
import { chainHeadMethods } from "./chain-head.ts";
import { devMethods } from "./dev.ts";
import type { Methods, Session } from "./method.ts";
import { stateMethods } from "./state.ts";
import { systemMethods } from "./system.ts";

export interface Connection {
  receive(text: string): void;
  close(): void;
}

/** A Substrate node's own limits. */
export const MAX_MESSAGE_SIZE = 15 << 20;
const MAX_SUBSCRIPTIONS = 1024;
const MAX_BATCH = 10_000;

const METHODS: Methods = {
  ...authorMethods,
  ...chainMethods,
  ...chainHeadMethods,
  ...devMethods,
  ...stateMethods,
  ...systemMethods,
  rpc_methods: () => ({ methods: Object.keys(METHODS).sort() }),
};

/** Older names, which a Substrate node still answers to and some clients still use. */
const ALIASES = {
  account_nextIndex: "system_accountNextIndex",
  chain_getFinalisedHead: "chain_getFinalizedHead",
  chain_getHead: "chain_getBlockHash",
  chain_getRuntimeVersion: "state_getRuntimeVersion",
  chain_subscribeNewHead: "chain_subscribeNewHeads",
  chain_unsubscribeNewHead: "chain_unsubscribeNewHeads",
  state_getKeysPagedAt: "state_getKeysPaged",
  state_getStorageAt: "state_getStorage",
};
for (const [alias, name] of Object.entries(ALIASES)) METHODS[alias] = METHODS[name] as Methods[string];

let subscriptionCount = 0;

export function createConnection(node: DevNode, send: (text: string) => void): Connection {
  const stops = new Map<unknown, () => void>();
  let held: string[] | undefined;
  let isOpen = true;

  const deliver = (text: string): void => {
    try {
      if (held) held.push(text);
      else if (isOpen) send(text);
    } catch (error) {
      // One client's fault must not stop a block from reaching the others.
      node.settings.report(error);
    }
  };

  const session: Session = {
    node,
    subscribe(method, start) {
      if (stops.size >= MAX_SUBSCRIPTIONS) throw new RpcError(-32006, "Too many subscriptions on the connection");
      const id = `s${++subscriptionCount}`;
      const notify = (result: unknown): void =>
        deliver(JSON.stringify({ jsonrpc: "2.0", method, params: { subscription: id, result } }));
      stops.set(id, start({ id, send: notify, end: () => session.unsubscribe(id) }));
      return id;
    },
    unsubscribe(id) {
      stops.get(id)?.();
      return stops.delete(id);
    },
  };

  const handle = (text: string): void => {
    if (!isOpen) return;
    const notifications: string[] = [];
    held = notifications;
    const reply = answer(text, (method, params) => {
      if (!Object.hasOwn(METHODS, method)) throw new RpcError(-32601, "Method not found");
      if (!Array.isArray(params)) throw invalidParams("give them as a list");
      return METHODS[method]?.(session, ...params.slice(0, 8));
    });
    held = undefined;
    for (const message of [reply, ...notifications]) deliver(message);
    node.settle();
  };

  return {
    // Never answered from inside this call, so that `send` may itself call `receive`.
    receive: (text) => queueMicrotask(() => handle(text)),
    close() {
      isOpen = false;
      for (const id of stops.keys()) session.unsubscribe(id);
    },
  };
}

type Invoke = (method: string, params: unknown) => unknown;

/** The reply to a request or a batch, whatever the text holds. */
export function answer(text: string, invoke: Invoke): string {
  if (text.length > MAX_MESSAGE_SIZE) return failure(null, new RpcError(-32007, "Request is too big"));
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return failure(null, new RpcError(-32700, "Parse error"));
  }
  if (!Array.isArray(parsed) || parsed.length === 0) return answerOne(parsed, invoke, MAX_MESSAGE_SIZE);
  if (parsed.length > MAX_BATCH) return failure(null, new RpcError(-32010, "The batch request was too large"));
  let room = MAX_MESSAGE_SIZE;
  const replies = parsed.map((request) => {
    const reply = answerOne(request, invoke, room);
    room -= reply.length;
    return reply;
  });
  return `[${replies.join()}]`;
}

function answerOne(request: unknown, invoke: Invoke, room: number): string {
  const { jsonrpc, id, method, params } = (request ?? {}) as Record<string, unknown>;
  const hasId = typeof id === "string" || typeof id === "number";
  if (!hasId || jsonrpc !== "2.0" || typeof method !== "string") {
    return failure(hasId ? id : null, new RpcError(-32600, "Invalid request"));
  }
  try {
    const reply = JSON.stringify({ jsonrpc, id, result: invoke(method, params ?? []) ?? null });
    return reply.length > room ? failure(id, new RpcError(-32008, "Response is too big")) : reply;
  } catch (error) {
    return failure(id, error instanceof RpcError ? error : new RpcError(-32603, `Internal error: ${messageOf(error)}`));
  }
}

function failure(id: unknown, { code, message, data }: RpcError): string {
  return JSON.stringify({ jsonrpc: "2.0", id, error: { code, message, data } });
}
