import { utf8 } from "../bytes.ts";
import type { Span } from "../diagnostic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { BYTE } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax } from "./syntax.ts";
import { reportMismatch, unify } from "./unify.ts";

export function checkAs(scope: Scope, syntax: ExpressionSyntax, expected: RuleType): Expression {
  return coerce(scope, syntax, checkExpression(scope, syntax, expected), expected);
}

/** An asset gives its struct. */
export function checkValue(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Expression {
  return contentsOf(scope, checkExpression(scope, syntax, hint));
}

export function coerce(scope: Scope, at: Span, given: Expression, expected: RuleType): Expression {
  const wantsAsset = ("item" in expected ? expected.item : expected).kind === "asset" || expected.kind === "open";
  let expression = wantsAsset ? given : contentsOf(scope, given);
  if (given.kind === "text" && "item" in expected) expression = bytesOf(new Builder(scope, given), given.value);
  if (unify(expected, expression.type)) return expression;
  reportMismatch(scope.table, at, expected, given.type);
  return FAULTY;
}

/** The struct of an asset, or the structs of a list of assets. Any other value stays as it is. */
export function contentsOf(scope: Scope, asset: Expression): Expression {
  const { type } = asset;
  const held = "item" in type ? type.item : type;
  if (held.kind !== "asset") return asset;
  const struct: RuleType = { ...held, kind: "declared" };
  return new Builder(scope, asset).node("item" in type ? { ...type, item: struct } : struct, {
    kind: "contents",
    asset,
  });
}

export function bytesOf(b: Builder, text: string): Expression {
  const items = Array.from(utf8(text), (byte) => b.integer(BigInt(byte), "u8"));
  return b.node({ kind: "array", item: BYTE, length: items.length }, { kind: "items", items });
}

/** `hint` is the type that is wanted, if that is known. It tells `Default::default()` what to make. */
export function checkExpression(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Expression {
  const expression = scope.checker.checkByKind(scope, syntax, hint);
  if (expression !== FAULTY && !scope.checker.spans.has(expression)) scope.checker.spans.set(expression, syntax);
  return expression;
}

export function refuse(scope: Scope, ...fault: Parameters<Scope["table"]["report"]["error"]>): Expression {
  scope.table.report.error(...fault);
  return FAULTY;
}
