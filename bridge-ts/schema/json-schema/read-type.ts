// One schema as the type of a field.
import { suggest } from "../diagnostic.ts";
import { items, type Json, member, members, textOf } from "../json.ts";
import type { TypeSyntax } from "../language/syntax.ts";
import { LIMITS } from "../limits.ts";
import { readHints } from "./hints.ts";
import { becomesEnum, integerEnumOf, warnOfIntegerEnum } from "./integer-enums.ts";
import { builtIn, collection, type ReadType, readInteger, readListedInteger, readString } from "./read-scalar.ts";
import {
  alternativesOf,
  EXACT_HINT,
  follow,
  isNull,
  nameSchema,
  placeOf,
  refuse,
  type SchemaContext,
  typesOf,
} from "./schema-context.ts";

/** Whether the schema is a struct or an enum, and so needs a name. */
export function needsName(context: SchemaContext, schema: Json): boolean {
  if (member(schema, "$ref")) return false;
  const listed = integerEnumOf(context, schema);
  if (listed) return becomesEnum(listed);
  if (member(schema, "properties") || items(member(schema, "enum")).some(textOf)) return true;
  if (textOf(member(schema, "const")) !== undefined) return true;
  const choices = alternativesOf(schema).filter((choice) => !isNull(choice));
  const isLoneVariant = (choice: Json): boolean => Boolean(member(choice, "const") ?? member(choice, "properties"));
  if (choices.length > 1 || (member(schema, "oneOf") && alternativesOf(schema).every(isLoneVariant))) return true;
  const parts = items(member(schema, "allOf"));
  if (parts.length > 1 && parts.some((part) => member(part, "properties") || member(part, "$ref"))) return true;
  return typesOf(schema).includes("object") && !mapValues(schema);
}

export function mapValues(schema: Json): Json | undefined {
  const values = member(schema, "additionalProperties");
  return values?.value instanceof Map ? values : members(member(schema, "patternProperties"))[0]?.[1];
}

export const isOption = (type: TypeSyntax): boolean => type.kind === "named" && type.name === "Option";

/** `label` names a struct or an enum that is written in place. */
export function readType(context: SchemaContext, schema: Json, label: string): ReadType {
  if (context.depth > LIMITS.nesting || --context.budget <= 0) {
    if (context.budget < 0) return { kind: "invalid", ...placeOf(schema) };
    context.budget = -1;
    return refuse(context, schema, `this refers to itself, or nests types more than ${LIMITS.nesting} deep`);
  }
  context.depth++;
  const isNamed = context.names.has(schema) || needsName(context, schema);
  const type = isNamed ? useNamed(context, schema, label) : readAnonymous(context, schema, label);
  context.depth--;
  const nullable = typesOf(schema).includes("null") || member(schema, "nullable")?.value === true;
  const wraps = nullable || (isNamed && needsName(context, schema) && alternativesOf(schema).some(isNull));
  return wraps ? optional(schema, type) : type;
}

export function optional(schema: Json, type: ReadType): ReadType {
  return { ...builtIn(schema, "Option", type), integer: type.integer };
}

function readUnbounded(context: SchemaContext, schema: Json, label: string): TypeSyntax {
  const type = readType(context, schema, label);
  if (type.integer?.range) context.report.warning(placeOf(schema), "a range in a map or a tuple is not enforced");
  return type;
}

function useNamed(context: SchemaContext, written: Json, label: string): TypeSyntax {
  const schema = context.keptAssets.has(written) ? fieldCopy(context, written) : written;
  if (member(schema, "discriminator") && member(schema, "properties") && alternativesOf(schema).length === 0) {
    const message = "a field of this type holds its own properties, and none of a type that extends it";
    context.report.warning(placeOf(schema), message, 'list those types in the field\'s "oneOf"');
  }
  const { text } = context.names.get(schema) ?? nameSchema(context, schema, textOf(member(schema, "title")) ?? label);
  context.used.add(schema);
  if (integerEnumOf(context, schema)) context.hasNewForm = true;
  return { kind: "named", name: text, args: [], ...placeOf(schema) };
}

