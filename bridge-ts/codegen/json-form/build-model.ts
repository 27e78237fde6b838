import { declaredTypes } from "../../schema/language/print-game.ts";
import { LIMITS } from "../../schema/limits.ts";
import { claimName, isIdentifier, pascalCase } from "../../schema/names.ts";
import { unwrap } from "../../schema/scale/layout.ts";
import {
  type Field,
  isAccount,
  isByte,
  isInteger,
  type Range,
  type TypeDef,
  type TypeId,
  type Types,
  typeAt,
} from "../../schema/types.ts";
import type { GeneratorInput } from "../input.ts";
import { chainRoots, type Root } from "./chain-roots.ts";
import type { Definition, Form, JsonModel, Member } from "./form.ts";

export function buildJsonModel(input: GeneratorInput): JsonModel {
  if (input.kind === "chain") {
    const definitions = define(input.chain.types, chainRoots(input), () => "field");
    return { name: input.name, definitions, errors: input.errorNames };
  }
  const { game } = input;
  const declared = new Set(declaredTypes(game));
  const assets = new Set(game.assets.map(({ type }) => type));
  const envelopes = [
    ...(assets.size > 0 ? [game.assetType] : []),
    ...(game.transitions[0] ? [game.transitionIdType] : []),
  ];
  const roots = [...declared, ...envelopes].map((type) => ({ type }));
  const roleOf = (id: TypeId): Definition["role"] =>
    assets.has(id) ? "asset" : declared.has(id) ? "field" : "derived";
  return { name: game.name, definitions: define(game.types, roots, roleOf), errors: game.errors };
}

/** Defines the roots, then every struct and enum that they reach. */
function define(types: Types, roots: Root[], roleOf: (id: TypeId) => Definition["role"]): Definition[] {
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
        const length = type.kind === "array" ? type.length : undefined;
        return isByte(types, type.item) ? { kind: "bytes", length } : { kind: "list", item: inner(type.item), length };
      }
      case "tuple":
        return { kind: "tuple", items: type.items.map(inner) };
      case "option":
        return { kind: "option", inner: inner(type.inner), tagged: kindUnder(types, type.inner) === "option" };
      case "map":
        return {
          kind: "map",
          key: inner(type.key),
          value: inner(type.value),
          asObject: isKey(typeAt(types, type.key)),
        };
      default: {
        if (isAccount(type) && type.path?.length !== 2) return { kind: "account" };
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
      return { name, form, docs, index, validator, offChain };
    });

  for (const { type, name } of roots) {
    const { kind } = typeAt(types, type);
    if (name && (kind === "struct" || kind === "enum")) nameOf(type, name);
    else formOf(type);
  }
  // Iterating a map also visits what is added to it on the way.
  return Array.from(names, ([id, name]): Definition => {
    const type = typeAt(types, id);
    const common = { name, docs: type.docs ?? [], role: roleOf(id) };
    if (type.kind !== "enum") {
      return { ...common, kind: "struct", members: membersOf(type.kind === "struct" ? type.fields : []) };
    }
    const choices = type.variants.map(({ name, index, fields, docs = [] }) => ({
      name,
      index,
      docs,
      members: membersOf(fields),
    }));
    return { ...common, kind: "enum", choices };
  });
}

function withRange(form: Form, range: Range): Form {
  // Hex could not show the bounds of its bytes.
  if (form.kind === "bytes") return { ...form, kind: "list", item: { kind: "integer", name: "u8", range } };
  if (form.kind === "list") return { ...form, item: withRange(form.item, range) };
  if (form.kind === "option") return { ...form, inner: withRange(form.inner, range) };
  return form.kind === "integer" ? { ...form, range } : form;
}

const kindUnder = (types: Types, id: TypeId): TypeDef["kind"] => typeAt(types, unwrap(types, id)).kind;

function isKey(type: TypeDef): boolean {
  if (type.kind === "enum") return type.variants.every(({ fields }) => fields.length === 0);
  return type.kind === "primitive" && type.primitive !== "bool";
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
