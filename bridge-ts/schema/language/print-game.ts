// The canonical source of a game. Reading it back gives the same model.
import type { GameModel } from "../game.ts";
import { type Field, type TypeDef, type TypeId, type Types, typeAt } from "../types.ts";
import { printDocs } from "./print-tokens.ts";
import { GAME_CRATE } from "./type-table.ts";

export function printGame(game: GameModel): string {
  const assets = new Map(game.assets.map((asset) => [asset.type, asset]));
  const declarations = declaredTypes(game).flatMap((id) => ["", ...printDeclaration(game.types, id, assets.get(id))]);
  const schema = ["asset_schema! {", ...indent(declarations.slice(1)), "}"].join("\n");
  return `${[schema, ...printRules(game)].join("\n\n")}\n`;
}

/** The types that the game's author wrote, in order. */
export function declaredTypes({ types }: GameModel): TypeId[] {
  return types.flatMap((type, id) => (isDeclared(type) ? [id] : []));
}

const isDeclared = ({ path }: TypeDef): boolean => path?.length === 2 && path[0] === GAME_CRATE;

/** Each item that the game uses, and each macro other than `asset_schema!` and `test!`. */
export const printRules = (game: GameModel): string[] => game.ruleSources;

function quote(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(/[\p{Cc}\u2028\u2029]/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}

/** Marks a name that the parser would take for a keyword. */
function printName(name: string): string {
  return /^(as|else|enum|for|if|let|loop|match|mut|pub|return|struct|while)$/.test(name) ? `r#${name}` : name;
}

const indent = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);

function printDeclaration(types: Types, id: TypeId, asset?: { isShared: boolean }): string[] {
  const type = typeAt(types, id);
  const name = printName(type.path?.at(-1) ?? "");
  const head = printDocs(type.docs);
  if (type.kind === "struct") {
    if (!asset) head.push("#[derive(SageField)]");
    if (asset?.isShared) head.push("#[shared]");
    const ending = type.fields[0]?.name === undefined ? ";" : "";
    return [...head, ...printBody(types, `pub struct ${name}`, type.fields, ending)];
  }
  const variants = type.kind === "enum" ? type.variants : [];
  const isSparse = variants.some(({ index }, position) => index !== position);
  const lines = variants.flatMap((variant) => [
    ...printDocs(variant.docs),
    ...(variant.isDefault ? ["#[default]"] : []),
    ...printBody(types, printName(variant.name), variant.fields, isSparse ? ` = ${variant.index},` : ","),
  ]);
  return [...head, `pub enum ${name} {`, ...indent(lines), "}"];
}

function printBody(types: Types, head: string, fields: Field[], ending: string): string[] {
  if (fields.length === 0) return [head + ending];
  const lines = printFields(types, fields);
  if (fields[0]?.name !== undefined) return [`${head} {`, ...indent(lines), `}${ending}`];
  if (lines.length === fields.length) return [`${head}(${lines.join(" ").slice(0, -1)})${ending}`];
  return [`${head}(`, ...indent(lines), `)${ending}`];
}

function printFields(types: Types, fields: Field[]): string[] {
  return fields.flatMap(({ name, type, docs, index, validator, offChain }) => [
    ...printDocs(docs),
    ...(index === undefined ? [] : [`#[index(by = ${quote(index)})]`]),
    ...(validator === undefined ? [] : [`#[validate(func = ${quote(validator)})]`]),
    ...(offChain ? ["#[metadata]"] : []),
    ...(types[type]?.kind === "compact" ? ["#[codec(compact)]"] : []),
    `${name === undefined ? "" : `${printName(name)}: `}${printType(types, type)},`,
  ]);
}

const declaredNames = new WeakMap<Types, Set<string | undefined>>();

/** A built-in type's short name, unless the game has taken that name. */
function builtInName(types: Types, short: string, qualified: string): string {
  const taken = declaredNames.get(types) ?? new Set(types.filter(isDeclared).map(({ path }) => path?.at(-1)));
  declaredNames.set(types, taken);
  return taken.has(short) ? qualified : short;
}

function printType(types: Types, id: TypeId): string {
  const type = typeAt(types, id);
  const list = (...ids: TypeId[]): string => ids.map((each) => printType(types, each)).join(", ");
  const collection = (name: string, args: string, bound?: number): string =>
    bound === undefined ? `${name}<${args}>` : `Bounded${name}<${args}, ConstU32<${bound}>>`;
  switch (type.kind) {
    case "primitive":
      return type.primitive === "str" ? builtInName(types, "String", "std::string::String") : type.primitive;
    case "sequence":
      return collection("Vec", list(type.item), type.bound);
    case "compact":
      return list(type.inner);
    case "array":
      return `[${list(type.item)}; ${type.length}]`;
    case "tuple":
      return `(${list(...type.items)}${type.items.length === 1 ? "," : ""})`;
    case "option":
      return `Option<${list(type.inner)}>`;
    case "map":
      return collection("BTreeMap", list(type.key, type.value), type.bound);
    default:
      if (isDeclared(type)) return printName(type.path?.at(-1) ?? "");
      if (type.path?.at(-1) === "H256") return builtInName(types, "H256", "sp_core::H256");
      return builtInName(types, "AccountId", "sp_runtime::AccountId32");
  }
}
