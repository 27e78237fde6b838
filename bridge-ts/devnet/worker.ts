// The devnet as a Worker. Each message opens a connection on its port, and the first one starts the chain.
import { answer, type Connection } from "./rpc/connection.ts";
import { compileGame, type Devnet, startGameDevnet } from "./start.ts";

export interface ConnectMessage {
  /** The game's name, or its file's. */
  name: string;
  source: string;
  /** Carries JSON-RPC text both ways. Posting `null` closes the connection. */
  port: MessagePort;
}

let devnet: Devnet | undefined;

function connect({ name, source }: ConnectMessage, send: (text: string) => void): Connection {
  try {
    devnet ??= startGameDevnet({ game: compileGame(source, name), faucet: true });
    return devnet.connect(send);
  } catch (error) {
    const refuse = (): never => {
      throw error;
    };
    return { receive: (text) => send(answer(text, refuse)), close() {} };
  }
}

addEventListener("message", ({ data: message }: MessageEvent<ConnectMessage>) => {
  const { port } = message;
  const connection = connect(message, (text) => port.postMessage(text));
  port.onmessage = ({ data }: MessageEvent<unknown>): void => {
    if (data !== null) connection.receive(String(data));
    else {
      connection.close();
      port.close();
    }
  };
});
