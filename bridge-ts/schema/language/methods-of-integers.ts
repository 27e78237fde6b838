import { power } from "../arithmetic.ts";
import type { BinaryOperator, Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, BYTE, capacityOf, integerType, U32 } from "../rule-types.ts";
import { type IntegerName, integerBits } from "../types.ts";
import { asInteger, type Builder } from "./build.ts";
import { checkAs, refuse } from "./check-expression.ts";
import type { MethodCall, Methods } from "./method-call.ts";
import { widerName } from "./unify.ts";

const argument = ({ scope, args }: MethodCall, at: 0 | 1 = 0): Expression => checkAs(scope, args[at], ANY_INTEGER);

/** `Some` of the value under this type, or `None` if it does not fit. */
export function ifItFits(b: Builder, type: RuleType, given: Expression): Expression {
  const setup: Expression[] = [];
  const value = b.hold(setup, given);
  const most = capacityOf(type);
  let fits = b.bool(true);
  if (type.kind === "integer" && type.range && given.type.kind === "integer") {
    const { min, max } = type.range;
    fits = b.binary(b.binary(b.integer(min), "<=", value), "&&", b.binary(value, "<=", b.integer(max)));
  } else if (most !== undefined && "item" in type && "item" in given.type) {
    fits = b.binary(b.length(value), type.kind === "list" ? "<=" : "==", b.integer(BigInt(most)));
  } else return b.some(given);
  return b.block(setup, b.if(fits, b.some(b.fit(type, value)), b.none(type)));
}

function raise(b: Builder, base: Expression, exponent: Expression): Expression {
  const [from, by] = [asInteger(base).range, asInteger(exponent).range];
  const max = from && by && from.min >= 0n ? power(from.max > 1n ? from.max : 1n, by.max) : undefined;
  const isExact = from?.min === from?.max && by?.min === by?.max && from?.min !== 0n;
  const range = max === undefined ? undefined : { min: isExact ? max : 0n, max };
  return b.call({ kind: "integer", name: asInteger(base).name, range }, "pow", base, exponent);
}

function magnitude({ b, setup }: MethodCall, given: Expression): Expression {
  const value = b.hold(setup, given);
  const larger = b.extreme("max", value, b.binary(b.integer(0n), "-", value));
  const type = asInteger(larger);
  return { ...larger, type: { ...type, range: type.range && { min: 0n, max: type.range.max } } };
}

const unsignedName = (value: Expression): IntegerName | undefined =>
  asInteger(value).name?.replace("i", "u") as IntegerName | undefined;

/** The same value under the unsigned type of its size, which is the one that Rust gives a distance. */
const unsigned = (value: Expression): Expression => ({
  ...value,
  type: { ...asInteger(value), name: unsignedName(value) },
});

/** A signed integer's bits, in two's complement. */
function bitsOf({ b, target }: MethodCall): Expression {
  const name = unsignedName(target);
  return name && name !== asInteger(target).name
    ? b.node(integerType(name), { kind: "cast", operand: target })
    : target;
}

function toBytes(call: MethodCall): Expression {
  const { b, scope, setup, syntax, target } = call;
  const { name } = asInteger(target);
  if (!name) return refuse(scope, syntax.target, `\`${syntax.name.text}\` needs to know this integer's size`);
  const value = b.hold(setup, b.fit(integerType(name), target));
  const items = Array.from({ length: integerBits(name) / 8 }, (_, at) =>
    b.node(BYTE, { kind: "cast", operand: b.binary(value, ">>", b.integer(BigInt(8 * at))) }),
  );
  if (syntax.name.text === "to_be_bytes") items.reverse();
  return b.node({ kind: "array", item: BYTE, length: items.length }, { kind: "items", items });
}

