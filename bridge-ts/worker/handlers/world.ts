import { worldWatch } from "../../protocol/areas/world.ts";
import { assetPages } from "../client/asset-pages.ts";
import { type Handler, handle } from "../client/handler.ts";

export const worldHandlers: Handler[] = [
  handle(worldWatch, async ({ query }, call) => {
    const { chain, world } = await call.client.connection.opened();
    let unsent = new Set<bigint>();
    return world.watch(query, call.signal, ({ view, held, changed, removed }) => {
      for (const { asset } of changed) unsent.add(asset.id);
      for (const id of removed) unsent.add(id);
      call.whenReady(() => {
        for (const page of assetPages(chain, view.game, held, unsent))
          call.update({ ...page, blockNumber: view.block.number });
        unsent = new Set();
      });
    });
  }),
];
