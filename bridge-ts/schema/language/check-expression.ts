import { utf8 } from "../bytes.ts";
import type { Span } from "../diagnostic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { BYTE, TEXT } from "../rule-types.ts";
import type { IntegerName } from "../types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkBlock, checkIf, checkIs, checkJump, checkMatch } from "./check-control.ts";
import { checkArray, checkStruct, checkTuple } from "./check-literals.ts";
import { checkFor } from "./check-loops.ts";
import { checkMacro } from "./check-macros.ts";
import { checkMethod } from "./check-methods.ts";
import { checkName } from "./check-names.ts";
import { checkBinary, checkCast, checkUnary } from "./check-operators.ts";
import { checkAssignment, checkField, checkIndex } from "./check-places.ts";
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
  const expression = checkByKind(scope, syntax, hint);
  if (expression !== FAULTY && !scope.checker.spans.has(expression)) scope.checker.spans.set(expression, syntax);
  return expression;
}

export function refuse(scope: Scope, ...fault: Parameters<Scope["table"]["report"]["error"]>): Expression {
  scope.table.report.error(...fault);
  return FAULTY;
}

function checkByKind(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Expression {
  switch (syntax.kind) {
    case "invalid":
      return FAULTY;
    case "integer":
      return Builder.at(scope, syntax).integer(syntax.value, syntax.suffix?.replace("size", "32") as IntegerName);
    case "text": {
      const b = Builder.at(scope, syntax);
      if (syntax.isBytes && hint?.kind !== "text") return bytesOf(b, syntax.value);
      return b.node(TEXT, { kind: "text", value: syntax.value });
    }
    case "name":
      return checkName(scope, syntax, hint);
    case "struct":
      return checkStruct(scope, syntax, hint);
    case "tuple":
      return checkTuple(scope, syntax, hint);
    case "array":
      return checkArray(scope, syntax, hint);
    case "field":
      return checkField(scope, syntax);
    case "index":
      return checkIndex(scope, syntax);
    case "method":
      return checkMethod(scope, syntax, hint);
    case "unary":
      return checkUnary(scope, syntax, hint);
    case "binary":
      return checkBinary(scope, syntax);
    case "cast":
      return checkCast(scope, syntax);
    case "assign":
      return checkAssignment(scope, syntax);
    case "block":
      return checkBlock(scope, syntax, hint);
    case "if":
      return checkIf(scope, syntax, hint);
    case "is":
      return checkIs(scope, syntax);
    case "match":
      return checkMatch(scope, syntax, hint);
    case "for":
      return checkFor(scope, syntax);
    case "break":
    case "continue":
    case "return":
      return checkJump(scope, syntax);
    case "macro":
      return checkMacro(scope, syntax);
    case "let":
      return refuse(scope, syntax, "a `let` has no value");
    case "range":
      return refuse(scope, syntax, "a range is no value", "loop over it, or call a method such as `contains` on it");
    case "closure":
      return refuse(scope, syntax, "a closure can only be given to a method, such as `any`", "declare a `fn`");
  }
}
