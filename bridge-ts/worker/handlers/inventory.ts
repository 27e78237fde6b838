import { inventoryLoad, inventoryWatch } from "../../protocol/areas/assets.ts";
import { type Handler, handle } from "../handler.ts";
import { feedInventory } from "../sage/inventory.ts";

export const inventoryHandlers: Handler[] = [
  handle(inventoryWatch, (_, call) => feedInventory(call)),
  handle(inventoryLoad, (_, { client, signal }) => client.inventory?.load(signal)),
];
