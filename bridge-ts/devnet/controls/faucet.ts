import { type Hex, toHex, utf8 } from "../../schema/bytes.ts";
import type { DevNode } from "../chain/node.ts";
import { readState, writeState } from "../chain/state.ts";
import { accountInfo, depositNative } from "../pallets/balances.ts";
import { type Account, createExecution } from "../runtime/execution.ts";
import { UNIT } from "../runtime/genesis.ts";

const FAUCET_AMOUNT = 10_000n * UNIT;
const SEEN_PREFIX = toHex(utf8(":faucet:"));

/** With the faucet on, endows an account that does not exist, and only once. */
export function welcome(node: DevNode, account: Account | undefined): void {
  if (!node.settings.faucet || !account) return;
  const { best } = node.history;
  const seenKey: Hex = `${SEEN_PREFIX}${account.slice(2)}`;
  if (readState(best.state, seenKey) || accountInfo(createExecution(best), account).providers > 0) return;
  node.edit((block) => {
    block.state = writeState(block.state, seenKey, "0x");
    depositNative(block, account, FAUCET_AMOUNT);
  });
}
