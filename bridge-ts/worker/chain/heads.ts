import { blake2b } from "@noble/hashes/blake2.js";
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { type Emitter, emitter, until } from "../support/emitter.ts";
import { BridgeError } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import type { Limits } from "../support/waiting.ts";
import { asArray, asCount, asHash, asHex, asObject, badAnswer } from "./answers.ts";
import type { Notified } from "./head-watchdog.ts";
import type { Topic } from "./link.ts";
import type { Node } from "./node.ts";

export interface Header {
  hash: Hex;
  number: number;
  parentHash: Hex;
  /** Whether this block replaced the runtime. */
  upgraded: boolean;
}

/** The chain's two ends at one moment. */
export interface Tips {
  best: Header;
  finalized: Header;
}

export interface Heads {
  tips(): Tips;
  changed: Emitter;
  notified: Notified;
  header(hash: Hex): Promise<Header>;
  /** The header, if it needs no request. */
  known(hash: Hex): Promise<Header> | undefined;
  /** The block of this number on the chain that ends in these tips. */
  at(number: number, tips: Tips): Promise<Header>;
  /** The blocks after `from` up to `to`, oldest first, or nothing if `to` is not at most `most` blocks below it. */
  between(from: Header, to: Header, most: number): Promise<Header[] | undefined>;
}

const headTopic = (subscribe: string, notification: string): Topic => ({
  subscribe: `chain_subscribe${subscribe}`,
  unsubscribe: `chain_unsubscribe${subscribe}`,
  notification,
  isVital: true,
});

const RUNTIME_UPDATED_DIGEST = "0x08";
const LONGEST_WALK = 64;

export function hashOf(bytes: Uint8Array): Hex {
  return toHex(blake2b(bytes, { dkLen: 32 }));
}

/** Follows the best and the finalized head for as long as the node lasts. */
export async function followHeads(node: Node, limits: Limits): Promise<Heads> {
  const headers = recent<Hex, Header>(1024);
  const changed = emitter();
  const notified: Notified = {};
  let best: Header | undefined;
  let finalized: Header | undefined;

  const remember = (answer: unknown): Header => {
    const found = readHeader(answer, node.handshake.genesis);
    headers.get(found.hash, async () => found);
    return found;
  };
  node.subscribe(headTopic("NewHeads", "chain_newHead"), [], (answer) => {
    best = remember(answer);
    notified.best = best.hash;
    changed.emit();
  });
  node.subscribe(headTopic("FinalizedHeads", "chain_finalizedHead"), [], (answer) => {
    // After a failover the new node may be behind, but what was final stays so.
    const found = remember(answer);
    notified.finalized = found.hash;
    if (!finalized || found.number > finalized.number) finalized = found;
    changed.emit();
  });

  const tips = (): Tips | undefined =>
    best && finalized && { best: best.number > finalized.number ? best : finalized, finalized };
  await until(changed, tips, limits);

  const header = (hash: Hex): Promise<Header> =>
    headers.get(hash, async () => {
      const answer = await node.request("chain_getHeader", [hash]);
      if (answer === null) throw new BridgeError("NodeError", `The node does not have block ${hash}.`);
      const found = readHeader(answer, node.handshake.genesis);
      if (found.hash !== hash) throw badAnswer(`the header of block ${hash}`);
      return found;
    });

  return {
    tips: () => tips() as Tips,
    changed,
    notified,
    header,
    known: headers.peek,
    async at(number, ends) {
      let block = number > ends.finalized.number ? ends.best : ends.finalized;
      if (number > block.number) throw new BridgeError("InvalidArgument", `There is no block ${number} yet.`);
      for (let steps = 0; block.number > number; steps++) {
        const isFinal = block.number <= ends.finalized.number;
        if (isFinal && (steps > LONGEST_WALK || !headers.peek(block.parentHash))) {
          return header(asHash(await node.request("chain_getBlockHash", [number])));
        }
        block = await header(block.parentHash);
      }
      return block;
    },
    async between(from, to, most) {
      if (to.number - from.number > most) return undefined;
      const blocks: Header[] = [];
      let hash = to.hash;
      for (let number = to.number; number > from.number; number--) {
        blocks.unshift(await header(hash));
        hash = (blocks[0] as Header).parentHash;
      }
      return hash === from.hash ? blocks : undefined;
    },
  };
}

/** Notifications leave out the block's hash. Working it out saves a round trip, and cannot race a reorganisation. */
function readHeader(answer: unknown, genesis: Hex): Header {
  const { parentHash, number, stateRoot, extrinsicsRoot, digest } = asObject(answer);
  const logs = asArray(asObject(digest).logs).map(asHex);
  const writer = new ScaleWriter().bytes(fromHex(asHash(parentHash))).compact(asCount(number));
  writer
    .bytes(fromHex(asHash(stateRoot)))
    .bytes(fromHex(asHash(extrinsicsRoot)))
    .compact(logs.length);
  for (const log of logs) writer.bytes(fromHex(log));
  return {
    hash: asCount(number) === 0 ? genesis : hashOf(writer.finish()),
    number: asCount(number),
    parentHash: asHash(parentHash),
    upgraded: logs.includes(RUNTIME_UPDATED_DIGEST),
  };
}
