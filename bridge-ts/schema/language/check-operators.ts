import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, isWithin, NEVER, variantNamesOf } from "../rule-types.ts";
import { integerRange, variantsOf } from "../types.ts";
import { asInteger, Builder, FAULTY } from "./build.ts";
import { checkAs, checkExpression, checkValue, coerce, contentsOf, refuse } from "./check-expression.ts";
import { compareOrdered, isOrdered } from "./check-library.ts";
import { checkMacro } from "./check-macros.ts";
import { refusePassingOn } from "./check-places.ts";
import type { Scope } from "./scope.ts";
import { COMPARISON, type ExpressionSyntax, PRECEDENCE, type SyntaxOf } from "./syntax.ts";
import { describeRuleType, unify } from "./unify.ts";

export function checkUnary(scope: Scope, syntax: SyntaxOf<"unary">, hint?: RuleType): Expression {
  const { operator } = syntax;
  const b = Builder.at(scope, syntax);
  if (operator === "?") return checkQuestionMark(b, syntax);
  if (operator === "*") return checkValue(scope, syntax.operand, hint);
  if (operator === "&") return checkExpression(scope, syntax.operand, hint);
  const given = checkExpression(scope, syntax.operand);
  if (given.type.kind === "invalid") return FAULTY;
  if (operator === "&mut") return given.type.kind === "asset" ? given : refusePassingOn(scope, syntax);
  if (operator === "!" && (given.type.kind !== "integer" || hint?.kind === "bool")) {
    return b.not(coerce(scope, syntax.operand, given, BOOL));
  }
  const operand = coerce(scope, syntax.operand, given, ANY_INTEGER);
  const { name = operator === "!" && hint?.kind === "integer" ? hint.name : undefined, range } = asInteger(operand);
  if (operator === "!")
    return b.binary(b.integer(name?.startsWith("u") ? integerRange(name).max : -1n, name), "^", operand);
  const type: RuleType = { kind: "integer", name, range: range && { min: -range.max, max: -range.min } };
  return b.node(type, { kind: "unary", operator, operand });
}

function checkQuestionMark(b: Builder, syntax: SyntaxOf<"unary">): Expression {
  const { scope } = b;
  const { operand } = syntax;
  const namesError = operand.kind === "method" && /^(ok_or|ok_or_else|map_err)$/.test(operand.name.text);
  const option = checkExpression(scope, namesError ? operand.target : operand);
  if (option.type.kind === "invalid") return FAULTY;
  if (namesError && option.type.kind === "option") {
    const args = operand.args.map((error) => (error.kind === "closure" ? error.body : error));
    const failure = checkMacro(scope, { ...syntax, kind: "macro", name: { ...operand.name, text: "fail" }, args });
    return b.ifSome(option, (value) => value, failure);
  }
  if (option.type.kind !== "option" || scope.body.returns?.kind !== "option" || scope.isInClosure) {
    const help = 'elsewhere, write `.ok_or("Name")?`';
    return refuse(scope, syntax, "`?` works only on an `Option`, in a function that gives one", help);
  }
  return b.ifSome(option, (value) => value, b.node(NEVER, { kind: "return", value: b.none(scope.body.returns.inner) }));
}

export function checkBinary(scope: Scope, syntax: SyntaxOf<"binary">): Expression {
  const { operator } = syntax;
  const b = Builder.at(scope, syntax);
  const level = PRECEDENCE.get(operator) ?? 0;
  if (level < COMPARISON)
    return b.binary(checkAs(scope, syntax.left, BOOL), operator, checkAs(scope, syntax.right, BOOL));
  if (operator === "==" || operator === "!=") {
    const [left, right] = checkComparable(scope, syntax.left, syntax.right);
    warnOfOwnOperator(scope, syntax, left.type, "eq");
    return b.binary(left, operator, right);
  }
  const left = checkExpression(scope, syntax.left);
  if (level === COMPARISON && isOrdered(scope, left.type)) {
    warnOfOwnOperator(scope, syntax, left.type, "partial_cmp");
    return compareOrdered(b, left, operator, checkAs(scope, syntax.right, left.type));
  }
  const operands = left.type.kind === "bool" && "&|^".includes(operator) ? BOOL : ANY_INTEGER;
  const right = checkAs(scope, syntax.right, operands);
  if ((operator === "/" || operator === "%") && asInteger(right).range?.max === 0n && right.kind !== "unary") {
    scope.table.report.warning(syntax.right, "dividing by zero always fails the transition");
  }
  return b.binary(coerce(scope, syntax.left, left, operands), operator, right);
}

function warnOfOwnOperator({ table }: Scope, syntax: SyntaxOf<"binary">, type: RuleType, method: string): void {
  if (type.kind !== "declared" || !table.items.peek("fn", `${type.name}::${method}`)) return;
  const message = `\`${syntax.operator}\` works as if it were derived, and does not call \`${type.name}::${method}\``;
  table.report.warning(syntax, message, "compare with a function of your own");
}

/** Two values of one type. */
export function checkComparable(scope: Scope, a: ExpressionSyntax, b: ExpressionSyntax): [Expression, Expression] {
  if (a.kind === "text" && a.isBytes && b.kind !== "text") {
    const [other, literal] = checkComparable(scope, b, a);
    return [literal, other];
  }
  const left = checkExpression(scope, a);
  const given = checkExpression(scope, b, left.type);
  // In a test, two names are equal if they are of one asset. In a rule, the assets' fields are compared.
  const areAssets = left.type.kind === "asset" && given.type.kind === "asset";
  if (scope.kind === "test" && areAssets && unify(left.type, given.type)) return [left, given];
  const [value, other] = [contentsOf(scope, left), contentsOf(scope, given)];
  const isReversed = (value.type.kind === "array" && other.type.kind === "list") || value.kind === "text";
  if (isReversed && "item" in other.type) return [onlyCompared(coerce(scope, a, value, other.type)), other];
  return [onlyCompared(value), onlyCompared(coerce(scope, b, other, value.type))];
}

/** A number that does not fit a variant makes the two unequal, and fails nothing. */
function onlyCompared(value: Expression): Expression {
  if (value.kind !== "construct") return value;
  const fields = value.fields.map(({ field, value: part }) => ({ field, value: onlyCompared(part) }));
  return { ...value, fields, isOnlyCompared: true };
}

export function checkCast(scope: Scope, syntax: SyntaxOf<"cast">): Expression {
  const { types } = scope.table;
  const operand = checkValue(scope, syntax.operand);
  const target = scope.table.ruleType(syntax.type, scope.body.self);
  if (target.kind === "invalid" || operand.type.kind === "invalid") return FAULTY;
  if (target.kind !== "integer") return refuse(scope, syntax.type, "`as` gives only integers", "use `match`");
  let { range } = asInteger(operand);
  if (operand.type.kind === "bool") range = { min: 0n, max: 1n };
  else if (operand.type.kind === "declared" && variantNamesOf(types, operand.type)[0]) {
    const all = variantsOf(types, operand.type.id);
    const possible = operand.kind === "construct" ? all.filter(({ name }) => name === operand.variant) : all;
    const indices = possible.map(({ index }) => index);
    range = { min: BigInt(Math.min(...indices)), max: BigInt(Math.max(...indices)) };
  } else if (operand.type.kind !== "integer") {
    const help = "`as` takes an integer, a flag or an enum";
    return refuse(scope, syntax.operand, `${describeRuleType(operand.type)} cannot be cast`, help);
  }
  const type = isWithin(range, target.range) ? { ...target, range } : target;
  return Builder.at(scope, syntax).node(type, { kind: "cast", operand });
}
