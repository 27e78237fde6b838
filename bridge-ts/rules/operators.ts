// Exact integer arithmetic. An unknown operand gives an unknown result, with bounds where they follow simply.
import { type BinaryOperator, BUILT_IN_ERRORS } from "../schema/game.ts";
import type { Range } from "../schema/types.ts";
import { check, fail, type Run } from "./run.ts";
import { between, boundsOf, equal, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

const MAX_SHIFT = 256n;
/** Repeated squaring would otherwise take all memory. */
const MAX_MAGNITUDE = 1n << 4096n;

const INTEGER_OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
} satisfies Record<string, (a: bigint, b: bigint) => bigint>;

export function not(value: RuleValue): boolean | Unknown {
  return value instanceof Unknown ? UNKNOWN : !value;
}

export function less(left: RuleValue, right: RuleValue): boolean | Unknown {
  const [a, b] = [boundsOf(left), boundsOf(right)];
  if (!a || !b) return UNKNOWN;
  return a.max < b.min || (a.min >= b.max ? false : UNKNOWN);
}

export function extreme(which: "min" | "max", left: RuleValue, right: RuleValue): RuleValue {
  return atCorners(boundsOf(left), boundsOf(right), (a, b) => (a < b === (which === "min") ? a : b));
}

export function binary(
  run: Run,
  operator: Exclude<BinaryOperator, "&&" | "||">,
  left: RuleValue,
  right: RuleValue,
): RuleValue {
  if (operator === "==") return equal(left, right);
  if (operator === "!=") return not(equal(left, right));
  if (operator === "<") return less(left, right);
  if (operator === ">") return less(right, left);
  if (operator === "<=") return not(less(right, left));
  if (operator === ">=") return not(less(left, right));
  const apply = INTEGER_OPERATORS[operator];
  if (!isDefinedFor(run, operator, right)) return UNKNOWN;
  const [a, b] = [boundsOf(left), boundsOf(right)];
  const known = !(left instanceof Unknown || right instanceof Unknown);
  if (known || !"%&|^".includes(operator)) return atCorners(a, b, apply);
  return operator === "%" && a && b && a.min >= 0n && b.min > 0n ? between([0n, b.max - 1n]) : UNKNOWN;
}

/** Fails where the operator surely has no result. */
function isDefinedFor(run: Run, operator: BinaryOperator, right: RuleValue): boolean {
  const tests = [];
  if (operator === "/" || operator === "%") tests.push(not(equal(right, 0n)));
  if (operator === "<<" || operator === ">>") tests.push(less(-1n, right), less(right, MAX_SHIFT + 1n));
  for (const test of tests) check(run, test, BUILT_IN_ERRORS.Arithmetic);
  return tests.every((test) => test === true);
}

/** For an operation that is monotonic in each operand, so that its extremes lie at the operands' bounds. */
function atCorners(a: Range | undefined, b: Range | undefined, apply: (a: bigint, b: bigint) => bigint): RuleValue {
  if (!a || !b) return UNKNOWN;
  const corners = [apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)];
  const result = between(corners);
  if (corners.every((corner) => corner < MAX_MAGNITUDE && corner > -MAX_MAGNITUDE)) return result;
  return result instanceof Unknown ? UNKNOWN : fail("Arithmetic");
}
