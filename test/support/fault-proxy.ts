// A loopback WebSocket proxy before a node of the test's own, which counts, delays, stalls, refuses, cuts and rewrites.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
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
  /** Nothing passes until this ends, and then everything does, in order. */
  congested?: boolean;
  /** Requests whose method matches the pattern get this error. */
  refusal?: { methods: string; code: number; message: string } | null;
  /** New sockets are closed at once. */
  refusing?: boolean;
  upstream?: string;
}

/** A transaction that reached the node. */
export interface Submission {
  extrinsic: string;
  /** When the last request that this socket had had answered by then arrived, in milliseconds since 1970. */
  lastRoundTripAt: number;
  wasTaken: boolean;
}

const QUIET_TICKS = 4;

export type FaultProxy = Awaited<ReturnType<typeof startFaultProxy>>;

export async function startFaultProxy(upstream: string) {
  const conditions: Conditions = { upstream };
  const requests: { method: string; params: unknown[] }[] = [];
  const traffic = { connections: 0, bytesDown: 0, bytesUp: 0, refused: 0 };
  const submissions: Submission[] = [];
  let decongested: Promise<void> | undefined;
  let decongest = () => {};
  let delayed = 0;
  const held: (() => void)[] = [];
  let rules: Rule[] = [];

  const ruleFor = (method: string) => {
    const rule = rules.find((each) => each.method === method && (each.times ?? 1) > 0);
    if (rule) rule.times = (rule.times ?? 1) - 1;
    return rule;
  };

  const delay = async (milliseconds: number) => {
    delayed++;
    await sleep(milliseconds);
    delayed--;
  };

  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient: () => !conditions.refusing });
  server.on("connection", (client) => {
    traffic.connections++;
    const node = new WebSocket(conditions.upstream as string);
    const opened = once(node, "open").catch(() => {});
    const awaited = new Map<number, Rule>();
    const unanswered = new Map<number, { arrivedAt: number; submission?: Submission }>();
    let lastRoundTripAt = 0;
    const cut = () => {
      client.terminate();
      node.terminate();
    };
    for (const socket of [client, node]) socket.on("error", cut).on("close", cut);

    // Each direction is a chain of promises, so that a change of delay cannot reorder it.
    const lane = (socket: WebSocket, counter: "bytesUp" | "bytesDown") => {
      let last: Promise<unknown> = opened;
      return (text: string, onSent?: () => void) => {
        if (conditions.stalled) return goDeaf();
        traffic[counter] += text.length;
        last = Promise.all([last, conditions.delay && delay(conditions.delay), decongested]).then(() => {
          if (socket.readyState !== WebSocket.OPEN) return;
          socket.send(text);
          onSent?.();
        });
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
      if (conditions.refusal && new RegExp(conditions.refusal.methods).test(method)) {
        const { code, message } = conditions.refusal;
        traffic.refused++;
        return down(JSON.stringify({ jsonrpc: "2.0", id, error: { code, message } }));
      }
      const isSubmission = method.startsWith("author_submit");
      // A socket that is cut before the node has answered leaves it open, so it counts as taken.
      const submission = isSubmission ? { extrinsic: params[0], lastRoundTripAt, wasTaken: true } : undefined;
      unanswered.set(id, { arrivedAt: Date.now(), submission });
      const forward = () => up(String(data), () => submission && submissions.push(submission));
      const rule = ruleFor(method);
      const result = rule?.hugeBytes ? `0x${"00".repeat(rule.hugeBytes)}` : rule?.result;
      if (rule?.cut === "before") return cut();
      if (rule?.hold) return void held.push(forward);
      if (rule?.raw !== undefined) return down(rule.raw);
      if (result !== undefined || rule?.error)
        return down(JSON.stringify({ jsonrpc: "2.0", id, result, error: rule?.error }));
      if (rule) awaited.set(id, rule);
      forward();
    });

    node.on("message", (data) => {
      let text = String(data);
      const message = JSON.parse(text);
      const request = unanswered.get(message.id);
      unanswered.delete(message.id);
      if (request?.submission && message.error) request.submission.wasTaken = false;
      if (isDeaf) return;
      if (rules.length > 0) {
        const rule = message.method ? ruleFor(message.method) : awaited.get(message.id);
        awaited.delete(message.id);
        if (rule?.cut) return cut();
        if (rule?.replace)
          text = text.replaceAll(
            ...(rule.replace.map((part) => Buffer.from(part).toString("hex")) as [string, string]),
          );
        else if (rule) text = JSON.stringify({ ...message, params: { ...message.params, result: rule.result } });
      }
      down(text, () => {
        lastRoundTripAt = Math.max(lastRoundTripAt, request?.arrivedAt ?? 0);
      });
    });
  });
  await once(server, "listening");

  const cut = () => {
    for (const client of server.clients) client.terminate();
  };
  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    submissions,
    set(changes: Conditions) {
      Object.assign(conditions, changes);
      if (conditions.congested)
        decongested ??= new Promise((resolve) => {
          decongest = resolve;
        });
      else {
        decongest();
        decongested = undefined;
      }
    },
    /**
     * Resolves once the clients have done what they can without a timer. They share this process, so counting its
     * idle turns suits a machine of any speed.
     */
    async quiet() {
      for (let ticks = 0; ticks < QUIET_TICKS; ) {
        const before = requests.length + traffic.bytesDown;
        await sleep(1);
        const isBusy = delayed > 0 || process.getActiveResourcesInfo().includes("Immediate");
        ticks = isBusy || requests.length + traffic.bytesDown > before ? 0 : ticks + 1;
      }
    },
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
