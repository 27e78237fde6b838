import { LIMITS } from "../limits.ts";
import { isIdentifier } from "../names.ts";
import type { Field, TypeId, Variant } from "../types.ts";
import { checkRange } from "./check-ranges.ts";
import { checkTypeSizes } from "./check-sizes.ts";
import { createSizer } from "./encoded-size.ts";
import type { FieldSyntax, ItemSyntax, Name, VariantSyntax } from "./syntax.ts";
import { GAME_CRATE, type TypeTable } from "./type-table.ts";

export { RANGE_IN_DOCS, rangeInDocs } from "./check-ranges.ts";

export function checkDeclarations(table: TypeTable): void {
  const namedInDocs = new Set<ItemSyntax>();
  for (const { id, syntax } of table.declared.values()) {
    const common = { path: [GAME_CRATE, syntax.name.text], ...withDocs(syntax.docs) };
    if (syntax.kind === "enum") {
      const { name, variants } = syntax;
      if (variants.length === 0) table.report.error(name, `the enum \`${name.text}\` has no variants`, "add one");
      table.types[id] = { kind: "enum", variants: checkVariants(table, variants, namedInDocs), ...common };
      continue;
    }
    if (syntax.isAsset && syntax.fields.some((field) => !field.name)) {
      const help = "name them between `{` and `}`, or make it a field type with `#[derive(SageField)]`";
      table.report.error(syntax.name, "an asset's fields need names", help);
    }
    const fields = checkFields(table, syntax.fields, syntax.isAsset ? "asset" : "type", namedInDocs);
    table.types[id] = { kind: "struct", fields, ...common };
  }
  // Declarations are printed with their aliases and lengths worked out, so only their docs still name items.
  table.items.roots.clear();
  for (const item of namedInDocs) table.items.roots.add(item);
  checkTypeSizes(table);
  if (table.report.errorCount === 0) checkSharedAssets(table);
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

export function checkVariants(table: TypeTable, variants: VariantSyntax[], namedInDocs?: Set<ItemSyntax>): Variant[] {
  const names = variants.map(({ name }) => name);
  checkUnique(table, "variant", names);
  const holders = new Map<bigint, string>();
  return variants.map(({ name, index, fields, docs, isDefault }, position) => {
    const holder = holders.get(index);
    if (index >= LIMITS.variants) {
      table.report.error(name, `\`${name.text}\` has the index ${index}, but an enum's indices stop at 255`);
    } else if (holder) table.report.error(name, `\`${holder}\` already has the index ${index}`, "give it another");
    holders.set(index, name.text);
    const variant = { name: name.text, index: Number(index), fields: checkFields(table, fields, "type", namedInDocs) };
    return { ...variant, ...withDocs(docs), ...(isDefault && position > 0 && { isDefault }) };
  });
}

export function checkFields(
  table: TypeTable,
  fields: FieldSyntax[],
  owner: "asset" | "type" | "params",
  namedInDocs?: Set<ItemSyntax>,
): Field[] {
  const { report } = table;
  const [names, indices] = [fields.map(({ name }) => name), fields.map(({ index }) => index)];
  checkUnique(table, "field", names);
  checkUnique(table, "index", indices);
  return fields.map((syntax) => {
    const { name, index, validator, offChain } = syntax;
    const at = name ?? syntax.type;
    const field: Field = { type: checkFieldType(table, syntax), ...withDocs(syntax.docs) };
    if (name) field.name = name.text;
    const range = checkRange(table, field, at, namedInDocs);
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

function checkFieldType(table: TypeTable, { type, isCompact }: FieldSyntax): TypeId {
  const inner = table.resolve(type);
  const held = table.types[inner];
  if (!isCompact || !held) return inner;
  if (held.kind === "primitive" && held.primitive.startsWith("u")) return table.intern({ kind: "compact", inner });
  table.report.error(type, "only an unsigned integer can be `#[codec(compact)]`");
  return inner;
}

/** Whoever could make a shared asset too large to store could block the other players' moves. */
function checkSharedAssets({ types, declared, report }: TypeTable): void {
  const sizeOf = createSizer(types);
  for (const { id, syntax } of declared.values()) {
    if (syntax.kind !== "struct" || !syntax.isShared) continue;
    const { fields } = types[id] as { fields: Field[] };
    for (const [position, { name, type, offChain }] of fields.entries()) {
      if (offChain || sizeOf(type).isBounded) continue;
      const message = `\`${name}\` has no bound, which each field of a \`#[shared]\` asset needs`;
      const help = "use `BoundedVec<T, N>` or `BoundedBTreeMap<K, V, N>`, and `BoundedVec<u8, N>` for text";
      report.error(syntax.fields[position]?.type ?? syntax.name, message, help);
    }
  }
}
