// What a pattern is matched against: a value, or through a `&mut` the place that holds it.
import type { Expression, RuleType } from "../rule-tree.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkExpression, contentsOf } from "./check-expression.ts";
import type { PatternOptions } from "./check-patterns.ts";
import { bindingOf, checkPlace, checkWritable, refusePassingOn } from "./check-places.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, PatternSyntax } from "./syntax.ts";
import { holdsAssets } from "./unify.ts";

export interface Subject extends PatternOptions {
  value: Expression;
}

/** `setup` gains what must run first. */
export function checkSubject(
  scope: Scope,
  syntax: ExpressionSyntax,
  patterns: PatternSyntax[],
  setup: Expression[],
  hint?: RuleType,
): Subject {
  const b = Builder.at(scope, syntax);
  const isBorrowed = isMutableReference(scope, syntax);
  const borrows = isBorrowed || patterns.some(hasRefMut);
  let given = borrows ? checkPlace(scope, syntax, setup) : checkExpression(scope, syntax, hint);
  // A pattern that takes an asset apart takes its struct.
  if (patterns.some(({ kind }) => kind === "struct")) given = contentsOf(scope, given);
  if (!borrows || given.type.kind === "asset") return { value: given };
  if (given.kind === "call" && given.name === "get" && given.args[0] && given.args[1]) {
    if (holdsAssets(given.type)) return { value: given };
    if (patterns.some((pattern) => pattern.kind === "bind" && pattern.name.text !== "None"))
      return { value: refusePassingOn(scope, syntax) };
    if (!checkWritable(scope, syntax, given.args[0])) return { value: FAULTY };
    const [collection, key] = [b.pin(setup, given.args[0]), b.hold(setup, given.args[1], "at")];
    return { value: { ...given, args: [collection, key] }, placeInSome: b.index(collection, key) };
  }
  if (!checkWritable(scope, syntax, given)) return { value: FAULTY };
  const place = b.pin(setup, given);
  return { value: place, place, isOnlyForRefMut: !isBorrowed };
}

function isMutableReference(scope: Scope, syntax: ExpressionSyntax): boolean {
  if (syntax.kind === "unary") return syntax.operator === "&mut";
  if (syntax.kind !== "method") return bindingOf(scope, syntax)?.isReference === true;
  if (/^(unwrap|expect)$/.test(syntax.name.text)) return isMutableReference(scope, syntax.target);
  return /^(as_mut|or_insert|or_default|(get|first|last)_mut)$/.test(syntax.name.text);
}

function hasRefMut(pattern: PatternSyntax): boolean {
  if (pattern.kind === "struct") return pattern.fields.some((field) => hasRefMut(field.pattern));
  return pattern.kind === "items"
    ? pattern.items.some(hasRefMut)
    : pattern.kind === "bind" && pattern.isRefMut === true;
}
