// chainHead_v1: https://paritytech.github.io/json-rpc-interface-spec/api/chainHead.html
import { blake2b } from "@noble/hashes/blake2.js";
import { type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import type { Block } from "../chain/block.ts";
import type { History } from "../chain/history.ts";
import { entriesUnder, readState, type State } from "../chain/state.ts";
import { invalidParams, messageOf, RpcError } from "../rpc-error.ts";
import type { Feed, Methods, Session } from "./method.ts";
import { flagParam, hexParam, listParam, recordParam, textParam } from "./params.ts";
import { callRuntime } from "./runtime-api.ts";
import { hashOfValue, versionOf } from "./state.ts";

interface Follow {
  feed: Feed;
  pinned: Map<Hex, Block>;
  operations: number;
}

/** A client that falls this far behind with its unpinning is told to start again. */
const MAX_PINNED = 4096;
const ITEMS_PER_EVENT = 1000;

const followsBySession = new WeakMap<Session, Map<unknown, Follow>>();

export const chainHeadMethods: Methods = {
  chainHead_v1_follow(session, withRuntime) {
    const reportsRuntime = flagParam(withRuntime, "withRuntime", false);
    const follows = followsBySession.get(session) ?? new Map<unknown, Follow>();
    followsBySession.set(session, follows);
    return session.subscribe("chainHead_v1_followEvent", (feed) => {
      const follow = { feed, pinned: new Map(), operations: 0 };
      follows.set(feed.id, follow);
      const stops = [...followChain(session.node.history, follow, reportsRuntime), () => follows.delete(feed.id)];
      return () => {
        for (const stop of stops) stop();
      };
    });
  },
  chainHead_v1_unfollow: (session, id) => void session.unsubscribe(id),
  chainHead_v1_header(session, id, hash) {
    const follow = followOf(session, id);
    return follow && pinnedBlock(follow, hash).encodedHeader;
  },
  chainHead_v1_unpin(session, id, hashes) {
    const follow = followOf(session, id);
    for (const block of follow ? [hashes].flat().map((hash) => pinnedBlock(follow, hash)) : []) {
      follow?.pinned.delete(block.hash);
    }
  },
  chainHead_v1_body: (session, id, hash) =>
    operate(session, id, hash, (block) => [{ event: "operationBodyDone", value: block.extrinsics }]),
  chainHead_v1_call(session, id, hash, name, data) {
    const [method, input] = [textParam(name, "the function"), hexParam(data, "the parameters")];
    return operate(session, id, hash, (block) => {
      try {
        return [{ event: "operationCallDone", output: callRuntime(session.node, block, method, input) }];
      } catch (error) {
        return [{ event: "operationError", error: messageOf(error) }];
      }
    });
  },
  chainHead_v1_storage(session, id, hash, queries) {
    const started = operate(session, id, hash, ({ state }) => {
      const items = listParam(queries, "the items").flatMap((query) => queryStorage(state, query));
      const pages = Array.from({ length: Math.ceil(items.length / ITEMS_PER_EVENT) }, (_, page) => ({
        event: "operationStorageItems",
        items: items.slice(page * ITEMS_PER_EVENT, (page + 1) * ITEMS_PER_EVENT),
      }));
      return [...pages, { event: "operationStorageDone" }];
    });
    return "operationId" in started ? { ...started, discardedItems: 0 } : started;
  },
  // Each operation is over by the time that the client hears of it.
  chainHead_v1_continue() {},
  chainHead_v1_stopOperation() {},
};

function followChain(history: History, { feed, pinned }: Follow, withRuntime: boolean): (() => void)[] {
  const runtimeOf = ({ runtime }: Block): unknown => {
    const version = versionOf(runtime);
    return { type: "valid", spec: { ...version, apis: Object.fromEntries(version.apis) } };
  };
  /** The blocks that were announced and are neither final nor pruned, parents first. */
  const open = new Set<Block>();
  const announce = (block: Block): void => {
    const { hash, header } = block;
    pinned.set(hash, block);
    open.add(block);
    const runtime = withRuntime && { newRuntime: header.digest.logs.length > 0 ? runtimeOf(block) : null };
    feed.send({ event: "newBlock", blockHash: hash, parentBlockHash: header.parentHash, ...runtime });
  };
  const announceBest = (): void => feed.send({ event: "bestBlockChanged", bestBlockHash: history.best.hash });

  const { finalized } = history;
  pinned.set(finalized.hash, finalized);
  const runtime = withRuntime && { finalizedBlockRuntime: runtimeOf(finalized) };
  feed.send({ event: "initialized", finalizedBlockHashes: [finalized.hash], ...runtime });
  for (const block of history.unfinalized()) announce(block);
  announceBest();
  return [
    history.onImport.add(announce),
    history.onBest.add(announceBest),
    history.onFinalized.add((blocks) => {
      for (const block of blocks) open.delete(block);
      const alive = new Set([history.finalized.hash]);
      for (const { hash, header } of open) if (alive.has(header.parentHash)) alive.add(hash);
      const pruned = [...open].filter(({ hash }) => !alive.has(hash));
      for (const block of pruned) open.delete(block);
      const [finalizedBlockHashes, prunedBlockHashes] = [blocks, pruned].map((list) => list.map(({ hash }) => hash));
      feed.send({ event: "finalized", finalizedBlockHashes, prunedBlockHashes });
      if (pinned.size <= MAX_PINNED) return;
      feed.send({ event: "stop" });
      feed.end();
    }),
  ];
}

const followOf = (session: Session, id: unknown): Follow | undefined => followsBySession.get(session)?.get(id);

function pinnedBlock({ pinned }: Follow, hash: unknown): Block {
  const block = pinned.get(hexParam(hash, "the block hash"));
  if (!block) throw new RpcError(-32801, "Invalid block hash");
  return block;
}

function operate(session: Session, id: unknown, hash: unknown, events: (block: Block) => object[]): object {
  const follow = followOf(session, id);
  if (!follow) return { result: "limitReached" };
  const operationId = String(++follow.operations);
  for (const event of events(pinnedBlock(follow, hash))) follow.feed.send({ ...event, operationId });
  return { result: "started", operationId };
}

function queryStorage(state: State, query: unknown): object[] {
  const { key: given, type } = recordParam(query, "an item");
  const key = hexParam(given, "a key");
  const describe = ([found, value]: [Hex, Hex]): object =>
    type === "value" || type === "descendantsValues" ? { key: found, value } : { key: found, hash: hashOfValue(value) };
  if (type === "descendantsValues" || type === "descendantsHashes")
    return Array.from(entriesUnder(state, key), describe);
  if (type === "value" || type === "hash") {
    const value = readState(state, key);
    return value ? [describe([key, value])] : [];
  }
  if (type !== "closestDescendantMerkleValue") throw invalidParams("an item has an unknown type");
  // Clients use this only to notice a change under the key, so any digest of what is there will do.
  const entries = [...entriesUnder(state, key)];
  const digest = blake2b.create({ dkLen: 32 });
  for (const entry of entries) digest.update(utf8(entry.join()));
  return entries.length === 0 ? [] : [{ key, closestDescendantMerkleValue: toHex(digest.digest()) }];
}
