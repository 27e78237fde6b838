// A frame is a kind byte, a u32 that names the request, and a body.

export const TO_BRIDGE = {
  /** A method's name, then its parameters. */
  request: 1,
  /** No body. The request still ends with a frame of its own, since it may be too late to stop. */
  cancel: 2,
  /** In place of a request's number, how many frames C# has handled so far. */
  handled: 3,
} as const;

export const FROM_BRIDGE = {
  /** No number: UTF-8 text of an error code, a newline and a message, simple enough for the ES5 loader to write. */
  fatal: 0,
  done: 1,
  failed: 2,
  update: 3,
  progress: 4,
  /** For no request: an `AssetLayout` that later frames refer to. */
  layout: 5,
} as const;

/** Ids from here on stand for assets that are only predicted. No chain's id is as large, so one cannot be signed by mistake. */
export const FIRST_PROVISIONAL_ID = 1n << 256n;

export const MAX_FRAME_BYTES: number = 32 * 1024 * 1024;

export function fatalFrame(code: "BridgeUnavailable" | "BridgeBlocked" | "ProtocolError", message: string): Uint8Array {
  return new TextEncoder().encode(`\0${code}\n${message}`);
}

/** Raise it in a release that changes a message, so that an old self-hosted bridge is refused by name. */
export const PROTOCOL_VERSION = 2;
