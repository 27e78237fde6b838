// The assets that the game watches, whoever owns them. Predictions read them here, with no request.
import type { WorldQuery } from "../../protocol/areas/world.ts";
import type { Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { emitter, until } from "../support/emitter.ts";
import { ignore } from "../support/errors.ts";
import { followAssetSet, type SetChange } from "./asset-set.ts";
import type { Asset } from "./assets.ts";
import { worldSource } from "./world-query.ts";

export type WorldChange = SetChange<{ asset: Asset }>;

export interface World {
  /** Goes on whether or not anyone takes what it reports. */
  watch(query: WorldQuery, signal: AbortSignal, onBlock: (change: WorldChange) => void): Promise<never>;
  /** A watched asset, as last read or, with a block, only if it was read at that block. */
  find(id: bigint, block?: Hex): Asset | undefined;
  /** Waits, briefly, until each watch that has loaded shows this block or a later one. Never throws. */
  catchUp(block: Header): Promise<unknown>;
}

/** A watch that the node is failing must not hold the inventory up for long. */
const CATCH_UP_MS = 2000;

export function openWorld(chain: Chain): World {
  const watches = new Map<object, WorldChange>();
  const advanced = emitter();
  return {
    watch(query, signal, onBlock) {
      const key = {};
      return followAssetSet(chain, worldSource(query, signal), signal, (change) => {
        watches.set(key, { ...change, changed: [], removed: [], blocks: [] });
        onBlock(change);
        advanced.emit();
      }).finally(() => {
        watches.delete(key);
        advanced.emit();
      });
    },
    find(id, block) {
      for (const { view, held } of watches.values())
        if (held.has(id) && (block ?? view.block.hash) === view.block.hash) return held.get(id);
      return undefined;
    },
    catchUp({ number, hash }) {
      const hasReached = ({ view: { block } }: WorldChange): boolean => block.hash === hash || block.number > number;
      return until(advanced, () => [...watches.values()].every(hasReached), { timeout: CATCH_UP_MS }).catch(ignore);
    },
  };
}
