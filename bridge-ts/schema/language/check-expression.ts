import { suggest } from "../diagnostic.ts";
import type { Expression, Place } from "../game.ts";
import type { Field } from "../types.ts";
import { checkCall, checkVariant } from "./check-call.ts";
import {
  describeRuleType,
  expectType,
  INVALID,
  lookUp,
  type RuleType,
  ruleType,
  type Scope,
  type Typed,
  visibleNames,
} from "./scope.ts";
import { COMPARISON, type ExpressionSyntax, type Name, PRECEDENCE } from "./syntax.ts";
import { UNKNOWN } from "./type-table.ts";

export function checkAs(scope: Scope, syntax: ExpressionSyntax, expected: RuleType): Expression {
  const { expression, type } = checkExpression(scope, syntax, expected);
  expectType(scope.table, syntax, expected, type);
  return expression;
}

/** `hint` tells `None` and `Some(x)` which option they are. */
export function checkExpression(scope: Scope, syntax: ExpressionSyntax, hint?: RuleType): Typed {
  switch (syntax.kind) {
    case "invalid":
      return INVALID;
    case "integer":
      return { expression: { kind: "integer", value: syntax.value }, type: "integer" };
    case "text":
      return { expression: { kind: "text", value: syntax.value }, type: "text" };
    case "unary": {
      const type = syntax.operator === "-" ? "integer" : "bool";
      const operand = checkAs(scope, syntax.operand, type);
      return { expression: { kind: "unary", operator: syntax.operator, operand }, type };
    }
    case "binary":
      return checkBinary(scope, syntax);
    case "if": {
      const condition = checkAs(scope, syntax.condition, "bool");
      const { expression: whenTrue, type } = checkExpression(scope, syntax.whenTrue, hint);
      const whenFalse = checkAs(scope, syntax.whenFalse, type);
      return { expression: { kind: "if", condition, whenTrue, whenFalse }, type };
    }
    case "name": {
      const { text } = syntax.name;
      if (syntax.owner || isOptionLiteral(syntax)) return checkVariant(scope, syntax, hint);
      if (syntax.args) return checkCall(scope, syntax, syntax.args);
      if (text !== "true" && text !== "false") break;
      return { expression: { kind: "bool", value: text === "true" }, type: "bool" };
    }
  }
  const found = checkPlace(scope, syntax);
  return found ? { expression: { kind: "read", place: found.place }, type: found.type } : INVALID;
}

function isOptionLiteral(syntax: ExpressionSyntax): boolean {
  return syntax.kind === "name" && !syntax.owner && (syntax.name.text === "None" || syntax.name.text === "Some");
}

function checkBinary(scope: Scope, syntax: ExpressionSyntax & { kind: "binary" }): Typed {
  const { operator } = syntax;
  const level = PRECEDENCE.get(operator) ?? 0;
  const typed = (left: Expression, right: Expression): Typed => ({
    expression: { kind: "binary", operator, left, right },
    type: level <= COMPARISON ? "bool" : "integer",
  });
  if (operator !== "==" && operator !== "!=") {
    const operands = level < COMPARISON ? "bool" : "integer";
    const { right } = syntax;
    if ((operator === "/" || operator === "%") && right.kind === "integer" && right.value === 0n) {
      scope.table.report.warning(right, "dividing by zero always fails the transition");
    }
    return typed(checkAs(scope, syntax.left, operands), checkAs(scope, right, operands));
  }
  if (isOptionLiteral(syntax.left)) {
    const right = checkExpression(scope, syntax.right);
    return typed(checkAs(scope, syntax.left, right.type), right.expression);
  }
  const left = checkExpression(scope, syntax.left);
  return typed(left.expression, checkAs(scope, syntax.right, left.type));
}

export interface TypedPlace {
  place: Place;
  type: RuleType;
  /** The field that the place ends in. */
  field?: Field;
  isAssetId?: boolean;
}

/** Gives nothing after reporting a fault. */
export function checkPlace(scope: Scope, syntax: ExpressionSyntax): TypedPlace | undefined {
  const { table } = scope;
  if (syntax.kind === "name" && !syntax.owner && !syntax.args) return checkRoot(scope, syntax.name);
  if (syntax.kind !== "field" && syntax.kind !== "index") {
    return void table.report.error(syntax, "expected a name or a field", "give the value a name with `let`");
  }
  const { target } = syntax;
  if (syntax.kind === "field" && target.kind === "name" && target.name.text === "params" && !lookUp(scope, "params")) {
    return checkRoot(scope, syntax.name);
  }
  const base = checkPlace(scope, target);
  if (!base || base.type === UNKNOWN) return undefined;
  if (syntax.kind === "field") return checkField(scope, base, syntax.name);
  const type = typeof base.type === "number" ? table.types[base.type] : undefined;
  if (type?.kind !== "sequence" && type?.kind !== "array" && type?.kind !== "map") {
    return void table.report.error(target, `${describeRuleType(table, base.type)} cannot be indexed`);
  }
  const index = checkAs(scope, syntax.index, type.kind === "map" ? ruleType(table, type.key) : "integer");
  if (type.kind === "array" && index.kind === "integer" && index.value >= type.length) {
    table.report.error(syntax.index, `the array has ${type.length} items`, "the first is at 0");
  }
  const place = { root: base.place.root, steps: [...base.place.steps, { index }] };
  return { place, type: ruleType(table, type.kind === "map" ? type.value : type.item) };
}

function checkRoot(scope: Scope, name: Name): TypedPlace | undefined {
  const binding = lookUp(scope, name.text);
  if (binding) return { place: { root: binding.root, steps: [] }, type: binding.type };
  let help = suggest(name.text, visibleNames(scope));
  if (scope.transition && /^Input\d+$/.test(name.text)) {
    help = `\`inputs\` has ${scope.transition.inputs.length}, and the first is \`Input0\``;
  } else if (scope.transition && /^Output\d+$/.test(name.text)) {
    help = "`outputs` count from `Output0`, and one that is minted exists only in `post_logic`";
  }
  return void scope.table.report.error(name, `unknown name \`${name.text}\``, help);
}

function checkField({ table }: Scope, base: TypedPlace, name: Name): TypedPlace | undefined {
  const type = typeof base.type === "number" ? table.types[base.type] : undefined;
  const fields = type?.kind === "struct" ? type.fields : [];
  const field = fields.find((each) => each.name === name.text);
  const { root, steps } = base.place;
  const place = { root, steps: [...steps, { field: name.text }] };
  if (field?.offChain) {
    return void table.report.error(name, `\`${name.text}\` is \`#[metadata]\`, which the chain's rules cannot see`);
  }
  if (field) return { place, type: ruleType(table, field.type), field };
  const isAsset = steps.length === 0 && root.kind !== "param" && root.kind !== "local";
  if (isAsset && name.text === "id") return { place, type: "integer", isAssetId: true };
  const names = fields.flatMap((each) => each.name ?? []);
  const help = isAsset && name.text === "owner" ? "use `caller_owns(…)`" : suggest(name.text, names);
  return void table.report.error(name, `${describeRuleType(table, base.type)} has no field \`${name.text}\``, help);
}
