// Runs what the editor asks for on one socket, and stops it all when the socket closes.
import { fatalFrame } from "../../protocol/frames.ts";
import { KIND, readMessage, writeMessage } from "./messages.ts";

export interface Channel {
  send(frame: Uint8Array): void;
  close(): void;
}

export type Services = Map<string, (onFrame: (frame: Uint8Array) => void) => Channel>;

export function serveChannels(socket: WebSocket, services: Services): Promise<void> {
  const channels = new Map<number, Channel>();

  const open = (channel: number, name: string): void => {
    const onFrame = (frame: Uint8Array): void => {
      if (socket.readyState === WebSocket.OPEN) socket.send(writeMessage(KIND.frame, channel, frame));
    };
    const start = services.get(name);
    if (start) channels.set(channel, start(onFrame));
    else onFrame(fatalFrame("ProtocolError", `The tab has no service "${name}". Reload it.`));
  };

  socket.binaryType = "arraybuffer";
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>): void => {
    const { kind, channel, body } = readMessage(data);
    if (kind === KIND.ping) socket.send(data);
    else if (kind === KIND.open) open(channel, new TextDecoder().decode(body));
    else if (kind === KIND.frame) channels.get(channel)?.send(body);
    else {
      channels.get(channel)?.close();
      channels.delete(channel);
    }
  };

  return new Promise((resolve) => {
    socket.onclose = (): void => {
      for (const channel of channels.values()) channel.close();
      resolve();
    };
  });
}
