// What Unity's Inspector needs. All of it is behind Unity's own symbol, so the code also compiles without the engine.
import { compactInteger } from "../../schema/scale/layout.ts";
import { type Field, integerBits, isInteger, type TypeId, typeAt } from "../../schema/types.ts";
import { type Catalog, declarationOf, seeThrough } from "./catalog.ts";
import type { Context } from "./mapping.ts";
import { camelCase, namePool } from "./names.ts";
import type { Scope } from "./scope.ts";
import { block, docLines, type Lines, paragraphs, quote } from "./text.ts";

/** Unity's slider holds its bounds as floats. */
const EXACT_FLOAT = 2n ** 24n;

function inUnity(lines: Lines): Lines {
  return lines.length === 0 ? [] : ["#if UNITY_5_3_OR_NEWER", ...lines, "#endif"];
}

function bitsOf(catalog: Catalog, id: TypeId): number | undefined {
  const type = typeAt(catalog.types, seeThrough(catalog, id));
  const primitive = type.kind === "compact" ? compactInteger(catalog.types, type.inner) : undefined;
  const name = type.kind === "primitive" ? type.primitive : primitive;
  return name && isInteger(name) ? integerBits(name) : undefined;
}

const isWide = (catalog: Catalog, id: TypeId): boolean => (bitsOf(catalog, id) ?? 0) > 64;

function tooltip({ catalog }: Context, { docs }: Field): string[] {
  const text = docLines(docs).join(" ");
  return catalog.fromGame && text ? [`Tooltip(${quote(text)})`] : [];
}

const asAttributes = (scope: Scope, attributes: string[]): Lines => attributes.map((each) => `[${scope.unity(each)}]`);

export function inspectorAttributes(context: Context, field: Field): Lines {
  const { catalog, scope } = context;
  if (isWide(catalog, field.type)) return [];
  const attributes = tooltip(context, field);
  const { range } = field;
  if (range && range.min >= -EXACT_FLOAT && range.max <= EXACT_FLOAT)
    attributes.push(`Range(${range.min}, ${range.max})`);
  // Stored inline, a class would lose its variant, and None would come back as Some.
  const type = typeAt(catalog.types, seeThrough(catalog, field.type));
  const held = type.kind === "option" ? type.inner : "item" in type ? type.item : field.type;
  const kind = declarationOf(catalog, held)?.kind;
  if (kind === "dataEnum" || (kind === "struct" && (type.kind === "option" || catalog.recursive.has(held)))) {
    attributes.push("SerializeReference");
  }
  return inUnity(asAttributes(scope, attributes));
}

/** Unity cannot store a `BigInteger`, so a second part of the class keeps each one as text too. */
export function wideNumbersAsText(context: Context, owner: string, members: { name: string; field: Field }[]): Lines {
  const { catalog, scope } = context;
  const names = namePool();
  const wide = members
    .filter(({ field }) => isWide(catalog, field.type))
    .map((member) => ({ ...member, text: names.claim(camelCase(member.name)) }));
  if (wide.length === 0) return [];
  const receiver = scope.unity("ISerializationCallbackReceiver");
  const convert = scope.receiver("InspectorText");
  const body = paragraphs([
    ...wide.map(({ field, text }) => [
      ...asAttributes(scope, ["SerializeField", ...tooltip(context, field)]),
      `private string ${text};`,
    ]),
    block(
      `void ${receiver}.OnBeforeSerialize()`,
      wide.map(({ name, text }) => `${text} = ${convert}.Format(${name});`),
    ),
    block(
      `void ${receiver}.OnAfterDeserialize()`,
      wide.map(({ name, text }) => `${name} = ${convert}.Parse(${text}, ${name});`),
    ),
  ]);
  return inUnity(block(`public sealed partial class ${owner} : ${receiver}`, body));
}
