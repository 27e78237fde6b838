// Literals and paths, which expressions and patterns share.
import type { Cursor } from "./cursor.ts";
import type { ExpressionSyntax, Path, TypeSyntax } from "./syntax.ts";

export function parseLiteral(cursor: Cursor): ExpressionSyntax | undefined {
  const first = cursor.here;
  const token = cursor.peek();
  if (token?.kind === "number") {
    const suffix = /[ui](8|16|32|64|128|size)$/.exec(token.text)?.[0];
    return { kind: "integer", value: cursor.integer(), suffix, ...cursor.since(first) };
  }
  if (token?.kind === "string") {
    return { kind: "text", value: cursor.text("text").text, isBytes: token.text[0] === "b", ...cursor.since(first) };
  }
  const [, byte] = (cursor.at("b") && /^'([ -~])'$/.exec(cursor.peek(1)?.text ?? "")) || [];
  if (byte === undefined) return undefined;
  cursor.position += 2;
  return { kind: "integer", value: BigInt(byte.charCodeAt(0)), suffix: "u8", ...cursor.since(first) };
}

export function parsePath(cursor: Cursor, what: string, parseTypeArguments?: (cursor: Cursor) => TypeSyntax[]): Path {
  const path: Path = { name: cursor.name(what), typeArgs: [] };
  while (cursor.eat("::")) {
    if (parseTypeArguments && cursor.at("<")) path.typeArgs = parseTypeArguments(cursor);
    else [path.owner, path.name] = [path.name, cursor.name("a variant's name")];
  }
  return path;
}
