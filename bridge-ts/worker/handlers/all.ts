import type { Handler } from "../client/handler.ts";
import { addressHandlers } from "./addresses.ts";
import { blockHandlers } from "./blocks.ts";
import { callHandlers } from "./calls.ts";
import { clientHandlers } from "./client.ts";
import { companionHandlers } from "./companions.ts";
import { devnetHandlers } from "./devnet.ts";
import { estimateHandlers } from "./estimates.ts";
import { guestHandlers } from "./guest.ts";
import { inventoryHandlers } from "./inventory.ts";
import { keyHandlers } from "./keys.ts";
import { marketHandlers } from "./market.ts";
import { playHandlers } from "./play.ts";
import { playerHandlers } from "./player.ts";
import { storageHandlers } from "./storage.ts";
import { transactionHandlers } from "./transactions.ts";
import { walletHandlers } from "./wallet.ts";
import { worldHandlers } from "./world.ts";

export const handlers: Handler[] = [
  clientHandlers,
  addressHandlers,
  blockHandlers,
  callHandlers,
  devnetHandlers,
  estimateHandlers,
  storageHandlers,
  guestHandlers,
  inventoryHandlers,
  keyHandlers,
  playHandlers,
  companionHandlers,
  marketHandlers,
  playerHandlers,
  transactionHandlers,
  walletHandlers,
  worldHandlers,
].flat();
