// Types as written.
import { LIMITS } from "../limits.ts";
import type { Cursor } from "./cursor.ts";
import type { ExpressionSyntax, TypeSyntax } from "./syntax.ts";

/** A type holds expressions and an expression holds types, so the caller gives these. */
export interface ConstantParsers {
  length(cursor: Cursor): ExpressionSyntax;
  bound(cursor: Cursor): ExpressionSyntax;
}

export function parseTypeUsing(cursor: Cursor, constants: ConstantParsers): TypeSyntax {
  // A type in a rule starts at the depth of its expression.
  const limit = cursor.shared.depth + LIMITS.nesting;
  const parse = (outer: Cursor): TypeSyntax => outer.deeper(limit, () => parseOneType(outer, parse, constants));
  return parse(cursor);
}

/** After `as`, a `<` is a comparison. */
export function parseCastType(cursor: Cursor): TypeSyntax {
  const first = cursor.here;
  let name = cursor.name("an integer type").text;
  while (cursor.eat("::")) name = cursor.name("a type").text;
  return { kind: "named", name, args: [], ...cursor.since(first) };
}

type Parse = (cursor: Cursor) => TypeSyntax;

function parseOneType(cursor: Cursor, parse: Parse, constants: ConstantParsers): TypeSyntax {
  const first = cursor.here;
  if (cursor.at("(")) {
    const inner = cursor.enter("(");
    const items = inner.list(parse);
    return items[0] && items.length === 1 && !inner.at(",", -1)
      ? items[0]
      : { kind: "tuple", items, ...cursor.since(first) };
  }
  if (cursor.at("[")) {
    return cursor.inside("[", (inner) => {
      const item = parse(inner);
      if (!inner.peek()) return { kind: "slice", item, ...cursor.since(first) };
      inner.expect(";", "an array is written `[u8; 4]`, and a list `Vec<u8>`");
      return { kind: "array", item, length: constants.length(inner), ...cursor.since(first) };
    });
  }
  if (cursor.eat("&")) {
    if (cursor.eat("'")) cursor.name("a lifetime");
    return { kind: "reference", isMutable: cursor.eat("mut"), inner: parse(cursor), ...cursor.since(first) };
  }
  let name = cursor.name("a type").text;
  const qualifier = cursor.at("::") ? name : undefined;
  while (cursor.eat("::")) name = cursor.name("a type").text;
  return {
    kind: "named",
    name,
    qualifier,
    args: parseTypeArgumentsUsing(cursor, parse, constants),
    ...cursor.since(first),
  };
}

export function parseTypeArgumentsUsing(cursor: Cursor, parse: Parse, constants: ConstantParsers): TypeSyntax[] {
  const args: TypeSyntax[] = [];
  if (!cursor.eat("<")) return args;
  do {
    const first = cursor.here;
    if (cursor.peek()?.text.startsWith(">")) break;
    const isConstant =
      cursor.peek()?.kind === "number" || cursor.at("{") || /^[-+*/%]$/.test(cursor.peek(1)?.text ?? "");
    const value = isConstant && constants.bound(cursor);
    args.push(value ? { kind: "constant", value, ...cursor.since(first) } : parse(cursor));
  } while (cursor.eat(","));
  if (!cursor.eatFirstOf(">")) cursor.expect(">");
  return args;
}
