// What a loop or an iterator runs over: a range or a collection, under any of Rust's usual adapters.
import { greatest } from "../arithmetic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, capacityOf } from "../rule-types.ts";
import { adapt } from "./adapters.ts";
import { asInteger, Builder, countType, FAULTY } from "./build.ts";
import type { Item } from "./check-closures.ts";
import { checkAs, checkExpression, refuse } from "./check-expression.ts";
import { bindingOf, checkPlace, checkWritable } from "./check-places.ts";
import { constantValue } from "./constants.ts";
import { textOf } from "./print-tokens.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { describeRuleType } from "./unify.ts";

/** Wraps the rest of a loop's body, which it may skip or give another item. */
export type Stage = (item: Item, label: string, next: (item: Item) => Expression) => Expression;

export interface Sequence {
  /** Runs once, before the loop. */
  setup: Expression[];
  /** How many items there are before the stages, and the most that there can be. */
  count: Expression;
  most: number;
  itemAt(position: Expression): Item;
  stages: Stage[];
  /** Where nothing has adapted it, the loop needs none of the above but `most`. */
  plain?: { from: Expression; to: Expression } | { items: Expression };
}

const SOURCES = /^(iter|into_iter|iter_mut|keys|values|values_mut|windows|chunks_exact)$/;
const ADAPTERS = /^(rev|enumerate|zip|chain|skip|take|step_by|map|filter|filter_map|flatten|take_while|copied|cloned)$/;

export function isSequence(syntax: ExpressionSyntax): boolean {
  if (syntax.kind !== "method") return syntax.kind === "range";
  return SOURCES.test(syntax.name.text) || (ADAPTERS.test(syntax.name.text) && isSequence(syntax.target));
}

/** Stands in after a fault, so that the loop's body is still checked. */
export const FAULTY_SEQUENCE: Sequence = {
  setup: [],
  count: FAULTY,
  most: 0,
  itemAt: () => ({ value: FAULTY }),
  stages: [],
};

export function faulty(...fault: Parameters<typeof refuse>): Sequence {
  refuse(...fault);
  return FAULTY_SEQUENCE;
}

export function checkSequence(scope: Scope, syntax: ExpressionSyntax): Sequence {
  if (syntax.kind === "range") return checkRange(Builder.at(scope, syntax), syntax);
  if (syntax.kind !== "method" || !isSequence(syntax)) {
    const isMutable = syntax.kind === "unary" ? syntax.operator === "&mut" : bindingOf(scope, syntax)?.isReference;
    return checkCollection(scope, syntax.kind === "unary" ? syntax.operand : syntax, isMutable ? "iter_mut" : "iter");
  }
  const { name, target } = syntax;
  if (!SOURCES.test(name.text)) return adapt(Builder.at(scope, syntax), checkSequence(scope, target), syntax);
  if (name.text === "windows" || name.text === "chunks_exact") return checkRuns(Builder.at(scope, syntax), syntax);
  return isSequence(target) ? checkSequence(scope, target) : checkCollection(scope, target, name.text);
}

/** The most that `to - from` can be. `col..col + 4` is 4, whatever `col` is. */
function spanOf(syntax: SyntaxOf<"range">, from: Expression, to: Expression): bigint | undefined {
  const { low, high } = syntax;
  const startsAtLow = low && high?.kind === "binary" && high.operator === "+" && textOf(high.left) === textOf(low);
  const isSteady = (part: Expression): boolean =>
    part.kind === "local" || (part.kind === "cast" && isSteady(part.operand));
  if (startsAtLow && to.kind === "binary" && isSteady(from)) return asInteger(to.right).range?.max;
  const [first, last] = [asInteger(from).range?.min, asInteger(to).range?.max];
  return first === undefined || last === undefined ? undefined : last - first;
}

const NO_BOUND = "bound it, as in `0..clamp(n, 0, 10)`";

function checkRange(b: Builder, syntax: SyntaxOf<"range">): Sequence {
  const { scope } = b;
  if (!syntax.low || !syntax.high)
    return faulty(scope, syntax, "this range needs both ends, since every rule must end");
  const [from, high] = [checkAs(scope, syntax.low, ANY_INTEGER), checkAs(scope, syntax.high, ANY_INTEGER)];
  if (from.type.kind === "invalid" || high.type.kind === "invalid") return FAULTY_SEQUENCE;
  const span = spanOf(syntax, from, high);
  if (span === undefined)
    return faulty(scope, syntax, "how long this range can be is not known at generation", NO_BOUND);
  const most = greatest(span + BigInt(syntax.isInclusive), 0n);
  const to = syntax.isInclusive ? b.binary(high, "+", b.integer(1n)) : high;
  const setup: Expression[] = [];
  const start = b.hold(setup, from, "from");
  const length = b.extreme("max", b.binary(to, "-", start), b.integer(0n));
  const count = b.variable(setup, "count", length, countType(most));
  const type = counterType(from, to);
  const itemAt = (position: Expression): Item => ({ value: { ...b.binary(start, "+", position), type } });
  return { setup, count, most: Number(most), itemAt, stages: [], plain: { from, to } };
}

/** The type of what counts from `from` up to `to`. */
export function counterType(from: Expression, to: Expression): RuleType {
  const [low, high] = [asInteger(from), asInteger(to)];
  const range = low.range && high.range && { min: low.range.min, max: greatest(low.range.min, high.range.max - 1n) };
  return { kind: "integer", name: low.name ?? high.name, range };
}

