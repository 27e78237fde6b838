import type { Help, Reporter, Span } from "../diagnostic.ts";
import { items, type Json, member, textOf } from "../json.ts";
import type { Name, TypeSyntax } from "../language/syntax.ts";
import { claimName, isIdentifier, pascalCase } from "../names.ts";
import { readHints } from "./hints.ts";

export interface SchemaContext {
  root: Json;
  report: Reporter;
  /** The schemas that are, or will be, a struct or an enum of their own. */
  names: Map<Json, Name>;
  taken: Set<string>;
  /** Those that some field holds. */
  used: Set<Json>;
  /** Those whose fields became a variant of a union. */
  variants: Set<Json>;
  /** Each struct that must stay an asset, with the copy of it that fields hold, once there is one. */
  keptAssets: Map<Json, Json | undefined>;
  /** Set by a form that released versions refuse, since no game can rest on how they read this file. */
  hasNewForm: boolean;
  /** How many more schemas may be visited: references could multiply a small file without end. */
  budget: number;
  depth: number;
}

/** Gives a schema a type of its own. Types are declared in the order that they are named. */
export function nameSchema(context: SchemaContext, schema: Json, wanted: string): Name {
  const text = claimName(context.taken, isIdentifier(wanted) ? wanted : pascalCase(wanted) || "Type");
  const name = { ...placeOf(schema), text };
  context.names.set(schema, name);
  return name;
}

export const EXACT_HINT = '"$comment": "sage: exact"';

/** Whether to read what the schema says, also where released versions read another type. */
export function isExact({ root }: SchemaContext, schema: Json): boolean {
  return readHints(root).has("exact") || readHints(schema).has("exact");
}

export function placeOf(schema: Json): Span {
  return schema.key ?? { start: schema.start, end: schema.end };
}

export function refuse(context: SchemaContext, schema: Json, message: string, help?: Help): TypeSyntax {
  context.report.error(placeOf(schema), message, help);
  return { kind: "invalid", ...placeOf(schema) };
}

export function docsOf(schema: Json): string[] {
  const lines = textOf(member(schema, "description"))?.split(/\r\n?|\n/) ?? [];
  return lines.map((line) => line.replaceAll("\u00a0", " ").trimEnd());
}

export function alternativesOf(schema: Json): Json[] {
  return items(member(schema, "oneOf") ?? member(schema, "anyOf"));
}

export function typesOf(schema: Json): string[] {
  const type = member(schema, "type");
  return (Array.isArray(type?.value) ? type.value : [type]).flatMap((each) => textOf(each) ?? []);
}

export function isNull(schema: Json): boolean {
  return typesOf(schema).join() === "null" || member(schema, "const")?.value === null;
}

/** The target of a `$ref`, which must be a JSON pointer into the same file. */
export function follow({ root }: SchemaContext, reference: string): Json | undefined {
  if (!/^#(\/|$)/.test(reference)) return undefined;
  try {
    const steps = decodeURIComponent(reference).split("/").slice(1);
    return steps.reduce<Json | undefined>((at, step) => {
      const key = step.replaceAll("~1", "/").replaceAll("~0", "~");
      return member(at, key) ?? items(at)[Number(key)];
    }, root);
  } catch {
    return undefined;
  }
}
