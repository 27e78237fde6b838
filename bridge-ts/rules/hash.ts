// `blake2_256`, over the SCALE bytes of its values.
import { blake2b } from "@noble/hashes/blake2.js";
import type { RuleType } from "../schema/rule-tree.ts";
import { BYTE } from "../schema/rule-types.ts";
import { partOf } from "../schema/rule-values.ts";
import { encode } from "../schema/scale/encode.ts";
import { ScaleWriter } from "../schema/scale/writer.ts";
import { integerBits, type Types } from "../schema/types.ts";
import type { Value } from "../schema/value.ts";

/** Each value is in the form that its type decodes to. */
export function hashValues(types: Types, valueTypes: RuleType[], values: Value[]): Uint8Array {
  const writer = new ScaleWriter();
  const write = (type: RuleType, value: Value): void => {
    if (type.kind === "integer") writer.integer(BigInt(value as number), integerBits(type.name ?? "u128") / 8);
    else if (type.kind === "bool") writer.byte(Number(value));
    else if (type.kind === "text") writer.text(value as string);
    else if (type.kind === "declared") writer.bytes(encode(types, type.id, value));
    else if (type.kind === "option") {
      writer.byte(Number(value !== null));
      if (value !== null) write(type.inner, partOf(types, type, "Some", value, 0));
    } else {
      const items = (value ?? []) as Value[];
      if (type.kind === "list" || type.kind === "map") writer.compact(items.length);
      const entry: RuleType = type.kind === "map" ? { kind: "tuple", items: [type.key, type.value] } : BYTE;
      for (const [at, item] of items.entries()) {
        write(type.kind === "tuple" ? (type.items[at] as RuleType) : "item" in type ? type.item : entry, item);
      }
    }
  };
  write({ kind: "tuple", items: valueTypes }, values);
  return blake2b(writer.finish(), { dkLen: 32 });
}
