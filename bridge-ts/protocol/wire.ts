// The vocabulary in which messages are declared. A declaration is at once the message's TypeScript type, its SCALE
// codec and the shape that its C# is generated from (`npm run protocol`).
import { ScaleError } from "../schema/scale/error.ts";
import type { ScaleReader } from "../schema/scale/reader.ts";
import type { ScaleWriter } from "../schema/scale/writer.ts";

export type Scalar = "bool" | "u8" | "u32" | "i32" | "u64" | "amount" | "text" | "bytes" | "assetId" | "value" | "none";

export type WireShape =
  | { kind: Scalar }
  | { kind: "list" | "optional"; item: WireShape }
  | { kind: "record"; name: string; docs?: string; fields: Record<string, Wire<unknown>> }
  | { kind: "choice"; name: string; docs?: string; members: Record<string, ChoiceMember> };

export type ChoiceMember = readonly [value: number, docs: string];

export interface Wire<T> {
  shape: WireShape;
  /** A field with docs is public in C#, and one without is internal. */
  docs?: string;
  read(reader: ScaleReader): T;
  write(writer: ScaleWriter, value: T): void;
}

export type Infer<W> = W extends Wire<infer T> ? T : never;
export type Fields = Record<string, Wire<unknown>>;
type OptionalKeys<F extends Fields> = { [K in keyof F]: undefined extends Infer<F[K]> ? K : never }[keyof F];
export type InferFields<F extends Fields> = { [K in Exclude<keyof F, OptionalKeys<F>>]: Infer<F[K]> } & {
  [K in OptionalKeys<F>]?: Infer<F[K]>;
};

export function scalar<T>(kind: Scalar, read: Wire<T>["read"], write: Wire<T>["write"]): Wire<T> {
  return { shape: { kind }, read, write };
}

function integer(kind: Scalar, size: number, min: number, max: number): Wire<number> {
  return scalar(
    kind,
    (reader) => (min < 0 ? reader.small(size) | 0 : reader.small(size)),
    (writer, value) => {
      if (!Number.isInteger(value) || value < min || value > max) throw new ScaleError(`${value} does not fit ${kind}`);
      writer.integer(value, size);
    },
  );
}

const compact = (kind: Scalar): Wire<bigint> =>
  scalar(
    kind,
    (reader) => reader.compact(),
    (writer, value) => writer.compact(value),
  );

export const u8: Wire<number> = integer("u8", 1, 0, 255);
export const u32: Wire<number> = integer("u32", 4, 0, 2 ** 32 - 1);
export const i32: Wire<number> = integer("i32", 4, -(2 ** 31), 2 ** 31 - 1);
/** An unsigned `BigInteger`. */
export const amount: Wire<bigint> = compact("amount");
export const assetId: Wire<bigint> = compact("assetId");
export const u64: Wire<bigint> = scalar(
  "u64",
  (reader) => reader.big(8),
  (writer, value) => writer.integer(value, 8),
);
export const bool: Wire<boolean> = scalar(
  "bool",
  (reader) => reader.bool(),
  (writer, value) => writer.byte(value ? 1 : 0),
);
export const text: Wire<string> = scalar(
  "text",
  (reader) => reader.text(),
  (writer, value) => writer.text(value),
);
export const bytes: Wire<Uint8Array> = scalar(
  "bytes",
  (reader) => reader.bytes(reader.count()),
  (writer, value) => writer.blob(value),
);
/** Text that C# keeps as bytes, to decode if it is ever read. */
export const undecodedText: Wire<string> = { ...text, shape: bytes.shape };
/** `SageVoid` in C#. */
export const none: Wire<void> = scalar<void>(
  "none",
  () => undefined,
  () => undefined,
);

export function list<T>(item: Wire<T>): Wire<readonly T[]> {
  return {
    shape: { kind: "list", item: item.shape },
    read: (reader) => Array.from({ length: reader.count() }, () => item.read(reader)),
    write(writer, items) {
      writer.compact(items.length);
      for (const each of items) item.write(writer, each);
    },
  };
}

export function optional<T>(item: Wire<T>): Wire<T | undefined> {
  return {
    shape: { kind: "optional", item: item.shape },
    read: (reader) => (reader.bool() ? item.read(reader) : undefined),
    write(writer, value) {
      writer.byte(value === undefined ? 0 : 1);
      if (value !== undefined) item.write(writer, value);
    },
  };
}

/** A C# class: public if it has docs, and partial, so that it can be given methods. */
export function record<F extends Fields>(name: string, fields: F, docs?: string): Wire<InferFields<F>> {
  const entries = Object.entries(fields);
  return {
    shape: { kind: "record", name, docs, fields },
    read: (reader) => Object.fromEntries(entries.map(([key, field]) => [key, field.read(reader)])) as InferFields<F>,
    write(writer, value) {
      for (const [key, field] of entries) field.write(writer, (value as Record<string, unknown>)[key]);
    },
  };
}

/** A C# enum: public if it has docs. Its numbers are part of the API, so they are written out. */
export function choice<M extends Record<string, ChoiceMember>>(
  name: string,
  members: M,
  docs?: string,
): Wire<keyof M & string> {
  return {
    shape: { kind: "choice", name, docs, members },
    read(reader) {
      const value = reader.small(2);
      const found = Object.keys(members).find((member) => members[member]?.[0] === value);
      if (found === undefined) throw new ScaleError(`${value} is not a ${name}`);
      return found;
    },
    write: (writer, member) => void writer.integer((members[member] as ChoiceMember)[0], 2),
  };
}

export function doc<T>(wire: Wire<T>, docs: string): Wire<T> {
  return { ...wire, docs };
}

export interface Method<Params, Result, Update> {
  name: string;
  params: Wire<Params>;
  result: Wire<Result>;
  update?: Wire<Update>;
  /** Whether it may send a transaction, so that losing the bridge leaves its outcome unknown. */
  transacts?: boolean;
}

export function method<F extends Fields, Result, Update = never>(
  name: string,
  params: F,
  result: Wire<Result>,
  more: { update?: Wire<Update>; transacts?: boolean } = {},
): Method<InferFields<F>, Result, Update> {
  return { name, params: record(name, params), result, ...more };
}
