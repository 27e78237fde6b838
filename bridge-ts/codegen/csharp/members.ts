// The fields of a generated class.
import type { Field } from "../../schema/types.ts";
import { type Catalog, declarationOf, isUnit } from "./catalog.ts";
import { inspectorAttributes } from "./inspector.ts";
import { type Context, csType } from "./mapping.ts";
import { type NamePool, pascalCase } from "./names.ts";
import { type Lines, summary } from "./text.ts";

export interface Member {
  name: string;
  field: Field;
  /** The expression that it starts as, in place of its type's default. */
  initial?: string;
}

/** Unnamed fields are called after their types where those differ, as in `Deposit(AssetType, TokenType)`. */
export function fieldNames(catalog: Catalog, fields: Field[], fallback: string): string[] {
  const typeNames = fields.map(({ type }) => declarationOf(catalog, type)?.symbol.name);
  return fields.map(({ name }, position) => {
    if (name !== undefined) return pascalCase(name);
    const typeName = typeNames[position];
    if (typeName && typeNames.indexOf(typeName) === typeNames.lastIndexOf(typeName)) return typeName;
    return fields.length === 1 ? fallback : `${fallback}${position + 1}`;
  });
}

export function membersOf(catalog: Catalog, declared: Field[], names: NamePool): Member[] {
  const fields = declared.filter(({ type }) => !isUnit(catalog, type));
  const lone = fields.length === 1 && fields[0]?.name === undefined;
  const wanted = lone ? ["Value"] : fieldNames(catalog, fields, "Item");
  return fields.map((field, position) => ({ field, name: names.claim(wanted[position] as string) }));
}

export function onChain(members: Member[]): Member[] {
  return members.filter(({ field }) => !field.offChain);
}

/** The names that hide a type in an expression. C# lets a field be named after its own type, as in `Mood Mood`. */
export function hidingNames(catalog: Catalog, members: Member[]): string[] {
  return members
    .filter(({ name, field }) => declarationOf(catalog, field.type)?.symbol.name !== name)
    .map(({ name }) => name);
}

/** Fields and not properties, since those are what the Inspector shows. */
export function declareField(context: Context, { name, field, initial }: Member, modifiers = "public"): Lines {
  const type = csType(context, field.type);
  const value = initial ?? type.initial?.();
  return [
    ...summary(field.docs),
    ...inspectorAttributes(context, field),
    ...(field.offChain ? [`[${context.scope.attribute("OffChainAttribute")}]`] : []),
    `${modifiers} ${type.name} ${name}${value ? ` = ${value}` : ""};`,
  ];
}

export function writeStatements(context: Context, members: Member[]): string[] {
  return onChain(members).flatMap(({ name, field }) => csType(context, field.type).write("writer", name));
}

/** `Health = reader.ReadU8(),` and so on. C# runs an initializer's lines in order. */
export function readInitializers(context: Context, members: Member[]): Lines {
  return onChain(members).map(({ name, field }) => `${name} = ${csType(context, field.type).read("reader")},`);
}
