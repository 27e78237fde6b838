// An enum with data, as an abstract class with one nested class a variant, so that `switch` can match them.
import { typeAt } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import type { Catalog, Declaration, NamedVariant } from "./catalog.ts";
import { wideNumbersAsText } from "./inspector.ts";
import { type Context, csType } from "./mapping.ts";
import { declareField, onChain, readInitializers, writeStatements } from "./members.ts";
import { camelCase, namePool } from "./names.ts";
import { openScope } from "./scope.ts";
import { block, endWith, type Lines, paragraphs, quote, summary } from "./text.ts";
import { VALIDATE_DOCS, validateSignature, validationMembers } from "./validation.ts";
import { allOf, equalityOperators, hashAndText, memberTests, sortKey, valueConversion } from "./value-semantics.ts";
import {
  type ClassPlan,
  classBlock,
  decodeMethod,
  ENCODE_DOCS,
  encodeMethod,
  interfacesOf,
  namesIn,
  planClass,
} from "./write-struct.ts";

type DataEnum = Declaration & { kind: "dataEnum" };
type Case = NamedVariant & { plan: ClassPlan };

export function writeDataEnum(catalog: Catalog, declaration: DataEnum): GeneratedFile {
  const { id, symbol } = declaration;
  const { name } = symbol;
  const cases = declaration.variants.map((each) => ({ ...each, plan: planClass(catalog, each.csName, each.fields) }));
  const scope = openScope(symbol.namespace, {
    nestedTypes: cases.map(({ csName }) => csName),
    members: cases.flatMap(({ plan }) => namesIn(catalog, plan)),
  });
  const context = { catalog, scope };
  const arms = cases.flatMap((each) => decodeArm(context, each));
  // With every byte taken, the compiler refuses an arm that nothing can reach.
  if (cases.length < 256) arms.push(`byte index => throw reader.UnknownVariant(${quote(name)}, index),`);
  const body = paragraphs([
    [`private ${name}() { }`],
    decodeMethod(context, name, block("reader.ReadU8() switch", arms), id),
    [...ENCODE_DOCS, `public abstract void Encode(${scope.type("ScaleWriter")} writer);`],
    catalog.fromGame ? [...VALIDATE_DOCS, `public abstract ${validateSignature(scope)};`] : [],
    [`public abstract bool Equals(${name} other);`],
    ...equalityOperators(name),
    ["public abstract override int GetHashCode();"],
    valueConversion(context, id, name),
    ...cases.map((each) => variantClass(context, declaration, each)),
  ]);
  const lines = classBlock(context, "abstract", name, interfacesOf(context, name), body);
  return scope.file(name, [[...summary(typeAt(catalog.types, id).docs), ...lines]]);
}

function decodeArm(context: Context, { index, csName, plan }: Case): Lines {
  const head = `${index} => new ${csName}`;
  const initializers = readInitializers(context, plan.members);
  if (initializers.length > 1) return endWith(block(head, initializers), ",");
  return [initializers[0] ? `${head} { ${initializers[0].slice(0, -1)} },` : `${head}(),`];
}

function variantClass(context: Context, { id, symbol, variants }: DataEnum, each: Case): Lines {
  const { catalog, scope } = context;
  const { csName, index, plan } = each;
  const { members, hooks } = plan;
  const stored = onChain(members).map(({ name }) => name);
  const hidesVariant = (name: string): boolean => variants.some((variant) => variant.csName === name);
  const isKey = catalog.keys.has(id);
  const match = stored.length > 0 ? `other is ${csName} that` : `other is ${csName}`;
  const body = paragraphs([
    ...members.map((member) => declareField(context, member, hidesVariant(member.name) ? "public new" : "public")),
    ...constructors(context, plan),
    isKey ? sortKey(scope, [`${index}`, ...stored]) : [],
    encodeMethod(context, "public override", [`writer.WriteU8(${index})`, ...writeStatements(context, members)]),
    ...validationMembers(context, members, hooks, "public override"),
    allOf(`public override bool Equals(${symbol.name} other)`, [match, ...memberTests(context, members, "that")]),
    ...hashAndText(scope, csName, stored),
  ]);
  const bases = [symbol.name, ...(isKey ? [scope.type("IScaleKey")] : [])];
  return paragraphs([
    [...summary(each.docs), ...classBlock(context, "sealed", csName, bases, body)],
    catalog.fromGame ? wideNumbersAsText(context, csName, members) : [],
  ]);
}

function constructors(context: Context, { name, members }: ClassPlan): Lines[] {
  const names = namePool();
  const parameters = onChain(members).map((member) => ({ ...member, local: names.claim(camelCase(member.name)) }));
  if (parameters.length === 0) return [];
  const list = parameters.map(({ field, local }) => `${csType(context, field.type).name} ${local}`);
  const assignments = parameters.map((parameter) => `${parameter.name} = ${parameter.local};`);
  return [[`public ${name}() { }`], block(`public ${name}(${list.join(", ")})`, assignments)];
}