/** A field cannot hold an asset, so it holds a type with the same fields. */
function fieldCopy(context: SchemaContext, asset: Json): Json {
  const known = context.keptAssets.get(asset);
  if (known) return known;
  const copy = { ...asset };
  context.keptAssets.set(asset, copy);
  const name = context.names.get(asset)?.text;
  const { text } = nameSchema(context, copy, `${name}Data`);
  const help = `to make \`${name}\` the field's type instead, put ${EXACT_HINT} at the root`;
  context.report.warning(placeOf(asset), `\`${name}\` stays an asset, and a field of it is a \`${text}\``, help);
  return copy;
}

function readAnonymous(context: SchemaContext, schema: Json, label: string): ReadType {
  const reference = member(schema, "$ref");
  if (reference) return readReference(context, reference, label);
  const [type, second] = typesOf(schema).filter((name) => name !== "null");
  const choices = alternativesOf(schema);
  const listed = integerEnumOf(context, schema);
  if (listed) warnOfIntegerEnum(context, schema, listed);
  if (listed && !listed.staysInteger && !second) {
    const integer = readListedInteger(context, schema, listed);
    return choices.some(isNull) ? optional(schema, integer) : integer;
  }
  const only = choices.find((choice) => !isNull(choice)) ?? items(member(schema, "allOf"))[0];
  if (only && type === undefined) {
    const tagged = readHints(only).has("some") ? member(member(only, "properties"), "Some") : undefined;
    const inner = readType(context, tagged ?? only, label);
    return choices.some(isNull) ? optional(schema, inner) : inner;
  }
  if (second) return refuse(context, schema, `a value cannot be either ${type} or ${second}`, "choose one type");
  switch (type ?? (member(schema, "items") && "array")) {
    case "boolean":
      return builtIn(schema, "bool");
    case "integer":
      return readInteger(context, schema);
    case "number":
      return refuse(context, schema, "a chain has no fractions", 'use "integer", and count in hundredths');
    case "string":
      return readString(context, schema);
    case "array":
      return readArray(context, schema, label);
    case "object": {
      const keys = member(schema, "propertyNames");
      const typed = keys && (typesOf(keys).length > 0 || member(keys, "$ref") || needsName(context, keys));
      const key = typed ? readType(context, keys, `${label}Key`) : builtIn(schema, "String");
      return collection(
        context,
        schema,
        "BTreeMap",
        [key, readUnbounded(context, mapValues(schema) ?? schema, `${label}Value`)],
        member(schema, "maxProperties")?.value,
      );
    }
    default: {
      const known = ["boolean", "integer", "string", "array", "object"];
      return refuse(
        context,
        schema,
        type ? `unknown type "${type}"` : 'this has no "type"',
        suggest(type ?? "", known),
      );
    }
  }
}

function readReference(context: SchemaContext, reference: Json, label: string): ReadType {
  const pointer = textOf(reference) ?? "";
  const target = follow(context, pointer);
  if (target) return readType(context, target, label);
  const known = members(member(context.root, "definitions")).map(([name]) => `#/definitions/${name}`);
  const help = pointer.startsWith("#") ? suggest(pointer, known) : 'copy it into this file\'s "definitions"';
  return refuse(context, reference, `"${pointer}" is not in this file`, help);
}

function readArray(context: SchemaContext, schema: Json, label: string): ReadType {
  const content = member(schema, "prefixItems") ?? member(schema, "items");
  const [least, most] = ["minItems", "maxItems"].map((key) => member(schema, key)?.value);
  if (Array.isArray(content?.value) || (!content && most === 0n)) {
    const parts = items(content).map((part, position) => readUnbounded(context, part, `${label}${position + 1}`));
    return { kind: "tuple", items: parts, ...placeOf(schema) };
  }
  if (!content) return refuse(context, schema, 'this array has no "items"', "say what it holds");
  const item = readType(context, content, `${label}Item`);
  if (readHints(schema).has("map") && item.kind === "tuple")
    return collection(context, schema, "BTreeMap", item.items, most);
  const isFixed = typeof most === "bigint" && most >= 0n && least === most;
  const list: TypeSyntax = isFixed
    ? { kind: "array", item, length: most, ...placeOf(schema) }
    : collection(context, schema, "Vec", [item], most);
  return { ...list, integer: item.integer };
}
