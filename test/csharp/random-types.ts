// Random types, each spelled three ways: in the model, in C#, and as a codec of @polkadot/types.
import {
  BitVec,
  BTreeMap,
  Compact,
  Enum,
  Null,
  Option,
  Struct,
  Tuple,
  TypeRegistry,
  Vec,
  VecFixed,
} from "@polkadot/types";
import type { Codec, CodecClass } from "@polkadot/types/types";
import fc from "fast-check";
import { type IntegerName, integerRange, type TypeDef, type TypeId } from "../../bridge-ts/schema/types.ts";

type Sketch =
  | { kind: "integer" | "compact"; name: IntegerName }
  | { kind: "bool" | "text" | "bytes" | "hash" | "account" | "bits" }
  | { kind: "list" | "array" | "option" | "wrapper"; inner: Sketch }
  | { kind: "tuple" | "struct"; parts: Sketch[] }
  | { kind: "map"; key: Sketch; inner: Sketch }
  | { kind: "enum"; variants: [index: number, parts: Sketch[]][] };

const UNSIGNED = { u8: "byte", u16: "ushort", u32: "uint", u64: "ulong" };
const KEYWORDS = { ...UNSIGNED, i8: "sbyte", i16: "short", i32: "int", i64: "long" };
const INTEGERS = [...Object.keys(KEYWORDS), "u128", "i128", "u256", "i256"] as IntegerName[];

const integer = fc.record({ kind: fc.constant("integer" as const), name: fc.constantFrom(...INTEGERS) });
const plain = (...kinds: ("bool" | "text" | "bytes" | "hash" | "account" | "bits")[]): fc.Arbitrary<Sketch> =>
  fc.record({ kind: fc.constantFrom(...kinds) });

export function sketches(depth: number): fc.Arbitrary<Sketch> {
  const unsigned = fc.constantFrom<IntegerName>("u8", "u16", "u32", "u64", "u128");
  const compact = fc.record({ kind: fc.constant("compact" as const), name: unsigned });
  const leaf = fc.oneof(integer, integer, compact, plain("bool", "text", "bytes", "hash", "account", "bits"));
  if (depth === 0) return leaf;
  const inner = sketches(depth - 1);
  const variants = (parts: fc.Arbitrary<Sketch[]>): fc.Arbitrary<Sketch> =>
    fc.record({
      kind: fc.constant("enum" as const),
      variants: fc.uniqueArray(fc.tuple(fc.nat(255), parts), { minLength: 1, maxLength: 3, selector: ([at]) => at }),
    });
  const around = fc.record({ kind: fc.constantFrom("list", "array", "option", "option", "wrapper" as const), inner });
  return fc.oneof(
    leaf,
    { arbitrary: around, weight: 4 },
    fc.record({
      kind: fc.constantFrom("tuple", "struct" as const),
      parts: fc.array(inner, { minLength: 2, maxLength: 4 }),
    }),
    fc.record({ kind: fc.constant("map" as const), key: fc.oneof(integer, plain("text", "hash", "account")), inner }),
    variants(fc.array(inner, { maxLength: 2 })),
    variants(fc.constant([])),
  );
}

export interface Sample {
  csharp: string;
  codec: Codec;
}

export interface Spelled {
  id: TypeId;
  csharp: string;
  nature: "struct" | "class" | "option";
  Codec: CodecClass;
  samples: fc.Arbitrary<Sample>;
}

