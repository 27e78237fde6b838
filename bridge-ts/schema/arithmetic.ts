// Exact integer arithmetic, for constants and for the evaluator.
import type { BinaryOperator } from "./rule-tree.ts";
import { type IntegerName, integerBits, type Range } from "./types.ts";

export const MAX_SHIFT = 256n;
const MAGNITUDE_BITS = 4096n;
/** Repeated squaring would otherwise take all memory. */
const MAX_MAGNITUDE = 1n << MAGNITUDE_BITS;

export const INTEGER_OPERATORS = {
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
} satisfies Partial<Record<BinaryOperator, (a: bigint, b: bigint) => bigint>>;

export type IntegerOperator = keyof typeof INTEGER_OPERATORS;

export const isIntegerOperator = (operator: string): operator is IntegerOperator => operator in INTEGER_OPERATORS;
export const isTooLarge = (value: bigint): boolean => value >= MAX_MAGNITUDE || value <= -MAX_MAGNITUDE;
export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function spanning(values: readonly bigint[]): Range {
  return { min: values.reduce(least), max: values.reduce(greatest) };
}

/** Whether the operator has a result for every right operand in this range. */
export function isDefinedFor(operator: IntegerOperator, { min, max }: Range): boolean {
  if (operator === "/" || operator === "%") return min > 0n || max < 0n;
  return (operator !== "<<" && operator !== ">>") || (min >= 0n && max <= MAX_SHIFT);
}

/** Bounds for the result, where the operation succeeds and they follow simply. */
export function resultRange(operator: IntegerOperator, a: Range | undefined, b: Range | undefined): Range | undefined {
  const isNatural = (range: Range | undefined): range is Range => range !== undefined && range.min >= 0n;
  if (a && b && isDefinedFor(operator, b)) {
    const apply = INTEGER_OPERATORS[operator];
    // The other operators are monotonic in each operand, so their extremes lie at the operands' bounds.
    if ((a.min === a.max && b.min === b.max) || !"%&|^".includes(operator)) {
      const range = spanning([apply(a.min, b.min), apply(a.min, b.max), apply(a.max, b.min), apply(a.max, b.max)]);
      return isTooLarge(range.min) || isTooLarge(range.max) ? undefined : range;
    }
  }
  if (operator === "%" && b) {
    const most = greatest(greatest(b.max, -b.min) - 1n, 0n);
    return { min: isNatural(a) ? 0n : -most, max: most };
  }
  if (operator === "&" && (isNatural(a) || isNatural(b))) {
    const maxima = [a, b].filter(isNatural).map(({ max }) => max);
    return { min: 0n, max: maxima.reduce(least) };
  }
  if (!isNatural(a) || !isNatural(b)) return undefined;
  if (operator === "/" || operator === ">>") return { min: 0n, max: a.max };
  if (operator !== "|" && operator !== "^") return undefined;
  return { min: 0n, max: (1n << BigInt(greatest(a.max, b.max).toString(2).length)) - 1n };
}

/** Nothing for a negative exponent, or a result that is too large. */
export function power(base: bigint, exponent: bigint): bigint | undefined {
  if (exponent < 0n) return undefined;
  if (base >= -1n && base <= 1n) return exponent === 0n ? 1n : exponent % 2n === 0n ? base * base : base;
  const bits = BigInt(greatest(base, -base).toString(2).length - 1);
  if (bits * exponent >= MAGNITUDE_BITS) return undefined;
  return isTooLarge(base ** exponent) ? undefined : base ** exponent;
}

/** Rounds down. */
export function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt(Math.ceil(value.toString(2).length / 2));
  while (root * root > value) root = (root + value / root) >> 1n;
  return root;
}

export function countOnes(value: bigint): bigint {
  return BigInt(value.toString(2).replaceAll("0", "").length);
}

/** Rust's `as`. */
export function wrap(name: IntegerName, value: bigint): bigint {
  return (name.startsWith("u") ? BigInt.asUintN : BigInt.asIntN)(integerBits(name), value);
}
