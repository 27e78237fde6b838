// The methods of lists, arrays and maps.
import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, capacityOf, INVALID, UNIT } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import { applyClosure } from "./check-closures.ts";
import { checkAs, contentsOf, refuse } from "./check-expression.ts";
import { buildArray } from "./check-library.ts";
import { checkDefault } from "./check-literals.ts";
import { checkPlace, checkWritable, preparedPlace } from "./check-places.ts";
import type { MethodCall, Methods } from "./method-call.ts";
import { claimLocal, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { describeRuleType } from "./unify.ts";

const itemOf = ({ target: { type } }: MethodCall): RuleType =>
  "item" in type ? type.item : type.kind === "map" ? type.value : INVALID;
const keyOf = ({ target: { type } }: MethodCall): RuleType => (type.kind === "map" ? type.key : ANY_INTEGER);
const key = (call: MethodCall, at: 0 | 1 = 0): Expression => checkAs(call.scope, call.args[at], keyOf(call));
const item = (call: MethodCall, at: 0 | 1 = 0): Expression => checkAs(call.scope, call.args[at], itemOf(call));
const maybeItem = (call: MethodCall): RuleType => ({ kind: "option", inner: itemOf(call) });

/** A method that changes its receiver. With `resizes`, an array does not have it. */
function changing(valueCount: number, resizes: boolean, check: (call: MethodCall) => Expression): Methods[string] {
  return [
    valueCount,
    (call) => {
      const { scope, syntax, target } = call;
      if (resizes && target.type.kind === "array") {
        return refuse(scope, syntax.name, "an array's length is fixed", "use `BoundedVec<T, N>`");
      }
      return checkWritable(scope, syntax.target, target) ? check(call) : FAULTY;
    },
  ];
}

/** For a method that names its receiver more than once. */
const pinned = (call: MethodCall): Expression => call.b.pin(call.setup, call.target);

function lastItem(call: MethodCall): Expression {
  const { b, setup, target } = call;
  const list = call.syntax.name.text === "last" ? b.hold(setup, target, "items") : pinned(call);
  return b.call(maybeItem(call), "get", list, b.binary(b.length(list), "-", b.integer(1n)));
}

/** Runs `body` for each item of a bounded list or an array. */
function forEachOf(call: MethodCall, items: Expression, body: (each: Expression) => Expression): Expression {
  const { b, scope, syntax } = call;
  const most = capacityOf(items.type) ?? (items.kind === "items" ? items.items.length : undefined);
  if (most === undefined || !("item" in items.type)) {
    const message = `\`${syntax.name.text}\` needs a list with a bound, and not ${describeRuleType(items.type)}`;
    return items === FAULTY ? FAULTY : refuse(scope, syntax.name, message, "use `BoundedVec<T, N>`");
  }
  const [each, pattern] = b.declare("item", items.type.item);
  return b.node(UNIT, { kind: "forEach", label: claimLocal(scope, "'loop"), most, pattern, items, body: body(each) });
}

function extend(call: MethodCall): Expression {
  const list = pinned(call);
  const more = checkAs(call.scope, call.args[0], { kind: "list", item: itemOf(call) });
  return forEachOf(call, more, (each) => call.b.change(UNIT, "push", list, each));
}

/** Does `change` and gives `Some` if there is room, and otherwise gives `None`. */
function ifThereIsRoom(b: Builder, collection: Expression, change: Expression, orElse = b.bool(false)): Expression {
  const most = capacityOf(collection.type);
  const hasRoom = most === undefined ? b.bool(true) : b.binary(b.length(collection), "<", b.integer(BigInt(most)));
  return b.if(b.binary(hasRoom, "||", orElse), b.some(change), b.none());
}

const clear = changing(0, true, ({ b, target }) => b.assign(target, b.node(target.type, { kind: "default" })));
const get: Methods[string] = [1, (call) => call.b.call(maybeItem(call), "get", call.target, key(call))];
const first: Methods[string] = [0, (call) => call.b.call(maybeItem(call), "get", call.target, call.b.integer(0n))];
const sort = changing(0, false, ({ b, scope, syntax, target }) =>
  "item" in target.type && target.type.item.kind === "integer"
    ? b.change(UNIT, "sort", target)
    : refuse(scope, syntax.name, "only integers can be sorted"),
);

export const SIZE_METHODS: Methods = {
  len: [0, ({ b, target }) => b.length(target)],
  is_empty: [0, ({ b, target }) => b.binary(b.length(target), "==", b.integer(0n))],
};

export const LIST_METHODS: Methods = {
  ...SIZE_METHODS,
  ...{ get, get_mut: get, first, first_mut: first, last: [0, lastItem], last_mut: [0, lastItem] },
  ...{
    clear,
    sort,
    sort_unstable: sort,
    extend: changing(1, true, extend),
    extend_from_slice: changing(1, true, extend),
  },
  is_full: [
    0,
    ({ b, target }) => b.binary(b.length(target), ">=", b.integer(BigInt(capacityOf(target.type) ?? 2 ** 32))),
  ],
  contains: [1, (call) => call.b.call(BOOL, "contains", call.target, item(call))],
  map: [
    1,
    ({ b, scope, syntax, target, args, setup }) => {
      if (target.type.kind !== "array")
        return refuse(scope, syntax.name, "only an array has `map`", "write `.iter().map(…)`");
      const items = b.hold(setup, target, "items");
      return buildArray(b, target.type.length, (position) =>
        applyClosure(scope, args[0], [{ value: b.index(items, position) }]),
      );
    },
  ],
  as_slice: [0, ({ target }) => target],
  to_vec: [
    0,
    ({ b, scope, setup, target }) => {
      const items = contentsOf(scope, target);
      return items.type.kind === "array"
        ? b.fit({ kind: "list", item: items.type.item }, items)
        : b.hold(setup, items, "copy");
    },
  ],
  push: changing(1, true, (call) => call.b.change(UNIT, "push", call.target, item(call))),
  pop: changing(0, true, (call) => call.b.change(maybeItem(call), "pop", call.target)),
  insert: changing(2, true, (call) => call.b.change(UNIT, "insert", call.target, key(call), item(call, 1))),
  remove: changing(1, true, (call) => call.b.change(itemOf(call), "remove", call.target, key(call))),
  truncate: changing(1, true, (call) => call.b.change(UNIT, "truncate", call.target, key(call))),
  reverse: changing(0, false, ({ b, target }) => b.change(UNIT, "reverse", target)),
  try_push: changing(1, true, (call) => {
    const { b, setup } = call;
    const list = pinned(call);
    return ifThereIsRoom(b, list, b.change(UNIT, "push", list, b.hold(setup, item(call))));
  }),
  swap: changing(2, false, (call) => {
    const { b, setup } = call;
    const list = pinned(call);
    const [one, other] = [b.index(list, b.hold(setup, key(call))), b.index(list, b.hold(setup, key(call, 1)))];
    const held = b.variable(setup, "item", one);
    return b.block([b.assign(one, other), b.assign(other, held)]);
  }),
  swap_remove: changing(1, true, (call) => {
    const { b, setup } = call;
    const list = pinned(call);
    const place = b.index(list, b.hold(setup, key(call)));
    const removed = b.variable(setup, "item", place);
    const last = b.index(list, b.binary(b.length(list), "-", b.integer(1n)));
    return b.block([b.assign(place, last), b.change(maybeItem(call), "pop", list)], removed);
  }),
  fill: changing(1, false, (call) => {
    const { b, setup } = call;
    const [list, value] = [pinned(call), b.hold(setup, item(call))];
    const position = b.variable(setup, "position", b.integer(0n), ANY_INTEGER);
    const step = b.block([b.assign(b.index(list, position), value), b.assign(position, b.integer(1n), "+")]);
    return forEachOf(call, list, () => step);
  }),
  retain: changing(1, true, (call) => {
    const { b, scope, setup, args } = call;
    const list = pinned(call);
    const before = b.variable(setup, "items", list);
    setup.push(b.change(UNIT, "truncate", list, b.integer(0n)));
    return forEachOf(call, before, (value) =>
      b.if(applyClosure(scope, args[0], [{ value }], BOOL), b.change(UNIT, "push", list, value)),
    );
  }),
};

export const MAP_METHODS: Methods = {
  ...SIZE_METHODS,
  ...{ get, get_mut: get, clear },
  contains_key: [1, (call) => call.b.call(BOOL, "contains_key", call.target, key(call))],
  insert: changing(2, true, (call) => call.b.change(maybeItem(call), "insert", call.target, key(call), item(call, 1))),
  remove: changing(1, true, (call) => call.b.change(maybeItem(call), "remove", call.target, key(call))),
  retain: changing(1, true, (call) => {
    const { b, scope, args } = call;
    const map = pinned(call);
    const pair: RuleType = { kind: "tuple", items: [keyOf(call), itemOf(call)] };
    const entries = b.call({ kind: "list", item: pair, bound: capacityOf(map.type) }, "entries", map);
    return forEachOf(call, entries, (entry) => {
      const at = b.field(entry, 0);
      const keeps = applyClosure(scope, args[0], [{ value: at }, { value: b.index(map, at), isReference: true }], BOOL);
      return b.if(b.not(keeps), b.change(maybeItem(call), "remove", map, at));
    });
  }),
  try_insert: changing(2, true, (call) => {
    const { b, setup } = call;
    const [map, at, value] = [pinned(call), b.hold(setup, key(call)), b.hold(setup, item(call, 1))];
    return ifThereIsRoom(
      b,
      map,
      b.change(maybeItem(call), "insert", map, at, value),
      b.call(BOOL, "contains_key", map, at),
    );
  }),
};

/** `map.entry(key).or_insert(value)` or `.or_default()`. Gives nothing for any other call. */
export function checkEntry(scope: Scope, syntax: SyntaxOf<"method">): Expression | undefined {
  const { target: entry, args } = syntax;
  const call = `${syntax.name.text}/${args.length}`;
  if (entry.kind !== "method" || entry.name.text !== "entry" || entry.args.length !== 1) return undefined;
  if (call !== "or_insert/1" && call !== "or_default/0") {
    return refuse(scope, syntax.name, "an entry has only `or_insert(value)` and `or_default()`");
  }
  const b = Builder.at(scope, entry);
  const setup: Expression[] = [];
  const given = checkPlace(scope, entry.target, setup);
  const { type } = given;
  if (!checkWritable(scope, entry.target, given)) return FAULTY;
  if (type.kind !== "map") return refuse(scope, entry.name, `${describeRuleType(type)} has no method \`entry\``);
  const map = b.pin(setup, given);
  const at = b.hold(setup, checkAs(scope, entry.args[0] as ExpressionSyntax, type.key), "key");
  const value = b.hold(setup, args[0] ? checkAs(scope, args[0], type.value) : checkDefault(scope, syntax, type.value));
  setup.push(b.if(b.not(b.call(BOOL, "contains_key", map, at)), b.assign(b.index(map, at), value)));
  return preparedPlace(b, setup, b.index(map, at));
}
