// One module with no imports: an interface or a union for each type, and a codec of the same name.
import type { GameError } from "../../schema/game.ts";
import { claimName, pascalCase, snakeCase } from "../../schema/names.ts";
import { GENERATED_NOTICE } from "../header.ts";
import type { GeneratedFile, GeneratorInput } from "../input.ts";
import { buildJsonModel } from "../json-form/build-model.ts";
import {
  allMembers,
  type Choice,
  type Constant,
  type Definition,
  isPlain,
  isUnnamed,
  type Member,
  memberDocs,
} from "../json-form/form.ts";
import { codecOf, literal, type Rename, typeKey, typeOf, valueKey } from "./forms.ts";
import { TYPESCRIPT_RUNTIME } from "./runtime.ts";

/** Keywords, and the names that the module itself uses. A type with one of them gets `_` after it. */
const RESERVED = `any arguments as asserts await bigint boolean break case catch class const continue debugger declare
  default delete do else enum eval export exports extends false finally for function globalThis if implements import in
  infer instanceof interface intrinsic is keyof let module never new null number object package parseInt private
  protected public readonly require return static string super switch symbol this throw true try type typeof undefined
  unique unknown validators value var void while with yield asset __proto__ Array BigInt Error GameError Iterable JSON
  Json JsonCodec JsonError Map Number Object Promise Required String Uint8Array`.split(/\s+/);

