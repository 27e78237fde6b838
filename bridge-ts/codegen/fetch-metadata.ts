// Asks a node for its metadata, on a browser's WebSocket or on Node's `ws`.
import { fromHex, isHex, toHex } from "../schema/bytes.ts";
import { unwrapMetadata } from "../schema/metadata-forms.ts";
import { ScaleReader } from "../schema/scale/reader.ts";
import { ScaleWriter } from "../schema/scale/writer.ts";

export const DEFAULT_TIMEOUT_MS = 30_000;

/** Newest first. V14 comes from `state_getMetadata`, which every node has. */
const VERSIONS = [16, 15];

/** A method's bytes, or nothing where the node refuses it. */
type Ask = (method: string, ...params: string[]) => Promise<Uint8Array | undefined>;

/** The newest metadata that the node offers and that can be read here. The caller closes the socket that it made. */
export async function fetchMetadataWith(
  connect: (address: string) => WebSocket,
  address: string,
  timeoutMs = DEFAULT_TIMEOUT_MS,
): Promise<Uint8Array> {
  if (!/^wss?:/i.test(address) || !URL.canParse(address)) {
    throw new Error("A node's address looks like ws://127.0.0.1:9944 or wss://rpc.example.org.");
  }
  const socket = connect(address);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${timeoutMs} ms`)), timeoutMs);
      socket.onerror = (event) => reject((event as ErrorEvent).error ?? new Error("the connection failed"));
      socket.onclose = () => reject(new Error("the node closed the connection"));
      socket.onopen = () => newestMetadata(asker(socket)).then(resolve, reject);
    });
  } catch (error) {
    const { message, code } = error as Error & { code?: string };
    throw new Error(`Cannot get metadata from ${new URL(address).origin}: ${message || code}.`);
  } finally {
    clearTimeout(timer);
  }
}

async function newestMetadata(ask: Ask): Promise<Uint8Array> {
  const listed = await ask("state_call", "Metadata_metadata_versions", "0x");
  const reader = new ScaleReader(listed?.length ? listed : Uint8Array.of(0));
  const offered = Array.from({ length: reader.count(4) }, () => reader.small(4));
  for (const version of VERSIONS.filter((each) => offered.includes(each))) {
    const wanted = toHex(new ScaleWriter().integer(version, 4).finish());
    const answer = await ask("state_call", "Metadata_metadata_at_version", wanted);
    const metadata = answer && unwrapMetadata(answer);
    if (metadata) return metadata;
  }
  const answer = await ask("state_getMetadata");
  const metadata = answer && unwrapMetadata(answer);
  if (!metadata) throw new Error("it does not answer state_getMetadata as a Substrate node does");
  return metadata;
}

function asker(socket: WebSocket): Ask {
  let lastId = 0;
  return (method, ...params) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      socket.onmessage = ({ data }) => {
        try {
          const answer = JSON.parse(String(data));
          if (answer.id === id) resolve(isHex(answer.result) ? fromHex(answer.result) : undefined);
        } catch {
          reject(new Error("its answer is not JSON-RPC"));
        }
      };
      socket.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    });
}
