import type { GameModel } from "../../schema/game.ts";
import { declaredTypes } from "../../schema/language/print-game.ts";
import { LIMITS } from "../../schema/limits.ts";
import { claimName, isIdentifier, pascalCase } from "../../schema/names.ts";
import {
  type Field,
  isAccount,
  isByte,
  isInteger,
  type Range,
  type TypeId,
  type Types,
  typeAt,
  variantsOf,
} from "../../schema/types.ts";
import type { GeneratorInput } from "../input.ts";
import { isHash, ruleValuesOf } from "../rule-values.ts";
import { chainRoots, type Root } from "./chain-roots.ts";
import type { Definition, Form, JsonModel, Member } from "./form.ts";
import { isKey, isTagged, jsonOf } from "./json-value.ts";

export function buildJsonModel(input: GeneratorInput): JsonModel {
  if (input.kind === "game") return gameModel(input.game);
  const { definitions } = define(input.chain.types, chainRoots(input));
  return { name: input.name, definitions, errors: input.errorNames, constants: [] };
}

function gameModel(game: GameModel): JsonModel {
  const { types, constants } = ruleValuesOf(game);
  const declared = new Set(declaredTypes(game));
  const assets = new Map(game.assets.map((asset) => [asset.type, asset]));
  const { config } = game;
  const derived = [
    ...(assets.size > 0 ? [game.assetType] : []),
    ...[game.transitionIdType, game.eventType].filter((id) => variantsOf(types, id).length > 0),
    ...(config ? [config.type] : []),
  ];
  const roots = [...declared, ...derived].map((type) => ({ type }));
  const { definitions, formOf } = define(types, roots, (id) => ({
    role: assets.has(id) ? "asset" : declared.has(id) ? "field" : "derived",
    isShared: assets.get(id)?.isShared,
    defaults: id === config?.type ? jsonOf(types, id, config.defaults) : undefined,
  }));
  const defaults = config
    ? [{ name: "DEFAULT_CONFIG", type: config.type, value: config.defaults, docs: ["What the config starts as."] }]
    : [];
  const values = [...constants, ...defaults].map(({ name, type, value, docs = [] }) => ({
    name: name.replaceAll("::", "_"),
    form: formOf(type),
    json: jsonOf(types, type, value),
    docs,
  }));
  return { name: game.name, definitions, errors: game.errors, constants: values };
}

/** Defines the roots, then every struct and enum that they reach. Only a game has `inGame`. */
function define(
  types: Types,
  roots: Root[],
  inGame?: (id: TypeId) => Pick<Definition, "role" | "isShared" | "defaults">,
): { definitions: Definition[]; formOf(id: TypeId): Form } {
  const names = new Map<TypeId, string>();
  const taken = new Set<string>();

  const nameOf = (id: TypeId, preferred?: string): string => {
    const candidates = names.has(id) ? [] : preferred ? [preferred] : candidateNames(types, id);
    const name = names.get(id) ?? claimName(taken, candidates.find((each) => !taken.has(each)) ?? candidates[0] ?? "");
    names.set(id, name);
    return name;
  };

  const formOf = (id: TypeId, depth = 0): Form => {
    if (depth > 2 * LIMITS.nesting) throw new Error(`Type ${id} contains itself, or is nested too deep.`);
    const inner = (child: TypeId): Form => formOf(child, depth + 1);
    const type = typeAt(types, id);
    switch (type.kind) {
      case "primitive":
        if (isInteger(type.primitive)) return { kind: "integer", name: type.primitive };
        return { kind: type.primitive === "bool" ? "bool" : "text" };
      case "compact":
        return inner(type.inner);
      case "bits":
        return { kind: "list", item: { kind: "bool" } };
      case "sequence":
      case "array": {
        const size = type.kind === "array" ? { length: type.length } : { bound: type.bound };
        return isByte(types, type.item)
          ? { kind: "bytes", ...size }
          : { kind: "list", item: inner(type.item), ...size };
      }
      case "tuple":
        return { kind: "tuple", items: type.items.map(inner) };
      case "option":
        return { kind: "option", inner: inner(type.inner), tagged: isTagged(types, type.inner) };
      case "map":
        return {
          kind: "map",
          key: inner(type.key),
          value: inner(type.value),
          asObject: isKey(typeAt(types, type.key)),
          bound: type.bound,
        };
      default: {
        if (isAccount(type) && type.path?.length !== 2) return { kind: "account" };
        if (inGame && isHash(type)) return { kind: "bytes", length: 32, isHash: true };
        // A generic wrapper, such as `BoundedVec<T, S>`, says nothing that its content does not.
        const [only, second] = type.kind === "struct" && type.params?.length ? type.fields : [];
        if (only && !second && only.name === undefined && !names.has(id)) return inner(only.type);
        return { kind: "named", name: nameOf(id) };
      }
    }
  };

  const membersOf = (fields: Field[]): Member[] =>
    fields.map(({ name = "", type, docs = [], range, index, validator, offChain }) => {
      const form = range ? withRange(formOf(type), range) : formOf(type);
      return {
        name,
        form,
        docs,
        index,
        validator,
        offChain,
        isCompact: inGame && typeAt(types, type).kind === "compact",
      };
    });

  for (const { type, name } of roots) {
    const { kind } = typeAt(types, type);
    if (name && (kind === "struct" || kind === "enum")) nameOf(type, name);
    else formOf(type);
  }
  // Iterating a map also visits what is added to it on the way.
  const definitions = Array.from(names, ([id, name]): Definition => {
    const type = typeAt(types, id);
    const common = { name, docs: type.docs ?? [], role: "field" as const, ...inGame?.(id) };
    if (type.kind !== "enum") {
      return { ...common, kind: "struct", members: membersOf(type.kind === "struct" ? type.fields : []) };
    }
    const choices = type.variants.map(({ name, index, fields, docs = [], isDefault }) => ({
      name,
      index,
      isDefault,
      docs,
      members: membersOf(fields),
    }));
    return { ...common, kind: "enum", choices };
  });
  return { definitions, formOf };
}

function withRange(form: Form, range: Range): Form {
  // Hex could not show the bounds of its bytes.
  if (form.kind === "bytes") return { ...form, kind: "list", item: { kind: "integer", name: "u8", range } };
  if (form.kind === "list") return { ...form, item: withRange(form.item, range) };
  if (form.kind === "option") return { ...form, inner: withRange(form.inner, range) };
  return form.kind === "integer" ? { ...form, range } : form;
}

/** The Rust name, then longer ones that tell it from others of that name. */
function candidateNames(types: Types, id: TypeId): string[] {
  const { path = [], params = [] } = typeAt(types, id);
  const last = path.at(-1) ?? "";
  const own = isIdentifier(last) ? last : pascalCase(last) || "Type";
  const crate = pascalCase((path[0] ?? "").replace(/^(pallet|frame|sp)_/, ""));
  const args = params.map(({ type }) => (type === undefined ? "" : (typeAt(types, type).path?.at(-1) ?? "")));
  const qualified = [crate + own, own + pascalCase(args.join(" ")), pascalCase(path.slice(-2).join(" ")) || own];
  return /^(Call|Event|Error)$/.test(own) && path.length > 2 ? qualified : [own, ...qualified];
}
