// JSON with the place of every value, exact integers and keys in their written order. Comments and trailing commas,
// which editors allow, are accepted.
import { type Expression, parseExpressionAt } from "acorn";
import type { Reporter, Span } from "./diagnostic.ts";
import { LIMITS } from "./limits.ts";

export interface Json extends Span {
  /** A whole number is a `bigint`. */
  value: null | boolean | number | bigint | string | Json[] | Map<string, Json>;
  /** Where its key is, in an object. */
  key?: Span;
}

export function parseJson(text: string, report: Reporter): Json | undefined {
  const tooDeep = findExcessNesting(text);
  if (tooDeep) return void report.error(tooDeep, `the JSON is nested more than ${LIMITS.jsonNesting} deep`);
  try {
    const root = parseExpressionAt(text, 0, { ecmaVersion: 2020 });
    const rest = text.slice(root.end).replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, (comment) => " ".repeat(comment.length));
    if (/\S/.test(rest)) throw notJson("more text follows its end", root.end + rest.search(/\S/));
    return convert(root);
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number };
    const cause = pos >= text.trimEnd().length ? "it ends early" : message.replace(/ \(\d+:\d+\)$/, "").toLowerCase();
    return void report.error({ start: pos, end: pos + 1 }, `this is not valid JSON: ${cause}`);
  }
}

function notJson(cause: string, pos: number): SyntaxError {
  return Object.assign(new SyntaxError(cause), { pos });
}

function findExcessNesting(text: string): Span | undefined {
  let depth = 0;
  let inString = false;
  for (const { 0: mark, index } of text.matchAll(/\\.|["[\]{}\n]/g)) {
    if (mark === '"' || mark === "\n") inString = mark === '"' && !inString;
    else if (inString) continue;
    else if (mark === "]" || mark === "}") depth--;
    else if (++depth > LIMITS.jsonNesting) return { start: index, end: index + 1 };
  }
  return undefined;
}

function convert(node: Expression): Json {
  const json = (value: Json["value"]): Json => ({ value, start: node.start, end: node.end });
  if (node.type === "ArrayExpression") {
    return json(node.elements.map((item) => convert((item ?? { type: "Hole", start: node.start }) as Expression)));
  }
  if (node.type === "ObjectExpression") {
    const entries = new Map<string, Json>();
    for (const entry of node.properties) {
      const key = entry.type === "Property" && entry.key.type === "Literal" ? entry.key : undefined;
      if (entry.type !== "Property" || typeof key?.value !== "string") throw notJson("a key needs quotes", entry.start);
      if (entries.has(key.value)) throw notJson("this key is given twice", key.start);
      entries.set(key.value, { ...convert(entry.value), key: { start: key.start, end: key.end } });
    }
    return json(entries);
  }
  const negative = node.type === "UnaryExpression" && node.operator === "-";
  const literal = negative ? node.argument : node;
  if (literal.type === "Literal" && typeof literal.value === "number") {
    const digits = /^\d{1,100}$/.test(literal.raw ?? "") ? literal.raw : undefined;
    const size = Number.isInteger(literal.value) ? BigInt(digits ?? literal.value) : literal.value;
    return json(negative ? -size : size);
  }
  if (node.type === "Literal" && !node.regex) return json(node.value as Json["value"]);
  throw notJson("unexpected token", node.start);
}

export function member(json: Json | undefined, key: string): Json | undefined {
  return json?.value instanceof Map ? json.value.get(key) : undefined;
}

export function members(json: Json | undefined): [string, Json][] {
  return json?.value instanceof Map ? [...json.value] : [];
}

export function items(json: Json | undefined): Json[] {
  return Array.isArray(json?.value) ? json.value : [];
}

export function textOf(json: Json | undefined): string | undefined {
  return typeof json?.value === "string" ? json.value : undefined;
}
