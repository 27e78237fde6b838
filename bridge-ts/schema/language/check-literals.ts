// Values that are built from parts: structs, variants, tuples and arrays.
import { type Span, suggest } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Expression, FieldKey, RuleType } from "../rule-tree.ts";
import { declaredFields, INVALID, innerTypes, type Part, partsOf, variantNamesOf } from "../rule-types.ts";
import { variantsOf } from "../types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkAs, checkExpression, coerce, refuse } from "./check-expression.ts";
import { checkInvocation } from "./check-functions.ts";
import { warnIfNeverFits } from "./check-places.ts";
import { constantValue } from "./constants.ts";
import { isTypeName } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, Name, Path, SyntaxOf, Written } from "./syntax.ts";
import { join, limitSize, openType, reportMismatch, widen } from "./unify.ts";

/** A struct, or one variant of an enum or an option. */
export interface Constructor {
  type: RuleType;
  variant?: string;
}

export const countValues = (count: number): string => (count === 1 ? "1 value" : `${count} values`);

/** The type of this name, if it names one. */
export function typeNamed({ table, body }: Scope, name: Name): RuleType | undefined {
  if (!(name.text === "Self" && body.self) && !isTypeName(table, name.text)) return undefined;
  return table.ruleType({ kind: "named", name: name.text, args: [], start: name.start, end: name.end }, body.self);
}

/** A variant of the `hint` needs no enum's name before it. */
export function findConstructor(scope: Scope, { name, owner }: Path, hint?: RuleType): Constructor | undefined {
  const { types } = scope.table;
  const variantOf = (type: RuleType | undefined): Constructor | undefined =>
    type && variantNamesOf(types, type).includes(name.text) ? { type, variant: name.text } : undefined;
  const ownerType = owner && typeNamed(scope, owner);
  if (ownerType) return variantOf(ownerType);
  const hinted = variantOf(hint);
  if (hinted?.type.kind === "option" || (hinted && hint === scope.checker.events)) return hinted;
  if (owner && owner.text !== "Option" && /^\p{Lu}/u.test(owner.text)) return undefined;
  const option = variantOf({ kind: "option", inner: hint?.kind === "invalid" ? INVALID : openType() });
  const struct = option || hinted ? undefined : typeNamed(scope, name);
  const isStruct = struct?.kind === "declared" && variantNamesOf(types, struct).length === 0;
  const isEvent = /^\p{Lu}/u.test(name.text) && !scope.table.items.peek("const", name.text);
  return option ?? hinted ?? (isStruct ? { type: struct } : isEvent ? variantOf(scope.checker.events) : undefined);
}

export function reportNoConstructor(scope: Scope, { name, owner }: Path, hint?: RuleType): Expression {
  const { types, declared } = scope.table;
  const type = owner ? typeNamed(scope, owner) : hint;
  if (type?.kind === "invalid") return FAULTY;
  scope.table.missingTypes.add((owner ?? name).text);
  const variants = type ? variantNamesOf(types, type) : [];
  if (hint && hint === scope.checker.events) {
    const help = suggest(name.text, variantNamesOf(types, hint), "declare it in `event! { … }`");
    return refuse(scope, name, `unknown event \`${name.text}\``, help);
  }
  if (!owner) return refuse(scope, name, `unknown struct \`${name.text}\``, suggest(name.text, declared.keys()));
  if (!type) return refuse(scope, owner, `unknown enum \`${owner.text}\``, suggest(owner.text, declared.keys()));
  const { items } = scope.table;
  const members = [...variants, ...items.namesOf("const", owner.text), ...items.namesOf("fn", owner.text)];
  const what = variants.length > 0 ? "variant" : "constant or function";
  return refuse(scope, name, `\`${owner.text}\` has no ${what} \`${name.text}\``, suggest(name.text, members));
}

function checkPart(b: Builder, { type, variant }: Constructor, part: Part, syntax: ExpressionSyntax): Expression {
  const value = checkAs(b.scope, syntax, part.type);
  if (type.kind === "declared" && variant === undefined) {
    const place = b.node(part.type, { kind: "field", target: { ...FAULTY, type }, field: part.field });
    warnIfNeverFits(b.scope, syntax, value, place);
  }
  return value;
}

/** `Mood::Happy`, `Tool::Broom(3)`, `Some(1)` or `Coins(5)`. */
export function checkUnnamed(scope: Scope, syntax: SyntaxOf<"name">, made: Constructor): Expression {
  const b = Builder.at(scope, syntax);
  const { type, variant } = made;
  const { name, args = [] } = syntax;
  const parts = partsOf(scope.table.types, type, variant);
  if (typeof parts[0]?.field === "string") {
    return refuse(
      scope,
      syntax,
      `\`${name.text}\` has named fields`,
      `write \`${name.text} { ${parts[0].field}: … }\``,
    );
  }
  if (args.length !== parts.length) {
    return refuse(scope, syntax, `\`${name.text}\` takes ${countValues(parts.length)}, not ${args.length}`);
  }
  if (type.kind === "option" && args[0]) {
    const some = b.some(checkHinted(scope, args[0], type.inner));
    return { ...some, type: limitSize(scope.table.report, syntax, some.type) };
  }
  const fields = parts.map((part, at) => ({
    field: part.field,
    value: checkPart(b, made, part, args[at] as ExpressionSyntax),
  }));
  return b.node(type, { kind: "construct", variant, fields });
}

