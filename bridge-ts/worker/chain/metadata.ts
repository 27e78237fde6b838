// Fetches a runtime's metadata, and keeps its model for later visits under the hash of the runtime's code.
// A spec version will not do as the key: real SAGE chains changed their layout without raising it.
import { type Hex, toHex } from "../../schema/bytes.ts";
import type { ChainModel } from "../../schema/chain.ts";
import { readMetadata } from "../../schema/from-metadata.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { fromNode, ignore } from "../support/errors.ts";
import type { Store } from "../support/store.ts";
import { asBytes } from "./answers.ts";
import { RpcError } from "./link.ts";
import type { Node } from "./node.ts";

/** Raise it when `ChainModel` changes: older records are then fetched again. */
const CACHE_VERSION = 1;
const CACHE_PREFIX = "metadata/";
const CACHED_RUNTIMES = 4;

/**
 * The first of these versions that the node has, and otherwise V14. V15 is the first to describe runtime calls.
 * Without a block, it is the best one's.
 */
export async function fetchMetadata(node: Pick<Node, "request">, at?: Hex, versions = [15]): Promise<Uint8Array> {
  const block = at ? [at] : [];
  for (const version of versions) {
    try {
      const wanted = toHex(new ScaleWriter().integer(version, 4).finish());
      const answer = await node.request("state_call", ["Metadata_metadata_at_version", wanted, ...block]);
      const reader = new ScaleReader(asBytes(answer));
      const found = fromNode("metadata", () => reader.bool() && reader.bytes(reader.count()));
      if (found) return found;
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
    }
  }
  return asBytes(await node.request("state_getMetadata", block));
}

export async function loadModel(node: Node, store: Store, at: Hex, codeHash: Hex | undefined): Promise<ChainModel> {
  // Under the genesis hash too, so that one chain's node cannot plant a model for another chain.
  const key = `${CACHE_PREFIX}${node.handshake.genesis}/${codeHash}`;
  const cached = (codeHash && (await store.get(key).catch(ignore))) as
    | { version?: number; model?: ChainModel }
    | undefined;
  if (cached?.version === CACHE_VERSION && Array.isArray(cached.model?.types)) return cached.model;
  const bytes = await fetchMetadata(node, at);
  const model = fromNode("metadata", () => readMetadata(bytes));
  if (codeHash) keep(store, key, model).catch(ignore);
  return model;
}

async function keep(store: Store, key: string, model: ChainModel): Promise<void> {
  await store.update(key, () => ({ version: CACHE_VERSION, model }));
  let evicted: string[] = [];
  await store.update(`${CACHE_PREFIX}index`, (index) => {
    const earlier = (index as { keys?: string[] } | undefined)?.keys ?? [];
    const keys = [key, ...earlier.filter((other) => other !== key)];
    evicted = keys.splice(CACHED_RUNTIMES);
    return { version: CACHE_VERSION, keys };
  });
  for (const old of evicted) await store.update(old, () => undefined);
}
