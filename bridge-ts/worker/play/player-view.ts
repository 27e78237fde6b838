// One player's inventory and the predictions on top of it, which change in the same step.
import type { PredictedViewUpdate } from "../../protocol/areas/assets.ts";
import { followInventory, type Inventory } from "../sage/inventory.ts";
import type { World } from "../sage/world.ts";
import type { Transactions } from "../transactions/transactions.ts";
import { type Predictions, startPredictions } from "./predictions.ts";

export interface PlayerView {
  player: Uint8Array;
  inventory: Inventory;
  predictions: Predictions;
}

/** `changed` are the ids of the confirmed assets that came, changed or went. */
export type ViewListener = (changed: bigint[], predicted: PredictedViewUpdate | undefined) => void;

export function followPlayer(
  { chain, queueOf }: Transactions,
  world: World,
  player: Uint8Array,
  listener: ViewListener,
  stopped: AbortSignal,
): PlayerView {
  const predictions = startPredictions(chain, queueOf(player), world, player, (update) => listener([], update));
  const inventory = followInventory(
    chain,
    player,
    async (game, block) => {
      // A prediction of a watched asset must not end before the watch shows the block that holds its move.
      const [rebase] = await Promise.all([predictions.prepare(game, block), world.catchUp(block)]);
      return (holdings, changed) => listener(changed, rebase(holdings));
    },
    stopped,
  );
  stopped.addEventListener("abort", predictions.stop);
  return { player, inventory, predictions };
}
