// A union of objects, as pydantic, zod, serde and OpenAPI write one: which variant each choice is.
import { items, type Json, member, members, textOf } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { pascalCase } from "../names.ts";
import { partsOf, propertiesOf, resolve, targetOf } from "./object-parts.ts";
import { alternativesOf, isNull, type SchemaContext } from "./schema-context.ts";

export interface UnionChoice {
  schema: Json;
  /** The key of the definition that it refers to. */
  definition?: string;
}

export interface TaggedUnion {
  /** The property that tells the choices apart. It is not a field. */
  tag?: string;
  /** A choice whose tag takes several values is several variants. */
  names: Map<Json, string[]>;
}

/** The choices themselves, in place of references to them and of unions among them. */
export function choicesOf(context: SchemaContext, union: Json): UnionChoice[] {
  const seen = new Set([union]);
  const expand = (written: Json, depth: number): UnionChoice[] => {
    const schema = resolve(context, written);
    if (seen.has(schema)) return [];
    seen.add(schema);
    const inner = alternativesOf(schema);
    if (inner.length > 0 && !inner.some(isNull) && !member(schema, "properties") && depth < LIMITS.nesting) {
      return inner.flatMap((choice) => expand(choice, depth + 1));
    }
    return [{ schema, definition: definitionKey(context, written) }];
  };
  return alternativesOf(union).flatMap((choice) => (isNull(choice) ? [] : expand(choice, 0)));
}

function definitionKey(context: SchemaContext, written: Json): string | undefined {
  const [only, second] = items(member(written, "allOf"));
  const referring = only && !second ? only : written;
  if (!targetOf(context, referring)) return undefined;
  return /\/([^/]+)$/.exec(decodeURIComponent(textOf(member(referring, "$ref")) ?? ""))?.[1];
}

/** Names each object by its tag, or else by the name of its type. One that has neither is left out. */
export function nameObjects(context: SchemaContext, union: Json, objects: UnionChoice[]): TaggedUnion {
  const discriminator = member(union, "discriminator");
  const stated = textOf(discriminator) ?? textOf(member(discriminator, "propertyName"));
  const properties = objects.map(({ schema }) => propertiesOf(partsOf(context, schema)));
  const valuesOf = (key: string): TagValue[][] => properties.map((each) => tagValues(context, each.get(key)));
  const tag = stated ?? [...(properties[0]?.keys() ?? [])].find((key) => tellsApart(valuesOf(key)));
  const values = tag !== undefined && tellsApart(valuesOf(tag)) ? valuesOf(tag) : [];
  const mapping = members(member(discriminator, "mapping"));

  const names = objects.map(({ schema, definition }, position): [Json, string[]] => {
    const typeName = definition ?? textOf(member(schema, "title"));
    const own = values[position] ?? [];
    const nameOf = (value: TagValue): string =>
      typeof value === "string" ? value : (own.length === 1 && typeName) || pascalCase(`${tag} ${value}`);
    const mapped = mapping.filter(([, target]) => definition && textOf(target)?.split("/").at(-1) === definition);
    const found = own.length > 0 ? own.map(nameOf) : mapped.map(([value]) => value);
    return [schema, found.length > 0 || !typeName ? found : [typeName]];
  });
  return { tag, names: new Map(names.filter(([, found]) => found.length > 0)) };
}

type TagValue = string | bigint | boolean;

function tagValues(context: SchemaContext, property: Json | undefined): TagValue[] {
  const schema = property && resolve(context, property);
  const constant = member(schema, "const");
  const values = (constant ? [constant] : items(member(schema, "enum"))).map(({ value }) => value);
  return values.every((value) => ["string", "bigint", "boolean"].includes(typeof value)) ? (values as TagValue[]) : [];
}

function tellsApart(values: TagValue[][]): boolean {
  return values.every((own) => own.length > 0) && new Set(values.flat()).size === values.flat().length;
}
