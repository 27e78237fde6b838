// What the editor and the tab say to each other: a kind byte, a u32 that names a channel, and a body.
// The editor's side is Editor/Link/LinkMessage.cs.
import { ScaleWriter } from "../../schema/scale/writer.ts";

export const KIND = { open: 1, frame: 2, close: 3, ping: 4 } as const;

const HEAD_BYTES = 5;

export function readMessage(data: ArrayBuffer): { kind: number; channel: number; body: Uint8Array } {
  const head = new DataView(data);
  return { kind: head.getUint8(0), channel: head.getUint32(1, true), body: new Uint8Array(data.slice(HEAD_BYTES)) };
}

export const writeMessage = (kind: number, channel: number, body: Uint8Array): Uint8Array<ArrayBuffer> =>
  new ScaleWriter().byte(kind).integer(channel, 4).bytes(body).finish();