export function writeTypeScript(input: GeneratorInput): GeneratedFile[] {
  const { name, definitions, errors, constants } = buildJsonModel(input);
  const taken = new Set([...RESERVED, ...definitions.map((definition) => definition.name)]);
  const renamed = new Map(RESERVED.map((word) => [word, claimName(taken, `${word}_`)]));
  const rename: Rename = (original) => renamed.get(original) ?? original;
  const sections = [
    [`// ${GENERATED_NOTICE}`],
    ...definitions.map((definition) => [...comment(definition.docs), ...declareType(definition, rename)]),
    declareErrors(errors),
    declareValidators(definitions, rename),
    [TYPESCRIPT_RUNTIME],
    ...definitions.map((definition) => declareCodec(definition, rename)),
    ...constants.map((constant) => declareConstant(claimName(taken, constant.name, "_"), constant, rename)),
  ];
  const text = sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
  return [{ path: `${snakeCase(name).replace(/(?<=.)_/g, "-")}.ts`, text: `${text}\n` }];
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function comment(docs: string[]): string[] {
  // `@ts-ignore` and its kin would be orders to the compiler.
  const lines = docs.map((line) =>
    line
      .replace(/\*\//g, "*\\/")
      .replace(/@ts-/g, "\\@ts-")
      .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
      .trim(),
  );
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

function propertyLines(members: Member[], rename: Rename): string[] {
  return members.flatMap((member) => [
    ...comment(memberDocs(member)),
    `${typeKey(member.name)}${member.offChain ? "?" : ""}: ${typeOf(member.form, rename)};`,
  ]);
}

function membersType(members: Member[], rename: Rename): string {
  if (!isUnnamed(members))
    return `{ ${propertyLines(members, rename)
      .map((line) => line.trim())
      .join(" ")} }`;
  const types = members.map(({ form }) => typeOf(form, rename));
  return types.length === 1 ? types.join() : `[${types.join(", ")}]`;
}

function declareType(definition: Definition, rename: Rename): string[] {
  const name = rename(definition.name);
  if (definition.kind === "struct") {
    const { members } = definition;
    if (isUnnamed(members)) return [`export type ${name} = ${membersType(members, rename)};`];
    return [`export interface ${name} {`, ...indent(propertyLines(members, rename)), "}"];
  }
  if (definition.choices.length === 0) return [`export type ${name} = never;`];
  const plain = isPlain(definition.choices);
  const lines = definition.choices.flatMap(({ name: type, members, docs }) => {
    const value = members.length > 0 ? `; value: ${membersType(members, rename)}` : "";
    return [...comment(docs), plain ? `| ${literal(type)}` : `| { type: ${literal(type)}${value} }`];
  });
  return [`export type ${name} =`, ...indent([...lines.slice(0, -1), `${lines.at(-1)};`])];
}

function declareErrors(errors: GameError[]): string[] {
  if (errors.length === 0) return [];
  const lines = errors.flatMap(({ name, code, docs = [] }) => [...comment(docs), `${valueKey(name)}: ${code},`]);
  return ["/** The code of each `Transition` error. */", "export const GameError = {", ...indent(lines), "} as const;"];
}

/** After the codecs, which load those that are not a plain literal. */
function declareConstant(name: string, { form, json, docs }: Constant, rename: Rename): string[] {
  const type = typeOf(form, rename);
  const text = JSON.stringify(json).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  // In an object literal, a plain `__proto__` would set the prototype.
  const loaded = `${codecOf(form, rename)}.fromJson(${text.replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:')})`;
  const value = type === "bigint" ? `${json}n` : ["number", "boolean", "string"].includes(type) ? text : loaded;
  return [...comment(docs), `export const ${name}: ${type} = ${value};`];
}

function declareValidators(definitions: Definition[], rename: Rename): string[] {
  const checked = new Map<string, Set<string>>();
  for (const { validator, form } of definitions.flatMap(allMembers)) {
    if (validator) checked.set(validator, (checked.get(validator) ?? new Set<string>()).add(typeOf(form, rename)));
  }
  if (checked.size === 0) return [];
  const hooks = [...checked].map(
    ([name, types]) => `${typeKey(name)}?: (value: ${[...types].join(" | ")}) => boolean;`,
  );
  return [
    "/** Set these to check fields as they are loaded and saved. One that is not set accepts everything. */",
    "export const validators: {",
    ...indent(hooks),
    "} = Object.create(null);",
  ];
}

function memberCodec({ form, validator, offChain }: Member, rename: Rename): string {
  let codec = codecOf(form, rename);
  if (validator) {
    codec = `$json.validated(${codec}, ${literal(validator)}, (value) => validators[${literal(validator)}]?.(value))`;
  }
  return offChain ? `$json.metadata(${codec})` : codec;
}

const entryOf = (member: Member, rename: Rename): string => `${valueKey(member.name)}: ${memberCodec(member, rename)}`;

function membersCodec(members: Member[], rename: Rename): string {
  if (!isUnnamed(members)) return `$json.record({ ${members.map((member) => entryOf(member, rename)).join(", ")} })`;
  const codecs = members.map((member) => memberCodec(member, rename));
  return codecs.length === 1 ? codecs.join() : `$json.tuple(${codecs.join(", ")})`;
}

function declareCodec(definition: Definition, rename: Rename): string[] {
  const name = rename(definition.name);
  const head = `export const ${name}: JsonCodec<${name}>`;
  if (definition.kind === "enum") return declareEnumCodec(head, name, definition.choices, rename);
  const { members } = definition;
  if (isUnnamed(members)) return [`${head} = ${membersCodec(members, rename)};`];
  const record = [`$json.record<${name}>({`, ...indent(members.map((member) => `${entryOf(member, rename)},`)), "})"];
  const taken = new Set<string>();
  const lookups = members.flatMap(({ index, name: field, form }) =>
    index ? { method: claimName(taken, `by${pascalCase(index)}`), field, form } : [],
  );
  if (lookups.length === 0) return [`${head} = ${record.join("\n")};`];
  const signatures = lookups.flatMap(({ method, field, form }) => [
    `/** The assets whose \`${field}\` is this value. */`,
    `${method}(assets: Iterable<${name}>, value: ${typeOf(form, rename)}): ${name}[];`,
  ]);
  const bodies = lookups.map(
    ({ method, field, form }) =>
      `${method}: $json.lookup(${codecOf(form, rename)}, (asset: ${name}) => asset.${field}),`,
  );
  const spread = `...${record.join("\n")},`.split("\n");
  return [`${head} & {`, ...indent(signatures), "} = {", ...indent([...spread, ...bodies]), "};"];
}

function declareEnumCodec(head: string, name: string, choices: Choice[], rename: Rename): string[] {
  if (isPlain(choices))
    return [`${head} = $json.names<${name}>(${choices.map((each) => literal(each.name)).join(", ")});`];
  const lines = choices.map(
    ({ name: type, members }) => `${valueKey(type)}: ${members.length > 0 ? membersCodec(members, rename) : "null"},`,
  );
  return [`${head} = $json.choice<${name}>({`, ...indent(lines), "});"];
}
