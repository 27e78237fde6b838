import { suggest } from "../diagnostic.ts";
import { type Expression, type FieldKey, namesIn, type Pattern, type RuleType } from "../rule-tree.ts";
import { ANY_INTEGER, INVALID, NEVER, partsOf, UNIT, variantNamesOf } from "../rule-types.ts";
import { Builder } from "./build.ts";
import { type Constructor, countValues, findConstructor, reportNoConstructor } from "./check-literals.ts";
import { constantValue, foldAs } from "./constants.ts";
import { findUncovered } from "./exhaustive.ts";
import { type Binding, checkBindable, lookUp, openScope, type Scope } from "./scope.ts";
import type { ExpressionSyntax, Path, PatternSyntax, Written } from "./syntax.ts";
import { describeRuleType, join, loosen, openType, reportMismatch, unify } from "./unify.ts";

export interface PatternOptions {
  /** The subject is a `&mut` to this place, so each name stands for a part of it. */
  place?: Expression;
  /** The same, for the value in `Some`. */
  placeInSome?: Expression;
  /** The subject is no `&mut`, so only a `ref mut` name stands for a part of `place`. */
  isOnlyForRefMut?: boolean;
  /** The type was written out, so a name keeps it even if it is assigned to. */
  isDeclared?: boolean;
  mustMatch?: boolean;
}

interface Context {
  scope: Scope;
  isDeclared?: boolean;
  bound: Map<string, Binding>;
  /** The names of the first of the alternatives that this is among. */
  shared?: Map<string, Binding>;
}

/** Adds the pattern's names to the scope. */
export function checkPattern(
  scope: Scope,
  syntax: PatternSyntax,
  type: RuleType,
  options: PatternOptions = {},
): Pattern {
  const context: Context = { scope, isDeclared: options.isDeclared, bound: new Map() };
  // A lone name after `let` is always new, whatever constant or variant has that name.
  const pattern =
    syntax.kind === "bind" && options.mustMatch
      ? checkBinding(context, syntax, type, options)
      : checkPart(context, syntax, type, options);
  for (const [name, binding] of context.bound) scope.names.set(name, binding);
  return pattern;
}

/** The `let`, if one is needed, for a pattern that must always match. */
export function bindPattern(
  scope: Scope,
  syntax: PatternSyntax,
  value: Expression,
  options?: PatternOptions,
): Expression[] {
  const pattern = checkAlwaysMatching(scope, syntax, value.type, options);
  if (options?.place && namesIn(pattern).length === 0 && value.kind !== "index") return [];
  return [Builder.at(scope, syntax).node(value.type.kind === "never" ? NEVER : UNIT, { kind: "let", pattern, value })];
}

export function checkAlwaysMatching(
  scope: Scope,
  syntax: PatternSyntax,
  type: RuleType,
  options?: PatternOptions,
): Pattern {
  const { report, types } = scope.table;
  const { errorCount } = report;
  const pattern = checkPattern(scope, syntax, type, { ...options, mustMatch: true });
  const uncovered = report.errorCount === errorCount ? findUncovered(types, type, [pattern]) : undefined;
  if (uncovered) report.error(syntax, `this pattern does not cover \`${uncovered}\``, "use `if let`, or `let … else`");
  return pattern;
}

const isLocalConstant = (scope: Scope, name: string): boolean => lookUp(scope, name)?.isConstant === true;

