import type { Value } from "../../schema/value.ts";
import { type Account, type Calls, type Execution, ensureRoot, lookUp, signer } from "../runtime/execution.ts";
import { refuse } from "../runtime/failure.ts";

export interface AccountInfo {
  nonce: number;
  consumers: number;
  providers: number;
  data: { free: bigint; reserved: bigint };
}

export const MAX_BALANCE = (1n << 128n) - 1n;

type Transfer = { dest: Value; value: bigint };

export const balanceCalls: Calls = {
  transfer_allow_death(block, origin, { dest, value }: Transfer) {
    transferNative(block, signer(origin), lookUp(dest), value, false);
  },
  transfer_keep_alive(block, origin, { dest, value }: Transfer) {
    transferNative(block, signer(origin), lookUp(dest), value, true);
  },
  transfer_all(block, origin, { dest, keep_alive }: { dest: Value; keep_alive: boolean }) {
    transferNative(block, signer(origin), lookUp(dest), spendable(block, signer(origin), keep_alive), keep_alive);
  },
  force_transfer(block, origin, { source, dest, value }: Transfer & { source: Value }) {
    ensureRoot(origin);
    transferNative(block, lookUp(source), lookUp(dest), value, false);
  },
  force_set_balance(block, origin, { who, new_free }: { who: Value; new_free: bigint }) {
    ensureRoot(origin);
    const free = new_free < existentialDeposit(block) ? 0n : new_free;
    const change = free - freeBalance(block, lookUp(who));
    changeIssuance(block, change);
    changeFree(block, lookUp(who), change);
    block.balances.emit("BalanceSet", lookUp(who), free);
  },
};

export const lesser = (left: bigint, right: bigint): bigint => (left - right < 0n ? left : right);
export const accountInfo = (block: Execution, who: Account): AccountInfo => block.system.get("Account", who);
export const freeBalance = (block: Execution, who: Account): bigint => accountInfo(block, who).data.free;
export const existentialDeposit = (block: Execution): bigint => block.balances.constant("ExistentialDeposit");

export function spendable(block: Execution, who: Account, keepAlive: boolean): bigint {
  const { consumers, data } = accountInfo(block, who);
  const kept = keepAlive || consumers > 0 ? existentialDeposit(block) : 0n;
  return data.free > kept ? data.free - kept : 0n;
}

export function transferNative(block: Execution, from: Account, to: Account, amount: bigint, keepAlive: boolean): void {
  // FRAME asks first whether so much exists. A balance written as raw storage exists, though it was never counted.
  if (amount > freeBalance(block, from) && amount > block.balances.get<bigint>("TotalIssuance")) {
    refuse("Arithmetic", "Underflow");
  }
  ensureCanPay(block, from, amount, keepAlive);
  ensureCanReceive(block, to, amount);
  if (from === to) return;
  changeFree(block, from, -amount);
  changeFree(block, to, amount);
  block.balances.emit("Transfer", from, to, amount);
}

/** Takes tokens out of circulation, and keeps the payer alive. */
export function withdrawNative(block: Execution, who: Account, amount: bigint): void {
  ensureCanPay(block, who, amount, true);
  changeFree(block, who, -amount);
  changeIssuance(block, -amount);
  block.balances.emit("Withdraw", who, amount);
}

export function depositNative(block: Execution, who: Account, amount: bigint): void {
  ensureCanReceive(block, who, amount);
  changeIssuance(block, amount);
  block.balances.emit("Deposit", who, amount);
  changeFree(block, who, amount);
}

/** A negative amount frees a reserve. */
export function reserve(block: Execution, who: Account, amount: bigint): void {
  if (amount === 0n) return;
  block.balances.ensure(amount <= spendable(block, who, true), "InsufficientBalance");
  const info = accountInfo(block, who);
  info.data.free -= amount;
  info.data.reserved += amount;
  block.system.set("Account", [who], { ...info, consumers: Number(info.data.reserved > 0n) });
  block.balances.emit(amount > 0n ? "Reserved" : "Unreserved", who, amount > 0n ? amount : -amount);
}

function ensureCanPay(block: Execution, who: Account, amount: bigint, keepAlive: boolean): void {
  if (amount <= spendable(block, who, keepAlive)) return;
  if (amount > freeBalance(block, who)) refuse("Token", "FundsUnavailable");
  refuse("Token", keepAlive ? "NotExpendable" : "Frozen");
}

function ensureCanReceive(block: Execution, who: Account, amount: bigint): void {
  if (amount > 0n && freeBalance(block, who) + amount < existentialDeposit(block)) refuse("Token", "BelowMinimum");
}

/** Creates the account when it reaches the existential deposit, and ends it when it falls below. */
function changeFree(block: Execution, who: Account, change: bigint): void {
  const info = accountInfo(block, who);
  const free = info.data.free + change;
  if (free >= existentialDeposit(block) || info.consumers > 0) {
    block.system.set("Account", [who], { ...info, providers: 1, data: { ...info.data, free } });
    if (info.providers > 0) return;
    block.system.emit("NewAccount", who);
    block.balances.emit("Endowed", who, free);
  } else if (info.providers > 0) {
    block.system.remove("Account", who);
    block.system.emit("KilledAccount", who);
    changeIssuance(block, -free);
    if (free > 0n) block.balances.emit("DustLost", who, free);
  }
}

function changeIssuance({ balances }: Execution, change: bigint): void {
  const total = balances.get<bigint>("TotalIssuance") + change;
  if (total > MAX_BALANCE) refuse("Arithmetic", "Overflow");
  // A balance written as raw storage was never counted.
  balances.set("TotalIssuance", [], total < 0n ? 0n : total);
}
