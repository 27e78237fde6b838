// A hash of what the rules do. A chain publishes it, so the text that is hashed must not change for a given game.
import { blake2b } from "@noble/hashes/blake2.js";
import { type Hex, toHex, utf8 } from "../bytes.ts";
import type { GameModel } from "../game.ts";
import { allWithin, childrenOf, type Expression, type RuleType, rootOf } from "../rule-tree.ts";
import { capacityOf, innerTypes, ruleTypeOf } from "../rule-types.ts";
import { type Field, onChainFields, type TypeId, typeAt } from "../types.ts";
import { placesWritten } from "./writes.ts";

type Described = Omit<GameModel, "rulesHash">;

/** Where something is written, and what the checker worked out from the rest. */
const LEFT_OUT = new Set(["line", "text", "type", "most", "declaredRange"]);
/** The expressions that act on their own type. */
const TYPED_KINDS = new Set(["default", "construct", "cast", "fit"]);

const ACTING_CALLS = /^(random|mint|consume|deposit|pay|move_funds|emit)$/;

const digest = (value: unknown): Hex => {
  const text = JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part));
  return toHex(blake2b(utf8(text), { dkLen: 32 }));
};

/** Numbers names in the order that they are met, so that renaming one changes nothing. */
function numbering<T>(): { numberOf(name: T): number; met: Map<T, number> } {
  const met = new Map<T, number>();
  return { met, numberOf: (name) => met.get(name) ?? met.set(name, met.size).size - 1 };
}

/** One form for two spellings of a statement. The first release embedded its own spelling in generated code. */
function plainestForm(node: Expression): Expression {
  if (node.kind === "block" && !node.value && node.statements.length === 1)
    return plainestForm(node.statements[0] as Expression);
  if (node.kind === "if" && node.whenFalse?.kind === "block" && childrenOf(node.whenFalse).length === 0)
    return { ...node, whenFalse: undefined };
  if (node.kind !== "assign" || !node.operator) return node;
  // `a += b` is `a = a + b`, unless working `a` out twice would show.
  const { target, operator, value, type, line, text } = node;
  const acts = (each: Expression): boolean =>
    ["assign", "change", "invoke"].includes(each.kind) || (each.kind === "call" && ACTING_CALLS.test(each.name));
  if (allWithin([target]).some(acts)) return node;
  const sum: Expression = { kind: "binary", operator, left: target, right: value, type, line, text };
  return { ...node, operator: undefined, value: sum };
}

export function hashRules(game: Described): Hex {
  const { types } = game;
  const declared = numbering<TypeId>();
  const functions = numbering<string>();
  const constants = new Map(game.constants.map(({ name, value }) => [name, digest(plain(value))]));
  const byName = new Map(game.functions.map((each) => [each.name, each]));
  const described = new WeakMap<RuleType, unknown>();

  const ofType = (type: RuleType): unknown => {
    if (type.kind === "integer") return type.name ?? type.kind;
    if ("id" in type) return declared.numberOf(type.id);
    const size = type.kind === "array" ? type.length : "bound" in type ? type.bound : undefined;
    const known = described.get(type) ?? digest([type.kind, size, innerTypes(type).map(ofType)]);
    described.set(type, known);
    return known;
  };
  const limitsOf = (type: RuleType): unknown => {
    if (type.kind === "integer") return type.range ?? 0;
    return "id" in type ? ofType(type) : [capacityOf(type), innerTypes(type).map(limitsOf)];
  };
  const localsWritten = (expression: Expression): string[] =>
    placesWritten(expression, (name) => byName.get(name)).flatMap((place) => {
      const root = rootOf(place);
      return root.kind === "local" ? [root.name] : [];
    });
  const ofFields = (fields: Field[]): unknown =>
    onChainFields(fields).map(({ name, type, range, index, validator }) => {
      const isCompact = typeAt(types, type).kind === "compact";
      return [name, ofType(ruleTypeOf(types, type)), isCompact, range, index, validator];
    });

  const ofRule = (tree: unknown, rules: Expression[], params: string[] = []): unknown => {
    const locals = numbering<string>();
    params.forEach(locals.numberOf);
    const written = new Set(allWithin(rules).flatMap(localsWritten));
    const describe = (given: unknown): unknown => {
      if (Array.isArray(given)) return given.map(describe);
      if (typeof given !== "object" || given === null) return given;
      const node: object = plainestForm(given as Expression);
      const { kind, name, type, value } = node as { kind?: string; name: string; type: RuleType; value: unknown };
      if (kind === "constant") return [constants.get(name), type.kind === "integer" ? 0 : ofType(type)];
      if (kind === "equals") return [kind, plain(value)];
      const entries = Object.entries(node).filter(([key, part]) => part !== undefined && !LEFT_OUT.has(key));
      const parts = entries
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, part]) => {
          if (key === "name" && kind === "invoke") return functions.numberOf(name);
          const isLocal = key === "label" || (key === "name" && ["local", "bind", "forRange"].includes(kind ?? ""));
          return [key, isLocal ? locals.numberOf(part) : describe(part)];
        });
      // A local's type decides what can be written to it.
      if (kind === "bind") return [parts, written.has(name) ? limitsOf(type) : 0];
      // `Some` checks nothing.
      const isTyped = TYPED_KINDS.has(kind ?? "") && !(kind === "construct" && type.kind === "option");
      return [parts, isTyped ? ofType(type) : 0];
    };
    return describe(tree);
  };

  const parts: unknown[] = [
    [game.assetType, game.transitionIdType, game.eventType].map(declared.numberOf),
    game.assets.map(({ isShared }) => isShared),
    game.config && [declared.numberOf(game.config.type), plain(game.config.defaults)],
    game.errors.map(({ code, name }) => [code, name]),
    game.transitions.map(({ params, inputDetails, outputs, keepsInputs, preconditions, logic }) => [
      inputDetails.map(({ asset, bound }) => [asset, bound]),
      [outputs, keepsInputs],
      ofRule(
        [preconditions, logic],
        [...preconditions.map(({ test }) => test), logic],
        params.map(({ name = "" }) => name),
      ),
    ]),
    [game.filters, game.rankers].map((rules) =>
      rules.map(({ name, asset, expression }) => [name, asset, ofRule(expression, [expression])]),
    ),
  ];
  // Each of these two lists grows while it is walked.
  for (const name of functions.met.keys()) {
    const { params = [], returns, body } = byName.get(name) ?? {};
    const names = params.map((param) => param.name);
    parts.push([
      params.map(({ type, isMutable }) => [ofType(type), isMutable]),
      returns && ofType(returns),
      ofRule(body, body ? [body] : [], names),
    ]);
  }
  for (const id of declared.met.keys()) {
    const type = typeAt(types, id);
    const variants = type.kind === "enum" ? type.variants : [];
    const described = variants.map(({ name, index, fields, isDefault }) => [name, index, ofFields(fields), isDefault]);
    parts.push(type.kind === "struct" ? ofFields(type.fields) : described);
  }
  return digest(parts);
}

/** A value with its bytes as lists. */
function plain(value: unknown): unknown {
  if (value instanceof Uint8Array || Array.isArray(value)) return Array.from(value, plain);
  return typeof value === "object" && value
    ? Object.entries(value).map(plain)
    : typeof value === "number"
      ? String(value)
      : value;
}
