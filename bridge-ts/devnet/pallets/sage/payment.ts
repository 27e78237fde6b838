// Season fees and asset funds, in the native token, another token or a voucher.
import { type Value, type VariantValue, variant } from "../../../schema/value.ts";
import type { AssetId } from "../../rules-module.ts";
import { type Account, attempt, type Execution } from "../../runtime/execution.ts";
import { refuse } from "../../runtime/failure.ts";
import { affiliateShares } from "../affiliates.ts";
import { depositNative, lesser, withdrawNative } from "../balances.ts";
import { depositToken, withdrawToken } from "../tokens.ts";
import { tournamentShare } from "../tournament.ts";
import { palletAccount, SAGE_ACCOUNTS } from "./accounts.ts";

/** A `WithdrawKind`. None means native. */
export type Payment = VariantValue | null;

const NATIVE = variant("Payment", variant("Native"));

export function payFlatFee(block: Execution, payer: Account, payment: Payment, fee: bigint): void {
  if (takeFee(block, payer, payment, fee)) give(block, treasury(block), payment, fee);
}

/** The tournament's share comes first, then each affiliate's share of what that leaves. The treasury gets the rest. */
export function paySplitFee(
  block: Execution,
  payer: Account,
  payment: Payment,
  fee: bigint,
  split: { category: number; affiliateRule: Value },
): void {
  if (!takeFee(block, payer, payment, fee)) return;
  let rest = fee;
  const payShare = ([account, percent]: [Account, number], of: bigint): void => {
    // Shares may add up to more than the whole, and a later one then gets what is left.
    rest -= give(block, account, payment, lesser((of * BigInt(percent)) / 100n, rest));
  };
  const pot = tournamentShare(block, split.category);
  if (pot) payShare(pot, fee);
  const afterTournament = rest;
  for (const level of affiliateShares(block, payer, split.affiliateRule)) payShare(level, afterTournament);
  give(block, treasury(block), payment, rest);
}

export function fundsOf({ sage }: Execution, id: AssetId, payment: Payment): bigint {
  return sage.stores("AssetFunds") ? (sage.get<bigint | undefined>("AssetFunds", id, payment ?? NATIVE) ?? 0n) : 0n;
}

export function depositFunds(block: Execution, id: AssetId, from: Account, payment: Payment, amount: bigint): void {
  if (!take(block, from, payment, amount)) return;
  give(block, palletAccount(block, block.sage, SAGE_ACCOUNTS.funds), payment, amount);
  block.sage.set("AssetFunds", [id, payment ?? NATIVE], fundsOf(block, id, payment) + amount);
}

export function withdrawFunds(block: Execution, id: AssetId, to: Account, payment: Payment, amount: bigint): void {
  const left = fundsOf(block, id, payment) - amount;
  block.sage.ensure(left >= 0n, "AssetsFundsTooLow");
  if (!take(block, palletAccount(block, block.sage, SAGE_ACCOUNTS.funds), payment, amount)) return;
  credit(block, to, payment, amount);
  if (left === 0n) block.sage.remove("AssetFunds", id, payment ?? NATIVE);
  else block.sage.set("AssetFunds", [id, payment ?? NATIVE], left);
}

const treasury = (block: Execution): Account => palletAccount(block, block.sage, SAGE_ACCOUNTS.treasury);

function tokenOf(payment: Payment): number | undefined {
  const kind = payment?.value as VariantValue | undefined;
  return kind?.$variant === "WithId" ? (kind.value as number) : undefined;
}

/** Whether anything was taken. Every voucher is accepted, and pays nobody. */
function take(block: Execution, who: Account, payment: Payment, amount: bigint): boolean {
  if (payment?.$variant === "Voucher" || amount === 0n) return false;
  const token = tokenOf(payment);
  if (token === undefined) withdrawNative(block, who, amount);
  else withdrawToken(block, token, who, amount);
  return true;
}

/**
 * Whether there is a fee to share out, be it zero. The real pallets name a fee that cannot be paid in their own way,
 * whatever stood in the way of the withdrawal.
 */
function takeFee(block: Execution, who: Account, payment: Payment, fee: bigint): boolean {
  if (payment?.$variant === "Voucher") return false;
  if (attempt(block, () => take(block, who, payment, fee)) === undefined) return true;
  const token = tokenOf(payment);
  const { tokens } = block;
  if (token === undefined) return refuse("Token", "FundsUnavailable");
  if (!tokens.pallet) return refuse("Token", "UnknownAsset");
  if (!tokens.has("Asset", token)) return tokens.fail("Unknown");
  return tokens.fail(tokens.has("Account", token, who) ? "BalanceLow" : "NoAccount");
}

function credit(block: Execution, who: Account, payment: Payment, amount: bigint): void {
  const token = tokenOf(payment);
  if (token === undefined) depositNative(block, who, amount);
  else depositToken(block, token, who, amount);
}

/** What the account received, which is nothing where it would stay below the minimum balance. */
function give(block: Execution, who: Account, payment: Payment, amount: bigint): bigint {
  return amount > 0n && attempt(block, () => credit(block, who, payment, amount)) === undefined ? amount : 0n;
}
