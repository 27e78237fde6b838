import type { Handler } from "../handler.ts";
import { clientHandlers } from "./client.ts";
import { inventoryHandlers } from "./inventory.ts";
import { transactionHandlers } from "./transactions.ts";
import { walletHandlers } from "./wallet.ts";

export const handlers: Handler[] = [
  clientHandlers,
  // One area a line.
  inventoryHandlers,
  transactionHandlers,
  walletHandlers,
].flat();
