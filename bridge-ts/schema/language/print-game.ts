// The canonical source of a game. Reading it back gives the same model.
import type { AssetRule, GameModel, Transition } from "../game.ts";
import { type Field, type TypeDef, type TypeId, type Types, typeAt } from "../types.ts";
import { indent, printExpression, printName, printStatements, quote } from "./print-rules.ts";
import { GAME_CRATE } from "./type-table.ts";

export function printGame(game: GameModel): string {
  const assets = new Set(game.assets.map(({ type }) => type));
  const declarations = declaredTypes(game).flatMap((id) => ["", ...printDeclaration(game.types, id, assets.has(id))]);
  const schema = ["asset_schema! {", ...indent(declarations.slice(1)), "}"].join("\n");
  return `${[schema, ...printRules(game)].join("\n\n")}\n`;
}

/** The types that the game's author wrote, in order. */
export function declaredTypes({ types }: GameModel): TypeId[] {
  return types.flatMap((type, id) => (isDeclared(type) ? [id] : []));
}

const isDeclared = ({ path }: TypeDef): boolean => path?.length === 2 && path[0] === GAME_CRATE;

/** Each macro other than `asset_schema!`. */
export function printRules(game: GameModel): string[] {
  const fees = Object.entries(game.seasonFees).map(([name, amount]) => `${name}: ${amount},`);
  const explained = new Set<number>();
  return [
    ...game.transitions.map((transition) => printTransition(game, transition, explained)),
    ...game.filters.map((filter) => printAssetRule(game, filter, "filter", "condition")),
    ...game.rankers.map((ranker) => printAssetRule(game, ranker, "ranker", "score")),
    ...(fees.length > 0 ? [["season! {", ...indent(entry("fees", "{}", fees)), "}"]] : []),
  ].map((lines) => lines.join("\n"));
}

const printDocs = (docs: string[] = []): string[] => docs.map((line) => `/// ${line}`.trimEnd());

function entry(key: string, [open, close]: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [`${key}: ${open}`, ...indent(lines), `${close},`];
}

function printDeclaration(types: Types, id: TypeId, isAsset: boolean): string[] {
  const type = typeAt(types, id);
  const name = printName(type.path?.at(-1) ?? "");
  const head = printDocs(type.docs);
  if (type.kind === "struct") {
    if (!isAsset) head.push("#[derive(SageField)]");
    const ending = type.fields[0]?.name === undefined ? ";" : "";
    return [...head, ...printBody(types, `pub struct ${name}`, type.fields, ending)];
  }
  const variants = type.kind === "enum" ? type.variants : [];
  const isSparse = variants.some(({ index }, position) => index !== position);
  const lines = variants.flatMap((variant) => [
    ...printDocs(variant.docs),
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
  switch (type.kind) {
    case "primitive":
      return type.primitive === "str" ? builtInName(types, "String", "std::string::String") : type.primitive;
    case "sequence":
      return `Vec<${list(type.item)}>`;
    case "array":
      return `[${list(type.item)}; ${type.length}]`;
    case "tuple":
      return `(${list(...type.items)}${type.items.length === 1 ? "," : ""})`;
    case "option":
      return `Option<${list(type.inner)}>`;
    case "map":
      return `BTreeMap<${list(type.key, type.value)}>`;
    default:
      if (isDeclared(type)) return printName(type.path?.at(-1) ?? "");
      return builtInName(types, "AccountId", "sp_runtime::AccountId32");
  }
}

function printTransition({ types, errors }: GameModel, transition: Transition, explained: Set<number>): string[] {
  const conditions = transition.preconditions.flatMap(({ test, code }) => {
    const error = errors.find((each) => each.code === code);
    const text = printExpression(types, test);
    if (!error || (test.kind === "typeIs" && error.name === "WrongInputType")) return [`${text},`];
    const isImplied = explained.has(error.code) || error.docs?.join("\n") === `${transition.variant} needs ${text}.`;
    explained.add(error.code);
    return [...(isImplied ? [] : printDocs(error.docs)), `${text} => ${quote(error.name)},`];
  });
  const body = [
    `name: ${quote(transition.name)},`,
    ...entry("params", "{}", printFields(types, transition.params)),
    `inputs: [${transition.inputs.join(", ")}],`,
    `outputs: [${transition.outputs.map(({ asset }) => asset).join(", ")}],`,
    ...entry("pre_conditions", "[]", conditions),
    ...entry("post_logic", "{}", printStatements(types, transition.logic)),
  ];
  return [...printDocs(transition.docs), "transition! {", ...indent(body), "}"];
}

function printAssetRule({ types }: GameModel, rule: AssetRule, macro: string, key: string): string[] {
  const expression = printExpression(types, rule.expression);
  const body = [`name: ${quote(rule.name)},`, `asset: ${rule.asset},`, `${key}: ${expression},`];
  return [...printDocs(rule.docs), `${macro}! {`, ...indent(body), "}"];
}
