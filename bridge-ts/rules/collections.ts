// Lists, arrays and maps. A map is its entries in key order, as the chain has it.
import { utf8 } from "../schema/bytes.ts";
import { BUILT_IN_ERRORS } from "../schema/game.ts";
import { declaredRangeOf, type Expression, type ExpressionOf, type RuleType } from "../schema/rule-tree.ts";
import { BYTE, capacityOf, partsOf } from "../schema/rule-types.ts";
import { assemble, partOf, variantOf } from "../schema/rule-values.ts";
import { type Types, variantsOf } from "../schema/types.ts";
import { conform, listOf } from "./conform.ts";
import { less } from "./operators.ts";
import { check, detailAt, type Run } from "./run.ts";
import { showInteger, showValue } from "./show.ts";
import {
  anyOf,
  between,
  both,
  boundsOf,
  either,
  equal,
  isKnown,
  isList,
  type RuleValue,
  UNKNOWN,
  Unknown,
} from "./unknown.ts";

type Entry = [key: RuleValue, value: RuleValue];
type MapType = RuleType & { kind: "map" };

const { OutOfRange } = BUILT_IN_ERRORS;
const MAX_LENGTH = 0xffff_ffff;

const itemTypeOf = (type: RuleType): RuleType => ("item" in type ? type.item : type.kind === "map" ? type.value : BYTE);

export function lengthOf(type: RuleType, collection: RuleValue): RuleValue {
  if (typeof collection === "string") return utf8(collection).length;
  if (isList(collection)) return collection.length;
  const most = BigInt(capacityOf(type) ?? MAX_LENGTH);
  return type.kind === "array" || type.kind === "hash" ? most : between([0n, most]);
}

export function contains(items: RuleValue, wanted: RuleValue): boolean | Unknown {
  return isList(items) ? anyOf(Array.from<RuleValue, RuleValue>(items, (item) => equal(item, wanted))) : UNKNOWN;
}

/** Whether there is an item at this position or key, and what it is if so. */
export function lookUp(type: RuleType, collection: RuleValue, key: RuleValue): [boolean | Unknown, RuleValue] {
  if (type.kind === "map") {
    if (!isList(collection)) return [UNKNOWN, UNKNOWN];
    const matches = (collection as Entry[]).map(([other]) => equal(other, key));
    const found = collection[matches.indexOf(true)] as Entry | undefined;
    return found ? [true, found[1]] : [anyOf(matches), UNKNOWN];
  }
  const exists = both(less(-1n, key), less(key, lengthOf(type, collection)));
  if (!isList(collection) || exists === false) return [exists, UNKNOWN];
  if (!(key instanceof Unknown)) return [exists, collection[Number(key)] ?? null];
  const [first = UNKNOWN, ...others] = Array.from<RuleValue>(collection).filter((_, at) => equal(key, at) !== false);
  return [exists, others.reduce(either, first)];
}

export function optionOf(types: Types, type: RuleType, [exists, item]: [boolean | Unknown, RuleValue]): RuleValue {
  return exists instanceof Unknown ? UNKNOWN : assemble(types, type, exists ? "Some" : "None", [item]);
}

/** `place` names the item, and `type` is its collection's. */
export function itemAt(run: Run, place: Expression, type: RuleType, collection: RuleValue, key: RuleValue): RuleValue {
  const [exists, item] = lookUp(type, collection, key);
  check(run, exists, OutOfRange, () => {
    const shown = type.kind === "map" ? showValue(run.game.types, type.key, key) : showInteger(key);
    const problem = `asks for item ${shown}, of ${showInteger(lengthOf(type, collection))} that count from 0`;
    return detailAt(place, type.kind === "map" ? `asks for the key ${shown}, which the map lacks` : problem, shown);
  });
  return item;
}

/** The collection with this item in place. A map takes a new key, and a list no new position. */
export function withItem(
  run: Run,
  place: ExpressionOf<"index">,
  collection: RuleValue,
  key: RuleValue,
  item: RuleValue,
): RuleValue {
  const { type } = place.target;
  if (type.kind === "map") return withEntry(run, place.target, type, collection, [key, item]);
  itemAt(run, place, type, collection, key);
  if (!isList(collection)) return collection;
  const items = Array.from<RuleValue>(collection);
  if (!(key instanceof Unknown)) items[Number(key)] = item;
  else for (const [at, old] of items.entries()) if (equal(key, at) !== false) items[at] = either(old, item);
  return listOf(itemTypeOf(type), items);
}

function checkRoom(run: Run, place: Expression, fits: RuleValue, item: () => string): void {
  const most = capacityOf(place.type);
  if (most === undefined) return;
  check(run, fits, OutOfRange, () => detailAt(place, `is full at ${most} items, and cannot take ${item()}`, item()));
}

const hasRoom = (type: RuleType, collection: RuleValue): RuleValue =>
  less(lengthOf(type, collection), capacityOf(type) ?? MAX_LENGTH);

