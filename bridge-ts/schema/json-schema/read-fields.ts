// The fields of a struct or of a variant.
import { items, type Json, member, textOf } from "../json.ts";
import { RANGE_IN_DOCS, rangeInDocs } from "../language/check-types.ts";
import type { FieldSyntax, Name } from "../language/syntax.ts";
import { isIdentifier, pascalCase } from "../names.ts";
import { integerRange } from "../types.ts";
import { inHintedOrder, readHints } from "./hints.ts";
import { partsOf, propertiesOf, targetOf } from "./object-parts.ts";
import type { ReadType } from "./read-scalar.ts";
import { isOption, optional, readType } from "./read-type.ts";
import { docsOf, placeOf, type SchemaContext } from "./schema-context.ts";

/** For a variant of a union, `shared` has the parts that all of its variants have, and `tag` is left out. */
export function readProperties(
  context: SchemaContext,
  schema: Json,
  owner: string,
  { shared = [], tag }: { shared?: Json[]; tag?: string } = {},
): FieldSyntax[] {
  const parts = [...shared, ...partsOf(context, schema)];
  // Reading a broken reference reports it.
  for (const part of parts) if (member(part, "$ref") && !targetOf(context, part)) readType(context, part, owner);
  const required = new Set(parts.flatMap((part) => items(member(part, "required")).map(textOf)));
  const properties = [...propertiesOf(parts)].filter(([key]) => key !== tag);
  return inHintedOrder(schema, properties).map(([key, property]) => {
    const type = readType(context, property, owner + pascalCase(key));
    const isOptional = !required.has(key) && !isOption(type) && !readHints(property).has("metadata");
    const field = readField(context, property, isOptional ? optional(property, type) : type);
    return { ...field, name: identifier(context, property, key) };
  });
}

/** The fields of a tuple struct or a tuple variant: several in an array, or one as it is. */
export function readUnnamed(context: SchemaContext, schema: Json, owner: string): FieldSyntax[] {
  const parts = readHints(schema).has("fields") ? items(member(schema, "items")) : [schema];
  return parts.map((part) => readField(context, part, readType(context, part, owner)));
}

function readField(context: SchemaContext, schema: Json, type: ReadType): FieldSyntax {
  const hints = readHints(schema);
  const hinted = (key: string): Name | undefined =>
    hints.has(key) ? { ...placeOf(schema), text: hints.get(key) ?? "" } : undefined;
  const docs = withRange(context.names.has(schema) ? [] : docsOf(schema), type, hints.get("range"));
  return {
    type,
    docs,
    index: hinted("index"),
    validator: hinted("validate"),
    offChain: hints.has("metadata"),
    isCompact: hints.has("compact"),
  };
}

/** A field's range lives in its docs. The schema's bounds win over what its description says. `named` is the range that the docs give by the names of constants. */
function withRange(docs: string[], { integer }: ReadType, named?: string): string[] {
  if (!integer) return docs;
  const whole = integerRange(integer.name);
  const stated = rangeInDocs(docs, whole);
  const range = integer.range ?? whole;
  if (!stated && (named ? named === `${range.min},${range.max}` : !integer.range)) return docs;
  if (stated?.min === range.min && stated.max === range.max) return docs;
  const written = `(${range.min}..=${range.max})`;
  if (stated) return docs.map((line) => line.replace(RANGE_IN_DOCS, written));
  if (named) return docs.map((line) => line.replace(/\([^()]*\.\.[^()]*\)/, written));
  return [...docs.slice(0, -1), `${docs.at(-1) ?? ""} ${written}`.trimStart()];
}

export function identifier({ report }: SchemaContext, schema: Json, written: string): Name {
  const cleaned = written.replace(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]+/gu, "_");
  const text = isIdentifier(cleaned) ? cleaned : `_${cleaned}`;
  if (text !== written) report.warning(placeOf(schema), `"${written}" is not an identifier, so it becomes \`${text}\``);
  return { ...placeOf(schema), text };
}
