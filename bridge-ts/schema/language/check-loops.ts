// `for`, and the methods that end an iterator, each of which becomes a `for`.
import { suggest } from "../diagnostic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, BYTE, UNIT } from "../rule-types.ts";
import { asInteger, Builder, countType, FAULTY } from "./build.ts";
import { applyClosure, bindItem, type Item } from "./check-closures.ts";
import { checkAs, checkExpression, coerce, refuse } from "./check-expression.ts";
import { countValues } from "./check-literals.ts";
import { checkAlwaysMatching } from "./check-patterns.ts";
import { claimLocal, innerScope, type Scope } from "./scope.ts";
import { checkSequence, counterType, type Sequence } from "./sequences.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { loosen, openType, unify } from "./unify.ts";

type LoopBody = (item: Item, label: string) => Expression;

function loopOver(b: Builder, sequence: Sequence, body: LoopBody, label = claimLocal(b.scope, "'loop")): Expression {
  const { setup, count, most, itemAt, stages } = sequence;
  const [position] = b.declare("position", countType(BigInt(Math.max(most - 1, 0))));
  const through = (at: number, item: Item): Expression =>
    stages[at]?.(item, label, (next) => through(at + 1, next)) ?? body(item, label);
  const name = position.kind === "local" ? position.name : "";
  const loop = { kind: "forRange", label, most, name, from: b.integer(0n), to: count } as const;
  return b.block([...setup, b.node(UNIT, { ...loop, body: through(0, itemAt(position)) })]);
}

export function checkFor(outer: Scope, syntax: SyntaxOf<"for">): Expression {
  const sequence = checkSequence(outer, syntax.items);
  const { plain, most } = sequence;
  const label = claimLocal(outer, `'${syntax.label?.text ?? "loop"}`);
  const scope = { ...innerScope(outer), loops: [...outer.loops, { written: syntax.label?.text, label }] };
  const b = Builder.at(scope, syntax);
  const body = (): Expression => checkExpression(scope, syntax.body, UNIT);
  if (plain && "items" in plain) {
    const { type } = plain.items;
    const pattern = checkAlwaysMatching(scope, syntax.pattern, "item" in type ? type.item : BYTE);
    return b.node(UNIT, { kind: "forEach", label, most, pattern, items: plain.items, body: body() });
  }
  if (plain && (syntax.pattern.kind === "bind" || syntax.pattern.kind === "any")) {
    const pattern = checkAlwaysMatching(scope, syntax.pattern, counterType(plain.from, plain.to));
    const name = pattern.kind === "bind" ? pattern.name : claimLocal(scope, "position");
    return b.node(UNIT, { kind: "forRange", label, most, name, ...plain, body: body() });
  }
  return loopOver(b, sequence, (item) => b.block([...bindItem(scope, syntax.pattern, item), body()]), label);
}

/** How many values each takes. */
const ENDINGS = new Map(
  Object.entries({
    ...{ count: 0, len: 0, sum: 0, product: 0, min: 0, max: 0, next: 0, last: 0, collect: 0 },
    ...{ any: 1, all: 1, find: 1, position: 1, min_by_key: 1, max_by_key: 1, for_each: 1, contains: 1, fold: 2 },
  }),
);

