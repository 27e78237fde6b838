// Fields, indexes and assignments.
import { type Span, suggest } from "../diagnostic.ts";
import { allWithin, declaredRangeOf, type Expression, rootOf } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, BYTES_32, capacityOf, declaredFields, partsOf, U32 } from "../rule-types.ts";
import { asInteger, Builder, FAULTY } from "./build.ts";
import { checkAs, checkExpression, coerce, contentsOf, refuse } from "./check-expression.ts";
import { type Binding, lookUp, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";
import { describeRuleType } from "./unify.ts";
import { functionsOf, placesWritten } from "./writes.ts";

const isPlainName = (syntax: ExpressionSyntax): syntax is SyntaxOf<"name"> =>
  syntax.kind === "name" && !syntax.owner && !syntax.args;

export function bindingOf(scope: Scope, syntax: ExpressionSyntax): Binding | undefined {
  if (syntax.kind === "unary" && syntax.operator.startsWith("&")) return bindingOf(scope, syntax.operand);
  return isPlainName(syntax) ? lookUp(scope, syntax.name.text) : undefined;
}

const isParams = (scope: Scope, syntax: ExpressionSyntax): boolean =>
  isPlainName(syntax) && syntax.name.text === "params" && !lookUp(scope, "params");

export function checkField(scope: Scope, syntax: SyntaxOf<"field">): Expression {
  const { name } = syntax;
  if (isParams(scope, syntax.target)) return checkExpression(scope, { ...syntax, kind: "name", typeArgs: [] });
  const b = Builder.at(scope, syntax);
  const given = checkExpression(scope, syntax.target);
  const target = contentsOf(scope, given);
  const { type } = target;
  if (type.kind === "invalid") return FAULTY;
  if ((type.kind === "hash" || type.kind === "account") && name.text === "0") return b.fit(BYTES_32, target);
  const parts = type.kind === "option" ? [] : partsOf(scope.table.types, type);
  const part = parts.find(({ field }) => String(field) === name.text);
  if (part) return b.field(target, part.field);
  if (declaredFields(scope.table.types, type).some((field) => field.name === name.text)) {
    return refuse(scope, name, `\`${name.text}\` is \`#[metadata]\`, which the chain's rules cannot see`);
  }
  const asset = given.type.kind === "asset" ? given : bindingOf(scope, syntax.target)?.asset;
  if (asset && name.text === "id") return b.call(U32, "id", asset);
  const names = parts.map(({ field }) => String(field));
  const isBuiltIn = asset && (name.text === "owner" || name.text === "funds");
  const help = isBuiltIn ? `use \`${name.text}(…)\`, or \`caller_owns(…)\`` : suggest(name.text, names);
  return refuse(scope, name, `${describeRuleType(type)} has no field \`${name.text}\``, help);
}

export function checkIndex(scope: Scope, syntax: SyntaxOf<"index">): Expression {
  const target = checkExpression(scope, syntax.target);
  const { type } = target;
  if (type.kind === "invalid") return FAULTY;
  if (!["list", "array", "map", "hash"].includes(type.kind)) {
    return refuse(scope, syntax.target, `${describeRuleType(type)} cannot be indexed`);
  }
  if (syntax.index.kind === "range") {
    return refuse(scope, syntax, "a slice can only be looped over", "add `.iter()`, as in `cells[0..3].iter().all(…)`");
  }
  const index = checkAs(scope, syntax.index, type.kind === "map" ? type.key : ANY_INTEGER);
  const most = type.kind === "map" ? undefined : capacityOf(type);
  const lowest = asInteger(index).range?.min;
  if (most !== undefined && lowest !== undefined && lowest >= most) {
    const severity = index.kind === "integer" ? "error" : "warning";
    const message = type.kind === "list" ? `the list has at most ${most} items` : `the array has ${most} items`;
    scope.table.report[severity](syntax.index, message, "the first is at 0");
  }
  return Builder.at(scope, syntax).index(target, index);
}

/** The name that a place starts from. */
function rootSyntax(scope: Scope, syntax: ExpressionSyntax): ExpressionSyntax {
  if (syntax.kind === "unary") return rootSyntax(scope, syntax.operand);
  if (syntax.kind === "field" && isParams(scope, syntax.target)) return { ...syntax, kind: "name", typeArgs: [] };
  return "target" in syntax ? rootSyntax(scope, syntax.target) : syntax;
}

/** Whether `place`, which was checked from `syntax`, can be changed. Reports it if not. */
export function checkWritable(scope: Scope, syntax: ExpressionSyntax, place: Expression): boolean {
  if (place.type.kind === "invalid") return false;
  for (let part: ExpressionSyntax | undefined = syntax; part; ) {
    scope.unplaced?.delete(part);
    part = "target" in part ? part.target : "operand" in part ? part.operand : undefined;
  }
  const root = rootOf(place);
  const fault = (...parts: [string, string?]): false => {
    scope.table.report.error(syntax, ...parts);
    return false;
  };
  if (place.kind === "call" && place.name === "id") return fault("an asset's id cannot be changed");
  if (root.kind === "config") return fault("rules cannot change the config", "the organizer does");
  if (root.kind === "constant") return fault("a constant cannot be changed", "copy it with `let`");
  if (root.kind === "contents") {
    if ("item" in root.type) return fault("a list of inputs cannot be changed as one", "loop over it, and change each");
    if (scope.kind === "test") return fault("a test cannot change an asset", "make a move that does");
    return scope.kind === "logic" || fault("an asset can be changed only in `post_logic`");
  }
  if (root.kind === "input") return fault("a list of inputs cannot be changed", "`consume(…)` removes an asset");
  if (root.kind !== "local") return fault("expected a name or a field", "give the value a name with `let`");
  const fixed = bindingOf(scope, rootSyntax(scope, syntax))?.fixed;
  return !fixed || fault(...fixed);
}

export function refusePassingOn(scope: Scope, at: Span): Expression {
  const help = "give it straight to `let`, `if let Some(…)`, `match`, `for` or a function's `&mut` param";
  return refuse(scope, at, "a `&mut` cannot be passed on as a value", help);
}

/** As `checkExpression`, but `*map.entry(key).or_insert(0)` and its like are places too, after `setup` has run. */
export function checkPlace(scope: Scope, syntax: ExpressionSyntax, setup: Expression[]): Expression {
  const checked = checkExpression(
    scope,
    syntax.kind === "unary" && syntax.operator === "&mut" ? syntax.operand : syntax,
  );
  const unwrap = (place: Expression): Expression => {
    if (place.kind === "field" || place.kind === "index") return { ...place, target: unwrap(place.target) };
    if (place.kind !== "block" || !place.value || !leadsToPlace.has(place)) return place;
    setup.push(...place.statements);
    return unwrap(place.value);
  };
  return unwrap(checked);
}

const leadsToPlace = new WeakSet<Expression>();

/** A place that some statements prepare. */
export function preparedPlace(b: Builder, setup: Expression[], place: Expression): Expression {
  const block = b.block(setup, place);
  leadsToPlace.add(block);
  return block;
}

export function checkAssignment(scope: Scope, syntax: SyntaxOf<"assign">): Expression {
  const b = Builder.at(scope, syntax);
  const { operator } = syntax;
  const setup: Expression[] = [];
  if (syntax.target.kind === "tuple" && !operator) {
    const targets = syntax.target.items.map((item) => checkTarget(scope, item, setup));
    const items = targets.map(({ type }) => type);
    const values = b.hold(setup, checkAs(scope, syntax.value, { kind: "tuple", items }));
    return b.block([...setup, ...targets.map((target, at) => b.assign(target, b.field(values, at)))]);
  }
  const target = checkTarget(scope, syntax.target, setup);
  const operands = target.type.kind === "bool" && operator && "&|^".includes(operator) ? BOOL : ANY_INTEGER;
  const value = checkAs(scope, syntax.value, operator && target !== FAULTY ? operands : target.type);
  if (operator) coerce(scope, syntax.target, target, operands);
  else warnIfNeverFits(scope, syntax.value, value, target);
  // Rust works out the right side first, which shows only if that changes something.
  const first: Expression[] = [];
  const writes =
    operator && allWithin([value]).some((each) => placesWritten(each, functionsOf(scope.checker)).length > 0);
  const assignment = b.assign(target, writes ? b.hold(first, value) : value, operator);
  scope.checker.spans.set(assignment, syntax.target);
  return b.block([...first, ...setup], assignment);
}

function checkTarget(scope: Scope, syntax: ExpressionSyntax, setup: Expression[]): Expression {
  const given = checkPlace(scope, syntax, setup);
  // A local that names an asset can come to name another.
  const target = given.kind === "local" ? given : contentsOf(scope, given);
  return checkWritable(scope, syntax, target) ? target : FAULTY;
}

export function warnIfNeverFits(scope: Scope, at: Span, value: Expression, place: Expression): void {
  const [given, allowed] = [asInteger(value).range, declaredRangeOf(place) ?? asInteger(place).range];
  if (!given || !allowed || (given.max >= allowed.min && given.min <= allowed.max)) return;
  const help = `\`${place.kind === "field" ? place.field : place.text}\` holds ${allowed.min} to ${allowed.max}`;
  scope.table.report.warning(at, "this is out of range, and always fails the transition", help);
}