function withEntry(run: Run, place: Expression, type: MapType, map: RuleValue, [given, value]: Entry): RuleValue {
  const { types } = run.game;
  const key = conform(
    run,
    { type: type.key, site: { line: place.line, text: `a key of ${place.text}` }, checks: "ranges" },
    given,
  );
  const [exists] = lookUp(type, map, key);
  checkRoom(run, place, anyOf([exists, hasRoom(type, map)]), () => `the key ${showValue(types, type.key, key)}`);
  if (!isKnown(key) || !isList(map) || !(map as Entry[]).every(([other]) => isKnown(other))) return UNKNOWN;
  const others = (map as Entry[]).filter(([other]) => equal(other, key) !== true);
  return [...others, [key, value] as Entry].sort(([a], [b]) => compare(types, type.key, a, b));
}

/** Rust's derived `Ord`, for two known values. */
function compare(types: Types, type: RuleType, left: RuleValue, right: RuleValue): number {
  const inOrder = (count: number, orderAt: (at: number) => number): number => {
    let order = 0;
    for (let at = 0; at < count && order === 0; at++) order = orderAt(at);
    return order;
  };
  if (typeof left === "string") return compare(types, { kind: "list", item: BYTE }, utf8(left), utf8(right as string));
  if (type.kind === "integer" || type.kind === "bool") {
    return (left as number) < (right as number) ? -1 : Number((left as number) > (right as number));
  }
  if (type.kind === "tuple" || type.kind === "option" || type.kind === "declared") {
    const [a, b] = [variantOf(types, type, left), variantOf(types, type, right)];
    const variants = type.kind === "declared" ? variantsOf(types, type.id) : [];
    const indexOf = (name?: string): number =>
      variants.find((each) => each.name === name)?.index ?? Number(name === "Some");
    if (a !== b) return indexOf(a) - indexOf(b);
    const parts = partsOf(types, type, a);
    return inOrder(parts.length, (at) => {
      const { field, type: inner } = parts[at] as (typeof parts)[number];
      return compare(types, inner, partOf(types, type, a, left, field), partOf(types, type, a, right, field));
    });
  }
  const [a, b] = [left, right] as [RuleValue[], RuleValue[]];
  const item: RuleType = type.kind === "map" ? { kind: "tuple", items: [type.key, type.value] } : itemTypeOf(type);
  return (
    inOrder(Math.min(a.length, b.length), (at) => compare(types, item, a[at] ?? null, b[at] ?? null)) ||
    a.length - b.length
  );
}

/** The collection after a method has changed it, and what the method gives. */
export function change(
  run: Run,
  call: ExpressionOf<"change">,
  old: RuleValue,
  args: RuleValue[],
): [RuleValue, RuleValue] {
  const { types } = run.game;
  const { name, target } = call;
  const { type } = target;
  const [first = null] = args;
  const itemType = itemTypeOf(type);
  const newItem = (): RuleValue => {
    const source = call.args.at(-1)?.type;
    const site = { line: call.line, text: `an item of ${target.text}` };
    return conform(
      run,
      { type: itemType, range: declaredRangeOf(target), site, checks: "ranges", source },
      args.at(-1) ?? null,
    );
  };
  if (type.kind === "map") {
    const found = lookUp(type, old, first);
    const result = optionOf(types, call.type, found);
    if (name === "insert") return [withEntry(run, target, type, old, [first, newItem()]), result];
    return [
      found[0] instanceof Unknown ? UNKNOWN : (old as Entry[]).filter(([key]) => equal(key, first) !== true),
      result,
    ];
  }
  const items = isList(old) ? Array.from<RuleValue>(old) : undefined;
  const length = lengthOf(type, old);
  let result: RuleValue = null;
  if (name === "push" || name === "insert") {
    const item = newItem();
    const at = name === "push" ? length : first;
    const isWithin = name === "push" || both(less(-1n, at), anyOf([less(at, length), equal(at, length)]));
    check(run, isWithin, OutOfRange, () =>
      detailAt(call, `inserts at ${showInteger(at)}, of ${showInteger(length)} items`, showInteger(at)),
    );
    checkRoom(run, target, hasRoom(type, old), () => showValue(types, itemType, item));
    items?.splice(Number(boundsOf(at)?.min), 0, item);
  } else if (name === "remove") {
    result = itemAt(run, call, type, old, first);
    items?.splice(Number(boundsOf(first)?.min), 1);
  } else if (name === "pop")
    result = items ? optionOf(types, call.type, [items.length > 0, items.pop() ?? null]) : UNKNOWN;
  else if (name === "truncate") {
    check(run, less(-1n, first), OutOfRange, () =>
      detailAt(call, `keeps ${showInteger(first)} items`, showInteger(first)),
    );
    items?.splice(Number(boundsOf(first)?.min));
  } else if (name === "reverse") items?.reverse();
  else if (!isKnown(old)) return [UNKNOWN, null];
  else items?.sort((a, b) => compare(types, itemType, a, b));
  const isAtUnknownPosition = name !== "push" && first instanceof Unknown;
  return [items && !isAtUnknownPosition ? listOf(itemType, items) : UNKNOWN, result];
}
