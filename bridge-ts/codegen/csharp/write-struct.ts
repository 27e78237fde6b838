// A struct, or an event's fields, as a class.
import { type Field, type TypeId, typeAt } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import { fieldValues } from "../rule-values.ts";
import type { Catalog, Declaration } from "./catalog.ts";
import { wideNumbersAsText } from "./inspector.ts";
import { literal } from "./literals.ts";
import type { Context } from "./mapping.ts";
import {
  declareField,
  hidingNames,
  type Member,
  membersOf,
  onChain,
  readInitializers,
  writeStatements,
} from "./members.ts";
import { CLASS_MEMBERS, namePool } from "./names.ts";
import { openScope } from "./scope.ts";
import { arrow, block, type Lines, paragraphs, summary, terminated } from "./text.ts";
import { claimHooks, type Hooks, validationMembers } from "./validation.ts";
import { allOf, equalityOperators, hashAndText, memberTests, sortKey, valueConversion } from "./value-semantics.ts";

export interface ClassPlan {
  name: string;
  members: Member[];
  hooks: Hooks;
}

export function planClass(catalog: Catalog, name: string, fields: Field[]): ClassPlan {
  const names = namePool([...CLASS_MEMBERS, name]);
  const members = membersOf(catalog, fields, names);
  return { name, members, hooks: claimHooks(members, names) };
}

export function namesIn(catalog: Catalog, { members, hooks }: ClassPlan): string[] {
  return [...hidingNames(catalog, members), ...hooks.values()];
}

const CONFIG_DOCS = "What the organizer can change, with its defaults. Pass it to Sage.Organizer.SetTransitionConfig.";

export function writeStruct(
  catalog: Catalog,
  { id, symbol, defaults }: Declaration & { kind: "struct" },
): GeneratedFile {
  const type = typeAt(catalog.types, id);
  const plan = planClass(catalog, symbol.name, type.kind === "struct" ? type.fields : []);
  const scope = openScope(symbol.namespace, { members: namesIn(catalog, plan) });
  const context = { catalog, scope };
  if (defaults !== undefined && type.kind === "struct") {
    const values = fieldValues(type.fields, defaults);
    for (const member of plan.members)
      member.initial = literal(context, member.field.type, values.get(member.field) ?? null);
  }
  return scope.file(symbol.name, [
    [...summary(type.docs, defaults === undefined ? undefined : CONFIG_DOCS), ...structClass(context, plan, id)],
    catalog.fromGame ? wideNumbersAsText(context, symbol.name, plan.members) : [],
  ]);
}

export function structClass(context: Context, { name, members, hooks }: ClassPlan, id?: TypeId): Lines {
  const { catalog, scope } = context;
  const stored = onChain(members).map((member) => member.name);
  const isKey = id !== undefined && catalog.keys.has(id);
  const bases = [...interfacesOf(context, name), ...(isKey ? [scope.type("IScaleKey")] : [])];
  const initializers = readInitializers(context, members);
  const value = initializers.length > 0 ? block(`new ${name}`, initializers) : [`new ${name}()`];
  const body = paragraphs([
    ...members.map((member) => declareField(context, member)),
    isKey ? sortKey(scope, stored) : [],
    decodeMethod(context, name, value, id),
    encodeMethod(context, "public", writeStatements(context, members)),
    ...validationMembers(context, members, hooks),
    allOf(`public bool Equals(${name} other)`, ["other is object", ...memberTests(context, members, "other")]),
    ...equalityOperators(name),
    ...hashAndText(scope, name, stored),
    id === undefined ? [] : valueConversion(context, id, name),
  ]);
  return classBlock(context, "sealed", name, bases, body);
}

export function classBlock({ scope }: Context, kind: string, name: string, bases: string[], body: Lines): Lines {
  const head = `public ${kind} partial class ${name} : ${bases.join(", ")}`;
  return [`[${scope.attribute("SerializableAttribute")}]`, ...block(head, body)];
}

export function interfacesOf({ catalog, scope }: Context, name: string): string[] {
  const validatable = catalog.fromGame ? [scope.type("IValidatable")] : [];
  return [scope.type("IScaleEncodable"), ...validatable, `${scope.type("IEquatable")}<${name}>`];
}

export const DECODE_DOCS = summary(["Reads the value from its bytes on chain."]);
export const ENCODE_DOCS = summary(["Writes the value's bytes on chain."]);

/** A type that can contain itself counts its depth, so that bad bytes cannot overflow the stack. */
export function decodeMethod({ catalog, scope }: Context, name: string, value: Lines, id?: TypeId): Lines {
  const head = `public static ${name} Decode(${scope.type("ScaleReader")} reader)`;
  const text = value.join("\n");
  if (id === undefined || !catalog.recursive.has(id)) return [...DECODE_DOCS, ...`${head} => ${text};`.split("\n")];
  const body = ["reader.Enter();", ...`${name} value = ${text};`.split("\n"), "return reader.Leave(value);"];
  return [...DECODE_DOCS, ...block(head, body)];
}

export function encodeMethod({ scope }: Context, modifiers: string, statements: string[]): Lines {
  const head = `${modifiers} void Encode(${scope.type("ScaleWriter")} writer)`;
  const method = statements.length === 1 ? arrow(head, statements[0] as string) : block(head, terminated(statements));
  return modifiers.includes("override") ? method : [...ENCODE_DOCS, ...method];
}
