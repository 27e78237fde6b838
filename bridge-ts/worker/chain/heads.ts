// The chain's best and finalized blocks, and the headers that lead to them.
import type { Hex } from "../../schema/bytes.ts";
import { type Emitter, emitter, until } from "../support/emitter.ts";
import { BridgeError } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { asHash, badAnswer } from "./answers.ts";
import type { Notified } from "./head-watchdog.ts";
import { type Header, readHeader } from "./header.ts";
import type { Topic } from "./link.ts";
import type { Node, NodeSettings } from "./node.ts";
import { MissingBlockError } from "./refused-reads.ts";

/** The chain's two ends at one moment. */
export interface Tips {
  best: Header;
  finalized: Header;
}

export interface Heads {
  /** As last heard of, which during an outage may be long ago. Nothing is read or decided by them. */
  tips(): Tips;
  /** Waits until both are as the present socket has given them. Outside an outage it asks nothing. */
  fresh(): Promise<Tips>;
  /** Asks the node for its best block, whose notification may still be on its way. */
  newest(): Promise<Header>;
  changed: Emitter;
  notified: Notified;
  header(hash: Hex): Promise<Header>;
  /** The header, if it needs no request. */
  known(hash: Hex): Promise<Header> | undefined;
  /** The block of this number on the chain that ends in these tips. */
  at(number: number, tips: Tips): Promise<Header>;
}

const headTopic = (subscribe: string, notification: string): Topic => ({
  subscribe: `chain_subscribe${subscribe}`,
  unsubscribe: `chain_unsubscribe${subscribe}`,
  notification,
  isVital: true,
});

const LONGEST_WALK = 64;

/** Follows the best and the finalized head for as long as the node lasts. */
export async function followHeads(node: Node, settings: NodeSettings, closed: AbortSignal): Promise<Heads> {
  const headers = recent<Hex, Header>(1024);
  const changed = emitter();
  const notified: Notified = {};
  let best: Header | undefined;
  let finalized: Header | undefined;
  /** The sockets that gave them. */
  let bestSocket: number | undefined;
  let finalizedSocket: number | undefined;
  /** A node that takes over after an outage may be behind the last one, until it has reached this block. */
  let heightBeforeOutage = 0;

  const remember = (answer: unknown): Header => {
    const found = readHeader(answer, node.handshake.genesis);
    headers.get(found.hash, async () => found);
    return found;
  };
  const setBest = (block: Header): void => {
    if (bestSocket !== node.socketNumber) heightBeforeOutage = Math.max(heightBeforeOutage, best?.number ?? 0);
    if (block.number >= heightBeforeOutage) heightBeforeOutage = 0;
    [best, bestSocket] = [block, node.socketNumber];
    changed.emit();
  };
  const setFinalized = (block: Header): void => {
    // After a failover the new node may be behind, but what was final stays so.
    if (!finalized || block.number > finalized.number) finalized = block;
    finalizedSocket = node.socketNumber;
    changed.emit();
  };
  node.subscribe(headTopic("NewHeads", "chain_newHead"), [], (answer) => {
    const found = remember(answer);
    notified.best = found.hash;
    setBest(found);
  });
  node.subscribe(headTopic("FinalizedHeads", "chain_finalizedHead"), [], (answer) => {
    const found = remember(answer);
    notified.finalized = found.hash;
    setFinalized(found);
  });

  const tipsIfAny = (): Tips | undefined =>
    best && finalized && { best: best.number > finalized.number ? best : finalized, finalized };
  const tips = (): Tips => tipsIfAny() as Tips;
  const waitFor = (isMet: () => unknown, complaint: () => BridgeError): Promise<unknown> =>
    until(changed, isMet, {
      signal: closed,
      timeout: settings.requestTimeout,
      onTimeout: complaint,
    });
  await waitFor(tipsIfAny, () => node.problem ?? new BridgeError("ConnectionFailed", "The node reports no blocks."));

  const header = (hash: Hex): Promise<Header> =>
    headers.get(hash, async () => {
      const answer = await node.request("chain_getHeader", [hash]);
      if (answer === null) throw new MissingBlockError(hash);
      const found = readHeader(answer, node.handshake.genesis);
      if (found.hash !== hash) throw badAnswer(`the header of block ${hash}`);
      return found;
    });

  const isPresent = (socket: number | undefined): boolean => socket !== undefined && socket === node.socketNumber;

  const ask = async (method: string): Promise<Header> => {
    const hash = asHash(await node.request(method, []));
    const socket = node.socketNumber;
    const block = await header(hash);
    return isPresent(socket) ? block : ask(method);
  };

  const newest = async (): Promise<Header> => {
    const block = await ask("chain_getBlockHash");
    if (!isPresent(bestSocket)) setBest(block);
    if (!heightBeforeOutage) return block;
    await waitFor(
      () => !heightBeforeOutage,
      () => new BridgeError("TimedOut", `The node is behind: it has not reached block ${heightBeforeOutage}.`),
    );
    return newest();
  };

  /** A node need not send its heads at once, or at all, so they are asked for. */
  const catchUp = async (): Promise<void> => {
    while (!isPresent(bestSocket) || !isPresent(finalizedSocket) || heightBeforeOutage)
      await Promise.all([newest(), ask("chain_getFinalizedHead").then(setFinalized)]);
  };
  let catchingUp: Promise<void> | undefined;

  return {
    tips,
    newest,
    async fresh() {
      catchingUp ??= catchUp().finally(() => {
        catchingUp = undefined;
      });
      await catchingUp;
      return tips();
    },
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
          const hash = await node.request("chain_getBlockHash", [number]);
          if (hash === null) throw new MissingBlockError(number);
          return header(asHash(hash));
        }
        block = await header(block.parentHash);
      }
      return block;
    },
  };
}
