// JSON Schema draft-07, using only its own keywords.
import { type Hints, orderHint, SCHEMA_VERSION, writeHints } from "../../schema/json-schema/hints.ts";
import { narrowestInteger } from "../../schema/json-schema/integers.ts";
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
  const { docs, role } = definition;
  if (definition.kind === "enum") return finish(enumSchema(definition.choices), docs, { derived: role === "derived" });
  const { members } = definition;
  if (!isUnnamed(members)) return finish(objectSchema(members), docs, { [role]: true });
  return finish({ allOf: [membersSchema(members)] }, docs, { [role]: true, unnamed: true });
}

function enumSchema(choices: Choice[]): Schema {
  if (choices.length === 0) return { not: {} };
  const oneOf = choices.map(({ name, index, members, docs }, position) => {
    const schema = members.length === 0 ? { const: name } : taggedSchema(name, membersSchema(members));
    return finish(schema, docs, { index: index !== position && index });
  });
  if (!isPlain(choices)) return { oneOf };
  const saysMore = choices.some(({ index, docs }, position) => index !== position || docs.length > 0);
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

function memberSchema({ form, docs, index, validator, offChain }: Member): object {
  return finish(formSchema(form), docs, { index, validate: validator, metadata: offChain });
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
    case "bytes":
      return { type: "string", pattern: `^0x([0-9a-fA-F]{2})${form.length === undefined ? "*" : `{${form.length}}`}$` };
    case "list":
      return { type: "array", items: nested(form.item), minItems: form.length, maxItems: form.length };
    case "tuple":
      return tupleSchema(form.items.map(nested));
    case "option": {
      const some = form.tagged
        ? finish(taggedSchema("Some", nested(form.inner)), [], { some: true })
        : nested(form.inner);
      return { anyOf: [some, { type: "null" }] };
    }
    case "map": {
      const { key, value } = form;
      if (!form.asObject) return { type: "array", items: tupleSchema([key, value].map(nested)), hints: { map: true } };
      const keys = key.kind === "integer" ? finish(integerSchema(key, true)) : nested(key);
      return { type: "object", propertyNames: keys, additionalProperties: nested(value) };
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
