// One named schema as a struct or an enum.
import { items, type Json, member, members, textOf } from "../json.ts";
import { RANGE_IN_DOCS, rangeInDocs } from "../language/check-types.ts";
import type { DeclarationSyntax, FieldSyntax, Name, VariantSyntax } from "../language/syntax.ts";
import { isIdentifier, pascalCase } from "../names.ts";
import { integerRange } from "../types.ts";
import { inHintedOrder, readHints } from "./hints.ts";
import { isOption, optional, type ReadType, readType } from "./read-type.ts";
import { alternativesOf, docsOf, follow, isNull, placeOf, refuse, type SchemaContext } from "./schema-context.ts";

/** A struct comes back as a field type: which ones are assets is known only when all have been read. */
export function readDeclaration(context: SchemaContext, schema: Json, name: Name): DeclarationSyntax {
  const docs = docsOf(schema);
  const isEnum = member(schema, "enum") ?? member(schema, "const") ?? alternativesOf(schema)[0];
  if (isEnum && !member(schema, "properties")) {
    return { kind: "enum", name, docs, variants: readVariants(context, schema, name.text) };
  }
  const wrapped = readHints(schema).has("unnamed") ? items(member(schema, "allOf"))[0] : undefined;
  const fields = wrapped ? readUnnamed(context, wrapped, name.text) : readProperties(context, schema, name.text);
  return { kind: "struct", name, docs, isAsset: false, fields };
}

function readProperties(context: SchemaContext, schema: Json, owner: string): FieldSyntax[] {
  // `allOf` is how one object extends another. A set also visits what is added to it on the way.
  const parts = new Set([schema]);
  for (const part of parts) {
    for (const base of items(member(part, "allOf"))) parts.add(base);
    const reference = member(part, "$ref");
    const target = reference && follow(context, textOf(reference) ?? "");
    if (target) parts.add(target);
    else if (reference) readType(context, part, owner);
  }
  const isBase = (part: Json): boolean => part !== schema && context.names.has(part);
  const inOrder = [...[...parts].filter(isBase).reverse(), ...[...parts].filter((part) => !isBase(part))];
  const required = new Set(inOrder.flatMap((part) => items(member(part, "required")).map(textOf)));
  const properties = new Map(inOrder.flatMap((part) => members(member(part, "properties"))));
  return inHintedOrder(schema, [...properties]).map(([key, property]) => {
    const type = readType(context, property, owner + pascalCase(key));
    const isOptional = !required.has(key) && !isOption(type) && !readHints(property).has("metadata");
    const field = readField(context, property, isOptional ? optional(property, type) : type);
    return { ...field, name: identifier(context, property, key) };
  });
}

/** The fields of a tuple struct or a tuple variant: several in an array, or one as it is. */
function readUnnamed(context: SchemaContext, schema: Json, owner: string): FieldSyntax[] {
  const parts = readHints(schema).has("fields") ? items(member(schema, "items")) : [schema];
  return parts.map((part) => readField(context, part, readType(context, part, owner)));
}

function readField(context: SchemaContext, schema: Json, type: ReadType): FieldSyntax {
  const hints = readHints(schema);
  const hinted = (key: string): Name | undefined =>
    hints.has(key) ? { ...placeOf(schema), text: hints.get(key) ?? "" } : undefined;
  const docs = withRange(context.names.has(schema) ? [] : docsOf(schema), type);
  return { type, docs, index: hinted("index"), validator: hinted("validate"), offChain: hints.has("metadata") };
}

/** A field's range lives in its docs. The schema's bounds win over what its description says. */
function withRange(docs: string[], { integer }: ReadType): string[] {
  if (!integer) return docs;
  const whole = integerRange(integer.name);
  const stated = rangeInDocs(docs, whole);
  if (!stated && !integer.range) return docs;
  const range = integer.range ?? whole;
  if (stated?.min === range.min && stated.max === range.max) return docs;
  const written = `(${range.min}..=${range.max})`;
  if (stated) return docs.map((line) => line.replace(RANGE_IN_DOCS, written));
  return [...docs.slice(0, -1), `${docs.at(-1) ?? ""} ${written}`.trimStart()];
}

function identifier({ report }: SchemaContext, schema: Json, written: string): Name {
  const cleaned = written.replace(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]+/gu, "_");
  const text = isIdentifier(cleaned) ? cleaned : `_${cleaned}`;
  if (text !== written) report.warning(placeOf(schema), `"${written}" is not an identifier, so it becomes \`${text}\``);
  return { ...placeOf(schema), text };
}

function readVariants(context: SchemaContext, schema: Json, owner: string): VariantSyntax[] {
  const choices = alternativesOf(schema).filter((choice) => !isNull(choice));
  const variants = (choices.length > 0 ? choices : [schema]).flatMap((choice) => {
    const index = /^\d{1,9}$/.exec(readHints(choice).get("index") ?? "")?.[0];
    const docs = choice === schema ? [] : docsOf(choice);
    return readChoice(context, choice, owner).map((variant) => ({ ...variant, docs, index }));
  });
  return variants.map((variant, position) => ({ ...variant, index: BigInt(variant.index ?? position) }));
}

/** Names in `enum` or `const`, or an object whose one property names the variant and holds its fields. */
function readChoice(context: SchemaContext, choice: Json, owner: string): Pick<VariantSyntax, "name" | "fields">[] {
  const constant = member(choice, "const");
  const names = (constant ? [constant] : items(member(choice, "enum"))).filter(({ value }) => value !== null);
  if (names.length > 0 && names.every(textOf)) {
    return names.map((name) => ({ name: identifier(context, name, textOf(name) ?? ""), fields: [] }));
  }
  const [only, second] = members(member(choice, "properties"));
  if (!only || second) {
    const help = 'a variant is a "const" text, or an object with one property, which is named for the variant';
    refuse(context, choice, "this choice is not a variant of an enum", help);
    return [];
  }
  const [key, payload] = only;
  const read = member(payload, "properties") ? readProperties : readUnnamed;
  return [{ name: identifier(context, payload, key), fields: read(context, payload, owner + pascalCase(key)) }];
}
