import type { ChainEvent } from "../../protocol/areas/core.ts";
import type { Pallet } from "../../schema/chain.ts";
import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import { type DecodeOptions, readValue } from "../../schema/scale/decode.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import { type TypeId, typeAt, type Variant, variantsOf } from "../../schema/types.ts";
import { isVariant, type Value, type VariantValue } from "../../schema/value.ts";
import { fromNode } from "../support/errors.ts";
import type { GameChoice } from "./game.ts";
import { originOf } from "./game-events.ts";
import type { Runtime } from "./runtimes.ts";
import type { Slot } from "./storage.ts";

export interface BlockEvent {
  runtime: Runtime;
  pallet: Pallet;
  name: string;
  /** Accounts are bytes. */
  fields: Value;
  extrinsicIndex?: number;
  /** The pallet's index, the event's index and the fields. */
  bytes: Uint8Array;
}

/** Decodes `System.Events`, keeping each event's bytes for generated decoders. */
export function readEvents({ runtime, item }: Slot, bytes: Uint8Array | undefined): BlockEvent[] {
  if (!bytes) return [];
  return fromNode("events", () => {
    const { types } = runtime;
    const list = typeAt(types, item.value);
    const record = list.kind === "sequence" ? typeAt(types, list.item) : undefined;
    if (record?.kind !== "struct") throw new Error("they are not a list of records");
    const reader = new ScaleReader(bytes);
    const events = Array.from({ length: reader.count() }, (): BlockEvent => {
      const event: Partial<BlockEvent> = { runtime };
      for (const { name, type } of record.fields) {
        const start = reader.offset;
        const value = readValue(types, type, reader);
        if (!isVariant(value)) continue;
        if (name === "phase" && value.$variant === "ApplyExtrinsic") event.extrinsicIndex = Number(value.value);
        if (name !== "event") continue;
        const inner = value.value as VariantValue;
        const pallet = runtime.pallets.find(({ index }) => index === bytes[start]);
        Object.assign(event, {
          pallet,
          name: inner.$variant,
          fields: inner.value,
          bytes: bytes.subarray(start, reader.offset),
        });
      }
      if (!event.pallet) throw new Error("one belongs to no pallet");
      return event as BlockEvent;
    });
    reader.end();
    return events;
  });
}

const fingerprints = new WeakMap<Variant, bigint>();

export function presentEvent(
  chain: GameChoice,
  { runtime, pallet, name, extrinsicIndex, bytes }: BlockEvent,
  options: DecodeOptions,
): ChainEvent {
  const declared = variantsOf(runtime.types, pallet.events).find((each) => each.name === name) as Variant;
  const fingerprint = fingerprints.get(declared) ?? fieldsFingerprint(runtime.types, declared.fields);
  fingerprints.set(declared, fingerprint);
  const event = readValue(
    runtime.types,
    pallet.events as TypeId,
    new ScaleReader(bytes.subarray(1)),
    options,
  ) as VariantValue;
  return {
    pallet: pallet.name,
    name,
    fields: event.value,
    extrinsicIndex,
    fingerprint,
    encoded: bytes.subarray(2),
    ...originOf(chain, runtime, pallet, name),
  };
}
