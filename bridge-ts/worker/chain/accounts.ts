import type { Hex } from "../../schema/bytes.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import type { TypeId } from "../../schema/types.ts";
import { field, integerOf } from "../support/fields.ts";
import { storageItem, systemPallet } from "./names.ts";
import type { Node } from "./node.ts";
import type { Runtime } from "./runtimes.ts";
import { readStorage, type Slot, type StorageValues, slot, valueIn } from "./storage.ts";

export interface AccountInfo {
  exists: boolean;
  nonce: number;
  free: bigint;
}

export function accountSize(runtime: Runtime): number {
  return fixedSize(runtime.types, storageItem(systemPallet(runtime), "Account").keys[0]?.type as TypeId) ?? 32;
}

export function accountSlot(runtime: Runtime, account: Uint8Array): Slot {
  return slot(runtime, systemPallet(runtime), "Account", account);
}

export function accountInfoIn(values: StorageValues, place: Slot): AccountInfo {
  const info = valueIn(values, place);
  return {
    exists: values.has(place.key),
    nonce: Number(integerOf(field(info, "nonce"))),
    free: integerOf(field(info, "data", "free")),
  };
}

export async function readAccount(
  node: Node,
  { header, runtime }: { header: { hash: Hex }; runtime: Runtime },
  account: Uint8Array,
): Promise<AccountInfo> {
  const place = accountSlot(runtime, account);
  return accountInfoIn(await readStorage(node, [place], header.hash), place);
}
