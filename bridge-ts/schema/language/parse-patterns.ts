import { LIMITS } from "../limits.ts";
import type { Cursor } from "./cursor.ts";
import { parseLiteral, parsePath } from "./parse-literals.ts";
import type { ExpressionSyntax, Name, Path, PatternSyntax, Written } from "./syntax.ts";

export function parsePattern(cursor: Cursor): PatternSyntax {
  cursor.eat("|");
  const first = parseSinglePattern(cursor);
  const options = [first];
  while (cursor.eat("|")) options.push(parseSinglePattern(cursor));
  return options.length === 1 ? first : { kind: "or", options, ...cursor.since(first) };
}

/** One without `|`, which would end a closure's params. */
export function parseSinglePattern(cursor: Cursor): PatternSyntax {
  return cursor.deeper(LIMITS.nesting + LIMITS.expressionDepth, (): PatternSyntax => {
    const first = cursor.here;
    // Values are copied, so a reference in a pattern changes nothing.
    while (cursor.eat("&") || cursor.eat("&&"));
    if (cursor.eat("_")) return { kind: "any", ...cursor.since(first) };
    if (cursor.at("..=")) return parseRange(cursor, first);
    if (cursor.eat("..")) return { kind: "rest", ...cursor.since(first) };
    if (cursor.at("(") || cursor.at("[")) {
      const { text, children = [] } = cursor.peek() ?? { text: "" };
      const items = cursor.all(text, parsePattern);
      const [only] = items;
      const isGrouping = text === "(" && items.length === 1 && children.at(-1)?.text !== "," && only?.kind !== "rest";
      return only && isGrouping
        ? { ...only, ...cursor.since(first) }
        : { kind: "items", items, ...cursor.since(first) };
    }
    const mode = parseBindingMode(cursor);
    const value = parseValue(cursor);
    if (cursor.at("..") || cursor.at("..=")) return parseRange(cursor, first, value);
    if (value.kind !== "name") return { kind: "value", value, ...cursor.since(first) };
    const path = { name: value.name, owner: value.owner, typeArgs: value.typeArgs };
    if (cursor.at("(")) return { kind: "items", path, items: cursor.all("(", parsePattern), ...cursor.since(first) };
    if (cursor.at("{")) return parseStruct(cursor, first, path);
    if (value.owner) return { kind: "value", value, ...cursor.since(first) };
    const inner = cursor.eat("@") ? parseSinglePattern(cursor) : undefined;
    return { kind: "bind", name: value.name, ...mode, inner, ...cursor.since(first) };
  });
}

function parseBindingMode(cursor: Cursor): { isMutable: boolean; isRefMut: boolean } {
  const isRef = cursor.peek(1)?.kind === "name" && cursor.eat("ref");
  const isMutable = cursor.eat("mut");
  return { isMutable, isRefMut: isRef && isMutable };
}

function parseValue(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  if (cursor.eat("-")) {
    const operand = parseLiteral(cursor) ?? cursor.expected("a number");
    return { kind: "unary", operator: "-", operand, ...cursor.since(first) };
  }
  return parseLiteral(cursor) ?? { kind: "name", ...parsePath(cursor, "a name"), ...cursor.since(first) };
}

function parseRange(cursor: Cursor, first: Written, low?: ExpressionSyntax): PatternSyntax {
  const isInclusive = cursor.at("..=");
  cursor.position++;
  const next = cursor.peek();
  const hasEnd =
    isInclusive || next?.kind === "number" || cursor.at("-") || (next?.kind === "name" && !cursor.at("if"));
  return { kind: "range", low, high: hasEnd ? parseValue(cursor) : undefined, isInclusive, ...cursor.since(first) };
}

function parseStruct(cursor: Cursor, first: Written, path: Path): PatternSyntax {
  let hasRest = false;
  const fields = cursor.all("{", (inner): { name: Name; pattern: PatternSyntax }[] => {
    const start = inner.here;
    if (inner.eat("..")) {
      hasRest = true;
      return [];
    }
    const mode = parseBindingMode(inner);
    const name = inner.name("a field's name");
    if (inner.eat(":")) return [{ name, pattern: parsePattern(inner) }];
    return [{ name, pattern: { kind: "bind", name, ...mode, ...inner.since(start) } }];
  });
  return { kind: "struct", path, fields: fields.flat(), hasRest, ...cursor.since(first) };
}