const registry = new TypeRegistry();
const list = (samples: Sample[]): string => samples.map(({ csharp }) => csharp).join(", ");
const codecs = (samples: Sample[]): Codec[] => samples.map(({ codec }) => codec);
const fields = (samples: Sample[]): string => samples.map(({ csharp }, at) => `F${at} = ${csharp}`).join(", ");
const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Adds the type to `types`. Named types are `T` and their id, with the fields `f0`, `f1` and so on. */
export function spell(types: TypeDef[], sketch: Sketch): Spelled {
  const add = (type: TypeDef): TypeId => types.push(type) - 1;
  const byte = (): TypeId => add({ kind: "primitive", primitive: "u8" });
  const named = (parts: Spelled[]) => parts.map(({ id }, at) => ({ name: `f${at}`, type: id }));
  const all = (parts: Spelled[]) => fc.tuple(...parts.map(({ samples }) => samples));
  const make = <T>(
    [type, csharp, nature, Codec]: [TypeDef, string, Spelled["nature"], CodecClass],
    values: fc.Arbitrary<T>,
    forms: (value: T) => [csharp: string, input: unknown, index?: number],
  ): Spelled => {
    const samples = values
      .map(forms)
      .map(([text, ...input]) => ({ csharp: text, codec: new Codec(registry, ...input) }));
    return { id: add(type), csharp, nature, Codec, samples };
  };
  const bytes = (value: Uint8Array): string => `new byte[] { ${value.join(", ")} }`;
  const hex = (value: Uint8Array): string => `0x${Buffer.from(value).toString("hex")}`;
  const sized = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });

  switch (sketch.kind) {
    case "integer":
    case "compact": {
      const keyword = KEYWORDS[sketch.name as keyof typeof KEYWORDS];
      const primitive: TypeDef = { kind: "primitive", primitive: sketch.name };
      const isCompact = sketch.kind === "compact";
      const type: TypeDef = isCompact ? { kind: "compact", inner: add(primitive) } : primitive;
      const Codec = isCompact ? Compact.with(sketch.name) : registry.createClass(sketch.name);
      const values = fc.tuple(fc.bigInt(integerRange(sketch.name)), fc.oneof(fc.constant(0), fc.nat(128)));
      return make(
        [type, keyword ?? "BigInteger", "struct", Codec],
        values.map(([value, shift]) => value >> BigInt(shift)),
        (value) => [keyword ? `(${keyword})(${value})` : `BigInteger.Parse("${value}")`, value],
      );
    }
    case "bool":
      return make(
        [{ kind: "primitive", primitive: "bool" }, "bool", "struct", registry.createClass("bool")],
        fc.boolean(),
        (value) => [`${value}`, value],
      );
    case "text":
      return make(
        [{ kind: "primitive", primitive: "str" }, "string", "class", registry.createClass("Text")],
        fc.string({ unit: "binary", maxLength: 24, size: "max" }).map((text) => text.replace(/^0x/, "")),
        (value) => [`"${value.replace(/[\s\S]/g, escapeUnit)}"`, value],
      );
    case "bytes":
      return make(
        [{ kind: "sequence", item: byte() }, "byte[]", "class", registry.createClass("Bytes")],
        fc.uint8Array({ maxLength: 80, size: "max" }),
        (value) => [bytes(value), hex(value)],
      );
    case "hash":
      return make(
        [{ kind: "array", item: byte(), length: 20 }, "byte[]", "class", registry.createClass("H160")],
        sized(20),
        (value) => [bytes(value), value],
      );
    case "account": {
      const inner = add({ kind: "array", item: byte(), length: 32 });
      const type: TypeDef = { kind: "struct", fields: [{ type: inner }], path: ["AccountId32"] };
      return make([type, "AccountId", "struct", registry.createClass("H256")], sized(32), (value) => [
        `AccountId.FromHex("${hex(value)}")`,
        value,
      ]);
    }
    case "bits": {
      const order = add({ kind: "struct", fields: [], path: ["Lsb0"] });
      const values = fc.uint8Array({ maxLength: 9 });
      return make([{ kind: "bits", store: byte(), order }, "List<bool>", "class", BitVec], values, (value) => {
        const bits = [...value].flatMap((each) => Array.from({ length: 8 }, (_, at) => ((each >> at) & 1) === 1));
        return [`new List<bool> { ${bits.join(", ")} }`, hex(value)];
      });
    }
    case "wrapper": {
      const inner = spell(types, sketch.inner);
      return { ...inner, id: add({ kind: "struct", fields: [{ type: inner.id }], path: ["Wrapper"] }) };
    }
    case "list":
    case "array": {
      const inner = spell(types, sketch.inner);
      const item = types[inner.id];
      const isList = sketch.kind === "list";
      const isBytes = item?.kind === "primitive" && item.primitive === "u8";
      const name = isList && !isBytes ? `List<${inner.csharp}>` : `${inner.csharp}[]`;
      const type: TypeDef = isList
        ? { kind: "sequence", item: inner.id }
        : { kind: "array", item: inner.id, length: 2 };
      return make(
        [type, name, "class", isList ? Vec.with(inner.Codec) : VecFixed.with(inner.Codec, 2)],
        fc.array(inner.samples, isList ? { maxLength: 3 } : { minLength: 2, maxLength: 2 }),
        (items) => [`new ${name} { ${list(items)} }`, codecs(items)],
      );
    }
    case "option": {
      const inner = spell(types, sketch.inner);
      const nested = inner.nature === "option";
      const name = nested ? `Optional<${inner.csharp}>` : inner.csharp + (inner.nature === "struct" ? "?" : "");
      // The library's Option collapses Some(None), so an option of an option is given to it as the enum that it is.
      const Codec = nested ? Enum.with({ None: Null, Some: inner.Codec }) : Option.with(inner.Codec);
      const values = fc.option(inner.samples, { freq: 3 });
      return make([{ kind: "option", inner: inner.id }, name, nested ? "struct" : "option", Codec], values, (some) => {
        if (!some) return [`default(${name})`, undefined];
        return nested ? [`new ${name}(${some.csharp})`, some.codec, 1] : [`(${name})(${some.csharp})`, some.codec];
      });
    }
    case "map": {
      const [key, inner] = [spell(types, sketch.key), spell(types, sketch.inner)];
      const name = `Dictionary<${key.csharp}, ${inner.csharp}>`;
      return make(
        [{ kind: "map", key: key.id, value: inner.id }, name, "class", BTreeMap.with(key.Codec, inner.Codec)],
        fc.uniqueArray(fc.tuple(key.samples, inner.samples), { maxLength: 4, selector: ([each]) => each.csharp }),
        (pairs) => [
          `new ${name} { ${pairs.map((pair) => `{ ${list(pair)} }`).join(", ")} }`,
          new Map(pairs.map(([left, right]) => [left.codec, right.codec])),
        ],
      );
    }
    case "tuple":
    case "struct": {
      const parts = sketch.parts.map((part) => spell(types, part));
      if (sketch.kind === "tuple") {
        const type: TypeDef = { kind: "tuple", items: parts.map(({ id }) => id) };
        const name = `(${parts.map(({ csharp }) => csharp).join(", ")})`;
        const Codec = Tuple.with(parts.map((part) => part.Codec));
        return make([type, name, "struct", Codec], all(parts), (items) => [`(${list(items)})`, codecs(items)]);
      }
      const name = `T${types.length}`;
      const Codec = Struct.with(Object.fromEntries(parts.map((part, at) => [`f${at}`, part.Codec])));
      return make(
        [{ kind: "struct", fields: named(parts), path: [name] }, name, "class", Codec],
        all(parts),
        (items) => [`new ${name} { ${fields(items)} }`, codecs(items)],
      );
    }
    case "enum": {
      const cases = sketch.variants.map(([index, parts]) => ({
        index,
        parts: parts.map((part) => spell(types, part)),
      }));
      const name = `T${types.length}`;
      const hasData = cases.some(({ parts }) => parts.length > 0);
      const variants = cases.map(({ index, parts }) => ({ name: `V${index}`, index, fields: named(parts) }));
      const slots = Array.from({ length: 256 }, (_, at) => {
        const parts = cases.find(({ index }) => index === at)?.parts ?? [];
        return [`V${at}`, parts.length > 0 ? Tuple.with(parts.map((part) => part.Codec)) : Null];
      });
      return make(
        [
          { kind: "enum", variants, path: [name] },
          name,
          hasData ? "class" : "struct",
          Enum.with(Object.fromEntries(slots)),
        ],
        fc.oneof(...cases.map(({ index, parts }) => all(parts).map((items) => ({ index, items })))),
        ({ index, items }) => [
          hasData ? `new ${name}.V${index} { ${fields(items)} }` : `${name}.V${index}`,
          items.length > 0 ? codecs(items) : undefined,
          index,
        ],
      );
    }
  }
}
