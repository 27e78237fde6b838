// Exact integer arithmetic. An unknown operand gives an unknown result, with bounds where they follow simply.
import {
  countOnes,
  greatest,
  INTEGER_OPERATORS,
  type IntegerOperator,
  isDefinedFor,
  isTooLarge,
  least,
  MAX_SHIFT,
  power,
  resultRange,
  squareRoot,
  wrap,
} from "../schema/arithmetic.ts";
import { BUILT_IN_ERRORS } from "../schema/game.ts";
import type { BinaryOperator, ExpressionOf, IntegerFunction, Site } from "../schema/rule-tree.ts";
import { isWithin } from "../schema/rule-types.ts";
import { variantOf } from "../schema/rule-values.ts";
import { variantsOf } from "../schema/types.ts";
import { check, detailAt, type FailureDetail, fail, type Run } from "./run.ts";
import { showInteger } from "./show.ts";
import { anyOf, between, both, boundsOf, equal, not, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

const isInteger = (value: RuleValue): value is number | bigint =>
  typeof value === "bigint" || typeof value === "number";

export function less(left: RuleValue, right: RuleValue): boolean | Unknown {
  if (isInteger(left) && isInteger(right)) return left < right;
  const [a, b] = [boundsOf(left), boundsOf(right)];
  if (!a || !b) return UNKNOWN;
  return a.max < b.min || (a.min >= b.max ? false : UNKNOWN);
}

export function extreme(which: "min" | "max", left: RuleValue, right: RuleValue): RuleValue {
  const [a, b] = [boundsOf(left), boundsOf(right)];
  const pick = which === "min" ? least : greatest;
  return a && b ? between([pick(a.min, b.min), pick(a.max, b.max)]) : UNKNOWN;
}

/** For sums that cannot fail, such as those of funds. */
export function sum(left: RuleValue, operator: "+" | "-", right: RuleValue): RuleValue {
  const range = resultRange(operator, boundsOf(left), boundsOf(right));
  return range ? between([range.min, range.max]) : UNKNOWN;
}

const explain = (site: Site, before: string, value: RuleValue, after = ""): FailureDetail =>
  detailAt(site, `${before} ${showInteger(value)}${after}`, showInteger(value));

const TOO_LARGE = "2^4096 or more";
const tooLarge = (site: Site): never => fail("Arithmetic", detailAt(site, `gives ${TOO_LARGE}`, TOO_LARGE));

export function binary(run: Run, site: Site, operator: BinaryOperator, left: RuleValue, right: RuleValue): RuleValue {
  switch (operator) {
    case "==":
      return equal(left, right);
    case "!=":
      return not(equal(left, right));
    case "<":
      return less(left, right);
    case ">":
      return less(right, left);
    case "<=":
      return not(less(right, left));
    case ">=":
      return not(less(left, right));
    case "&&":
      return both(left, right);
    case "||":
      return anyOf([left, right]);
    default:
      return arithmetic(run, site, operator, left, right);
  }
}

/** `&`, `|` or `^` on two flags. */
export function logical(operator: BinaryOperator, left: RuleValue, right: RuleValue): RuleValue {
  return operator === "&" ? both(left, right) : operator === "|" ? anyOf([left, right]) : not(equal(left, right));
}

function arithmetic(run: Run, site: Site, operator: IntegerOperator, left: RuleValue, right: RuleValue): RuleValue {
  const { Arithmetic } = BUILT_IN_ERRORS;
  if (operator === "/" || operator === "%") {
    check(run, not(equal(right, 0n)), Arithmetic, () => detailAt(site, `divides ${showInteger(left)} by 0`, "0"));
  } else if (operator === "<<" || operator === ">>") {
    const isDefined = both(less(-1n, right), less(right, MAX_SHIFT + 1n));
    check(run, isDefined, Arithmetic, () => explain(site, "shifts by", right, `: a shift takes 0 to ${MAX_SHIFT}`));
  }
  if (isInteger(left) && isInteger(right)) {
    const result = INTEGER_OPERATORS[operator](BigInt(left), BigInt(right));
    return isTooLarge(result) ? tooLarge(site) : result;
  }
  const divisor = boundsOf(right);
  if (divisor && !isDefinedFor(operator, divisor)) return UNKNOWN;
  const range = resultRange(operator, boundsOf(left), divisor);
  // With no bounds, the result may be too large.
  if (!range && "+-*<<".includes(operator)) run.inDoubt = true;
  return range ? between([range.min, range.max]) : UNKNOWN;
}

export function integerFunction(run: Run, site: Site, name: IntegerFunction, args: RuleValue[]): RuleValue {
  const [first = null, second = null, third = null] = args;
  const { Arithmetic } = BUILT_IN_ERRORS;
  if (name === "min" || name === "max") return extreme(name, first, second);
  if (name === "clamp") {
    const problem = `, which is above its upper bound of ${showInteger(third)}`;
    check(run, not(less(third, second)), Arithmetic, () => explain(site, "has the lower bound", second, problem));
    return extreme("min", extreme("max", first, second), third);
  }
  const natural = name === "pow" ? second : first;
  check(run, less(-1n, natural), Arithmetic, () => explain(site, "is given", natural, ", and takes nothing below 0"));
  if (name === "pow") {
    if (isInteger(first) && isInteger(second)) return power(BigInt(first), BigInt(second)) ?? tooLarge(site);
    const [base, exponent] = [boundsOf(first), boundsOf(second)];
    const most = base && exponent && power(greatest(greatest(base.max, -base.min), 1n), greatest(exponent.max, 0n));
    if (most === undefined) run.inDoubt = true;
    return most === undefined ? UNKNOWN : between([base && base.min >= 0n ? 0n : -most, most]);
  }
  if (isInteger(first)) return (name === "isqrt" ? squareRoot : countOnes)(BigInt(first));
  const max = boundsOf(first)?.max;
  return max === undefined
    ? UNKNOWN
    : between([0n, name === "isqrt" ? squareRoot(max) : BigInt(max.toString(2).length)]);
}

export function cast(run: Run, { type, operand }: ExpressionOf<"cast">, value: RuleValue): RuleValue {
  if (type.kind !== "integer" || !type.name || !type.range) return UNKNOWN;
  if (value instanceof Unknown) {
    return value.range && isWithin(value.range, type.range) ? value : between([type.range.min, type.range.max]);
  }
  const { types } = run.game;
  const name = variantOf(types, operand.type, value);
  const variants = operand.type.kind === "declared" ? variantsOf(types, operand.type.id) : [];
  return wrap(type.name, BigInt(variants.find((variant) => variant.name === name)?.index ?? (value as number)));
}
