// Runs the bridge's own page and worker code in Node for the C# tests, which reach it over loopback TCP. A connection's
// first message names a browser, whose bridge it then carries; or nothing, and it then carries commands.
// Each exported function of each file in commands/ is a command.
import { readdirSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { Browser } from "./browser.ts";
import { faults, resource } from "./resources.ts";

const commands = {};
for (const file of readdirSync(new URL("commands", import.meta.url)))
  Object.assign(commands, await import(`./commands/${file}`));

process.on("uncaughtException", (error) => faults.push(error));
process.on("unhandledRejection", (error) => faults.push(error));

function send(socket: Socket, message: Uint8Array) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(message.length);
  socket.write(Buffer.concat([length, message]));
}

async function runCommand(socket: Socket, message: Uint8Array) {
  const { id, command, args } = JSON.parse(Buffer.from(message).toString());
  const answer = await (async () => ({ id, result: (await commands[command](...args)) ?? null }))().catch((error) => ({
    id,
    error: `${command}: ${error.stack ?? error}`,
  }));
  send(socket, Buffer.from(JSON.stringify(answer, (_, value) => (typeof value === "bigint" ? String(value) : value))));
}

const server = createServer({ noDelay: true }, (socket) => {
  let buffered = Buffer.alloc(0);
  let receive = (first: Uint8Array) => {
    if (first.length === 0) {
      receive = (message) => void runCommand(socket, message);
      return;
    }
    const bridge = resource<Browser>(Buffer.from(first).toString()).openBridge((frame) => send(socket, frame));
    socket.on("close", bridge.close);
    receive = bridge.send;
  };
  socket.on("error", () => {});
  socket.on("data", (chunk) => {
    buffered = Buffer.concat([buffered, chunk]);
    while (buffered.length >= 4 && buffered.length >= 4 + buffered.readUInt32LE()) {
      const end = 4 + buffered.readUInt32LE();
      receive(Uint8Array.from(buffered.subarray(4, end)));
      buffered = buffered.subarray(end);
    }
  });
});
server.listen(0, "127.0.0.1", () => console.log(`port ${(server.address() as AddressInfo).port}`));
process.stdin.on("end", () => process.exit()).resume();
