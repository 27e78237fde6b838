// A value that describes itself: `SageValue` in C#, whose tags these are.
import { isEncoded } from "../schema/scale/encoded.ts";
import { MAX_DEPTH, ScaleError } from "../schema/scale/error.ts";
import type { ScaleReader } from "../schema/scale/reader.ts";
import type { ScaleWriter } from "../schema/scale/writer.ts";
import { isVariant, type RecordValue, setField, type Value, variant } from "../schema/value.ts";
import { scalar, type Wire } from "./wire.ts";

const TAG = { null: 0, bool: 1, integer: 2, text: 3, bytes: 4, list: 5, record: 6, variant: 7, encoded: 8 } as const;

export const value: Wire<Value> = scalar("value", (reader) => read(reader, 0), write);

function read(reader: ScaleReader, depth: number): Value {
  if (depth > MAX_DEPTH) throw new ScaleError(`the value is nested more than ${MAX_DEPTH} deep`);
  const tag = reader.byte();
  switch (tag) {
    case TAG.null:
      return null;
    case TAG.bool:
      return reader.bool();
    case TAG.integer:
      return reader.bool() ? -reader.compact() : reader.compact();
    case TAG.text:
      return reader.text();
    case TAG.bytes:
      return reader.bytes(reader.count());
    case TAG.list:
      return Array.from({ length: reader.count() }, () => read(reader, depth + 1));
    case TAG.record: {
      const fields: RecordValue = {};
      for (let left = reader.count(); left > 0; left--) setField(fields, reader.text(), read(reader, depth + 1));
      return fields;
    }
    case TAG.variant:
      return variant(reader.text(), read(reader, depth + 1));
    case TAG.encoded:
      return {
        $encoded: reader.bytes(reader.count()),
        fingerprint: reader.big(8),
        path: Array.from({ length: reader.count() }, () => reader.text()),
        fields: reader.bool(),
      };
    default:
      throw new ScaleError(`${tag} is not the tag of a value`);
  }
}

function write(writer: ScaleWriter, item: Value): void {
  if (item === null) writer.byte(TAG.null);
  else if (typeof item === "boolean") writer.byte(TAG.bool).byte(Number(item));
  else if (typeof item === "string") writer.byte(TAG.text).text(item);
  else if (typeof item !== "object") {
    writer.byte(TAG.integer).byte(Number(item < 0));
    writer.compact(item < 0 ? -item : item);
  } else if (item instanceof Uint8Array) writer.byte(TAG.bytes).blob(item);
  else if (Array.isArray(item)) {
    writer.byte(TAG.list).compact(item.length);
    for (const each of item) write(writer, each);
  } else if (isVariant(item)) write(writer.byte(TAG.variant).text(item.$variant), item.value);
  else if (isEncoded(item)) writer.byte(TAG.bytes).blob(item.$encoded);
  else {
    const fields = Object.entries(item);
    writer.byte(TAG.record).compact(fields.length);
    for (const [name, field] of fields) write(writer.text(name), field);
  }
}
