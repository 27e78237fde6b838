import type { Hex } from "../../schema/bytes.ts";
import { isVariant, type Value, type VariantValue, variant } from "../../schema/value.ts";
import type { State } from "../chain/state.ts";
import { DispatchFailure, refuse } from "./failure.ts";
import { PalletAccess, type Workspace } from "./pallet-access.ts";
import type { Role, Runtime } from "./runtime.ts";

export type Account = Hex;
export type Origin = Account | "root";

/** A `RuntimeCall`: the pallet's variant, holding the call's. */
export interface Call extends VariantValue {
  value: VariantValue;
}

/** A pallet's calls by name. Each declares the arguments that it reads. */
export type Calls = Record<string, (block: Execution, origin: Origin, args: never) => void>;

/** A block being built, or a dry run of one. */
export interface Execution extends Workspace, Record<Role, PalletAccess> {
  runtime: Runtime;
  number: number;
  /** Set by an upgrade. It runs from the next block on. */
  nextRuntime?: Runtime;
  /** What the enclosing proxies and batches allow. */
  callFilters: ((call: Call) => boolean)[];
  /** Makes a nested call. Gives its `DispatchError`, if it fails. */
  dispatch(origin: Origin, call: Call): Value | undefined;
  /** Hears of faults in a rules module or a game file, which a `DispatchError` has no room to describe. */
  report(error: unknown): void;
}

const ROLES: Role[] = [
  ...(["system", "timestamp", "balances", "payment", "tokens", "sudo", "proxy", "utility"] as const),
  ...(["sage", "game", "seasons", "tournament", "affiliates", "nfts"] as const),
];

export function createExecution(
  at: { runtime: Runtime; state: State; number: number },
  callsOf: Partial<Record<Role, Calls>> = {},
  report: Execution["report"] = () => {},
): Execution {
  const { runtime, state, number } = at;
  const dispatch = (origin: Origin, call: Call): Value | undefined =>
    attempt(block, () => {
      const role = roleOf(runtime, call);
      const handler = role && callsOf[role]?.[call.value.$variant];
      if (handler && block.callFilters.every((allows) => allows(call)))
        handler(block, origin, call.value.value as never);
      else block.system.fail("CallFiltered");
    });
  const block: Execution = { runtime, state, number, events: [], callFilters: [], dispatch, report } as never;
  for (const role of ROLES) block[role] = new PalletAccess(block, runtime.chain.types, runtime.pallets[role]);
  return block;
}

export function roleOf(runtime: Runtime, call: Call): Role | undefined {
  return ROLES.find((role) => runtime.pallets[role]?.name === call.$variant);
}

/** Undoes the action's writes and events if it fails, and gives its `DispatchError`. */
export function attempt(block: Execution, action: () => void): Value | undefined {
  const { state, callFilters } = block;
  const eventCount = block.events.length;
  try {
    action();
    return undefined;
  } catch (error) {
    block.state = state;
    block.events.length = eventCount;
    if (error instanceof DispatchFailure) return error.error;
    block.report(error);
    return variant("Other");
  } finally {
    block.callFilters = callFilters;
  }
}

export function dispatchResult(error: Value | undefined): Value {
  return error === undefined ? variant("Ok") : variant("Err", error);
}

export function signer(origin: Origin): Account {
  return origin === "root" ? refuse("BadOrigin") : origin;
}

export function ensureRoot(origin: Origin): void {
  if (origin !== "root") refuse("BadOrigin");
}

/** The account behind an address, which is a `MultiAddress` or the account itself. */
export function accountOf(address: Value): Account | undefined {
  if (!isVariant(address)) return address as Account;
  return address.$variant === "Id" ? (address.value as Account) : undefined;
}

export function lookUp(address: Value): Account {
  return accountOf(address) ?? refuse("CannotLookup");
}