/** A method of a range or an iterator. */
export function checkIteratorMethod(scope: Scope, syntax: SyntaxOf<"method">): Expression {
  const b = Builder.at(scope, syntax);
  const name = syntax.name.text;
  if (name === "nth") {
    const skipped = { ...syntax, name: { ...syntax.name, text: "skip" } };
    return checkIteratorMethod(scope, { ...syntax, target: skipped, name: { ...syntax.name, text: "next" }, args: [] });
  }
  const wanted = ENDINGS.get(name);
  if (wanted === undefined) {
    return refuse(scope, syntax.name, `an iterator has no method \`${name}\` here`, suggest(name, ENDINGS.keys()));
  }
  if (syntax.args.length !== wanted) {
    return refuse(scope, syntax.name, `\`${name}\` takes ${countValues(wanted)}, not ${syntax.args.length}`);
  }
  const [first, second] = syntax.args as [ExpressionSyntax, ExpressionSyntax];
  if (name === "contains" && syntax.target.kind === "range") return checkInRange(b, syntax.target, first);
  const sequence = checkSequence(scope, syntax.target);
  if (sequence.count === FAULTY) return FAULTY;
  const setup: Expression[] = [];
  /** Loops with a local that starts as `initial`, and gives its last value. */
  const gather = (
    initial: Expression,
    type: RuleType,
    step: (result: Expression, ...turn: Parameters<LoopBody>) => Expression,
  ): Expression => {
    const result = b.variable(setup, "result", initial, type);
    const loop = loopOver(b, sequence, (item, label) => {
      const isReference = item.isReference || item.parts?.some((part) => part.isReference);
      if (!isReference || !/^(find|next|last|collect|m(in|ax)(_by_key)?)$/.test(name)) return step(result, item, label);
      return refuse(
        scope,
        syntax.name,
        `\`${name}\` cannot give a \`&mut\``,
        "find the item's `position`, and index with that",
      );
    });
    return b.block([...setup, loop], result);
  };
  const test = (item: Item): Expression => applyClosure(scope, first, [item], BOOL);
  const stopWith = (result: Expression, value: Expression, label: string): Expression => {
    unify(result.type, value.type);
    return b.block([b.assign(result, value), b.jump("break", label)]);
  };
  const integer = (value: Expression): Expression => coerce(scope, syntax.target, value, ANY_INTEGER);
  const counter = countType(BigInt(sequence.most));
  const none = b.none();
  switch (name) {
    case "any":
    case "all":
    case "contains":
      return gather(b.bool(name === "all"), BOOL, (result, item, label) => {
        const holds =
          name === "contains" ? b.binary(item.value, "==", checkAs(scope, first, item.value.type)) : test(item);
        return b.if(name === "all" ? b.not(holds) : holds, stopWith(result, b.bool(name !== "all"), label));
      });
    case "count":
    case "len":
      return gather(b.integer(0n), counter, (result) => b.assign(result, b.integer(1n), "+"));
    case "sum":
    case "product": {
      const total: RuleType = { kind: "integer" };
      const result = gather(b.integer(name === "sum" ? 0n : 1n), total, (result, { value }) => {
        total.name = asInteger(value).name;
        return b.assign(result, integer(value), name === "sum" ? "+" : "*");
      });
      const [written] = syntax.typeArgs;
      const type = written?.kind === "named" && written.name !== "_" && scope.table.ruleType(written, scope.body.self);
      if (type && type.kind === "integer") total.name = type.name;
      return result;
    }
    case "position": {
      const passed = b.variable(setup, "passed", b.integer(0n), counter);
      return gather(none, none.type, (result, item, label) =>
        b.if(test(item), stopWith(result, b.some(passed), label), b.assign(passed, b.integer(1n), "+")),
      );
    }
    case "next":
    case "last":
    case "find":
      return gather(none, none.type, (result, item, label) => {
        const held: Expression[] = [];
        const value = b.hold(held, item.value, "item");
        const stop = stopWith(result, b.some(value), label);
        return b.block([
          ...held,
          name === "last" ? b.assign(result, b.some(value)) : name === "next" ? stop : b.if(test({ value }), stop),
        ]);
      });
    case "fold": {
      const initial = checkExpression(scope, first);
      return gather(initial, loosen(initial.type), (result, item) =>
        b.assign(result, applyClosure(scope, second, [{ value: result }, item], result.type)),
      );
    }
    case "collect": {
      const list: RuleType = { kind: "list", item: openType(), bound: sequence.most };
      return gather(b.node(list, { kind: "items", items: [] }), list, (result, { value }) =>
        b.change(UNIT, "push", result, coerce(scope, syntax.target, value, list.item)),
      );
    }
    case "for_each":
      return loopOver(b, sequence, (item) => applyClosure(scope, first, [item], UNIT));
    default: {
      const best = b.variable(setup, "best", b.none(ANY_INTEGER));
      return gather(none, none.type, (result, item) => {
        const held: Expression[] = [];
        const value = b.hold(held, item.value, "item");
        const key = b.hold(held, first ? applyClosure(scope, first, [{ value }], ANY_INTEGER) : integer(value), "key");
        // As in Rust, the first of equal minimums is kept, and the last of equal maximums.
        const isBetter = b.ifSome(best, (old) => b.binary(key, name.startsWith("min") ? "<" : ">=", old), b.bool(true));
        unify(result.type, b.some(value).type);
        return b.block([
          ...held,
          b.if(isBetter, b.block([b.assign(best, b.some(key)), b.assign(result, b.some(value))])),
        ]);
      });
    }
  }
}

function checkInRange(
  b: Builder,
  { low, high, isInclusive }: SyntaxOf<"range">,
  subject: ExpressionSyntax,
): Expression {
  const setup: Expression[] = [];
  const [from, to, value = FAULTY] = [low, high, subject].map(
    (syntax) => syntax && b.hold(setup, checkAs(b.scope, syntax, ANY_INTEGER)),
  );
  const above = from ? b.binary(from, "<=", value) : b.bool(true);
  return b.block(setup, to ? b.binary(above, "&&", b.binary(value, isInclusive ? "<=" : "<", to)) : above);
}
