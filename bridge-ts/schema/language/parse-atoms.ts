// Names, calls and macros.
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseType, parseTypeArguments } from "./parse-expressions.ts";
import { parseLiteral, parsePath } from "./parse-literals.ts";
import { parsePattern, parseSinglePattern } from "./parse-patterns.ts";
import { parseControl } from "./parse-rules.ts";
import type { ExpressionSyntax, Name, Path, PatternSyntax, Written } from "./syntax.ts";

export const parseArguments = (cursor: Cursor, bracket = "("): ExpressionSyntax[] =>
  cursor.all(bracket, (inner) => parseExpression(inner));

/** Where a block follows, as after `if`, a name and a brace are not a struct. */
export function parseAtom(cursor: Cursor, beforeBlock: boolean): ExpressionSyntax {
  const first = cursor.here;
  const simple = parseLiteral(cursor) ?? parseControl(cursor, beforeBlock);
  if (simple) return simple;
  if (cursor.at("[")) return parseArray(cursor, first, false);
  if (cursor.at("(")) {
    const endsInComma = cursor.peek()?.children?.at(-1)?.text === ",";
    const items = parseArguments(cursor);
    if (items[0] && items.length === 1 && !endsInComma) return { ...items[0], ...cursor.since(first) };
    return { kind: "tuple", items, ...cursor.since(first) };
  }
  if (cursor.at("|") || cursor.at("||")) return parseClosure(cursor);
  const path = parsePath(cursor, "a value", parseTypeArguments);
  if (cursor.at("!") && cursor.peek(1)?.kind === "group") return parseMacro(cursor, first, path.name);
  if (cursor.at("{") && !beforeBlock) return parseStruct(cursor, first, path);
  const args = cursor.at("(") ? parseArguments(cursor) : undefined;
  return { kind: "name", ...path, args, ...cursor.since(first) };
}

function parseArray(cursor: Cursor, first: Written, isList: boolean): ExpressionSyntax {
  const { text = "[", children = [] } = cursor.peek() ?? {};
  if (!children.some((token) => token.text === ";")) {
    return { kind: "array", items: parseArguments(cursor, text), isList, ...cursor.since(first) };
  }
  return cursor.inside(text, (inner) => {
    const item = parseExpression(inner);
    inner.expect(";");
    return { kind: "array", items: [item], count: parseExpression(inner), isList, ...cursor.since(first) };
  });
}

function parseStruct(cursor: Cursor, first: Written, path: Path): ExpressionSyntax {
  let base: ExpressionSyntax | undefined;
  const fields = cursor.all("{", (inner): { name: Name; value: ExpressionSyntax }[] => {
    const start = inner.here;
    if (base) inner.fail(start, "nothing can follow `..`", "put it last");
    if (inner.eat("..")) {
      base = parseExpression(inner);
      return [];
    }
    const name = inner.name("a field's name");
    if (inner.eat(":")) return [{ name, value: parseExpression(inner) }];
    return [{ name, value: { kind: "name", name, typeArgs: [], ...inner.since(start) } }];
  });
  return { kind: "struct", ...path, fields: fields.flat(), base, ...cursor.since(first) };
}

function parseClosure(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  const params: PatternSyntax[] = [];
  if (!cursor.eat("||")) {
    cursor.expect("|");
    while (!cursor.eat("|")) {
      params.push(parseSinglePattern(cursor));
      if (cursor.eat(":")) parseType(cursor);
      if (!cursor.at("|")) cursor.expect(",");
    }
  }
  return { kind: "closure", params, body: parseExpression(cursor), ...cursor.since(first) };
}

function parseMacro(cursor: Cursor, first: Written, name: Name): ExpressionSyntax {
  cursor.expect("!");
  const bracket = cursor.peek()?.text ?? "(";
  if (name.text === "vec" || name.text === "bounded_vec") return parseArray(cursor, first, true);
  if (name.text !== "matches") {
    return { kind: "macro", name, args: parseArguments(cursor, bracket), ...cursor.since(first) };
  }
  return cursor.inside(bracket, (inner) => {
    const subject = parseExpression(inner);
    inner.expect(",");
    const pattern = parsePattern(inner);
    const guard = inner.eat("if") ? parseExpression(inner) : undefined;
    inner.eat(",");
    return { kind: "is", subject, pattern, guard, bindsNames: false, ...cursor.since(first) };
  });
}
