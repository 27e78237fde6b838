import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { Block } from "../chain/block.ts";
import { entriesUnder, readState, storedHex } from "../chain/state.ts";
import { RpcError } from "../rpc-error.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { blake2_256 } from "../runtime/signature.ts";
import { type Methods, type Session, unsubscribe } from "./method.ts";
import { blockParam, hexParam, integerParam, listParam, optional, textParam } from "./params.ts";
import { callRuntime, defaultMetadata } from "./runtime-api.ts";

const MAX_PAGE = 1000;

const keysParam = (keys: unknown): Hex[] => listParam(keys, "the keys").map((key) => hexParam(key, "a key"));

const storedAt = ({ node }: Session, key?: unknown, at?: unknown): Hex | undefined =>
  readState(blockParam(node, at).state, hexParam(key, "the key"));

export const hashOfValue = (value: Hex): Hex => toHex(blake2_256(fromHex(value)));

export const stateMethods: Methods = {
  state_getStorage: storedAt,
  state_getStorageHash: (session, key, at) =>
    optional(storedAt(session, key, at), (value) => hashOfValue(value as Hex)),
  state_getStorageSize: (session, key, at) =>
    optional(storedAt(session, key, at), (value) => `${value}`.length / 2 - 1),
  state_queryStorageAt({ node }, keys, at) {
    const { hash, state } = blockParam(node, at);
    return [{ block: hash, changes: keysParam(keys).map((key) => [key, readState(state, key) ?? null]) }];
  },
  state_getKeys({ node }, prefix, at) {
    return Array.from(entriesUnder(blockParam(node, at).state, hexParam(prefix, "the prefix")), ([key]) => key);
  },
  state_getKeysPaged({ node }, prefix, count, startKey, at) {
    const size = integerParam(count, "the count");
    if (size > MAX_PAGE) throw new RpcError(4002, `count exceeds maximum value. value: ${size}, max: ${MAX_PAGE}`);
    const after = optional(startKey, (key) => hexParam(key, "the start key"));
    const keys: Hex[] = [];
    for (const [key] of entriesUnder(blockParam(node, at).state, hexParam(prefix ?? "0x", "the prefix"), after)) {
      if (keys.length === size) break;
      keys.push(key);
    }
    return keys;
  },
  state_subscribeStorage({ node: { history }, subscribe }, keys) {
    const last = new Map<Hex, Hex | null | undefined>(keysParam(keys).map((key) => [key, undefined]));
    return subscribe("state_storage", (feed) => {
      const sendChanges = ({ hash, state }: Block): void => {
        const changes: [Hex, Hex | null][] = [];
        for (const [key, old] of last) {
          const value = readState(state, key) ?? null;
          if (value !== old) changes.push([key, value]);
        }
        for (const [key, value] of changes) last.set(key, value);
        if (changes.length > 0) feed.send({ block: hash, changes });
      };
      sendChanges(history.best);
      return history.onBest.add(({ best }) => sendChanges(best));
    });
  },
  state_unsubscribeStorage: unsubscribe,
  state_getMetadata: ({ node }, at) => storedHex(defaultMetadata(blockParam(node, at).runtime)),
  state_getRuntimeVersion: ({ node }, at) => versionOf(blockParam(node, at).runtime),
  state_subscribeRuntimeVersion: ({ node: { history }, subscribe }) =>
    subscribe("state_runtimeVersion", (feed) => {
      let last: number | undefined;
      // As on a real node, an upgrade that keeps its version goes unannounced here.
      const sendChange = ({ runtime }: Block): void => {
        if (runtime.version.spec_version !== last) feed.send(versionOf(runtime));
        last = runtime.version.spec_version;
      };
      sendChange(history.best);
      return history.onBest.add(({ best }) => sendChange(best));
    }),
  state_unsubscribeRuntimeVersion: unsubscribe,
  state_call: ({ node }, name, data, at) =>
    callRuntime(node, blockParam(node, at), textParam(name, "the method"), hexParam(data, "the data")),
};

export function versionOf({ version }: Runtime): Record<string, unknown> & { apis: [Hex, number][] } {
  return {
    specName: version.spec_name,
    implName: version.impl_name,
    authoringVersion: version.authoring_version,
    specVersion: version.spec_version,
    implVersion: version.impl_version,
    apis: version.apis.map(([id, apiVersion]) => [toHex(id), apiVersion]),
    transactionVersion: version.transaction_version,
    stateVersion: version.state_version ?? version.system_version,
  };
}
