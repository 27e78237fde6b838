// Finds a value that no pattern matches, by the method of Maranget's "Warnings for pattern matching".
import type { FieldKey, Pattern, RuleType } from "../rule-tree.ts";
import { partsOf, spellType, variantNamesOf } from "../rule-types.ts";
import type { Types } from "../types.ts";

/** The search can take exponential time. Past this it gives up, and asks for a last arm that takes the rest. */
const MAX_WORK = 200_000;

/** Nothing stands for a pattern that matches anything. */
type Row = (Pattern | undefined)[];

/** One kind of value in a column. */
interface Case {
  label(parts: string[]): string;
  parts: { field: FieldKey; type: RuleType }[];
  isMatchedBy(pattern: Pattern): boolean;
}

/** Such a value, spelled as a pattern. Gives nothing if the patterns cover the type. */
export function findUncovered(types: Types, type: RuleType, patterns: Pattern[]): string | undefined {
  let work = 0;
  const search = (columns: RuleType[], given: Row[]): string[] | undefined => {
    const [column, ...others] = columns;
    work += given.length + 1;
    if (given.some((row) => row.every(matchesAll))) return undefined;
    if (!column || given.length === 0 || work > MAX_WORK) return columns.map(() => "_");
    const rows = given.flatMap(([head, ...rest]) => alternativesOf(head).map((each) => [each, ...rest]));
    const heads = rows.flatMap(([head]) => head ?? []);
    for (const { label, parts, isMatchedBy } of casesOf(types, column, heads)) {
      const inner = rows.flatMap(([head, ...rest]): Row[] => {
        if (head && !isMatchedBy(head)) return [];
        const fields = head?.kind === "fields" ? head.fields : [];
        return [[...parts.map(({ field }) => fields.find((each) => each.field === field)?.pattern), ...rest]];
      });
      const found = search([...parts.map((part) => part.type), ...others], inner);
      if (found) return [label(found.slice(0, parts.length)), ...found.slice(parts.length)];
    }
    return undefined;
  };
  if (type.kind === "invalid" || type.kind === "never") return undefined;
  const rows = patterns.map((pattern) => [pattern]);
  return search([type], rows)?.[0];
}

const matchesAll = (pattern: Pattern | undefined): boolean =>
  !pattern || pattern.kind === "any" || (pattern.kind === "bind" && matchesAll(pattern.inner));

function alternativesOf(pattern: Pattern | undefined): Row {
  if (pattern?.kind === "or") return pattern.options.flatMap(alternativesOf);
  if (pattern?.kind === "bind") return alternativesOf(pattern.inner);
  return [pattern?.kind === "any" ? undefined : pattern];
}

function casesOf(types: Types, type: RuleType, heads: Pattern[]): Case[] {
  const leaf = (label: string, isMatchedBy: Case["isMatchedBy"]): Case => ({
    label: () => label,
    parts: [],
    isMatchedBy,
  });
  if (heads.length === 0) return [leaf("_", () => false)];
  if (type.kind === "bool") {
    return [true, false].map((flag) => leaf(String(flag), (head) => head.kind === "equals" && head.value === flag));
  }
  if (type.kind === "integer") {
    // Each run of integers that the patterns treat alike starts or ends at one of their bounds.
    const edges = heads.flatMap((head) => (head.kind === "range" ? [head.min, head.max] : []));
    const near = edges.flatMap((edge) => (edge === undefined ? [] : [edge + 1n, edge, edge - 1n]));
    const { min, max } = type.range ?? {};
    const holds = (low: bigint | undefined, high: bigint | undefined, value: bigint): boolean =>
      value >= (low ?? value) && value <= (high ?? value);
    const samples = [...new Set([...near, min ?? 0n])].filter((value) => holds(min, max, value));
    return samples.map((value) =>
      leaf(String(value), (head) => head.kind === "range" && holds(head.min, head.max, value)),
    );
  }
  const variants: (string | undefined)[] = variantNamesOf(types, type);
  return (variants.length > 0 ? variants : [undefined]).map((variant) => {
    const named = new Set(
      heads.flatMap((head) => (head.kind === "fields" ? head.fields.map(({ field }) => field) : [])),
    );
    const all = partsOf(types, type, variant);
    const parts = type.kind === "array" ? [...named].map((field) => ({ field, type: type.item })) : all;
    const name = type.kind === "declared" ? [spellType(type), variant].filter(Boolean).join("::") : (variant ?? "");
    const label = (found: string[]): string => {
      if (typeof parts[0]?.field === "string") return `${name} { .. }`;
      return parts.length === 0 || type.kind === "array" ? name || "_" : `${name}(${found.join(", ")})`;
    };
    const isMatchedBy = (head: Pattern): boolean => {
      if (head.kind !== "equals") return head.kind === "fields" && head.variant === variant;
      return variant !== undefined && parts.length === 0 && (head.value as { $variant?: string })?.$variant === variant;
    };
    return { label, parts, isMatchedBy };
  });
}
