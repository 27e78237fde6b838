// FRAME's Assets pallet, called tokens here so as not to be taken for SAGE's assets.
import type { Value } from "../../schema/value.ts";
import { type Account, type Calls, type Execution, lookUp, signer } from "../runtime/execution.ts";
import { refuse } from "../runtime/failure.ts";
import { MAX_BALANCE } from "./balances.ts";

interface Token {
  issuer: Account;
  supply: bigint;
  min_balance: bigint;
  accounts: number;
}

type Transfer = { id: number; target: Value; amount: bigint };

export const tokenCalls: Calls = {
  create(block, origin, { id, admin, min_balance }: { id: number; admin: Value; min_balance: bigint }) {
    createToken(block, id, signer(origin), lookUp(admin), min_balance);
  },
  mint(block, origin, { id, beneficiary, amount }: { id: number; beneficiary: Value; amount: bigint }) {
    block.tokens.ensure(knownToken(block, id).issuer === signer(origin), "NoPermission");
    changeBalance(block, id, lookUp(beneficiary), amount);
    block.tokens.emit("Issued", id, lookUp(beneficiary), amount);
  },
  transfer: (block, origin, args: Transfer) => transfer(block, signer(origin), args, false),
  transfer_keep_alive: (block, origin, args: Transfer) => transfer(block, signer(origin), args, true),
};

export function createToken(block: Execution, id: number, owner: Account, admin: Account, minimum: bigint): void {
  const { tokens } = block;
  tokens.ensure(!tokens.has("Asset", id), "InUse");
  tokens.ensure(minimum > 0n, "MinBalanceZero");
  const team = { owner, issuer: admin, admin, freezer: admin };
  tokens.set("Asset", [id], { ...tokens.zero<Token>("Asset"), ...team, min_balance: minimum });
  tokens.emit("Created", id, owner, admin);
}

/** Keeps the payer at the token's minimum. */
export function withdrawToken(block: Execution, id: number, who: Account, amount: bigint): void {
  const { min_balance } = knownToken(block, id);
  const left = balanceOf(block, id, who) - amount;
  if (left < min_balance) refuse("Token", left < 0n ? "FundsUnavailable" : "NotExpendable");
  changeBalance(block, id, who, -amount);
  block.tokens.emit("Withdrawn", id, who, amount);
}

export function depositToken(block: Execution, id: number, who: Account, amount: bigint): void {
  changeBalance(block, id, who, amount);
  block.tokens.emit("Deposited", id, who, amount);
}

function transfer(block: Execution, from: Account, { id, target, amount }: Transfer, keepAlive: boolean): void {
  const { min_balance } = tokenOf(block, id);
  if (amount === 0n) return;
  const balance = balanceOf(block, id, from);
  block.tokens.ensure(balance > 0n, "NoAccount");
  block.tokens.ensure(balance - amount >= (keepAlive ? min_balance : 0n), "BalanceLow");
  // What would be left as dust goes along.
  const sent = balance - amount < min_balance ? balance : amount;
  changeBalance(block, id, from, -sent);
  changeBalance(block, id, lookUp(target), sent);
  block.tokens.emit("Transferred", id, from, lookUp(target), sent);
}

function tokenOf({ tokens }: Execution, id: number): Token {
  return tokens.get<Token | undefined>("Asset", id) ?? tokens.fail("Unknown");
}

function knownToken({ tokens }: Execution, id: number): Token {
  return (tokens.pallet && tokens.get<Token | undefined>("Asset", id)) ?? refuse("Token", "UnknownAsset");
}

function balanceOf({ tokens }: Execution, id: number, who: Account): bigint {
  return tokens.get<{ balance: bigint } | undefined>("Account", id, who)?.balance ?? 0n;
}

function changeBalance(block: Execution, id: number, who: Account, change: bigint): void {
  const { tokens } = block;
  const token = knownToken(block, id);
  const before = balanceOf(block, id, who);
  const balance = before + change;
  if (token.supply + change > MAX_BALANCE) refuse("Arithmetic", "Overflow");
  if (balance > 0n && balance < token.min_balance) refuse("Token", "BelowMinimum");
  if (balance === 0n) tokens.remove("Account", id, who);
  else tokens.set("Account", [id, who], { ...tokens.zero<object>("Account"), balance });
  const accounts = token.accounts + Number(balance > 0n) - Number(before > 0n);
  tokens.set("Asset", [id], { ...token, supply: token.supply + change, accounts });
}
