// Makes blocks: on a timer, on each transaction, or when told to.
import { type Hex, toHex } from "../../schema/bytes.ts";
import type { Execution } from "../runtime/execution.ts";
import { applyExtrinsic, applyTimestamp, finishBlock, initializeBlock } from "../runtime/executive.ts";
import type { Extrinsic } from "../runtime/extrinsic.ts";
import { genesisState } from "../runtime/genesis.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { MAX_BLOCK_WEIGHT, maxBlockLength } from "../runtime/validity.ts";
import { type Block, sealBlock } from "./block.ts";
import { createHistory, type History } from "./history.ts";
import { createPool, type Pool } from "./pool.ts";
import { storedHex } from "./state.ts";

export const KEPT_BLOCKS = 4096;
export const MAX_FINALITY_LAG = 2048;
export const MAX_BLOCK_TIME = 3_600_000;

export interface NodeSettings {
  blockTime: number | null;
  finalityLag: number;
  seed: string;
  faucet: boolean;
  report(error: unknown): void;
  /** Builds the runtime of another game source. Absent where the devnet runs a chain's metadata. */
  compile?(source: string, specVersion: number): Runtime;
}

export interface DevNode {
  history: History;
  pool: Pool;
  settings: Readonly<NodeSettings>;
  /** A block of the pool's ready transactions. */
  seal(): Block;
  /** A block of this change alone. If the change throws, there is no block. */
  edit(change: (block: Execution) => void): Block;
  /** Replaces the last blocks with a chain that is one longer and holds none of their transactions. */
  reorganise(depth: number): Block[];
  /** With a block time of 0, seals whatever is ready. */
  settle(): void;
  setBlockTime(milliseconds: number | null): void;
  setFinalityLag(blocks: number): void;
  close(): void;
}

export function createNode(runtime: Runtime, initial: NodeSettings): DevNode {
  const settings = { ...initial };
  const genesis = sealBlock(
    { number: 0, state: genesisState(runtime, settings.seed), runtime, extrinsics: [], transactions: new Map() },
    { parentHash: toHex(new Uint8Array(32)), salt: settings.seed + runtime.code, upgraded: false },
  );
  const history = createHistory(genesis, KEPT_BLOCKS);
  const pool = createPool(history);
  let built = 0;
  let timer: ReturnType<typeof setInterval> | undefined;

  const build = (parent: Block, offered: Extrinsic[], edit?: Block["edit"]): Block => {
    const block = initializeBlock(parent, settings.report);
    edit?.(block);
    const inherent = applyTimestamp(block, Date.now());
    const transactions = fill(block, offered);
    const { number, nextRuntime = parent.runtime } = block;
    const upgraded = nextRuntime !== parent.runtime;
    finishBlock(block, parent, upgraded);
    const extrinsics = [...(inherent ? [storedHex(inherent)] : []), ...transactions.values()];
    return sealBlock(
      { number, state: block.state, runtime: nextRuntime, extrinsics, transactions, edit },
      { parentHash: parent.hash, salt: `${settings.seed} ${++built}`, upgraded },
    );
  };

  const fill = (block: Execution, offered: Extrinsic[]): Map<Hex, Hex> => {
    const included = new Map<Hex, Hex>();
    let [length, weight] = [maxBlockLength(block), MAX_BLOCK_WEIGHT];
    for (const extrinsic of offered) {
      if (extrinsic.bytes.length > length || extrinsic.weight > weight) continue;
      const outcome = applyExtrinsic(block, extrinsic);
      if (outcome === "Future") continue;
      if (typeof outcome === "string") pool.remove(extrinsic.hash, "invalid", true);
      else {
        included.set(extrinsic.hash, storedHex(extrinsic.bytes));
        length -= extrinsic.bytes.length;
        weight -= extrinsic.weight;
      }
    }
    return included;
  };

  const publish = (blocks: Block[]): Block => {
    history.extend(blocks);
    history.finalize(history.best.number - settings.finalityLag);
    return history.best;
  };

  const node: DevNode = {
    history,
    pool,
    settings,
    seal: () => publish([build(history.best, pool.ready())]),
    edit: (change) => publish([build(history.best, [], change)]),
    reorganise(depth) {
      const retracted = history.unfinalized().slice(-depth);
      let parent = history.byNumber(history.best.number - retracted.length) as Block;
      publish(
        [...retracted, undefined].map((old) => {
          parent = build(parent, [], old?.edit);
          return parent;
        }),
      );
      return retracted;
    },
    settle() {
      while (settings.blockTime === 0 && pool.ready().length > 0) node.seal();
    },
    setBlockTime(milliseconds) {
      settings.blockTime = milliseconds;
      clearInterval(timer);
      timer = milliseconds ? setInterval(node.seal, milliseconds) : undefined;
    },
    setFinalityLag(blocks) {
      settings.finalityLag = blocks;
      history.finalize(history.best.number - blocks);
    },
    close: () => node.setBlockTime(null),
  };
  node.setBlockTime(settings.blockTime);
  return node;
}
