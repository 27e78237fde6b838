import type { Handler } from "../handler.ts";
import { callHandlers } from "./calls.ts";
import { clientHandlers } from "./client.ts";
import { devnetHandlers } from "./devnet.ts";
import { inventoryHandlers } from "./inventory.ts";
import { storageHandlers } from "./storage.ts";
import { transactionHandlers } from "./transactions.ts";
import { walletHandlers } from "./wallet.ts";

export const handlers: Handler[] = [
  clientHandlers,
  // One area a line.
  callHandlers,
  devnetHandlers,
  storageHandlers,
  inventoryHandlers,
  transactionHandlers,
  walletHandlers,
].flat();
