import { WebSocket as NodeSocket } from "ws";
import { fetchMetadataWith } from "../codegen/fetch-metadata.ts";
import { LIMITS } from "../schema/limits.ts";

export function fetchMetadata(address: string, timeoutMs?: number): Promise<Uint8Array> {
  let socket: NodeSocket | undefined;
  const connect = (): WebSocket => {
    socket = new NodeSocket(address, { maxPayload: 2 * LIMITS.inputBytes });
    return socket as unknown as WebSocket;
  };
  return fetchMetadataWith(connect, address, timeoutMs).finally(() => socket?.terminate());
}
