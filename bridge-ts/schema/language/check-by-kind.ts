// Gives each kind of expression to its checker. Those reach this through `Checker`, so that imports run one way.
import type { Expression, RuleType } from "../rule-tree.ts";
import { TEXT } from "../rule-types.ts";
import type { IntegerName } from "../types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkBlock, checkIf, checkIs, checkJump, checkMatch } from "./check-control.ts";
import { bytesOf, refuse } from "./check-expression.ts";
import { checkArray, checkStruct, checkTuple } from "./check-literals.ts";
import { checkFor } from "./check-loops.ts";
import { checkMacro } from "./check-macros.ts";
import { checkMethod } from "./check-methods.ts";
import { checkName } from "./check-names.ts";
import { checkBinary, checkCast, checkUnary } from "./check-operators.ts";
import { checkAssignment, checkField, checkIndex } from "./check-places.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax } from "./syntax.ts";

export function checkByKind(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Expression {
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
