// Calls of the built-in functions, and enum variants.
import { suggest } from "../diagnostic.ts";
import type { Expression } from "../game.ts";
import type { Field, TypeId } from "../types.ts";
import { checkAs, checkExpression } from "./check-expression.ts";
import { describeRuleType, INVALID, type RuleType, resolveAsset, ruleType, type Scope, type Typed } from "./scope.ts";
import type { ExpressionSyntax } from "./syntax.ts";
import { UNKNOWN } from "./type-table.ts";

type NameSyntax = ExpressionSyntax & { kind: "name" };
type FunctionName = (Expression & { kind: "call" })["name"];

const PARAMETERS = new Map([
  ["min", ["a", "b"]],
  ["max", ["a", "b"]],
  ["clamp", ["value", "low", "high"]],
  ["block_number", []],
  ["random", ["n"]],
  ["len", ["list"]],
  ["caller_owns", ["Input0"]],
  ["type_is", ["Input0", '"Type"']],
]);

const TRANSITION_ONLY = ["random", "caller_owns", "type_is"];

export function checkCall(scope: Scope, syntax: NameSyntax, args: ExpressionSyntax[]): Typed {
  const { table } = scope;
  const name = syntax.name.text;
  const parameters = PARAMETERS.get(name);
  if (!parameters) {
    table.report.error(syntax.name, `unknown function \`${name}\``, suggest(name, PARAMETERS.keys()));
    return INVALID;
  }
  if (args.length !== parameters.length) {
    const message = `\`${name}\` takes ${countValues(parameters.length)}, not ${args.length}`;
    table.report.error(syntax, message, `write \`${name}(${parameters.join(", ")})\``);
    return INVALID;
  }
  if (!scope.transition && TRANSITION_ONLY.includes(name)) {
    table.report.error(syntax.name, `\`${name}\` works only in a transition`);
    return INVALID;
  }
  const [first, second] = args;
  if (first && (name === "caller_owns" || name === "type_is")) return checkInputTest(scope, first, second);
  const checked = args.map((arg) => (name === "len" ? checkMeasurable(scope, arg) : checkAs(scope, arg, "integer")));
  return { expression: { kind: "call", name: name as FunctionName, args: checked }, type: "integer" };
}

const countValues = (count: number): string => (count === 1 ? "1 value" : `${count} values`);

function checkMeasurable(scope: Scope, syntax: ExpressionSyntax): Expression {
  const { expression, type } = checkExpression(scope, syntax);
  const kind = typeof type === "number" ? scope.table.types[type]?.kind : type;
  if (kind && !["text", "sequence", "array", "map"].includes(kind)) {
    scope.table.report.error(syntax, `${describeRuleType(scope.table, type)} has no length`);
  }
  return expression;
}

/** `caller_owns(subject)`, or `type_is(subject, asset)`. */
function checkInputTest(scope: Scope, subject: ExpressionSyntax, asset?: ExpressionSyntax): Typed {
  const { report } = scope.table;
  const checked = checkExpression(scope, subject);
  const place = checked.expression.kind === "read" ? checked.expression.place : undefined;
  if (place?.root.kind !== "input" || place.steps.length > 0) {
    if (checked !== INVALID) report.error(subject, "expected an input, such as `Input0`");
    return INVALID;
  }
  const input = place.root.position;
  if (!asset) {
    scope.transition?.ownerChecked.add(input);
    return { expression: { kind: "callerOwns", input }, type: "bool" };
  }
  const text = asset.kind === "text" ? asset.value : asset.kind === "name" ? asset.name.text : undefined;
  if (text === undefined) {
    report.error(asset, "expected an asset type's name");
    return INVALID;
  }
  const declared = scope.transition?.inputs[input];
  if (resolveAsset(scope.table, { ...asset, text }) !== UNKNOWN && checked.type !== UNKNOWN && declared !== text) {
    report.warning(asset, `this is never true: \`inputs\` makes \`Input${input}\` a \`${declared}\``);
  }
  return { expression: { kind: "typeIs", input, asset: text }, type: "bool" };
}

export function checkVariant(scope: Scope, syntax: NameSyntax, hint?: RuleType): Typed {
  const found = syntax.owner ? findVariant(scope, syntax) : findOption(scope, syntax, hint);
  if (!found) return INVALID;
  const { type, fields } = found;
  const { name, args = [] } = syntax;
  if (fields[0]?.name !== undefined) {
    const help = "take it as a param, or give the variant unnamed fields";
    scope.table.report.error(syntax, `a rule cannot build \`${name.text}\`, whose fields have names`, help);
  } else if (args.length !== fields.length) {
    scope.table.report.error(syntax, `\`${name.text}\` takes ${countValues(fields.length)}, not ${args.length}`);
  }
  const checked = args.map((arg, at) => checkAs(scope, arg, ruleType(scope.table, fields[at]?.type ?? UNKNOWN)));
  return { expression: { kind: "variant", type, name: name.text, args: checked }, type };
}

type FoundVariant = { type: TypeId; fields: Field[] } | undefined;

function findVariant({ table }: Scope, { name, owner = name }: NameSyntax): FoundVariant {
  const id = table.declared.get(owner.text)?.id ?? UNKNOWN;
  const type = table.types[id];
  if (type?.kind !== "enum") {
    return void table.report.error(owner, `unknown enum \`${owner.text}\``, suggest(owner.text, table.declared.keys()));
  }
  const variant = type.variants.find((each) => each.name === name.text);
  if (variant) return { type: id, fields: variant.fields };
  const names = type.variants.map((each) => each.name);
  return void table.report.error(name, `\`${owner.text}\` has no variant \`${name.text}\``, suggest(name.text, names));
}

function findOption({ table }: Scope, { name }: NameSyntax, hint?: RuleType): FoundVariant {
  if (hint === UNKNOWN) return undefined;
  const type = typeof hint === "number" ? table.types[hint] : undefined;
  if (typeof hint === "number" && type?.kind === "option") {
    return { type: hint, fields: name.text === "Some" ? [{ type: type.inner }] : [] };
  }
  if (hint !== undefined) table.report.error(name, `expected ${describeRuleType(table, hint)}, found an \`Option\``);
  else table.report.error(name, "the type of this `Option` is not known here", "assign or compare it to a field");
  return undefined;
}
