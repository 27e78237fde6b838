// The game's own functions. Each is checked when it is first called.
import type { Span } from "../diagnostic.ts";
import type { GameFunction } from "../game.ts";
import { claimName } from "../names.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { alwaysFits, capacityOf, UNIT } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkExpression, coerce, refuse } from "./check-expression.ts";
import { countValues } from "./check-literals.ts";
import { bindPattern } from "./check-patterns.ts";
import { checkPlace, checkWritable, warnIfNeverFits } from "./check-places.ts";
import { withDocs } from "./check-types.ts";
import { nameOfItem } from "./items.ts";
import { type FunctionSyntax, parseFunction } from "./parse-items.ts";
import { type Checker, checkAllowed, checkBindable, openScope, type Scope } from "./scope.ts";
import type { ExpressionSyntax, ItemSyntax, Written } from "./syntax.ts";
import { isUnit } from "./unify.ts";
import { warnOfLostWrites } from "./warn-lost-writes.ts";

interface Signature extends FunctionSyntax {
  paramTypes: RuleType[];
  result: RuleType;
}

const signatures = new WeakMap<ItemSyntax, Signature | undefined>();

const isMutable = ({ type }: FunctionSyntax["params"][number]): boolean => type.kind === "reference" && type.isMutable;

function signatureOf({ table }: Checker, item: ItemSyntax, at: Span): Signature | undefined {
  if (signatures.has(item)) return signatures.get(item);
  const signature = table.items.within(item, at, () => {
    const syntax = parseFunction(item, table.report);
    if (!syntax) return undefined;
    if (syntax.returns?.kind === "reference" && syntax.returns.isMutable)
      table.report.error(syntax.returns, "a function cannot give a `&mut`", "give a position, and index with that");
    const paramTypes = syntax.params.map(({ type }) => table.ruleType(type, item.owner));
    return { ...syntax, paramTypes, result: syntax.returns ? table.ruleType(syntax.returns, item.owner) : UNIT };
  });
  signatures.set(item, signature);
  return signature;
}

/** `receiver` is the first argument, where a method call has already checked that. */
export function checkInvocation(
  scope: Scope,
  at: Written,
  item: ItemSyntax,
  given: ExpressionSyntax[],
  receiver?: Expression,
): Expression {
  const { checker } = scope;
  const name = nameOfItem(item);
  const signature = signatureOf(checker, item, at);
  if (!signature) return FAULTY;
  const { params, paramTypes } = signature;
  const hidden = receiver ? 1 : 0;
  if (given.length !== params.length) {
    return refuse(scope, at, `\`${name}\` takes ${countValues(params.length - hidden)}, not ${given.length - hidden}`);
  }
  const b = Builder.at(scope, at);
  const setup: Expression[] = [];
  const args = params.map((param, position) => {
    const [syntax, type] = [given[position] as ExpressionSyntax, paramTypes[position] as RuleType];
    const check = (): Expression =>
      isMutable(param) ? checkPlace(scope, syntax, setup) : checkExpression(scope, syntax, type);
    const argument = coerce(scope, syntax, position === 0 && receiver ? receiver : check(), type);
    if (isMutable(param)) checkWritable(scope, syntax, argument);
    else warnIfNeverFits(scope, syntax, argument, { ...Builder.at(scope, param.pattern).bool(true), type });
    return argument;
  });
  // A slice takes its argument's bound, so that the function can loop over it.
  const types = paramTypes.map((type, position): RuleType => {
    const param = params[position];
    const isSlice = type.kind === "list" && type.bound === undefined && param?.type.kind === "reference";
    return isSlice ? { ...type, bound: capacityOf(args[position]?.type ?? type) } : type;
  });
  const instance = instanceOf(checker, item, at, signature, types);
  if (!instance || ![...instance.needs].every((need) => checkAllowed(scope, at, need, name))) return FAULTY;
  return b.block(setup, b.node(signature.result, { kind: "invoke", name: instance.checked.name, args }));
}

/** What a function gives must fit the type that it declares. */
export function fitResult(scope: Scope, value: Expression): Expression {
  const { returns = UNIT } = scope.body;
  const site = value.kind === "block" ? (value.value ?? value) : value;
  return alwaysFits(value.type, returns) ? value : new Builder(scope, site).fit(returns, value);
}

/** For a function that nothing calls. A slice is taken to hold one item. */
export function checkFunctionAlone(checker: Checker, item: ItemSyntax): void {
  const signature = signatureOf(checker, item, item.name);
  const types = signature?.paramTypes.map((type) =>
    type.kind === "list" ? { ...type, bound: type.bound ?? 1 } : type,
  );
  if (signature && types) instanceOf(checker, item, item.name, signature, types);
}

function instanceOf(
  checker: Checker,
  item: ItemSyntax,
  at: Span,
  signature: Signature,
  types: RuleType[],
): ReturnType<Checker["functions"]["get"]> {
  const key = `${nameOfItem(item)} ${types.map(capacityOf)}`;
  if (checker.functions.has(key)) return checker.functions.get(key);
  const instance = checker.table.items.within(item, at, () => checkBody(checker, item, signature, types));
  checker.functions.set(key, instance);
  return instance;
}

function checkBody(
  checker: Checker,
  item: ItemSyntax,
  { params: declared, body: syntax, result }: Signature,
  types: RuleType[],
): { checked: GameFunction; needs: Set<string> } {
  const scope = openScope(checker, "function", { assigned: syntax.assigned, returns: result, self: item.owner });
  const setup: Expression[] = [];
  const params = declared.map((param, position) => {
    const { pattern } = param;
    const b = Builder.at(scope, pattern);
    const [local] = b.declare(pattern.kind === "bind" ? pattern.name.text : "argument", types[position] as RuleType);
    if (pattern.kind === "bind") {
      checkBindable(scope, pattern.name);
      scope.names.set(pattern.name.text, { expression: local, isReference: isMutable(param) });
    } else
      setup.push(
        ...bindPattern(scope, pattern, local, { isDeclared: true, place: isMutable(param) ? local : undefined }),
      );
    return { name: local.kind === "local" ? local.name : "", type: local.type, isMutable: isMutable(param) };
  });
  const { errorCount } = checker.table.report;
  const value = checkExpression(scope, syntax.block, result);
  const last = syntax.block.kind === "block" ? (syntax.block.value ?? item.name) : item.name;
  const body = Builder.at(scope, syntax.block).block(
    setup,
    isUnit(result) ? value : fitResult(scope, coerce(scope, last, value, result)),
  );
  const kept = params.filter((param) => param.isMutable).map(({ name }) => name);
  if (checker.table.report.errorCount === errorCount) warnOfLostWrites(checker, body, { locals: kept, dropped: [] });
  const name = claimName(checker.functionNames, nameOfItem(item), "_");
  return { checked: { name, params, returns: result, body, ...withDocs(item.docs) }, needs: scope.body.needs };
}
