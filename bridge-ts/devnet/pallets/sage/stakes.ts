// The money that a game file's rules move. It is always the native token, however the fee is paid.
import type { Bank } from "../../../rules/run.ts";
import { toHex } from "../../../schema/bytes.ts";
import { variant } from "../../../schema/value.ts";
import { type Account, attempt, type Execution } from "../../runtime/execution.ts";
import { RuleFault, refuse } from "../../runtime/failure.ts";
import { depositNative, freeBalance, spendable, withdrawNative } from "../balances.ts";
import { palletAccount, SAGE_ACCOUNTS } from "./accounts.ts";
import { fundsOf } from "./payment.ts";

const NATIVE = variant("Payment", variant("Native"));

export const stakeOf = (block: Execution, id: number): bigint => fundsOf(block, id, NATIVE);

/** The evaluator has already checked that an asset holds what is taken from it. */
export function createBank(block: Execution, caller: Account): Bank {
  const pot = palletAccount(block, block.sage, SAGE_ACCOUNTS.funds);
  const record = (id: number, change: bigint): void =>
    block.sage.set("AssetFunds", [id, NATIVE], stakeOf(block, id) + change);
  return {
    deposit(id, amount) {
      block.game.ensure(freeBalance(block, pot) > 0n, "PotNotFunded");
      if (amount > spendable(block, caller, true)) refuse("Token", "FundsUnavailable");
      withdrawNative(block, caller, amount);
      depositNative(block, pot, amount);
      record(id, amount);
    },
    pay(id, to, amount) {
      const { accountSize } = block.runtime;
      // Cutting a longer account short would pay a stranger.
      if (to.subarray(accountSize).some((byte) => byte !== 0)) {
        block.report(
          new RuleFault(`\`pay\` was given ${toHex(to)}, and this chain's accounts have ${accountSize} bytes`),
        );
        refuse("CannotLookup");
      }
      withdrawNative(block, pot, amount);
      // SAGE burns a payment that is too small to create its account.
      attempt(block, () => depositNative(block, toHex(to.subarray(0, accountSize)), amount));
      record(id, -amount);
    },
    // All funds lie in one pot, so only the ledger changes.
    moveFunds(from, to, amount) {
      record(from, -amount);
      record(to, amount);
    },
  };
}
