// Which of a file's schemas are types of their own.
import { items, type Json, member, members, textOf } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { pascalCase } from "../names.ts";
import { inHintedOrder, readHints } from "./hints.ts";
import { integerEnumOf, warnOfIntegerEnum } from "./integer-enums.ts";
import { partsOf, propertiesOf, resolve } from "./object-parts.ts";
import { mapValues, needsName } from "./read-type.ts";
import { alternativesOf, isNull, type SchemaContext } from "./schema-context.ts";

export type NamedSchema = [name: string, schema: Json];

const definitionsOf = (schema: Json): NamedSchema[] =>
  ["definitions", "$defs"].flatMap((key) => members(member(schema, key)));

export const titleOf = (schema: Json): string => pascalCase(textOf(member(schema, "title")) ?? "");

/** The definitions that are a struct or an enum, and a root that has properties. */
export function plainTypes(context: SchemaContext, rootName: string): NamedSchema[] {
  const { root } = context;
  const definitions = inHintedOrder(root, definitionsOf(root)).filter(([, schema]) => {
    const hints = readHints(schema);
    const isType = needsName(context, schema) || hints.has("unnamed");
    const listed = isType ? undefined : integerEnumOf(context, schema);
    if (listed) warnOfIntegerEnum(context, schema, listed);
    return isType && !hints.has("derived");
  });
  return member(root, "properties") ? [...definitions, [rootName, root]] : definitions;
}

/**
 * The types that the plain ones do not reach: a root that extends another type, an object that is wrapped in a list
 * or in `allOf`, and a definition within a definition.
 */
export function furtherTypes(context: SchemaContext, rootName: string): NamedSchema[] {
  const { root } = context;
  const candidates = [...definitionsOf(root)];
  // An array also visits what is added to it on the way.
  for (const [, schema] of candidates) candidates.push(...definitionsOf(schema));
  return [[rootName, root] as NamedSchema, ...candidates].flatMap(([name, written]): NamedSchema[] => {
    if (context.names.has(written) || context.variants.has(written) || readHints(written).has("derived")) return [];
    const schema = contentOf(context, written);
    if (!schema || context.names.has(schema)) return [];
    if (schema === root && !hasOwnType(context)) return [];
    return [[schema === written ? name : titleOf(schema) || name, schema]];
  });
}

/** The struct or enum that a schema is, or that it holds in place. */
function contentOf(context: SchemaContext, written: Json): Json | undefined {
  let schema: Json | undefined = written;
  for (let depth = 0; schema && depth < LIMITS.nesting; depth++) {
    if (needsName(context, schema)) return schema;
    // A title gives a type of its own to a class that extends another and adds nothing.
    const isDerived = schema === context.root && member(schema, "allOf") && !context.taken.has(titleOf(schema));
    if (isDerived && titleOf(schema) && propertiesOf(partsOf(context, schema)).size > 0) return schema;
    const wrapped: Json | undefined = items(member(schema, "allOf"))[0];
    const choice: Json | undefined = alternativesOf(schema).find((each) => !isNull(each));
    schema = member(schema, "items") ?? mapValues(schema) ?? wrapped ?? choice;
  }
  return undefined;
}

/** A root may also be no more than the holder of its definitions, or a list of them. */
function hasOwnType(context: SchemaContext): boolean {
  const { root } = context;
  const choices = alternativesOf(root).filter((choice) => !isNull(choice));
  const isOnlyRule = (choice: Json): boolean => !needsName(context, resolve(context, choice));
  if (choices.length > 0) return !choices.every((choice) => member(choice, "$ref") || isOnlyRule(choice));
  return Boolean(member(root, "enum")) || propertiesOf(partsOf(context, root)).size > 0;
}
