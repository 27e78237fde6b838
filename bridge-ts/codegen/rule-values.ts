// What a game's rules offer to generated code: its constants, and the values that it hashes.
import type { GameModel } from "../schema/game.ts";
import { allWithin, type Expression, type RuleType } from "../schema/rule-tree.ts";
import { isNullable } from "../schema/scale/layout.ts";
import type { Field, TypeDef, TypeId, Types } from "../schema/types.ts";
import type { Value, VariantValue } from "../schema/value.ts";

export interface NamedValue {
  name: string;
  type: TypeId;
  value: Value;
  docs?: string[];
}

/** A call of `blake2_256`. */
export interface HashCall {
  /** The transition or the function that makes it. */
  owner: string;
  text: string;
  args: Field[];
}

export interface RuleValues {
  /** The game's types, and after them those that only its rules have. */
  types: TypeDef[];
  constants: NamedValue[];
  hashes: HashCall[];
}

export function ruleValuesOf(game: GameModel): RuleValues {
  const types = [...game.types];
  const idOf = typeAdder(types);
  const constants = game.constants.map(({ name, type, value, docs }) => ({ name, type: idOf(type), value, docs }));
  const bodies = [
    ...game.functions.map(({ name, body }) => ({ name, rules: [body] })),
    ...game.transitions.map(({ name, preconditions, logic }) => ({
      name,
      rules: [...preconditions.map(({ test }) => test), logic],
    })),
  ];
  const hashes = bodies.flatMap(({ name: owner, rules }) =>
    allWithin(rules).flatMap((call): HashCall[] => {
      if (call.kind !== "call" || call.name !== "blake2_256") return [];
      return [{ owner, text: call.text, args: call.args.map((arg) => ({ name: nameOf(arg), type: idOf(arg.type) })) }];
    }),
  );
  return { types, constants, hashes };
}

/** `salt`, `board.salt`, `salt as u8` and `salt()` are each a `salt`. */
function nameOf({ text }: Expression): string {
  return (
    /^[&*]?(?:[\p{L}\p{N}_]+(?:\.|::))*(\p{L}[\p{L}\p{N}_]*)(?:\(.*\)|\[.*\]| as \w+)?$/u.exec(text)?.[1] ?? "value"
  );
}

const WRAPPER_PATHS = { account: ["sp_core", "crypto", "AccountId32"], hash: ["primitive_types", "H256"] };

function typeAdder(types: TypeDef[]): (type: RuleType) => TypeId {
  const added = new Map<string, TypeId>();
  const add = (type: TypeDef): TypeId => {
    const key = JSON.stringify(type);
    const id = added.get(key) ?? types.push(type) - 1;
    added.set(key, id);
    return id;
  };
  const idOf = (type: RuleType): TypeId => {
    switch (type.kind) {
      case "declared":
      case "asset":
        return type.id;
      case "integer":
        return add({ kind: "primitive", primitive: type.name ?? "i128" });
      case "bool":
      case "text":
        return add({ kind: "primitive", primitive: type.kind === "text" ? "str" : "bool" });
      case "account":
      case "hash": {
        const bytes = add({ kind: "array", item: add({ kind: "primitive", primitive: "u8" }), length: 32 });
        return add({ kind: "struct", fields: [{ type: bytes }], path: WRAPPER_PATHS[type.kind] });
      }
      case "option":
        return add({ kind: "option", inner: idOf(type.inner) });
      case "array":
        return add({ kind: "array", item: idOf(type.item), length: type.length });
      case "list":
        return add({ kind: "sequence", item: idOf(type.item) });
      case "map":
        return add({ kind: "map", key: idOf(type.key), value: idOf(type.value) });
      default:
        return add({ kind: "tuple", items: type.kind === "tuple" ? type.items.map(idOf) : [] });
    }
  };
  return idOf;
}

/** `H256`, and not a type of that name which the game declares. */
export const isHash = ({ path }: TypeDef): boolean => path?.join() === WRAPPER_PATHS.hash.join();

/** The value of each on-chain field, from the value of them all. */
export function fieldValues(fields: Field[], value: Value): Map<Field, Value> {
  const stored = fields.filter(({ offChain }) => !offChain);
  const partOf = ({ name }: Field, position: number): Value | undefined =>
    name === undefined && stored.length === 1 ? value : (value as Record<string | number, Value>)[name ?? position];
  return new Map(stored.map((field, position) => [field, partOf(field, position) ?? null]));
}

/** What an option holds, where it is not `None`. */
export function someValue(types: Types, inner: TypeId, value: Value): Value {
  return isNullable(types, inner) ? (value as VariantValue).value : value;
}
