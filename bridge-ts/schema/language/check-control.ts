// Blocks, `if`, `match` and jumps.
import { suggest } from "../diagnostic.ts";
import { type Arm, allWithin, type Expression, type RuleType } from "../rule-tree.ts";
import { BOOL, INVALID, NEVER, UNIT } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkAs, checkExpression, contentsOf, refuse } from "./check-expression.ts";
import { fitResult } from "./check-functions.ts";
import { checkLet } from "./check-let.ts";
import { checkPattern } from "./check-patterns.ts";
import { refusePassingOn } from "./check-places.ts";
import { checkSubject } from "./check-subject.ts";
import { findUncovered } from "./exhaustive.ts";
import { innerScope, lookUp, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { isUnit, join, reportMismatch } from "./unify.ts";
import { functionsOf, placesWritten } from "./writes.ts";

/** With the hint `UNIT`, the value is not wanted. */
export function checkBlock(outer: Scope, syntax: SyntaxOf<"block">, hint?: RuleType): Expression {
  const scope = { ...innerScope(outer), unplaced: new Set<ExpressionSyntax>() };
  const { report } = scope.table;
  const { errorCount } = report;
  const isStatement = hint === UNIT && syntax.value?.kind !== "invalid";
  const written = isStatement && syntax.value ? [...syntax.statements, syntax.value] : syntax.statements;
  const statements = written.flatMap((each) =>
    each.kind === "let" ? checkLet(scope, each) : [checkStatement(scope, each)],
  );
  const value = syntax.value && !isStatement ? checkExpression(scope, syntax.value, hint) : undefined;
  // Anywhere else it would be a copy, and a write through it would be lost.
  for (const call of report.errorCount === errorCount ? scope.unplaced : []) refusePassingOn(scope, call);
  return Builder.at(scope, syntax).block(statements, value);
}

function checkStatement(scope: Scope, syntax: ExpressionSyntax): Expression {
  const statement = checkExpression(scope, syntax, UNIT);
  const acts = (each: Expression): boolean =>
    ["assign", "change", "invoke", "step", "fail", "return"].includes(each.kind) ||
    (each.kind === "call" && (each.name === "mint" || isUnit(each.type)));
  const givesValue = !isUnit(statement.type) && !["never", "invalid"].includes(statement.type.kind);
  if (givesValue && !allWithin([statement]).some(acts)) {
    const help = syntax.kind === "binary" && syntax.operator === "==" ? "assign with `=`" : "assign it to something";
    scope.table.report.error(syntax, "this value is not used", help);
  }
  const writes = placesWritten(statement, functionsOf(scope.checker)).length > 0;
  if (statement.kind === "invoke" && statement.type.kind === "declared" && !writes) {
    const help = "a function changes only what it is given by `&mut`: assign the result";
    scope.table.report.warning(syntax, "this result is not used", help);
  }
  if (syntax.kind === "method" && /^try_(push|insert)$/.test(syntax.name.text) && statement !== FAULTY) {
    const help = `use \`${syntax.name.text.slice(4)}\`, which fails the move, or test the result`;
    scope.table.report.warning(syntax.name, "if the collection is full, this write is lost", help);
  }
  return statement;
}

export function checkIs(outer: Scope, syntax: SyntaxOf<"is">): Expression {
  const scope = syntax.bindsNames ? outer : innerScope(outer);
  const b = Builder.at(scope, syntax);
  const setup: Expression[] = [];
  const subject = checkSubject(scope, syntax.subject, [syntax.pattern], setup);
  const pattern = checkPattern(scope, syntax.pattern, subject.value.type, subject);
  const test = b.block(setup, b.node(BOOL, { kind: "is", subject: subject.value, pattern }));
  return syntax.guard ? b.binary(test, "&&", checkAs(scope, syntax.guard, BOOL)) : test;
}

/** The type of several branches together, and each branch as that needs it. */
function joinBranches(
  scope: Scope,
  written: ExpressionSyntax[],
  given: Expression[],
  hint?: RuleType,
): [RuleType, Expression[]] {
  if (hint === UNIT) return [given.every(({ type }) => type.kind === "never") ? NEVER : UNIT, given];
  const wantsStruct = given.some(({ type }) => type.kind === "declared");
  const branches = wantsStruct ? given.map((each) => contentsOf(scope, each)) : given;
  let type = NEVER;
  for (const [at, branch] of branches.entries()) {
    const joined = join(type, branch.type);
    const syntax = written[at] as ExpressionSyntax;
    if (!joined) reportMismatch(scope.table, (syntax.kind === "block" && syntax.value) || syntax, type, branch.type);
    type = joined ?? INVALID;
  }
  return [type, branches];
}

export function checkIf(outer: Scope, syntax: SyntaxOf<"if">, hint?: RuleType): Expression {
  const scope = innerScope(outer);
  const b = Builder.at(scope, syntax);
  const condition = checkAs(scope, syntax.condition, BOOL);
  if (!syntax.whenFalse) {
    const wantsValue = hint && !isUnit(hint) && hint.kind !== "invalid";
    if (wantsValue) return refuse(scope, syntax, "an `if` that gives a value needs both branches", "add an `else`");
    return b.if(condition, checkExpression(scope, syntax.whenTrue, UNIT));
  }
  const given = [checkExpression(scope, syntax.whenTrue, hint), checkExpression(outer, syntax.whenFalse, hint)];
  const [type, [whenTrue = FAULTY, whenFalse]] = joinBranches(scope, [syntax.whenTrue, syntax.whenFalse], given, hint);
  return b.node(type, { kind: "if", condition, whenTrue, whenFalse });
}

export function checkMatch(outer: Scope, syntax: SyntaxOf<"match">, hint?: RuleType): Expression {
  const { report, types } = outer.table;
  const b = Builder.at(outer, syntax);
  const setup: Expression[] = [];
  const patterns = syntax.arms.map(({ pattern }) => pattern);
  const subject = checkSubject(outer, syntax.subject, patterns, setup);
  let isSound = true;
  const arms = syntax.arms.map((arm): Arm => {
    const scope = innerScope(outer);
    const { errorCount } = report;
    const pattern = checkPattern(scope, arm.pattern, subject.value.type, subject);
    isSound &&= report.errorCount === errorCount;
    return {
      pattern,
      guard: arm.guard && checkAs(scope, arm.guard, BOOL),
      body: checkExpression(scope, arm.body, hint),
    };
  });
  const sure = arms.filter(({ guard }) => !guard).map(({ pattern }) => pattern);
  const uncovered = isSound ? findUncovered(types, subject.value.type, sure) : undefined;
  if (uncovered)
    report.error(syntax.subject, `this \`match\` does not cover \`${uncovered}\``, "add that arm, or `_ => …`");
  const last = arms.findIndex(({ pattern, guard }) => !guard && pattern.kind === "bind" && !pattern.inner);
  const hidden = last < 0 ? undefined : patterns[last + 1];
  if (hidden) report.warning(hidden, "this arm is never reached: the name in the one above matches anything");
  const written = syntax.arms.map(({ body }) => body);
  const given = arms.map(({ body }) => body);
  const [type, bodies] = joinBranches(outer, written, given, hint);
  const joined = arms.map((arm, at) => ({ ...arm, body: bodies[at] ?? FAULTY }));
  return b.block(setup, b.node(type, { kind: "match", subject: subject.value, arms: joined }));
}

export function checkJump(scope: Scope, syntax: SyntaxOf<"break" | "continue" | "return">): Expression {
  const b = Builder.at(scope, syntax);
  if (syntax.kind === "return") {
    const { returns } = scope.body;
    if (scope.isInClosure) return refuse(scope, syntax, "a closure cannot `return`", "use `if` and `else`");
    if (!returns) return refuse(scope, syntax, "`return` works only in `post_logic`, a function or a test");
    const value = syntax.value && fitResult(scope, checkAs(scope, syntax.value, returns));
    if (!value && !isUnit(returns)) reportMismatch(scope.table, syntax, returns, UNIT);
    return b.node(NEVER, { kind: "return", value });
  }
  const { label } = syntax;
  const loop = scope.loops.findLast(({ written }) => !label || written === label.text);
  if (loop) return b.jump(syntax.kind, loop.label);
  // Files have always been free to give a param one of these two names.
  const param = !label && lookUp(scope, syntax.kind);
  if (param) return b.node(param.expression.type, param.expression);
  if (!label) return refuse(scope, syntax, `\`${syntax.kind}\` works only in a loop`);
  const labels = scope.loops.flatMap(({ written }) => written ?? []);
  return refuse(scope, label, `no loop around this has the label \`'${label.text}\``, suggest(label.text, labels));
}
