// One module that needs only the standard library: a dataclass or an enum for each type.
import { GENERATED_NOTICE } from "../header.ts";
import type { GeneratedFile, GeneratorInput } from "../input.ts";
import { buildJsonModel } from "../json-form/build-model.ts";
import {
  type Choice,
  type Constant,
  type Definition,
  isPlain,
  isUnnamed,
  type Member,
  mayBeAbsent,
  memberDocs,
} from "../json-form/form.ts";
import { annotationOf, codecOf, jsonLiteral, literal } from "./forms.ts";
import { constantName, createNames, fieldNames, methodName, moduleName, type PythonNames } from "./names.ts";
import { PYTHON_RUNTIME } from "./runtime.ts";

interface Declared {
  /** Top-level statements. */
  blocks: string[][];
  codec: string;
}

export function writePython(input: GeneratorInput): GeneratedFile[] {
  const { name, definitions, errors, constants } = buildJsonModel(input);
  const names = createNames(definitions);
  const declared = definitions.map((definition) => ({
    key: literal(names.type(definition.name)),
    ...declare(definition, names),
  }));
  const codes = errors.map(({ name, code, docs = [] }) => ({ name, index: code, docs, members: [] }));
  const blocks = [
    [`# ${GENERATED_NOTICE}`, PYTHON_RUNTIME],
    ...declared.flatMap((each) => each.blocks),
    ...(errors[0] ? [enumClass("GameError(enum.IntEnum)", ["The code of each Transition error."], codes)] : []),
    declared.map(({ key, codec }) => `_codecs[${key}] = ${codec}`),
    ...(constants[0] ? [constants.flatMap((constant) => declareConstant(constant, names))] : []),
  ];
  return [{ path: `${moduleName(name)}.py`, text: `${blocks.map((lines) => lines.join("\n")).join("\n\n\n")}\n` }];
}

const indent = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);

function docstring(docs: string[]): string[] {
  const escaped = docs.map((line) =>
    line
      .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
      .replace(/\\|"(?="|\s*$)/g, "\\$&")
      .trim(),
  );
  const [first, ...rest] = escaped;
  if (first === undefined) return [];
  return rest.length === 0 ? [`"""${first}"""`] : [`"""${first}`, ...rest, '"""'];
}

function classBlock(head: string, docs: string[], body: string[]): string[] {
  const gap = docs.length > 0 && body.length > 0 ? [""] : [];
  const lines = [...docstring(docs), ...gap, ...body];
  return [`class ${head}:`, ...indent(lines.length > 0 ? lines : ["pass"])];
}

function enumClass(head: string, docs: string[], choices: Choice[]): string[] {
  const taken = new Set<string>();
  const body = choices.flatMap((each) => [
    `${constantName(taken, each.name)} = ${each.index}`,
    ...docstring(each.docs),
  ]);
  return classBlock(head, docs, body);
}

/** After the codecs, which load those that are not a plain literal. */
function declareConstant({ name, form, json, docs }: Constant, names: PythonNames): string[] {
  const isPlainText = form.kind === "bool" || form.kind === "text";
  const loaded = isPlainText ? jsonLiteral(json) : `${codecOf(form, names)}.load(${jsonLiteral(json)})`;
  const value = form.kind === "integer" ? json : loaded;
  return [`${names.constant(name)}: ${annotationOf(form, names.type)} = ${value}`, ...docstring(docs)];
}

function declare(definition: Definition, names: PythonNames): Declared {
  const name = names.type(definition.name);
  const { docs } = definition;
  if (definition.kind === "struct") {
    const [only, second] = definition.members;
    if (!only || second || only.name) return dataclass(name, "_Json", docs, definition.members, names);
    // A wrapper around one value is that value.
    const target = annotationOf(only.form, (inner) => literal(names.type(inner)));
    const alias = `${name} = ${only.form.kind === "named" ? `Union[${target}]` : target}`;
    return { blocks: [[alias, ...docstring(docs)]], codec: memberCodec(only, names) };
  }
  const { choices } = definition;
  if (isPlain(choices)) {
    const codec = `_names(${[name, ...choices.map((choice) => literal(choice.name))].join(", ")})`;
    return { blocks: [enumClass(`${name}(_Json, enum.Enum)`, docs, choices)], codec };
  }
  const variants = choices.map((choice) => {
    const className = names.claim(`${name} ${choice.name}`);
    const { blocks, codec } = dataclass(className, name, choice.docs, choice.members, names);
    return { blocks, entry: `${literal(choice.name)}: (${className}, ${choice.members[0] ? codec : "None"}),` };
  });
  return {
    blocks: [classBlock(`${name}(_Json)`, docs, []), ...variants.flatMap(({ blocks }) => blocks)],
    codec: ["_choice({", ...indent(variants.flatMap(({ entry }) => entry.split("\n"))), "})"].join("\n"),
  };
}

function dataclass(name: string, base: string, docs: string[], members: Member[], names: PythonNames): Declared {
  const taken = new Set<string>();
  const attributes = fieldNames(members, taken);
  const lastNeeded = members.findLastIndex((member) => !mayBeAbsent(member));
  const fields = members.flatMap((member, position) => {
    const type = annotationOf(member.form, names.type);
    const annotation = member.offChain && member.form.kind !== "option" ? `Optional[${type}]` : type;
    const line = `${attributes[position]}: ${annotation}${position > lastNeeded ? " = None" : ""}`;
    return [line, ...docstring(memberDocs(member))];
  });
  const lookups = members.flatMap(({ index, form }, position) => {
    if (!index) return [];
    const parameters = `cls, assets: Iterable[${name}], value: ${annotationOf(form, names.type)}`;
    return [
      "",
      "@classmethod",
      `def ${methodName(taken, `by_${index}`)}(${parameters}) -> list[${name}]:`,
      `    """The assets whose ${attributes[position]} is this value."""`,
      `    return [asset for asset in assets if asset.${attributes[position]} == value]`,
    ];
  });
  const block = ["@dataclass", ...classBlock(`${name}(${base})`, docs, [...fields, ...lookups])];
  return { blocks: [block], codec: membersCodec(name, members, names) };
}

function membersCodec(className: string, members: Member[], names: PythonNames): string {
  if (isUnnamed(members))
    return `_unnamed(${className}, ${members.map((each) => memberCodec(each, names)).join(", ")})`;
  const entries = members.map((member) => `${literal(member.name)}: ${memberCodec(member, names)},`);
  const offChain = members.filter((member) => member.offChain).map((member) => literal(member.name));
  const metadata = offChain.length > 0 ? `, metadata=[${offChain.join(", ")}]` : "";
  return [`_record(${className}, {`, ...indent(entries), `}${metadata})`].join("\n");
}

function memberCodec({ form, validator }: Member, names: PythonNames): string {
  return validator ? `_validated(${codecOf(form, names)}, ${literal(validator)})` : codecOf(form, names);
}
