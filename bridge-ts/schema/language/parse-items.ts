// A `const`, a `type` or a `fn`, from its keyword on. Each parser gives nothing after reporting a fault.
import type { Reporter } from "../diagnostic.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression, parseType } from "./parse-expressions.ts";
import { parseSinglePattern } from "./parse-patterns.ts";
import { parseBody } from "./parse-rules.ts";
import type { BodySyntax, ExpressionSyntax, ItemSyntax, PatternSyntax, TypeSyntax } from "./syntax.ts";

export interface FunctionSyntax {
  params: { pattern: PatternSyntax; type: TypeSyntax }[];
  returns?: TypeSyntax;
  body: BodySyntax;
}

function parseItem<T>({ kind, tokens }: ItemSyntax, report: Reporter, parse: (cursor: Cursor) => T): T | undefined {
  const cursor = Cursor.over(tokens, report);
  let result: T | undefined;
  cursor.position = 2;
  cursor.attempt(() => {
    while (cursor.at("<") && cursor.at("'", 1) && cursor.at(">", 3)) cursor.position += 4;
    if (cursor.at("<")) cursor.fail(cursor.here, `a game's \`${kind}\` cannot be generic`, "write one for each type");
    const parsed = parse(cursor);
    if (kind !== "fn") cursor.expect(";");
    result = parsed;
  });
  return result;
}

export function parseAlias(item: ItemSyntax, report: Reporter): TypeSyntax | undefined {
  return parseItem(item, report, (cursor) => {
    cursor.expect("=");
    return parseType(cursor);
  });
}

export function parseConstant(
  item: ItemSyntax,
  report: Reporter,
): { type: TypeSyntax; value: ExpressionSyntax } | undefined {
  return parseItem(item, report, (cursor) => {
    cursor.expect(":", `a constant is written \`const ${item.name.text}: u32 = 1;\``);
    const type = parseType(cursor);
    cursor.expect("=");
    return { type, value: parseExpression(cursor) };
  });
}

export function parseFunction(item: ItemSyntax, report: Reporter): FunctionSyntax | undefined {
  return parseItem(item, report, (cursor) => {
    const params = cursor.all("(", parseParam);
    const returns = cursor.eat("->") ? parseType(cursor) : undefined;
    if (!cursor.at("{")) cursor.expected("`{`");
    return { params, returns, body: parseBody(cursor) };
  });
}

function parseParam(cursor: Cursor): FunctionSyntax["params"][number] {
  const isMutable = cursor.at("&") && cursor.at("mut", 1);
  const pattern = parseSinglePattern(cursor);
  if (pattern.kind === "bind" && pattern.name.text === "self" && !cursor.at(":")) {
    const { start, end } = pattern;
    const inner: TypeSyntax = { kind: "named", name: "Self", args: [], start, end };
    return { pattern, type: { kind: "reference", isMutable, inner, start, end } };
  }
  cursor.expect(":", "a param is written `name: u32`");
  return { pattern, type: parseType(cursor) };
}