/** `saturating_add` and its like, which depend on the size of the type. */
function limited(mode: string, operator: BinaryOperator | "pow"): Methods[string] {
  const check = (call: MethodCall): Expression => {
    const { b, scope, setup, syntax } = call;
    const [left, right] = [b.hold(setup, call.target), b.hold(setup, argument(call))];
    const name = asInteger(left).name ?? asInteger(right).name;
    if (!name) {
      const help = "give it a type, as in `let x: u32 = …`; plain arithmetic is exact, and needs none";
      return refuse(scope, syntax.target, `\`${syntax.name.text}\` needs to know this integer's size`, help);
    }
    const type = integerType(name);
    const exact = operator === "pow" ? raise(b, left, right) : b.binary(left, operator, right);
    if (mode === "wrapping") return b.node(type, { kind: "cast", operand: exact });
    const { min = 0n, max = 0n } = type.range ?? {};
    if (mode === "saturating") return { ...b.clamp(exact, b.integer(min), b.integer(max)), type };
    const checked = ifItFits(b, type, exact);
    return "/%".includes(operator) ? b.if(b.binary(right, "!=", b.integer(0n)), checked, b.none(type)) : checked;
  };
  return [1, check];
}

function euclideanRemainder(call: MethodCall, value: Expression, given: Expression): Expression {
  const { b, setup } = call;
  const divisor = b.hold(setup, magnitude(call, given));
  const remainder = b.binary(b.binary(b.binary(value, "%", divisor), "+", divisor), "%", divisor);
  const { range } = asInteger(remainder);
  const name = widerName(asInteger(value).name, asInteger(given).name);
  return { ...remainder, type: { kind: "integer", name, range: range && { min: 0n, max: range.max } } };
}

const OPERATORS = { add: "+", sub: "-", mul: "*", div: "/", rem: "%", pow: "pow" } as const;
const compared = (operator: BinaryOperator): Methods[string] => [
  0,
  ({ b, target }) => b.binary(target, operator, b.integer(0n)),
];

export const INTEGER_METHODS: Methods = {
  min: [1, (call) => call.b.extreme("min", call.target, argument(call))],
  max: [1, (call) => call.b.extreme("max", call.target, argument(call))],
  clamp: [2, (call) => call.b.clamp(call.target, argument(call), argument(call, 1))],
  pow: [1, (call) => raise(call.b, call.target, argument(call))],
  abs: [0, (call) => magnitude(call, call.target)],
  unsigned_abs: [0, (call) => unsigned(magnitude(call, call.target))],
  abs_diff: [1, (call) => unsigned(magnitude(call, call.b.binary(call.target, "-", argument(call))))],
  signum: [0, ({ b, target }) => b.clamp(target, b.integer(-1n), b.integer(1n))],
  isqrt: [0, ({ b, target }) => b.call({ kind: "integer", name: asInteger(target).name }, "isqrt", target)],
  count_ones: [0, (call) => call.b.call(U32, "count_ones", bitsOf(call))],
  to_le_bytes: [0, toBytes],
  to_be_bytes: [0, toBytes],
  is_zero: compared("=="),
  is_positive: compared(">"),
  is_negative: compared("<"),
  rem_euclid: [1, (call) => euclideanRemainder(call, call.b.hold(call.setup, call.target), argument(call))],
  div_euclid: [
    1,
    (call) => {
      const { b, setup } = call;
      const [value, divisor] = [b.hold(setup, call.target), b.hold(setup, argument(call))];
      return b.binary(b.binary(value, "-", euclideanRemainder(call, value, divisor)), "/", divisor);
    },
  ],
  div_ceil: [
    1,
    (call) => {
      const { b, setup } = call;
      const [value, divisor] = [b.hold(setup, call.target), b.hold(setup, argument(call))];
      const roundsUp = b.binary(b.binary(b.binary(value, "%", divisor), "*", divisor), ">", b.integer(0n));
      return b.binary(b.binary(value, "/", divisor), "+", b.if(roundsUp, b.integer(1n), b.integer(0n)));
    },
  ],
  ...Object.fromEntries(
    ["saturating", "wrapping", "checked"].flatMap((mode) =>
      Object.entries(OPERATORS).map(([name, operator]) => [`${mode}_${name}`, limited(mode, operator)]),
    ),
  ),
};
