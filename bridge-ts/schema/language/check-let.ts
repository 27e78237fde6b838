import type { Expression, ExpressionOf, RuleType } from "../rule-tree.ts";
import { alwaysFits, BOOL, isWithin, partsOf, UNIT } from "../rule-types.ts";
import { asInteger, Builder } from "./build.ts";
import { checkExpression, coerce, contentsOf } from "./check-expression.ts";
import { bindPattern, checkPattern } from "./check-patterns.ts";
import { warnIfNeverFits } from "./check-places.ts";
import { checkSubject, type Subject } from "./check-subject.ts";
import { checkBindable, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { openType } from "./unify.ts";

/** Whether `let` makes a name for this asset, and not a copy of it. */
function namesAsset(scope: Scope, syntax: ExpressionSyntax | undefined): boolean {
  if (syntax?.kind === "block") return namesAsset(scope, syntax.value);
  if (syntax?.kind === "if") return namesAsset(scope, syntax.whenTrue) || namesAsset(scope, syntax.whenFalse);
  if (syntax?.kind === "match") return syntax.arms.some(({ body }) => namesAsset(scope, body));
  if (syntax?.kind === "method") return syntax.name.text !== "clone";
  return scope.kind === "test" || syntax?.kind === "unary" || (syntax?.kind === "name" && syntax.args !== undefined);
}

/** A variant such as `Mood::Angry(rage + 10)`. Its name stands for it, so that it fails only where it is stored. */
function mayNotFit({ table }: Scope, value: Expression): value is ExpressionOf<"construct"> {
  if (value.kind !== "construct" || value.type.kind !== "declared" || !value.variant) return false;
  return partsOf(table.types, value.type, value.variant).some(
    ({ field, type }, at) => field === at && !alwaysFits(value.fields[at]?.value.type ?? type, type),
  );
}

export function checkLet(scope: Scope, syntax: SyntaxOf<"let">): Expression[] {
  const b = Builder.at(scope, syntax);
  const { pattern } = syntax;
  const setup: Expression[] = [];
  const declared = syntax.type && scope.table.ruleType(syntax.type, scope.body.self);
  const given = syntax.value
    ? checkSubject(scope, syntax.value, [pattern], setup, declared)
    : { value: b.node(declared ?? openType(), { kind: "default" }) };
  const subject: Subject = { ...given, isDeclared: declared !== undefined };
  let asset: Expression | undefined;
  const isCopy = pattern.kind === "bind" && !namesAsset(scope, syntax.value);
  if (subject.value.type.kind === "asset") {
    if (isCopy) asset = b.hold(setup, subject.value, "asset");
    if (asset) subject.value = contentsOf(scope, asset);
  } else if (declared && syntax.value) {
    const value = coerce(scope, syntax.value, subject.value, declared);
    if (!subject.place) subject.value = fitDeclared(b, syntax, value, declared);
  }
  if (syntax.otherwise) {
    const otherwise = checkExpression(scope, syntax.otherwise, UNIT);
    if (otherwise.type.kind !== "never" && otherwise.type.kind !== "invalid") {
      scope.table.report.error(
        syntax.otherwise,
        "this `else` must not go on",
        "end it with `fail!`, `return` or `continue`",
      );
    }
    const checked = checkPattern(scope, pattern, subject.value.type, subject);
    return [...setup, b.if(b.not(b.node(BOOL, { kind: "is", subject: subject.value, pattern: checked })), otherwise)];
  }
  const isSteady = pattern.kind === "bind" && !pattern.isMutable && !scope.body.assigned.has(pattern.name.text);
  if (isSteady && !declared && mayNotFit(scope, subject.value)) {
    checkBindable(scope, pattern.name);
    const fields = subject.value.fields.map(({ field, value }) => ({ field, value: b.hold(setup, value) }));
    scope.names.set(pattern.name.text, { expression: { ...subject.value, fields } });
    return setup;
  }
  setup.push(...bindPattern(scope, pattern, subject.value, subject));
  const binding = pattern.kind === "bind" ? scope.names.get(pattern.name.text) : undefined;
  if (binding) Object.assign(binding, { asset, isConstant: syntax.tokens[syntax.from]?.text === "const" });
  return setup;
}

function fitDeclared(
  b: Builder,
  { pattern, value: written }: SyntaxOf<"let">,
  value: Expression,
  type: RuleType,
): Expression {
  warnIfNeverFits(b.scope, written ?? pattern, value, { ...Builder.at(b.scope, pattern).bool(true), type });
  const varies = pattern.kind !== "bind" || pattern.isMutable || b.scope.body.assigned.has(pattern.name.text);
  const { range } = asInteger(value);
  const keepsBounds = type.kind === "integer" && !varies && isWithin(range, type.range);
  return Builder.at(b.scope, pattern).fit(keepsBounds ? { ...type, range } : type, value);
}