function checkPart(context: Context, syntax: PatternSyntax, type: RuleType, options: PatternOptions): Pattern {
  const { scope } = context;
  const { report } = scope.table;
  const any: Pattern = { kind: "any", type };
  const constants = openScope(scope.checker, "constant", { self: scope.body.self });
  const scopeOf = (value: ExpressionSyntax): Scope =>
    value.kind === "name" && isLocalConstant(scope, value.name.text) ? scope : constants;
  switch (syntax.kind) {
    case "any":
      return any;
    case "rest":
      report.error(syntax, "`..` stands only among a pattern's parts", "write `_`");
      return any;
    case "bind": {
      const path = { name: syntax.name, typeArgs: [] };
      const { text } = syntax.name;
      const isValue =
        text === "true" || text === "false" || isLocalConstant(scope, text) || scope.table.items.peek("const", text);
      const isName = !isValue && !findConstructor(scope, path, type)?.variant;
      if (isName && /^\p{Lu}/u.test(text)) {
        const help = suggest(text, variantNamesOf(scope.table.types, type), "start a new name with a small letter");
        report.warning(syntax, `\`${text}\` is no variant or constant here, so it matches anything`, help);
      }
      if (isName || syntax.isMutable || syntax.inner) return checkBinding(context, syntax, type, options);
      return checkPart(
        context,
        { ...syntax, kind: "value", value: { ...syntax, ...path, kind: "name" } },
        type,
        options,
      );
    }
    case "value": {
      const { value: written } = syntax;
      const isVariant = written.kind === "name" && findConstructor(scope, written, type)?.variant;
      if (isVariant) return checkItems(context, { ...syntax, kind: "items", path: written, items: [] }, type, options);
      const value = foldAs(scopeOf(written), written, loosen(type));
      if (typeof value === "bigint") return { kind: "range", type, min: value, max: value };
      return value === undefined ? any : { kind: "equals", type, value };
    }
    case "range": {
      if (!unify(type, ANY_INTEGER)) reportMismatch(scope.table, syntax, type, ANY_INTEGER);
      const [min, high] = [syntax.low, syntax.high].map((bound) => bound && constantValue(scopeOf(bound), bound));
      const max = high === undefined || syntax.isInclusive ? high : high - 1n;
      if (min !== undefined && max !== undefined && min > max) report.error(syntax, "this range is empty");
      return { kind: "range", type, min, max };
    }
    case "items":
      return checkItems(context, syntax, type, options);
    case "struct":
      return checkNamedFields(context, syntax, type, options);
    case "or": {
      const pattern = checkAlternatives(context, syntax, type);
      const fixed: Binding["fixed"] = [
        "a name that is bound among alternatives cannot be changed through",
        "write an arm for each",
      ];
      for (const binding of options.place && !options.isOnlyForRefMut ? context.bound.values() : []) {
        if (binding.expression.kind === "local" && namesIn(pattern).includes(binding.expression.name))
          binding.fixed = fixed;
      }
      return pattern;
    }
  }
}

function checkBinding(
  { scope, bound, shared, isDeclared }: Context,
  syntax: PatternSyntax & { kind: "bind" },
  given: RuleType,
  { place, isOnlyForRefMut }: PatternOptions,
): Pattern {
  const { name, isMutable } = syntax;
  const { report } = scope.table;
  checkBindable(scope, name);
  if (bound.has(name.text)) report.error(name, `\`${name.text}\` is bound twice in this pattern`, "rename one");
  const inner = syntax.inner && checkPart({ scope, bound, shared, isDeclared }, syntax.inner, given, {});
  if (syntax.isRefMut && !place)
    report.error(syntax, "`ref mut` does not work among alternatives", "write an arm for each");
  if (place && (syntax.isRefMut || !isOnlyForRefMut)) {
    bound.set(name.text, { expression: place, isReference: true });
    return inner ?? { kind: "any", type: given };
  }
  const varies = isMutable || scope.body.assigned.has(name.text);
  const isLoose = given.kind === "integer" && varies && !isDeclared;
  const type = isLoose ? loosen(given) : given;
  const earlier = shared?.get(name.text);
  const local = earlier?.expression ?? Builder.at(scope, syntax).declare(name.text, type)[0];
  const joined = join(local.type, type);
  if (!joined) reportMismatch(scope.table, name, local.type, type);
  const fixed: Binding["fixed"] = [`\`${name.text}\` cannot be changed`, "declare it with `let mut`"];
  const isFixed = given.kind === "integer" && !varies;
  bound.set(name.text, { expression: { ...local, type: joined ?? INVALID }, ...(isFixed && { fixed }) });
  return { kind: "bind", type, name: local.kind === "local" ? local.name : "", inner };
}

function checkAlternatives(context: Context, syntax: PatternSyntax & { kind: "or" }, type: RuleType): Pattern {
  let names: Map<string, Binding> | undefined;
  const options = syntax.options.map((option) => {
    const bound = new Map<string, Binding>();
    const pattern = checkPart({ ...context, bound, shared: names ?? context.shared }, option, type, {});
    const [first, own] = [[...(names ?? bound).keys()], [...bound.keys()]];
    const odd = first.find((name) => !bound.has(name)) ?? own.find((name) => !first.includes(name));
    if (odd) context.scope.table.report.error(option, `\`${odd}\` is not bound in each alternative`);
    names = new Map([...(names ?? []), ...bound]);
    return pattern;
  });
  for (const [name, binding] of names ?? []) context.bound.set(name, binding);
  return { kind: "or", type, options };
}

