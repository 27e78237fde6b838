// `Validate()`, and the partial methods behind `#[validate(func = …)]`.
import { type TypeId, typeAt } from "../../schema/types.ts";
import { type Catalog, seeThrough } from "./catalog.ts";
import { integerLiteral } from "./literals.ts";
import { type Context, csType } from "./mapping.ts";
import type { Member } from "./members.ts";
import { type NamePool, pascalCase } from "./names.ts";
import type { Scope } from "./scope.ts";
import { arrow, block, type Lines, quote, summary, terminated } from "./text.ts";
import { childrenOf } from "./type-graph.ts";

/** The C# name of each validator function. */
export type Hooks = Map<string, string>;

export function claimHooks(members: Member[], names: NamePool): Hooks {
  const functions = new Set(members.flatMap(({ field }) => field.validator ?? []));
  return new Map([...functions].map((name) => [name, names.claim(pascalCase(name.split("::").at(-1) ?? ""), "Hook")]));
}

export function validateSignature(scope: Scope): string {
  return `${scope.type("IReadOnlyList")}<string> Validate()`;
}

export const VALIDATE_DOCS = summary(["Checks ranges and validators, and gives one sentence for each problem."]);

export function validationMembers(context: Context, members: Member[], hooks: Hooks, modifiers = "public"): Lines[] {
  const { catalog, scope } = context;
  if (!catalog.fromGame) return [];
  const declarations = new Set<string>();
  const checks = members.flatMap(({ name, field }) => {
    const subject = `${quote(name)}, ${name}`;
    const { range } = field;
    const statements = range
      ? [`check.Range(${subject}, ${integerLiteral(scope, range.min)}, ${integerLiteral(scope, range.max)})`]
      : [];
    statements.push(...boundsIn(catalog, field.type).map((args) => `check.Bound(${subject}, ${args.join(", ")})`));
    if (holdsClass(catalog, field.type)) statements.push(`check.Nested(${subject})`);
    const hook = field.validator === undefined ? undefined : hooks.get(field.validator);
    if (!hook) return statements;
    const reset = declarations.size === 0 ? "string problem = null" : "problem = null";
    declarations.add(`partial void ${hook}(${csType(context, field.type).name} value, ref string problem);`);
    return [...statements, reset, `${hook}(${name}, ref problem)`, `check.Report(${quote(name)}, problem)`];
  });
  const head = `${modifiers} ${validateSignature(scope)}`;
  const method =
    checks.length === 0
      ? arrow(head, `${scope.receiver("Array")}.Empty<string>()`)
      : block(head, terminated([`var check = new ${scope.type("Validation")}()`, ...checks, "return check.Problems"]));
  const hookDocs = summary(["Yours to implement, in a partial class. Set problem to refuse the value."]);
  return [[...VALIDATE_DOCS, ...method], ...[...declarations].map((declaration) => [...hookDocs, declaration])];
}

/** For each bounded collection in a type: its bound, and then the steps down to it that `Validation.Bound` takes. */
function boundsIn(catalog: Catalog, id: TypeId, steps: number[] = []): number[][] {
  const type = typeAt(catalog.types, seeThrough(catalog, id));
  if (type.kind === "struct" || type.kind === "enum") return [];
  if (type.kind === "option") return boundsIn(catalog, type.inner, steps);
  const inner = childrenOf(type).flatMap((child, position) => boundsIn(catalog, child, [...steps, position]));
  return "bound" in type && type.bound !== undefined ? [[type.bound, ...steps], ...inner] : inner;
}

function holdsClass(catalog: Catalog, id: TypeId): boolean {
  const declaration = catalog.declarations.get(id);
  if (declaration) return declaration.kind !== "enum";
  return childrenOf(typeAt(catalog.types, id)).some((child) => holdsClass(catalog, child));
}
