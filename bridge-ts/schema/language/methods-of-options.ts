import type { Expression, RuleType } from "../rule-tree.ts";
import { BOOL, INVALID } from "../rule-types.ts";
import { FAULTY } from "./build.ts";
import { applyClosure } from "./check-closures.ts";
import { checkAs, checkExpression } from "./check-expression.ts";
import { checkDefault } from "./check-literals.ts";
import { checkWritable } from "./check-places.ts";
import type { MethodCall, Methods } from "./method-call.ts";
import { openType } from "./unify.ts";

const innerOf = ({ target: { type } }: MethodCall): RuleType => (type.kind === "option" ? type.inner : INVALID);
const itself = (value: Expression): Expression => value;

function isVariant(variant: "Some" | "None"): Methods[string] {
  return [
    0,
    ({ b, target }) =>
      b.node(BOOL, {
        kind: "is",
        subject: target,
        pattern: { kind: "fields", type: target.type, variant, fields: [] },
      }),
  ];
}

/** The receiver and then the first argument, which Rust works out whether it is needed or not. */
function eagerly(call: MethodCall, check: () => Expression): [option: Expression, argument: Expression] {
  return [call.b.hold(call.setup, call.target, "option"), call.b.hold(call.setup, check())];
}

function unwrap({ b, target }: MethodCall): Expression {
  // This stays a place, so that `*map.get_mut(&key).unwrap() += 1` changes the map.
  if (target.kind === "call" && target.name === "get") return b.index(...(target.args as [Expression, Expression]));
  return b.field(target, 0, "Some");
}

function apply({ scope, args }: MethodCall, value: Expression, expected?: RuleType, at: 0 | 1 = 0): Expression {
  return applyClosure(scope, args[at], [{ value }], expected);
}

function replace(call: MethodCall, value: Expression): Expression {
  const { b, scope, setup, syntax } = call;
  if (!checkWritable(scope, syntax.target, call.target)) return FAULTY;
  const place = b.pin(setup, call.target);
  const [next, old] = [b.hold(setup, value), b.variable(setup, "old", place)];
  return b.block([b.assign(place, next)], old);
}

/** `try_push` and `try_from` give an option in place of a `Result`, so an option has a result's methods too. */
export const OPTION_METHODS: Methods = {
  is_some: isVariant("Some"),
  is_none: isVariant("None"),
  is_ok: isVariant("Some"),
  is_err: isVariant("None"),
  ok: [0, ({ target }) => target],
  unwrap: [0, unwrap],
  expect: [1, unwrap],
  unwrap_or: [
    1,
    (call) => {
      const [option, fallback] = eagerly(call, () => checkAs(call.scope, call.args[0], innerOf(call)));
      return call.b.ifSome(option, itself, fallback);
    },
  ],
  unwrap_or_else: [
    1,
    (call) => call.b.ifSome(call.target, itself, applyClosure(call.scope, call.args[0], [], innerOf(call))),
  ],
  unwrap_or_default: [
    0,
    (call) => call.b.ifSome(call.target, itself, checkDefault(call.scope, call.syntax, innerOf(call))),
  ],
  or: [
    1,
    (call) => {
      const [option, fallback] = eagerly(call, () => checkAs(call.scope, call.args[0], call.target.type));
      return call.b.ifSome(option, () => option, fallback);
    },
  ],
  map: [1, (call) => call.b.ifSome(call.target, (value) => call.b.some(apply(call, value)), call.b.none())],
  map_or: [
    2,
    (call) => {
      const [option, fallback] = eagerly(call, () => checkExpression(call.scope, call.args[0], call.hint));
      return call.b.ifSome(option, (value) => apply(call, value, fallback.type, 1), fallback);
    },
  ],
  and_then: [
    1,
    (call) =>
      call.b.ifSome(call.target, (value) => apply(call, value, { kind: "option", inner: openType() }), call.b.none()),
  ],
  filter: [
    1,
    (call) => {
      const { b } = call;
      return b.ifSome(call.target, (value) => b.if(apply(call, value, BOOL), b.some(value), b.none()), b.none());
    },
  ],
  is_some_and: [1, (call) => call.b.ifSome(call.target, (value) => apply(call, value, BOOL), call.b.bool(false))],
  is_none_or: [1, (call) => call.b.ifSome(call.target, (value) => apply(call, value, BOOL), call.b.bool(true))],
  take: [0, (call) => replace(call, call.b.none(innerOf(call)))],
  replace: [1, (call) => replace(call, call.b.some(checkAs(call.scope, call.args[0], innerOf(call))))],
};

export const FLAG_METHODS: Methods = {
  // biome-ignore lint/suspicious/noThenProperty: Rust calls it so, and this table is never awaited.
  then: [1, ({ b, scope, target, args }) => b.if(target, b.some(applyClosure(scope, args[0], [])), b.none())],
  then_some: [
    1,
    (call) => {
      const [flag, value] = eagerly(call, () => checkExpression(call.scope, call.args[0]));
      return call.b.if(flag, call.b.some(value), call.b.none());
    },
  ],
};
