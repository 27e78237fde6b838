// What each table of built-in methods is given.
import type { Expression, RuleType } from "../rule-tree.ts";
import type { Builder } from "./build.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";

export interface MethodCall {
  b: Builder;
  scope: Scope;
  target: Expression;
  args: [ExpressionSyntax, ExpressionSyntax];
  syntax: SyntaxOf<"method">;
  /** Statements to run first. */
  setup: Expression[];
  hint?: RuleType;
}

export type Methods = Record<string, [valueCount: number, check: (call: MethodCall) => Expression]>;