/** An item keeps its own type, but takes the conversions that the hint calls for. */
function checkHinted(scope: Scope, syntax: ExpressionSyntax, hint: RuleType | undefined): Expression {
  const value = checkExpression(scope, syntax, hint);
  const converts = (value.type.kind === "asset" && hint?.kind === "declared") || (value.kind === "text" && hint);
  return converts && hint ? coerce(scope, syntax, value, hint) : value;
}

export function checkStruct(scope: Scope, syntax: SyntaxOf<"struct">, hint?: RuleType): Expression {
  const { report, types } = scope.table;
  const made = findConstructor(scope, syntax, hint);
  if (!made) return reportNoConstructor(scope, syntax, hint);
  const b = Builder.at(scope, syntax);
  const { type, variant } = made;
  const parts = partsOf(types, type, variant);
  const missing = new Map(parts.map((part) => [String(part.field), part]));
  const { errorCount } = report;
  const fields = syntax.fields.flatMap(({ name, value }): { field: FieldKey; value: Expression }[] => {
    const part = missing.get(name.text);
    missing.delete(name.text);
    if (part) return [{ field: part.field, value: checkPart(b, made, part, value) }];
    const declared = declaredFields(types, type, variant).find((field) => field.name === name.text);
    if (declared?.offChain)
      report.error(name, `\`${name.text}\` is \`#[metadata]\`, which the chain's rules cannot see`);
    else if (declared) report.error(name, `\`${name.text}\` is given twice`, "keep one");
    else
      report.error(name, `\`${syntax.name.text}\` has no field \`${name.text}\``, suggest(name.text, missing.keys()));
    return [];
  });
  if (syntax.base && variant !== undefined)
    return refuse(scope, syntax.base, "only a struct can be filled in with `..`");
  if (!syntax.base && missing.size > 0 && report.errorCount === errorCount) {
    const names = [...missing.keys()].slice(0, 12).map((name) => `\`${name}\``);
    const help = variant === undefined ? "give each, or end with `..Default::default()`" : undefined;
    report.error(syntax.name, `\`${syntax.name.text}\` also needs ${names.join(", ")}`, help);
  }
  return b.node(type, { kind: "construct", variant, fields, base: syntax.base && checkAs(scope, syntax.base, type) });
}

export function checkTuple(scope: Scope, syntax: SyntaxOf<"tuple">, hint?: RuleType): Expression {
  const hints = hint?.kind === "tuple" ? hint.items : [];
  const tuple = Builder.at(scope, syntax).tuple(...syntax.items.map((item, at) => checkHinted(scope, item, hints[at])));
  return { ...tuple, type: limitSize(scope.table.report, syntax, tuple.type) };
}

export function checkArray(scope: Scope, syntax: SyntaxOf<"array">, hint?: RuleType): Expression {
  const { table } = scope;
  const items = syntax.items.map((item) => checkHinted(scope, item, hint && "item" in hint ? hint.item : undefined));
  let item = items[0]?.type ?? openType();
  for (const [at, { type }] of items.entries()) {
    const joined = join(item, type);
    if (!joined) reportMismatch(table, syntax.items[at] as Span, item, type);
    item = joined ?? INVALID;
  }
  const count = syntax.count ? constantValue(scope, syntax.count) : BigInt(items.length);
  if (count === undefined) return FAULTY;
  if (count < 0n || count > LIMITS.valueSize)
    return refuse(scope, syntax, `an array holds 0 to ${LIMITS.valueSize} items`);
  const array = limitSize(table.report, syntax, { kind: "array", item: widen(item), length: Number(count) });
  const type: RuleType = syntax.isList && array.kind === "array" ? { kind: "list", item: array.item } : array;
  const b = Builder.at(scope, syntax);
  if (syntax.count && items[0]) return b.node(type, { kind: "repeat", item: items[0], count: Number(count) });
  return b.node(type, { kind: "items", items });
}

/** `Default::default()`, which follows an `impl Default` of the type or of any type inside it. */
export function checkDefault(scope: Scope, at: Written, type: RuleType): Expression {
  const b = Builder.at(scope, at);
  const { items, types, report } = scope.table;
  const ownDefault = (each: RuleType): boolean =>
    each.kind === "declared" && items.peek("fn", `${each.name}::default`) !== undefined;
  const variantOf = (each: RuleType): string | undefined => {
    const variants = each.kind === "declared" ? variantsOf(types, each.id) : [];
    return (variants.find(({ isDefault }) => isDefault) ?? variants[0])?.name;
  };
  const hasOwn = (each: RuleType): boolean => {
    if (each.kind === "array" || each.kind === "tuple") return innerTypes(each).some(hasOwn);
    if (each.kind !== "declared") return false;
    return ownDefault(each) || partsOf(types, each, variantOf(each)).some((part) => hasOwn(part.type));
  };
  // A type with a fault may hold itself.
  if (report.errorCount > 0 || !items.all.some(({ name }) => name.text === "default") || !hasOwn(type)) {
    return b.node(type, { kind: "default" });
  }
  const item = type.kind === "declared" && items.use("fn", `${type.name}::default`);
  if (item) return checkInvocation(scope, at, item, []);
  const of = (inner: RuleType): Expression => checkDefault(scope, at, inner);
  if (type.kind === "array") return b.node(type, { kind: "repeat", item: of(type.item), count: type.length });
  if (type.kind === "tuple") return b.node(type, { kind: "items", items: type.items.map(of) });
  const variant = variantOf(type);
  const fields = partsOf(types, type, variant).map((part) => ({ field: part.field, value: of(part.type) }));
  return b.node(type, { kind: "construct", variant, fields });
}
