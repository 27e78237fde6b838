// One pallet's storage, events, errors and constants, by the names in whichever metadata is running.
import { zeroValue } from "../../rules/zero.ts";
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { Pallet, StorageItem } from "../../schema/chain.ts";
import { decode } from "../../schema/scale/decode.ts";
import { encode } from "../../schema/scale/encode.ts";
import { ScaleError } from "../../schema/scale/error.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { variantNamed } from "../../schema/spine.ts";
import { readStorageKey, storageKey } from "../../schema/storage-key.ts";
import { type Types, variantsOf } from "../../schema/types.ts";
import { type Value, variant } from "../../schema/value.ts";
import { entriesUnder, readState, type State, storedHex, writeState } from "../chain/state.ts";
import { DispatchFailure, refuse } from "./failure.ts";

/** Accounts are hex inside the runtime, so that `===` compares them. */
export const HEX_ACCOUNTS = { account: toHex };

/** What the pallets of one block share. */
export interface Workspace {
  state: State;
  /** Encoded `EventRecord`s. */
  events: Uint8Array[];
  /** Absent while the block initializes. */
  extrinsicIndex?: number;
}

export class PalletAccess {
  constructor(
    private readonly workspace: Workspace,
    private readonly types: Types,
    readonly pallet: Pallet | undefined,
  ) {}

  /** Whether this runtime has such a storage item at all. */
  stores(name: string): boolean {
    return this.pallet?.storage.some((item) => item.name === name) === true;
  }

  /** As in FRAME, bytes that do not decode read as an absent entry. */
  get<T>(name: string, ...keys: unknown[]): T {
    const { value: type, fallback } = this.item(name);
    const stored = readState(this.workspace.state, this.key(name, ...keys));
    try {
      if (stored) return decode(this.types, type, fromHex(stored), HEX_ACCOUNTS) as T;
    } catch (error) {
      if (!(error instanceof ScaleError)) throw error;
    }
    return (fallback && decode(this.types, type, fallback, HEX_ACCOUNTS)) as T;
  }

  has(name: string, ...keys: unknown[]): boolean {
    return readState(this.workspace.state, this.key(name, ...keys)) !== undefined;
  }

  set(name: string, keys: unknown[], value: unknown): void {
    const bytes = encode(this.types, this.item(name).value, value as Value);
    this.workspace.state = writeState(this.workspace.state, this.key(name, ...keys), storedHex(bytes));
  }

  remove(name: string, ...keys: unknown[]): void {
    this.workspace.state = writeState(this.workspace.state, this.key(name, ...keys), undefined);
  }

  /** The whole keys of the entries under some first keys. */
  keysUnder(name: string, ...keys: unknown[]): Value[][] {
    return Array.from(entriesUnder(this.workspace.state, this.key(name, ...keys)), ([key]) =>
      readStorageKey(this.types, this.item(name), fromHex(key), HEX_ACCOUNTS).map(({ value }) => value),
    );
  }

  key(name: string, ...keys: unknown[]): Hex {
    const item = this.item(name);
    return storedHex(storageKey(this.types, this.pallet as Pallet, item, keys as Value[]));
  }

  /** A value to start from, which has whatever fields this runtime gives the item. */
  zero<T>(name: string): T {
    return zeroValue(this.types, this.item(name).value) as T;
  }

  constant<T>(name: string): T {
    const constant = this.pallet?.constants.find((candidate) => candidate.name === name);
    if (!constant) throw new Error(`${this.pallet?.name} has no constant ${name}.`);
    return decode(this.types, constant.type, constant.value) as T;
  }

  /** Fields go by position, since generations name them differently. An event that the runtime lacks is left out. */
  emit(name: string, ...fields: unknown[]): void {
    this.emitValue(name, fields as Value[]);
  }

  /** For an event whose one field has no name. */
  emitValue(name: string, value: Value): void {
    const { pallet, types, workspace } = this;
    if (pallet?.events === undefined || !variantNamed(variantsOf(types, pallet.events), name)) return;
    const record = new ScaleWriter();
    const [applyExtrinsic, initialization, noTopics] = [0, 2, 0];
    if (workspace.extrinsicIndex === undefined) record.byte(initialization);
    else record.byte(applyExtrinsic).integer(workspace.extrinsicIndex, 4);
    record.byte(pallet.index).bytes(encode(types, pallet.events, variant(name, value)));
    workspace.events.push(record.compact(noTopics).finish());
  }

  declaresError(name: string): boolean {
    return variantNamed(variantsOf(this.types, this.pallet?.errors), name) !== undefined;
  }

  fail(name: string, ...fields: Value[]): never {
    const { pallet } = this;
    if (pallet?.errors === undefined || !this.declaresError(name)) refuse("Other");
    const error = new Uint8Array(4);
    error.set(encode(this.types, pallet.errors, variant(name, fields)));
    throw new DispatchFailure(variant("Module", { index: pallet.index, error }), `${pallet.name}.${name}`);
  }

  ensure(condition: unknown, error: string): void {
    if (!condition) this.fail(error);
  }

  private item(name: string): StorageItem {
    const item = this.pallet?.storage.find((candidate) => candidate.name === name);
    if (!item) throw new Error(`${this.pallet?.name ?? "The runtime"} has no storage ${name}.`);
    return item;
  }
}
