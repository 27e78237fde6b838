import type { Span } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { isIdentifier } from "../names.ts";
import { type Field, integerRange, isInteger, type Range, type Variant } from "../types.ts";
import { checkTypeSizes } from "./check-sizes.ts";
import type { FieldSyntax, Name, VariantSyntax } from "./syntax.ts";
import { GAME_CRATE, type TypeTable, UNKNOWN } from "./type-table.ts";

export function checkDeclarations(table: TypeTable): void {
  for (const { id, syntax } of table.declared.values()) {
    const common = { path: [GAME_CRATE, syntax.name.text], ...withDocs(syntax.docs) };
    if (syntax.kind === "enum") {
      table.types[id] = { kind: "enum", variants: checkVariants(table, syntax.name, syntax.variants), ...common };
      continue;
    }
    if (syntax.isAsset && syntax.fields.some((field) => !field.name)) {
      const help = "name them between `{` and `}`, or make it a field type with `#[derive(SageField)]`";
      table.report.error(syntax.name, "an asset's fields need names", help);
    }
    const fields = checkFields(table, syntax.fields, syntax.isAsset ? "asset" : "type");
    table.types[id] = { kind: "struct", fields, ...common };
  }
  checkTypeSizes(table);
}

export function withDocs(docs: string[]): { docs?: string[] } {
  return docs.length > 0 ? { docs } : {};
}

/** Reports each name that an earlier one repeats. */
export function checkUnique(table: TypeTable, what: string, names: (Name | undefined)[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (!name) continue;
    if (seen.has(name.text)) table.report.error(name, `the ${what} \`${name.text}\` is declared twice`, "rename one");
    seen.add(name.text);
  }
}

function checkVariants(table: TypeTable, owner: Name, variants: VariantSyntax[]): Variant[] {
  if (variants.length === 0) table.report.error(owner, `the enum \`${owner.text}\` has no variants`, "add one");
  const names = variants.map(({ name }) => name);
  checkUnique(table, "variant", names);
  const holders = new Map<bigint, string>();
  return variants.map(({ name, index, fields, docs }) => {
    const holder = holders.get(index);
    if (index >= LIMITS.variants) {
      table.report.error(name, `\`${name.text}\` has the index ${index}, but an enum's indices stop at 255`);
    } else if (holder) table.report.error(name, `\`${holder}\` already has the index ${index}`, "give it another");
    holders.set(index, name.text);
    return { name: name.text, index: Number(index), fields: checkFields(table, fields, "type"), ...withDocs(docs) };
  });
}

export function checkFields(table: TypeTable, fields: FieldSyntax[], owner: "asset" | "type" | "params"): Field[] {
  const { report } = table;
  const [names, indices] = [fields.map(({ name }) => name), fields.map(({ index }) => index)];
  checkUnique(table, "field", names);
  checkUnique(table, "index", indices);
  return fields.map((syntax) => {
    const { name, index, validator, offChain } = syntax;
    const at = name ?? syntax.type;
    const field: Field = { type: table.resolve(syntax.type), ...withDocs(syntax.docs) };
    if (name) field.name = name.text;
    const range = checkRange(table, field, at);
    if (range) field.range = range;
    if (index) {
      field.index = index.text;
      if (owner !== "asset") report.error(index, "only an asset's own fields can be indexed");
      else if (offChain) report.error(index, "a `#[metadata]` field is not on chain, so it cannot be indexed");
      else if (!isIdentifier(index.text)) report.error(index, "an index's name takes only letters, digits and `_`");
    }
    if (validator) {
      field.validator = validator.text;
      if (!validator.text.split("::").every(isIdentifier)) report.error(validator, "this is not a function's name");
    }
    if (offChain) {
      field.offChain = true;
      if (owner === "params" || !name) report.error(at, "`#[metadata]` belongs on a named field of a struct or enum");
    }
    return field;
  });
}

const BOUND = String.raw`(-?(?:0x[\da-fA-F_]{1,60}|\d[\d_]{0,60}))`;
export const RANGE_IN_DOCS = new RegExp(String.raw`\((?! ?\.\.=? ?\)) ?${BOUND}? ?\.\.(=?) ?${BOUND}? ?\)`);

/** `(0..=100)`, `(0..100)`, `(1..)` or `(..=9)` in a doc comment. `whole` gives the bounds that it leaves open. */
export function rangeInDocs(docs: string[], whole: Range): Range | undefined {
  const [written, from, inclusive, to] = RANGE_IN_DOCS.exec(docs.join("\n")) ?? [];
  if (!written) return undefined;
  const min = from === undefined ? whole.min : parseBound(from);
  return { min, max: to === undefined ? whole.max : parseBound(to) - (inclusive ? 0n : 1n) };
}

function checkRange(table: TypeTable, { docs = [], type: id }: Field, at: Span): Range | undefined {
  const [written] = RANGE_IN_DOCS.exec(docs.join("\n")) ?? [];
  if (!written || id === UNKNOWN) return undefined;
  let type = table.types[id];
  while (type?.kind === "option" || type?.kind === "sequence" || type?.kind === "array") {
    type = table.types[type.kind === "option" ? type.inner : type.item];
  }
  if (type?.kind !== "primitive" || !isInteger(type.primitive)) {
    return void table.report.warning(at, `the range ${written} is not enforced: only integers have a range`);
  }
  const whole = integerRange(type.primitive);
  const { min, max } = rangeInDocs(docs, whole) ?? whole;
  if (min > max) table.report.error(at, `the range ${written} is empty`, "write the lower bound first");
  else if (min < whole.min || max > whole.max) {
    const name = type.primitive;
    const help = `\`${name}\` holds ${whole.min} to ${whole.max}: use another type, or narrow the range`;
    table.report.error(at, `the range ${written} does not fit \`${name}\``, help);
  }
  return { min, max };
}

function parseBound(text: string): bigint {
  const magnitude = BigInt(text.replace(/[-_]/g, "").replace(/^0x$/, "0"));
  return text.startsWith("-") ? -magnitude : magnitude;
}
