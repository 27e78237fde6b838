// A devnet's socket that counts traffic and round trips.
import { serveDevnet } from "../../bridge-ts/devnet/serve.ts";
import type { Devnet } from "../../bridge-ts/devnet/start.ts";

/** For the client's thread. An echo comes back once the client has acted on all that was sent before it. */
export const ANSWER_ECHOES = `
  self.WebSocket = class extends WebSocket {
    constructor(url) {
      super(url);
      this.addEventListener("message", (event) => {
        if (event.data !== "echo") return;
        event.stopImmediatePropagation();
        setTimeout(() => this.send("echo"), 20);
      });
    }
  };`;

export async function serveMetered(devnet: Devnet) {
  const methods: string[] = [];
  let bytes = 0;
  let messages = 0;
  let held: (() => void)[] | undefined;
  let sendEcho: () => void;
  const echoes: (() => void)[] = [];

  // Less the numbers of requests and subscriptions, which gain digits as a connection ages.
  const count = (text: string): void => {
    messages++;
    bytes += text.replace(/"id":\d+|"s\d+"/g, "").length;
  };
  const connect: Devnet["connect"] = (send) => {
    const connection = devnet.connect((text) => {
      count(text);
      if (held) held.push(() => send(text));
      else send(text);
    });
    sendEcho = () => send("echo");
    const receive = (text: string): void => {
      if (text === "echo") return void echoes.shift()?.();
      count(text);
      const { method, params } = JSON.parse(text);
      methods.push(method === "state_call" ? params[0] : method);
      connection.receive(text);
    };
    return { receive, close: connection.close };
  };
  const quiet = async (): Promise<void> => {
    for (let seen = -1; seen !== messages; ) {
      seen = messages;
      await new Promise<void>((resolve) => echoes.push(resolve) && sendEcho());
    }
  };
  const release = (): number => held.splice(0).map((send) => send()).length;

  return {
    ...(await serveDevnet({ connect, close() {} }, { port: 0 })),
    /** Of each request so far. A runtime call goes by its own name. */
    methods,
    bytes: () => bytes,
    quiet,
    /**
     * Holds the node's messages until the client has nothing more to ask, passes them on together, and so on until
     * `isDone`. Gives the number of such turns.
     */
    async turns(begin: () => unknown, isDone: () => Promise<boolean>): Promise<number> {
      await quiet();
      held = [];
      await begin();
      let turns = 0;
      for (await quiet(); !(await isDone()); await quiet()) turns += Math.sign(release());
      release();
      held = undefined;
      return turns;
    },
  };
}
