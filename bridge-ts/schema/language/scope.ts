// What a rule can see, and the types that its values have.
import { type Span, suggest } from "../diagnostic.ts";
import type { Expression, Root } from "../game.ts";
import { describeType, isInteger, type TypeId } from "../types.ts";
import type { Name } from "./syntax.ts";
import { type TypeTable, UNKNOWN } from "./type-table.ts";

/** Arithmetic is exact, so all integer types are one. */
export type RuleType = "integer" | "bool" | "text" | TypeId;

export interface Binding {
  root: Root;
  type: RuleType;
}

export interface Scope {
  table: TypeTable;
  names: Map<string, Binding>;
  /** The block around this one. */
  outer?: Scope;
  /** Absent in a filter or a ranker. */
  transition?: {
    inputs: string[];
    /** The inputs that `caller_owns` has been asked about. */
    ownerChecked: Set<number>;
  };
}

export interface Typed {
  expression: Expression;
  type: RuleType;
}

/** The result of an expression whose fault has been reported. */
export const INVALID: Typed = { expression: { kind: "bool", value: false }, type: UNKNOWN };

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  return scope && (scope.names.get(name) ?? lookUp(scope.outer, name));
}

export function* visibleNames(scope: Scope): Generator<string> {
  yield* scope.names.keys();
  if (scope.outer) yield* visibleNames(scope.outer);
}

export function ruleType({ types }: TypeTable, id: TypeId): RuleType {
  const type = types[id];
  if (type?.kind !== "primitive") return id;
  return isInteger(type.primitive) ? "integer" : type.primitive === "bool" ? "bool" : "text";
}

export function describeRuleType({ types }: TypeTable, type: RuleType): string {
  if (typeof type === "number") return `\`${describeType(types, type)}\``;
  return { integer: "an integer", bool: "true or false", text: "text" }[type];
}

export function expectType(table: TypeTable, at: Span, expected: RuleType, found: RuleType): void {
  if (expected === found || expected === UNKNOWN || found === UNKNOWN) return;
  const wanted = typeof expected === "number" ? table.types[expected] : undefined;
  let help: string | undefined;
  if (expected === "bool" && found === "integer") help = "compare it, as in `… > 0`";
  if (wanted?.kind === "option" && ruleType(table, wanted.inner) === found) help = "wrap it: `Some(…)`";
  if (wanted?.kind === "enum") help = `name a variant, as in \`${wanted.path?.at(-1)}::${wanted.variants[0]?.name}\``;
  table.report.error(
    at,
    `expected ${describeRuleType(table, expected)}, found ${describeRuleType(table, found)}`,
    help,
  );
}

export function resolveAsset({ declared, report }: TypeTable, name: Name): TypeId {
  const found = declared.get(name.text);
  if (found?.syntax.kind === "struct" && found.syntax.isAsset) return found.id;
  if (found) {
    const help = "an asset is a struct that does not derive `SageField`";
    report.error(name, `\`${name.text}\` is a field type, not an asset`, help);
  } else {
    const help = suggest(name.text, declared.keys(), "declare it in `asset_schema!`");
    report.error(name, `unknown asset \`${name.text}\``, help);
  }
  return UNKNOWN;
}
