// A closure is only ever given to a built-in method, so its body is put in where the method would call it.
import type { Expression, RuleType } from "../rule-tree.ts";
import { Builder } from "./build.ts";
import { checkAs, checkExpression, refuse } from "./check-expression.ts";
import { countValues } from "./check-literals.ts";
import { bindPattern } from "./check-patterns.ts";
import { innerScope, type Scope } from "./scope.ts";
import type { ExpressionSyntax, PatternSyntax } from "./syntax.ts";

/** What a loop or a closure is given. */
export interface Item {
  value: Expression;
  /** `value` is a place that can be changed through the item's name. */
  isReference?: boolean;
  /** The items of a pair, each of which may be a reference. */
  parts?: Item[];
}

export function bindItem(scope: Scope, pattern: PatternSyntax, { value, isReference, parts }: Item): Expression[] {
  const isPair = pattern.kind === "items" && !pattern.path && pattern.items.length === parts?.length;
  if (isPair && pattern.items.every(({ kind }) => kind !== "rest")) {
    return pattern.items.flatMap((part, at) => bindItem(scope, part, parts[at] as Item));
  }
  return bindPattern(scope, pattern, value, { place: isReference ? value : undefined });
}

/** `syntax` is a closure, or a function's name. With `expected`, the result must be of that type. */
export function applyClosure(outer: Scope, syntax: ExpressionSyntax, items: Item[], expected?: RuleType): Expression {
  const scope = { ...innerScope(outer), loops: [], isInClosure: true };
  const closure = syntax.kind === "name" && !syntax.args ? closureOf(syntax, items.length) : syntax;
  if (closure.kind !== "closure") return refuse(scope, syntax, "expected a closure", "write one as `|x| x > 0`");
  if (closure.params.length !== items.length) {
    return refuse(scope, syntax, `this closure is given ${countValues(items.length)}, not ${closure.params.length}`);
  }
  const setup = closure.params.flatMap((pattern, at) => bindItem(scope, pattern, items[at] as Item));
  const value = expected ? checkAs(scope, closure.body, expected) : checkExpression(scope, closure.body);
  return Builder.at(scope, syntax).block(setup, value);
}

/** `f` as `|a, b| f(a, b)`. */
function closureOf(callee: ExpressionSyntax & { kind: "name" }, count: number): ExpressionSyntax {
  const names = Array.from({ length: count }, (_, at) => ({ ...callee.name, text: `argument${at}` }));
  const params = names.map((name): PatternSyntax => ({ ...callee, kind: "bind", name, isMutable: false }));
  const args = names.map((name) => ({ ...callee, name, owner: undefined }));
  return { ...callee, kind: "closure", params, body: { ...callee, args } };
}
