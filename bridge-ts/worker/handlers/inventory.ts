import { inventoryLoad, inventoryWatch } from "../../protocol/areas/assets.ts";
import { gameOf } from "../chain/game.ts";
import { type Handler, handle } from "../client/handler.ts";
import { feedInventory } from "../client/inventory-feed.ts";

export const inventoryHandlers: Handler[] = [
  handle(inventoryWatch, (_, call) => feedInventory(call)),

  handle(inventoryLoad, async (_, { client, signal }) => {
    const { chain } = await client.connection.opened();
    // The player may change meanwhile, and it is then the new one's inventory that is waited for.
    for (;;) {
      chain.closed.throwIfAborted();
      client.wallet.signer();
      gameOf(chain, chain.runtime);
      const view = client.playerView;
      await view?.inventory.load(signal);
      if (client.playerView === view) return;
    }
  }),
];
