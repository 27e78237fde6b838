// The few functions of Rust's library that rules have, such as `mem::swap`, and the order of enums and tuples.
import type { BinaryOperator, Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, integerType, UNIT } from "../rule-types.ts";
import { variantsOf } from "../types.ts";
import { type Builder, countType, FAULTY } from "./build.ts";
import { applyClosure } from "./check-closures.ts";
import { checkAs, checkExpression, coerce, contentsOf, refuse } from "./check-expression.ts";
import { checkDefault } from "./check-literals.ts";
import { checkPlace, checkWritable } from "./check-places.ts";
import { claimLocal, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { widen } from "./unify.ts";

/** Gives nothing for any other call. */
export function checkLibraryCall(b: Builder, syntax: SyntaxOf<"name">, hint?: RuleType): Expression | undefined {
  const { scope } = b;
  const { name, owner, args = [] } = syntax;
  const [first, second] = args as [ExpressionSyntax, ExpressionSyntax];
  const call = `${owner?.text ?? "mem"}::${name.text}/${args.length}`;
  if (call === "array::from_fn/1") {
    if (hint?.kind !== "array")
      return refuse(scope, syntax, "this array's length is not known", "give its `let` a type");
    return buildArray(b, hint.length, (value) => applyClosure(scope, first, [{ value }], hint.item));
  }
  if (!["mem::swap/2", "mem::take/1", "mem::replace/2"].includes(call)) return undefined;
  const setup: Expression[] = [];
  const placeOf = (written: ExpressionSyntax): Expression => {
    const place = contentsOf(scope, checkPlace(scope, written, setup));
    return checkWritable(scope, written, place) ? b.pin(setup, place) : FAULTY;
  };
  const place = placeOf(first);
  if (name.text === "swap") {
    const other = coerce(scope, second, placeOf(second), place.type);
    const held = b.variable(setup, "old", place);
    return b.block([...setup, b.assign(place, other), b.assign(other, held)]);
  }
  const value = b.hold(setup, second ? checkAs(scope, second, place.type) : checkDefault(scope, syntax, place.type));
  const old = b.variable(setup, "old", place);
  return b.block([...setup, b.assign(place, value)], old);
}

/** An array whose items are worked out in turn. */
export function buildArray(b: Builder, length: number, itemAt: (position: Expression) => Expression): Expression {
  const [position] = b.declare("position", countType(BigInt(Math.max(length - 1, 0))));
  const value = itemAt(position);
  const item = widen(value.type);
  const setup: Expression[] = [];
  const list = b.variable(setup, "items", b.node({ kind: "list", item, bound: length }, { kind: "items", items: [] }));
  const range = { from: b.integer(0n), to: b.integer(BigInt(length)) };
  const loop = {
    label: claimLocal(b.scope, "'loop"),
    most: length,
    name: position.kind === "local" ? position.name : "",
  };
  setup.push(b.node(UNIT, { kind: "forRange", ...loop, ...range, body: b.change(UNIT, "push", list, value) }));
  return b.block(setup, b.fit({ kind: "array", item, length }, list));
}

/** Whether `<` takes it, although it is no integer: a flag, an enum with no fields, or a tuple of such. */
export function isOrdered(scope: Scope, type: RuleType): boolean {
  if (type.kind === "tuple") return type.items.every((item) => item.kind === "integer" || isOrdered(scope, item));
  const variants = type.kind === "declared" ? variantsOf(scope.table.types, type.id) : [];
  return type.kind === "bool" || (variants.length > 0 && variants.every(({ fields }) => fields.length === 0));
}

/** `<`, `<=`, `>` or `>=`, as Rust derives them. */
export function compareOrdered(b: Builder, left: Expression, operator: BinaryOperator, right: Expression): Expression {
  const { type } = left;
  if (type.kind !== "tuple") {
    const rank = (operand: Expression): Expression =>
      type.kind === "integer" ? operand : b.node(integerType("u8"), { kind: "cast", operand });
    return b.binary(rank(left), operator, rank(right));
  }
  const setup: Expression[] = [];
  const [a, c] = [b.hold(setup, left), b.hold(setup, right)];
  const decideAt = (later: Expression, _: RuleType, at: number): Expression => {
    const [mine, theirs] = [b.field(a, at), b.field(c, at)];
    return b.if(b.binary(mine, "==", theirs), later, compareOrdered(b, mine, operator, theirs));
  };
  return b.block(setup, type.items.reduceRight(decideAt, b.bool(operator.endsWith("="))));
}

/** `min` or `max`, of integers or of anything else that has an order. */
export function checkExtreme(
  b: Builder,
  name: "min" | "max",
  at: ExpressionSyntax,
  given: Expression,
  other: ExpressionSyntax,
): Expression {
  const { scope } = b;
  if (!isOrdered(scope, given.type))
    return b.extreme(name, coerce(scope, at, given, ANY_INTEGER), checkAs(scope, other, ANY_INTEGER));
  const setup: Expression[] = [];
  const left = b.hold(setup, given);
  const right = b.hold(setup, coerce(scope, other, checkExpression(scope, other, given.type), given.type));
  return b.block(setup, b.if(compareOrdered(b, left, name === "min" ? "<=" : ">", right), left, right));
}
