import type { ToWorker } from "../protocol/page-messages.ts";
import { createClient } from "./client/client.ts";
import { dispatcher } from "./client/dispatcher.ts";
import { handlers } from "./handlers/all.ts";
import { BridgeError } from "./support/errors.ts";
import type { Platform } from "./support/platform.ts";

/** Returns what stops it, for hosts that cannot simply end its thread. */
export function startWorker(platform: Platform): () => void {
  const post = (frame: Uint8Array): void => platform.port.postMessage(frame, [frame.buffer as ArrayBuffer]);
  const client = createClient(platform, post);
  const receive = dispatcher(client, handlers, post);
  platform.port.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    if (ArrayBuffer.isView(data)) receive(data);
    else client.page.receive(data);
  });
  return () => {
    for (const request of client.requests.values()) request.abort(new BridgeError("Closed", "The bridge was closed."));
    client.connection.disconnect();
  };
}
