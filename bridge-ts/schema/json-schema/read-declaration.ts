// One named schema as a struct or an enum.
import { items, type Json, member, members, textOf } from "../json.ts";
import type { DeclarationSyntax, Name, VariantSyntax } from "../language/syntax.ts";
import { pascalCase } from "../names.ts";
import { readHints } from "./hints.ts";
import { type IntegerEnum, integerEnumOf } from "./integer-enums.ts";
import { partsOf, propertiesOf } from "./object-parts.ts";
import { identifier, readProperties, readUnnamed } from "./read-fields.ts";
import { mapValues, readType } from "./read-type.ts";
import {
  alternativesOf,
  docsOf,
  EXACT_HINT,
  isExact,
  isNull,
  placeOf,
  refuse,
  type SchemaContext,
  typesOf,
} from "./schema-context.ts";
import { choicesOf, nameObjects } from "./unions.ts";

type Choice = Pick<VariantSyntax, "name" | "fields">;

/** A struct comes back as a field type: which ones are assets is known only when all have been read. */
export function readDeclaration(context: SchemaContext, schema: Json, name: Name): DeclarationSyntax {
  const docs = docsOf(schema);
  const variants = readVariants(context, schema, name.text);
  if (variants) return { kind: "enum", name, docs, variants };
  const wrapped = readHints(schema).has("unnamed") ? items(member(schema, "allOf"))[0] : undefined;
  const fields = wrapped ? readUnnamed(context, wrapped, name.text) : readProperties(context, schema, name.text);
  return { kind: "struct", name, docs, isAsset: false, isShared: readHints(schema).has("shared"), fields };
}

/** Gives nothing for a struct. */
function readVariants(context: SchemaContext, schema: Json, owner: string): VariantSyntax[] | undefined {
  if (readHints(schema).has("unnamed")) return undefined;
  const listed = integerEnumOf(context, schema);
  if (listed) return readIntegerEnum(context, listed);
  const isEnum = member(schema, "enum") ?? member(schema, "const") ?? alternativesOf(schema)[0];
  if (isEnum && !member(schema, "properties")) {
    const written = alternativesOf(schema).filter((choice) => !isNull(choice));
    if (written.length > 0 && !namesItsVariants(written)) return readUnion(context, schema, owner, []);
    const choices = written.length > 0 ? written : [schema];
    return numbered(schema, choices, (choice) => readChoice(context, choice, owner));
  }
  const parts = partsOf(context, schema);
  const hasFields = (choice: Json): boolean => propertiesOf(partsOf(context, choice)).size > 0;
  // A base that lists the types which extend it is not a union within each of them.
  const union = parts.find(
    (part) => (part === schema || !context.names.has(part)) && alternativesOf(part).some(hasFields),
  );
  if (!union) return undefined;
  if (isExact(context, schema)) return readUnion(context, union, owner, parts);
  const help = `for an enum with data, which changes the bytes on chain, put ${EXACT_HINT} here or at the root`;
  context.report.warning(placeOf(schema), `\`${owner}\` is a struct, without the properties of its choices`, help);
  return undefined;
}

function readIntegerEnum(context: SchemaContext, { values }: IntegerEnum): VariantSyntax[] {
  return values.map(({ value, name, schema }) => ({
    name: identifier(context, schema, name || `Value${value}`),
    index: value,
    fields: [],
    docs: docsOf(schema),
  }));
}

function numbered(owner: Json, choices: Json[], read: (choice: Json) => Choice[]): VariantSyntax[] {
  const variants = choices.flatMap((choice) => {
    const index = /^\d{1,9}$/.exec(readHints(choice).get("index") ?? "")?.[0];
    const docs = choice === owner ? [] : docsOf(choice);
    return read(choice).map((variant) => ({ ...variant, docs, index, isDefault: readHints(choice).has("default") }));
  });
  return variants.map((variant, position) => ({ ...variant, index: BigInt(variant.index ?? position) }));
}

function listedNames(choice: Json): Json[] {
  const constant = member(choice, "const");
  const names = (constant ? [constant] : items(member(choice, "enum"))).filter(({ value }) => value !== null);
  return names.every(textOf) ? names : [];
}

/** Whether each choice is a name, or an object with one property that no other has. */
function namesItsVariants(choices: Json[]): boolean {
  const objects = choices.filter((choice) => listedNames(choice).length === 0);
  const keys = objects.map((choice) => members(member(choice, "properties")).map(([key]) => key));
  return keys.every((own) => own.length === 1) && new Set(keys.flat()).size === keys.length;
}

/** Names in `enum` or `const`, or an object whose one property names the variant and holds its fields. */
function readChoice(context: SchemaContext, choice: Json, owner: string): Choice[] {
  const names = listedNames(choice);
  if (names.length > 0)
    return names.map((name) => ({ name: identifier(context, name, textOf(name) ?? ""), fields: [] }));
  const [only, second] = members(member(choice, "properties"));
  if (!only || second) {
    const help = 'a variant is a "const" text, or an object that has a "const" property to tell it from the others';
    // Reading a broken reference reports it.
    if (member(choice, "$ref")) readType(context, choice, owner);
    refuse(context, choice, "this choice is not a variant of an enum", help);
    return [];
  }
  const [key, payload] = only;
  const read = member(payload, "properties") ? readProperties : readUnnamed;
  return [{ name: identifier(context, payload, key), fields: read(context, payload, owner + pascalCase(key)) }];
}

/** Each object's properties are the fields of a variant, after those of `shared`. */
function readUnion(context: SchemaContext, union: Json, owner: string, shared: Json[]): VariantSyntax[] {
  context.hasNewForm = true;
  const choices = choicesOf(context, union);
  const isObject = (schema: Json): boolean =>
    partsOf(context, schema).some(
      (part) => member(part, "properties") || (typesOf(part).includes("object") && !mapValues(part)),
    );
  const { tag, names } = nameObjects(
    context,
    union,
    choices.filter(({ schema }) => isObject(schema)),
  );
  return numbered(
    union,
    choices.map(({ schema }) => schema),
    (choice) => {
      context.variants.add(choice);
      const own = names.get(choice);
      if (!own) return readChoice(context, choice, owner);
      const fields = readProperties(context, choice, owner + pascalCase(own[0] ?? ""), { shared, tag });
      return own.map((name) => ({ name: identifier(context, choice, name), fields }));
    },
  );
}
