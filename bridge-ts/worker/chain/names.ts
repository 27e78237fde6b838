// Finds things in a runtime by name, with errors that say what there is.
import type { Pallet, StorageItem } from "../../schema/chain.ts";
import { palletsOfCrate } from "../../schema/sage-instance.ts";
import { decode } from "../../schema/scale/decode.ts";
import { findNamed, listNames, type Value } from "../../schema/value.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import type { Runtime } from "./runtimes.ts";

export function named<T extends { name?: string }>(items: readonly T[], name: string, what: string): T {
  const found = findNamed(items, name);
  if (!found) throw new BridgeError("UnknownName", `There is no ${what} "${name}". There are: ${listNames(items)}.`);
  return found;
}

export function storageItem(pallet: Pallet, name: string): StorageItem {
  return named(pallet.storage, name, `${pallet.name} storage item`);
}

export function systemPallet(runtime: Runtime): Pallet {
  const [system] = palletsOfCrate(runtime, "frame_system");
  if (!system) throw new BridgeError("NotSupported", "The chain has no System pallet.");
  return system;
}

export function existentialDeposit(runtime: Runtime): bigint {
  return integerOf(constantOf(runtime, "pallet_balances", "ExistentialDeposit"));
}

/** `null` where the chain lacks the pallet or the constant. */
export function constantOf(runtime: Runtime, crate: string, name: string): Value {
  const constant = palletsOfCrate(runtime, crate)[0]?.constants.find((each) => each.name === name);
  return constant ? fromNode("a constant", () => decode(runtime.types, constant.type, constant.value)) : null;
}
