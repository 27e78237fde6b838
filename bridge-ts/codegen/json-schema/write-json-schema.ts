// JSON Schema draft-07, using only its own keywords.
import { type Hints, orderHint, SCHEMA_VERSION, writeHints } from "../../schema/json-schema/hints.ts";
import { narrowestInteger } from "../../schema/json-schema/integers.ts";
import { RANGE_IN_DOCS } from "../../schema/language/check-types.ts";
import { printRules } from "../../schema/language/print-game.ts";
import { integerBits, integerRange } from "../../schema/types.ts";
import type { GeneratorInput } from "../input.ts";
import { buildJsonModel } from "../json-form/build-model.ts";
import {
  type Choice,
  type Definition,
  type Form,
  isPlain,
  isUnnamed,
  type Member,
  mayBeAbsent,
} from "../json-form/form.ts";
import { packChain } from "./chain-attachment.ts";
import { digitRangePattern } from "./digit-range.ts";

/** `hints` becomes `$comment` when the schema is written. */
type Schema = { hints?: Hints; [keyword: string]: unknown };

export function writeJsonSchema(input: GeneratorInput): string {
  const { name, definitions } = buildJsonModel(input);
  const attachment = input.kind === "game" ? printRules(input.game) : [packChain(input)];
  const declared = definitions.filter(({ role }) => role !== "derived").map((definition) => definition.name);
  const hints = writeHints({
    version: SCHEMA_VERSION,
    ...(input.kind === "game" ? orderHint(declared) : { chain: true }),
  });
  const root = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: name,
    definitions: Object.fromEntries(definitions.map((definition) => [definition.name, definitionSchema(definition)])),
    $comment: [hints, ...attachment].join("\n"),
  };
  return `${JSON.stringify(root, null, 2)}\n`;
}

function finish({ hints = {}, ...keywords }: Schema, docs: string[] = [], more: Hints = {}): object {
  const notes = {
    description: docs.length > 0 ? docs.join("\n") : undefined,
    $comment: writeHints({ ...more, ...hints }),
  };
  // Draft-07 ignores whatever stands beside a `$ref`.
  const body =
    "$ref" in keywords && (notes.description ?? notes.$comment) !== undefined ? { allOf: [keywords] } : keywords;
  return { description: notes.description, ...body, $comment: notes.$comment };
}

function definitionSchema(definition: Definition): object {
  const { docs, role, isShared, defaults } = definition;
  if (definition.kind === "enum") return finish(enumSchema(definition.choices), docs, { derived: role === "derived" });
  const { members } = definition;
  if (!isUnnamed(members))
    return finish({ ...objectSchema(members), default: defaults }, docs, { [role]: true, shared: isShared });
  return finish({ allOf: [membersSchema(members)] }, docs, { [role]: true, unnamed: true });
}

function enumSchema(choices: Choice[]): Schema {
  if (choices.length === 0) return { not: {} };
  const oneOf = choices.map(({ name, index, members, docs, isDefault }, position) => {
    const schema = members.length === 0 ? { const: name } : taggedSchema(name, membersSchema(members));
    return finish(schema, docs, { index: index !== position && index, default: isDefault });
  });
  if (!isPlain(choices)) return { oneOf };
  const saysMore = choices.some(
    ({ index, docs, isDefault }, position) => index !== position || docs.length > 0 || isDefault,
  );
  return { type: "string", enum: choices.map(({ name }) => name), oneOf: saysMore ? oneOf : undefined };
}

function taggedSchema(tag: string, content: object): Schema {
  return { type: "object", properties: { [tag]: content }, required: [tag], additionalProperties: false };
}

function membersSchema(members: Member[]): object {
  const [first] = members;
  if (!first || !isUnnamed(members)) return finish(objectSchema(members));
  return members.length === 1
    ? memberSchema(first)
    : finish(tupleSchema(members.map(memberSchema)), [], { fields: true });
}

function objectSchema(members: Member[]): Schema {
  return {
    type: "object",
    properties: Object.fromEntries(members.map((member) => [member.name, memberSchema(member)])),
    required: members.filter((member) => !mayBeAbsent(member)).map(({ name }) => name),
    hints: orderHint(members.map(({ name }) => name)),
  };
}

function memberSchema({ form, docs, index, validator, offChain, isCompact }: Member): object {
  const hints = { index, validate: validator, metadata: offChain, compact: isCompact, range: namedRange(form, docs) };
  return finish(formSchema(form), docs, hints);
}

/** A range whose bounds the docs give by the names of constants. With it, a reader can tell if the bounds were edited. */
function namedRange(form: Form, docs: string[]): string | undefined {
  if (form.kind === "option" || form.kind === "list") return namedRange("inner" in form ? form.inner : form.item, docs);
  if (form.kind !== "integer" || !form.range || RANGE_IN_DOCS.test(docs.join("\n"))) return undefined;
  return `${form.range.min},${form.range.max}`;
}

function tupleSchema(items: object[]): Schema {
  if (items.length === 0) return { type: "array", maxItems: 0 };
  return { type: "array", items, minItems: items.length, maxItems: items.length };
}

const nested = (form: Form): object => finish(formSchema(form));

function formSchema(form: Form): Schema {
  switch (form.kind) {
    case "integer":
      return integerSchema(form, integerBits(form.name) > 32);
    case "bool":
      return { type: "boolean" };
    case "text":
      return { type: "string" };
    case "account": {
      const pattern = "^(0x[0-9a-fA-F]{40}|0x[0-9a-fA-F]{64}|[1-9A-HJ-NP-Za-km-z]{46,50})$";
      return { type: "string", pattern, hints: { type: "AccountId" } };
    }
    case "bytes": {
      const { length, bound, isHash } = form;
      const count = length !== undefined ? `{${length}}` : bound !== undefined ? `{0,${bound}}` : "*";
      const hints = { type: isHash && "H256", bounded: bound !== undefined };
      return { type: "string", pattern: `^0x([0-9a-fA-F]{2})${count}$`, hints };
    }
    case "list": {
      const { item, length, bound } = form;
      const hints = { bounded: bound !== undefined };
      return { type: "array", items: nested(item), minItems: length, maxItems: length ?? bound, hints };
    }
    case "tuple":
      return tupleSchema(form.items.map(nested));
    case "option": {
      const some = form.tagged
        ? finish(taggedSchema("Some", nested(form.inner)), [], { some: true })
        : nested(form.inner);
      return { anyOf: [some, { type: "null" }] };
    }
    case "map": {
      const { key, value, bound } = form;
      const hints = { map: !form.asObject, bounded: bound !== undefined };
      if (!form.asObject)
        return { type: "array", items: tupleSchema([key, value].map(nested)), maxItems: bound, hints };
      const keys = key.kind === "integer" ? finish(integerSchema(key, true)) : nested(key);
      return { type: "object", propertyNames: keys, additionalProperties: nested(value), maxProperties: bound, hints };
    }
    case "named":
      return { $ref: `#/definitions/${encodeURIComponent(form.name)}` };
  }
}

function integerSchema({ name, range }: Form & { kind: "integer" }, asDigits: boolean): Schema {
  const bounds = range ?? integerRange(name);
  if (!asDigits) {
    const hints = { type: narrowestInteger(bounds) !== name && name };
    return { type: "integer", minimum: Number(bounds.min), maximum: Number(bounds.max), hints };
  }
  return {
    type: "string",
    pattern: name.startsWith("u") ? "^[0-9]+$" : "^-?[0-9]+$",
    allOf: range && [{ pattern: digitRangePattern(range) }],
    hints: { type: integerBits(name) !== 128 && name },
  };
}
