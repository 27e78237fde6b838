// A loopback WebSocket proxy in front of a node of the test's own, which counts, delays, stalls, cuts and rewrites.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { WebSocket, WebSocketServer } from "ws";

/** What to do with requests of one method, or with notifications of that name. */
export interface Rule {
  method: string;
  /** By default, once. */
  times?: number;
  /** Cuts the socket before the node has the request, or once it has answered, keeping the answer back. */
  cut?: "before" | "after";
  /** Keeps the request from the node, while others pass, until the rules are next set. */
  hold?: boolean;
  /** Answers in the node's place. */
  result?: unknown;
  error?: { code: number; message: string; data?: string };
  raw?: string;
  /** Answers with hex of this many bytes. */
  hugeBytes?: number;
  /** Changes text inside the hex of the node's answer. */
  replace?: [string, string];
}

export interface Conditions {
  /** Milliseconds, each way. */
  delay?: number;
  /** Nothing passes, and nothing closes. */
  stalled?: boolean;
  /** New sockets are closed at once. */
  refusing?: boolean;
  upstream?: string;
}

export type FaultProxy = Awaited<ReturnType<typeof startFaultProxy>>;

export async function startFaultProxy(upstream: string) {
  const conditions: Conditions = { upstream };
  const requests: { method: string; params: unknown[] }[] = [];
  const traffic = { connections: 0, bytesDown: 0, bytesUp: 0 };
  const held: (() => void)[] = [];
  let rules: Rule[] = [];

  const ruleFor = (method: string) => {
    const rule = rules.find((each) => each.method === method && (each.times ?? 1) > 0);
    if (rule) rule.times = (rule.times ?? 1) - 1;
    return rule;
  };

  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient: () => !conditions.refusing });
  server.on("connection", (client) => {
    traffic.connections++;
    const node = new WebSocket(conditions.upstream as string);
    const opened = once(node, "open").catch(() => {});
    const awaited = new Map<number, Rule>();
    const cut = () => {
      client.terminate();
      node.terminate();
    };
    for (const socket of [client, node]) socket.on("error", cut).on("close", cut);

    // Each direction is a chain of promises, so that a change of delay cannot reorder it.
    const lane = (socket: WebSocket, counter: "bytesUp" | "bytesDown") => {
      let last: Promise<unknown> = opened;
      return (text: string) => {
        if (conditions.stalled) return goDeaf();
        const due = conditions.delay ? new Promise((resolve) => setTimeout(resolve, conditions.delay)) : undefined;
        traffic[counter] += text.length;
        last = Promise.all([last, due]).then(() => socket.readyState === WebSocket.OPEN && socket.send(text));
      };
    };
    // TCP does not lose a message and go on, so a socket that has lost one stays deaf.
    let isDeaf = false;
    const goDeaf = () => {
      isDeaf = true;
    };
    const [up, down] = [lane(node, "bytesUp"), lane(client, "bytesDown")];

    client.on("message", (data) => {
      if (isDeaf) return;
      const { id, method, params } = JSON.parse(String(data));
      requests.push({ method, params });
      const rule = ruleFor(method);
      const result = rule?.hugeBytes ? `0x${"00".repeat(rule.hugeBytes)}` : rule?.result;
      if (rule?.cut === "before") return cut();
      if (rule?.hold) return void held.push(() => up(String(data)));
      if (rule?.raw !== undefined) return down(rule.raw);
      if (result !== undefined || rule?.error)
        return down(JSON.stringify({ jsonrpc: "2.0", id, result, error: rule?.error }));
      if (rule) awaited.set(id, rule);
      up(String(data));
    });

    node.on("message", (data) => {
      if (isDeaf) return;
      let text = String(data);
      if (rules.length > 0) {
        const message = JSON.parse(text);
        const rule = message.method ? ruleFor(message.method) : awaited.get(message.id);
        awaited.delete(message.id);
        if (rule?.cut) return cut();
        if (rule?.replace)
          text = text.replaceAll(
            ...(rule.replace.map((part) => Buffer.from(part).toString("hex")) as [string, string]),
          );
        else if (rule) text = JSON.stringify({ ...message, params: { ...message.params, result: rule.result } });
      }
      down(text);
    });
  });
  await once(server, "listening");

  const cut = () => {
    for (const client of server.clients) client.terminate();
  };
  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    set: (changes: Conditions) => void Object.assign(conditions, changes),
    setRules(next: Rule[]) {
      rules = next;
      for (const release of held.splice(0)) release();
    },
    stats: () => ({ ...traffic, requests: requests.length, open: server.clients.size }),
    cut,
    close() {
      cut();
      server.close();
    },
  };
}