/** The struct or the variant that a pattern names, if the subject can be one. */
function constructorFor({ scope }: Context, at: Written, path: Path, type: RuleType): Constructor {
  const made = findConstructor(scope, path, type);
  if (!made) reportNoConstructor(scope, path, type);
  else if (type.kind === "invalid") return { type };
  else if (unify(type, made.type)) return { type, variant: made.variant };
  else reportMismatch(scope.table, at, type, made.type);
  return { type: INVALID };
}

function checkField(
  context: Context,
  syntax: PatternSyntax,
  { type, variant }: Constructor,
  field: FieldKey,
  { place, placeInSome, isOnlyForRefMut }: PatternOptions,
): { field: FieldKey; pattern: Pattern } {
  const { scope } = context;
  const parts = partsOf(scope.table.types, type, variant);
  const inner = type.kind === "array" ? type.item : (parts.find((part) => part.field === field)?.type ?? INVALID);
  const below = placeInSome ?? (place && Builder.at(scope, syntax).field(place, field, variant));
  return { field, pattern: checkPart(context, syntax, inner, { place: below, isOnlyForRefMut }) };
}

function checkItems(
  context: Context,
  syntax: PatternSyntax & { kind: "items" },
  subject: RuleType,
  options: PatternOptions,
): Pattern {
  const { report, types } = context.scope.table;
  const { path, items } = syntax;
  if (!path && subject.kind === "open") unify(subject, { kind: "tuple", items: items.map(openType) });
  let made = path ? constructorFor(context, syntax, path, subject) : { type: subject };
  const parts = partsOf(types, made.type, made.variant);
  const count = made.type.kind === "array" ? made.type.length : parts.length;
  const rest = items.findIndex(({ kind }) => kind === "rest");
  let fault: [string, string?] | undefined;
  if (!path && subject.kind !== "tuple" && subject.kind !== "array") {
    fault = [`expected ${describeRuleType(subject)}, found a pattern for a tuple or an array`];
  } else if (typeof parts[0]?.field === "string" && !(rest === 0 && items.length === 1)) {
    fault = [`\`${path?.name.text}\` has named fields`, `write \`${path?.name.text} { .. }\``];
  } else if (rest < 0 ? items.length !== count : items.length - 1 > count) {
    fault = [`${path ? `\`${path.name.text}\`` : "this"} has ${countValues(count)}, not ${items.length}`];
  }
  if (fault && made.type.kind !== "invalid") report.error(syntax, ...fault);
  if (fault) made = { type: INVALID };
  const fields = items.flatMap((item, at) =>
    at === rest
      ? []
      : [checkField(context, item, made, rest >= 0 && at > rest ? count - items.length + at : at, options)],
  );
  return made.type.kind === "invalid" ? { kind: "any", type: subject } : { kind: "fields", ...made, fields };
}

function checkNamedFields(
  context: Context,
  syntax: PatternSyntax & { kind: "struct" },
  subject: RuleType,
  options: PatternOptions,
): Pattern {
  const { report, types } = context.scope.table;
  const made = constructorFor(context, syntax, syntax.path, subject);
  const owner = `\`${syntax.path.name.text}\``;
  const missing = new Set(partsOf(types, made.type, made.variant).map(({ field }) => String(field)));
  const { errorCount } = report;
  const fields = syntax.fields.map(({ name, pattern }) => {
    if (!missing.delete(name.text) && made.type.kind !== "invalid") {
      report.error(name, `${owner} has no other field \`${name.text}\``, suggest(name.text, missing));
    }
    return checkField(context, pattern, made, name.text, options);
  });
  const [first] = missing;
  if (first && !syntax.hasRest && report.errorCount === errorCount) {
    report.error(syntax, `this pattern leaves out \`${first}\``, "name it, or end with `..`");
  }
  return made.type.kind === "invalid" ? { kind: "any", type: subject } : { kind: "fields", ...made, fields };
}
