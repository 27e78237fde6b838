// The chain's node as the rest of the worker sees it: always there. Lost sockets are replaced, from any of the
// endpoints, and requests and subscriptions carry over to the next one.
import type { Settings } from "../../protocol/areas/client.ts";
import { type Emitter, emitter, until } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore, messageOf } from "../support/errors.ts";
import { sleep, within } from "../support/waiting.ts";
import { type Endpoint, RpcError, type Topic } from "./link.ts";
import { isPassingRefusal } from "./refused-reads.ts";
import { type Handshake, openSocket, type Socket } from "./socket.ts";

export type NodeSettings = Pick<Settings, "genesisHash" | "connectTimeout" | "requestTimeout" | "silenceTimeout">;

export interface Node {
  handshake: Handshake;
  /** Why there is no socket just now. */
  readonly problem: BridgeError | undefined;
  /** Counts the sockets, and is absent while there is none. What was learned on an earlier one may be out of date. */
  readonly socketNumber: number | undefined;
  /** A socket was lost or found. */
  changed: Emitter;
  /** Asks again on the next socket if this one is lost, until the request's deadline, and for a few seconds if refused. */
  request(method: string, params: unknown[]): Promise<unknown>;
  /** For a request whose sender must know whether it may have arrived before. */
  requestOnce(method: string, params: unknown[]): Promise<unknown>;
  /** A value that `onValue` throws on is taken for a faulty node, which is then left. */
  subscribe(topic: Topic, params: unknown[], onValue: (value: unknown) => void): () => void;
  subscriptionCount(): number;
  /** Gives up the socket, and goes on to the next endpoint. */
  leave(reason: unknown): void;
}

interface Subscription {
  topic: Topic;
  params: unknown[];
  onValue(value: unknown): void;
  stop?: () => void;
}

const FIRST_BACKOFF = 100;
const LONGEST_BACKOFF = 10_000;
const LONGEST_RESUBSCRIBE = 60_000;
const LONGEST_REFUSAL_WAIT = 1600;

/** Tries each endpoint once. The node lasts until `closed` fires. */
export async function connectNode(endpoints: Endpoint[], settings: NodeSettings, closed: AbortSignal): Promise<Node> {
  const subscriptions = new Set<Subscription>();
  const changed = emitter();
  let genesis = settings.genesisHash?.toLowerCase();
  let turn = 0;
  let socket: Socket | undefined;
  let socketsFound = 0;
  let problem: BridgeError | undefined;

  const findSocket = async (): Promise<Socket> => {
    const failures: BridgeError[] = [];
    while (failures.length < endpoints.length) {
      const endpoint = endpoints[turn++ % endpoints.length] as Endpoint;
      try {
        const found = await openSocket(endpoint, settings, settings.connectTimeout / endpoints.length, closed);
        genesis ??= found.handshake.genesis;
        if (found.handshake.genesis === genesis && !closed.aborted) return found;
        found.close();
        const chains = `${found.handshake.genesis}, not ${genesis}`;
        throw new BridgeError("WrongChain", `${endpoint.label} serves the chain with genesis hash ${chains}.`);
      } catch (error) {
        closed.throwIfAborted();
        const unreachable = new BridgeError("ConnectionFailed", `${endpoint.label} could not be opened.`);
        failures.push(error instanceof BridgeError ? error : unreachable);
      }
    }
    const specific = failures.find(({ code }) => code !== "ConnectionFailed" && code !== "NodeError");
    throw new BridgeError(
      specific?.code ?? "ConnectionFailed",
      `Could not connect. ${failures.map(messageOf).join(" ")}`,
    );
  };

  const leave = (on: Socket | undefined, reason: unknown): void => {
    if (!on || socket !== on || on.lost.aborted) return;
    problem = asBridgeError(reason);
    on.close();
  };

  const attach = async (on: Socket, subscription: Subscription): Promise<void> => {
    const { topic, params } = subscription;
    const deliver = (value: unknown): void => {
      try {
        if (subscriptions.has(subscription)) subscription.onValue(value);
      } catch (error) {
        leave(on, error);
      }
    };
    for (let backoff = FIRST_BACKOFF; subscriptions.has(subscription); backoff *= 2) {
      try {
        subscription.stop = await within(on.subscribe(topic, params, deliver), { timeout: settings.requestTimeout });
        if (!subscriptions.has(subscription)) subscription.stop();
        return;
      } catch (error) {
        if (topic.isVital || !(error instanceof RpcError)) return leave(on, error);
        await sleep(Math.min(backoff, LONGEST_RESUBSCRIBE), on.lost).catch(ignore);
      }
    }
  };

  const keepConnected = async (first: Socket): Promise<void> => {
    let backoff = FIRST_BACKOFF;
    for (let next: Socket | undefined = first; ; ) {
      if (next) {
        const since = Date.now();
        [socket, problem] = [next, undefined];
        socketsFound++;
        for (const subscription of subscriptions) void attach(next, subscription);
        changed.emit();
        await within(new Promise(ignore), { signal: next.lost }).catch(ignore);
        [socket, problem] = [undefined, problem ?? next.lost.reason];
        closed.throwIfAborted();
        changed.emit();
        // A node that accepts and then drops at once must not be hammered.
        if (Date.now() - since > backoff) backoff = FIRST_BACKOFF;
      }
      await sleep(backoff * (0.5 + Math.random()), closed);
      backoff = Math.min(backoff * 2, LONGEST_BACKOFF);
      next = await findSocket().catch((error) => {
        closed.throwIfAborted();
        problem = asBridgeError(error);
        changed.emit();
        return undefined;
      });
    }
  };

  const usable = (): Socket | false | undefined => socket && !socket.lost.aborted && socket;

  const ask = async (method: string, params: unknown[], again: boolean): Promise<unknown> => {
    const deadline = Date.now() + settings.requestTimeout;
    const onTimeout = (): BridgeError => {
      const cause = problem ? ` The connection is down: ${problem.message}` : "";
      return new BridgeError(
        "TimedOut",
        `The node did not answer ${method} within ${settings.requestTimeout / 1000} s.${cause}`,
      );
    };
    for (let refusalWait = FIRST_BACKOFF; ; ) {
      const on =
        usable() || (await until(changed, usable, { signal: closed, timeout: deadline - Date.now(), onTimeout }));
      try {
        return await within(on.request(method, params), { timeout: deadline - Date.now(), onTimeout });
      } catch (error) {
        closed.throwIfAborted();
        if (!again) throw error;
        if (on.lost.aborted) continue;
        if (!isPassingRefusal(error) || refusalWait > Math.min(LONGEST_REFUSAL_WAIT, deadline - Date.now()))
          throw error;
        await sleep(refusalWait, closed);
        refusalWait *= 2;
      }
    }
  };

  const first = await findSocket();
  closed.addEventListener("abort", () => socket?.close());
  keepConnected(first).catch(ignore);

  return {
    handshake: first.handshake,
    get problem() {
      return problem;
    },
    get socketNumber() {
      return usable() ? socketsFound : undefined;
    },
    changed,
    request: (method, params) => ask(method, params, true),
    requestOnce: (method, params) => ask(method, params, false),
    subscribe(topic, params, onValue) {
      const subscription: Subscription = { topic, params, onValue };
      subscriptions.add(subscription);
      if (socket) void attach(socket, subscription);
      return () => {
        if (subscriptions.delete(subscription)) subscription.stop?.();
      };
    },
    subscriptionCount: () => subscriptions.size,
    leave: (reason) => leave(socket, reason),
  };
}
