// An object's properties, with those that it inherits.
import { items, type Json, member, members, textOf } from "../json.ts";
import { follow, type SchemaContext } from "./schema-context.ts";

/** The schema, and all that it extends through `allOf` and `$ref`. Named bases come first. */
export function partsOf(context: SchemaContext, schema: Json): Json[] {
  // A set also visits what is added to it on the way.
  const parts = new Set([schema]);
  for (const part of parts) {
    for (const base of items(member(part, "allOf"))) parts.add(base);
    const target = targetOf(context, part);
    if (target) parts.add(target);
  }
  const isBase = (part: Json): boolean => part !== schema && context.names.has(part);
  return [...[...parts].filter(isBase).reverse(), ...[...parts].filter((part) => !isBase(part))];
}

export function propertiesOf(parts: Json[]): Map<string, Json> {
  return new Map(parts.flatMap((part) => members(member(part, "properties"))));
}

export function targetOf(context: SchemaContext, schema: Json): Json | undefined {
  const reference = member(schema, "$ref");
  return reference && follow(context, textOf(reference) ?? "");
}

/** What a schema stands for, where it only refers to another or wraps one in `allOf`. */
export function resolve(context: SchemaContext, schema: Json): Json {
  const passed = new Set([schema]);
  for (const at of passed) {
    const [only, second] = items(member(at, "allOf"));
    const addsNothing = !second && !["properties", "const", "enum"].some((keyword) => member(at, keyword));
    const next = addsNothing && (targetOf(context, at) ?? only);
    if (!next) return at;
    passed.add(next);
  }
  return schema;
}
