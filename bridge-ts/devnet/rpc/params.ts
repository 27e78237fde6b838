// Each reader gives a parameter in its type, or throws an error that names it.
import { parseAddress } from "../../schema/address.ts";
import { type Hex, isHex, toHex } from "../../schema/bytes.ts";
import type { Block } from "../chain/block.ts";
import type { DevNode } from "../chain/node.ts";
import { MAX_BALANCE } from "../pallets/balances.ts";
import { invalidParams, messageOf, RpcError } from "../rpc-error.ts";
import type { Account } from "../runtime/execution.ts";

export function optional<T>(value: unknown, read: (given: unknown) => T): T | undefined {
  return value === undefined || value === null ? undefined : read(value);
}

export function hexParam(value: unknown, name: string): Hex {
  // A Substrate node takes hex with no prefix too, and polkadot-api sends empty bytes that way.
  const hex = typeof value === "string" && !value.startsWith("0x") ? `0x${value}` : value;
  if (!isHex(hex)) throw invalidParams(`${name} must be whole bytes in hex`);
  return hex.toLowerCase() as Hex;
}

export function textParam(value: unknown, name: string): string {
  if (typeof value !== "string") throw invalidParams(`${name} must be text`);
  return value;
}

export function flagParam(value: unknown, name: string, fallback: boolean): boolean {
  const flag = value ?? fallback;
  if (typeof flag !== "boolean") throw invalidParams(`${name} must be true or false`);
  return flag;
}

export function listParam(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw invalidParams(`${name} must be a list`);
  return value;
}

export function recordParam(value: unknown, name: string): Record<string, unknown> {
  if (typeof value !== "object" || !value || Array.isArray(value)) throw invalidParams(`${name} must be an object`);
  return value as Record<string, unknown>;
}

/** A number, or text in decimal or hex. */
export function amountParam(value: unknown, name: string, min = 0n, max = MAX_BALANCE): bigint {
  const exact =
    Number.isSafeInteger(value) || (typeof value === "string" && /^(\d{1,40}|0x[\da-f]{1,32})$/i.test(value));
  const amount = exact ? BigInt(value as string) : undefined;
  if (amount !== undefined && amount >= min && amount <= max) return amount;
  throw invalidParams(`${name} must be a whole number from ${min} to ${max}`);
}

export function integerParam(value: unknown, name: string, min = 0, max = 0xffff_ffff): number {
  return Number(amountParam(value, name, BigInt(min), BigInt(max)));
}

export function accountParam(node: DevNode, value: unknown): Account {
  const address = textParam(value, "the address");
  const size = node.history.best.runtime.accountSize;
  let account: Uint8Array;
  try {
    account = parseAddress(address);
  } catch (error) {
    throw invalidParams(messageOf(error));
  }
  if (account.length !== size) throw invalidParams(`this chain's accounts have ${size} bytes`);
  return toHex(account);
}

/** The best block where no hash is given. */
export function findBlock({ history }: DevNode, hash: unknown): Block | undefined {
  return hash === undefined || hash === null ? history.best : history.byHash(hexParam(hash, "the block hash"));
}

export function blockParam(node: DevNode, hash: unknown): Block {
  const block = findBlock(node, hash);
  if (!block || node.history.isPruned(block))
    throw new RpcError(4003, `Client error: UnknownBlock: State already discarded for ${hash}`);
  return block;
}