function checkCollection(scope: Scope, syntax: ExpressionSyntax, method: string): Sequence {
  const b = Builder.at(scope, syntax);
  const slice = syntax.kind === "index" && syntax.index.kind === "range" ? syntax.index : undefined;
  const written = syntax.kind === "index" && slice ? syntax.target : syntax;
  const setup: Expression[] = [];
  const given = method.endsWith("_mut") ? checkPlace(scope, written, setup) : checkExpression(scope, written);
  const { type } = given;
  if (type.kind === "invalid") return FAULTY_SEQUENCE;
  const isReference = method.endsWith("_mut") && !("item" in type && type.item.kind === "asset");
  if (isReference && !checkWritable(scope, written, given)) return FAULTY_SEQUENCE;
  const isMap = type.kind === "map";
  if (isMap ? slice : !["list", "array", "hash"].includes(type.kind) || !method.includes("iter")) {
    return faulty(scope, syntax, `${describeRuleType(type)} cannot be looped over in this way`);
  }
  // The length of `vec![…]` is plain to see, although its type has no bound.
  const most = capacityOf(type) ?? (given.kind === "items" ? given.items.length : undefined);
  if (most === undefined) {
    const help = `make it a \`${isMap ? "BoundedBTreeMap<K, V, N>" : "BoundedVec<T, N>"}\``;
    return faulty(scope, syntax, `${describeRuleType(type)} has no bound, which a loop needs`, help);
  }
  const place = isReference ? b.pin(setup, given) : given;
  const pairs: RuleType | undefined = isMap
    ? { kind: "list", item: { kind: "tuple", items: [type.key, type.value] }, bound: most }
    : undefined;
  const whole = pairs ? b.call(pairs, "entries", place) : place;
  const items = isReference && !isMap ? whole : b.hold(setup, whole, "items");
  const itemAt = (position: Expression): Item => {
    const value = b.index(items, position);
    if (!isMap) return { value, isReference };
    const key = b.field(value, 0);
    const held = { value: isReference ? b.index(place, key) : b.field(value, 1), isReference };
    return method === "keys" ? { value: key } : method.startsWith("values") ? held : pair(b, { value: key }, held);
  };
  const isPlain = !isReference && method.includes("iter") && !method.endsWith("_mut");
  const count = b.variable(setup, "count", b.length(items), countType(BigInt(most)));
  const sequence = { setup, count, most, itemAt, stages: [], plain: isPlain ? { items: whole } : undefined };
  return slice ? checkSlice(b, sequence, slice) : sequence;
}

function checkSlice(b: Builder, whole: Sequence, { low, high, isInclusive }: SyntaxOf<"range">): Sequence {
  const { setup, most } = whole;
  const from = b.hold(setup, low ? checkAs(b.scope, low, ANY_INTEGER) : b.integer(0n), "from");
  const end = high ? b.binary(checkAs(b.scope, high, ANY_INTEGER), "+", b.integer(BigInt(isInclusive))) : whole.count;
  const to = b.hold(setup, end, "to");
  const fits = [b.binary(b.integer(0n), "<=", from), b.binary(from, "<=", to), b.binary(to, "<=", whole.count)];
  const holds = fits.reduce((left, right) => b.binary(left, "&&", right));
  setup.push(b.if(b.not(holds), b.outOfRange("is no part of the list", b.tuple(from, to))));
  const count = b.variable(setup, "count", b.binary(to, "-", from), countType(BigInt(most)));
  return { setup, count, most, stages: [], itemAt: (position) => whole.itemAt(b.binary(from, "+", position)) };
}

const MAX_RUN = 64n;

/** `windows(n)` or `chunks_exact(n)`, whose items are arrays. */
function checkRuns(b: Builder, { name, target, args: [given] }: SyntaxOf<"method">): Sequence {
  const all = checkCollection(b.scope, target, "iter");
  const size = given ? constantValue(b.scope, given) : 0n;
  if (all === FAULTY_SEQUENCE || size === undefined) return FAULTY_SEQUENCE;
  if (size < 1n || size > MAX_RUN)
    return faulty(b.scope, name, `\`${name.text}\` takes a constant from 1 to ${MAX_RUN}`);
  const [length, stride] = [Number(size), b.integer(name.text === "windows" ? 1n : size)];
  const most = name.text === "windows" ? Math.max(all.most - length + 1, 0) : Math.floor(all.most / length);
  const runs = b.binary(b.binary(b.binary(all.count, "-", b.integer(size)), "+", stride), "/", stride);
  const count = b.variable(all.setup, "count", b.extreme("max", runs, b.integer(0n)), countType(BigInt(most)));
  const itemAt = (position: Expression): Item => {
    const start = b.binary(position, "*", stride);
    const items = Array.from({ length }, (_, at) => all.itemAt(b.binary(start, "+", b.integer(BigInt(at)))).value);
    return { value: b.node({ kind: "array", item: (items[0] as Expression).type, length }, { kind: "items", items }) };
  };
  return { setup: all.setup, count, most, itemAt, stages: [] };
}

export const pair = (b: Builder, first: Item, second: Item): Item => ({
  value: b.tuple(first.value, second.value),
  parts: [first, second],
});
