import { entriesUnder, writeState } from "../chain/state.ts";
import { accountInfo } from "../pallets/balances.ts";
import { type Account, createExecution, type Execution } from "../runtime/execution.ts";
import type { Parent } from "../runtime/executive.ts";

/**
 * Gives a new block an old block's state. What clients rely on to only go forward stays as it is: block hashes,
 * the time and nonces.
 */
export function restoreState(block: Execution, old: Pick<Parent, "state" | "runtime">): void {
  const present = createExecution(block);
  const { system, timestamp } = present;
  block.state = old.state;
  block.nextRuntime = old.runtime;
  for (const prefix of [system.key("BlockHash"), ...(timestamp.pallet ? [timestamp.key("Now")] : [])]) {
    for (const [key, value] of entriesUnder(present.state, prefix)) block.state = writeState(block.state, key, value);
  }
  for (const [key] of system.keysUnder("Account")) {
    const account = key as Account;
    const { nonce } = accountInfo(present, account);
    if (nonce > 0) block.system.set("Account", [account], { ...accountInfo(block, account), nonce });
  }
  // Watches of the world read only what this event names.
  const idsIn = ({ sage }: Execution): Set<unknown> => new Set(sage.keysUnder("Assets").map(([id]) => id));
  const [had, has] = [idsIn(present), idsIn(block)];
  const [added, gone] = [[...has].filter((id) => !had.has(id)), [...had].filter((id) => !has.has(id))];
  block.game.emit(
    "Played",
    added,
    [...has].filter((id) => had.has(id)),
    gone,
  );
}
