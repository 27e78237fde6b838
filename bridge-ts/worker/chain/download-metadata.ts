// Asks a node once for its metadata, for the generator. It takes a socket of the caller's, which in Node can limit the
// size of an answer and say why a connection failed.
import { unwrapMetadata } from "../../schema/metadata-forms.ts";
import { ignore } from "../support/errors.ts";
import { fetchMetadata } from "./metadata.ts";
import { rpcLink } from "./rpc-link.ts";

export const DEFAULT_TIMEOUT_MS = 30_000;

const NEWEST_FIRST = [16, 15];

/** The newest metadata that the node offers and that can be read here. The caller closes the socket that it made. */
export async function downloadMetadata(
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
      const { link, receive } = rpcLink((text) => socket.send(text), ignore);
      socket.onmessage = ({ data }) => {
        try {
          receive(String(data));
        } catch {
          reject(new Error("its answer is not JSON-RPC"));
        }
      };
      socket.onopen = async () => {
        const answer = await fetchMetadata(link, undefined, NEWEST_FIRST).catch(ignore);
        const metadata = answer && unwrapMetadata(answer);
        if (metadata) resolve(metadata);
        else reject(new Error("it does not answer state_getMetadata as a Substrate node does"));
      };
    });
  } catch (error) {
    const { message, code } = error as Error & { code?: string };
    throw new Error(`Cannot get metadata from ${new URL(address).origin}: ${message || code}.`);
  } finally {
    clearTimeout(timer);
  }
}
