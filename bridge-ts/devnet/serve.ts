// Puts a devnet on a loopback port: JSON-RPC over WebSocket, and over HTTP POST.
import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { MAX_MESSAGE_SIZE } from "./rpc/connection.ts";
import type { Devnet } from "./start.ts";

export interface ServeOptions {
  /** 0 takes a free one. */
  port: number;
  /** Answers the HTTP requests that are not JSON-RPC. */
  page?: RequestListener;
}

export interface DevnetServer {
  url: string;
  /** Closes the sockets. The devnet itself goes on. */
  close(): Promise<void>;
}

const HOST = "127.0.0.1";
/** A client that has this much waiting for it has stopped reading. */
const MAX_BACKLOG = 128 << 20;

export async function serveDevnet(devnet: Devnet, { port, page = noPage }: ServeOptions): Promise<DevnetServer> {
  const server = createServer((request, response) => {
    if (request.method === "POST") answerPost(devnet, request, response).catch(() => response.destroy());
    else page(request, response);
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_SIZE });
  server.on("upgrade", (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) => attach(devnet, socket)),
  );
  await once(server.listen(port, HOST), "listening");
  return {
    url: `ws://${HOST}:${(server.address() as AddressInfo).port}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

function attach(devnet: Devnet, socket: WebSocket): void {
  // `ws` closes the socket itself after a bad or oversized frame.
  socket.on("error", () => {});
  try {
    const connection = devnet.connect((text) => {
      if (socket.bufferedAmount > MAX_BACKLOG) socket.terminate();
      else socket.send(text);
    });
    socket.on("message", (data) => connection.receive(String(data)));
    socket.on("close", connection.close);
  } catch {
    socket.close(1001, "The devnet is closed.");
  }
}

async function answerPost(devnet: Devnet, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_MESSAGE_SIZE) chunks.push(chunk);
  }
  if (size > MAX_MESSAGE_SIZE) return void response.writeHead(413).end("Request is too big\n");
  const connection = devnet.connect((text) => {
    connection.close();
    response.writeHead(200, { "content-type": "application/json" }).end(text);
  });
  connection.receive(Buffer.concat(chunks).toString());
}

function noPage(_: IncomingMessage, response: ServerResponse): void {
  response.writeHead(405, { allow: "POST" }).end("This is a SAGE devnet. Use a WebSocket, or POST JSON-RPC.\n");
}
