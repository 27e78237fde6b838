// What JSON Schema has no keyword for goes in `$comment`, as `sage: type=u64 metadata`. Strict validators refuse
// keywords that they do not know, but all accept a comment.
import { type Json, member, textOf } from "../json.ts";

export const SCHEMA_VERSION = "1";

export type Hints = Record<string, string | number | boolean | undefined>;

export function writeHints(hints: Hints): string | undefined {
  const words = Object.entries(hints).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : value === true ? key : `${key}=${value}`,
  );
  return words.length > 0 ? `sage: ${words.join(" ")}` : undefined;
}

/** The hints are on the comment's first line. A bare word has the empty text as its value. */
export function readHints(schema: Json | undefined): Map<string, string> {
  const words = /^sage: (.*)/.exec(textOf(member(schema, "$comment")) ?? "")?.[1]?.split(" ") ?? [];
  return new Map(words.map((word) => [word.split("=")[0] ?? "", word.split("=")[1] ?? ""]));
}

/** What follows the hints in the root's comment: a game's rules, or a chain's types. */
export function readAttachment(root: Json): string {
  return (textOf(member(root, "$comment")) ?? "").replace(/^.*\n?/, "");
}

/** Order decides the bytes on chain, and tools may sort an object's keys, so the order is also written as a hint. */
export function orderHint(names: string[]): Hints {
  return { order: names.length > 1 && names.join() };
}

/** Entries that the hint does not name come last, as they stand. */
export function inHintedOrder<T>(schema: Json, entries: [string, T][]): [string, T][] {
  const names = readHints(schema).get("order")?.split(",") ?? [];
  const positions = new Map(names.map((name, position) => [name, position]));
  return entries.sort(([a], [b]) => (positions.get(a) ?? names.length) - (positions.get(b) ?? names.length));
}
