// Values that are worked out at generation.
import type { Span } from "../diagnostic.ts";
import type { GameConstant } from "../game.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { ANY_INTEGER } from "../rule-types.ts";
import type { Range } from "../types.ts";
import type { Value } from "../value.ts";
import { asInteger, Builder, FAULTY } from "./build.ts";
import { checkAs } from "./check-expression.ts";
import { withDocs } from "./check-types.ts";
import { fitConstant, fold, NotConstant } from "./fold.ts";
import { nameOfItem } from "./items.ts";
import { parseConstant } from "./parse-items.ts";
import { type Checker, openScope, type Scope } from "./scope.ts";
import type { ExpressionSyntax, ItemSyntax, Name, Written } from "./syntax.ts";

/** Gives nothing after reporting a fault. */
export function foldAs(scope: Scope, syntax: ExpressionSyntax, type: RuleType, range?: Range): Value | undefined {
  const { report } = scope.table;
  const { errorCount } = report;
  const expression = checkAs(scope, syntax, type);
  if (report.errorCount > errorCount) return undefined;
  try {
    return fitConstant(scope.checker, type, fold(scope.checker, expression), range);
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error;
    const at = (error.expression && scope.checker.spans.get(error.expression)) ?? syntax;
    if (error.message) report.error(at, error.message, error.help);
    return undefined;
  }
}

export function constantValue(scope: Scope, syntax: ExpressionSyntax): bigint | undefined {
  return foldAs(scope, syntax, ANY_INTEGER) as bigint | undefined;
}

/** For a length, a bound or a range. */
export function constantInteger(checker: Checker, syntax: ExpressionSyntax | Name): bigint | undefined {
  const nowhere = { line: 0, tokens: [], from: 0, to: 0 };
  const expression: ExpressionSyntax =
    "kind" in syntax ? syntax : { ...syntax, ...nowhere, kind: "name", name: syntax, typeArgs: [] };
  return expression.kind === "integer" ? expression.value : constantValue(openScope(checker, "constant"), expression);
}

export function checkConstant(checker: Checker, item: ItemSyntax, at: Span): GameConstant | undefined {
  const { table, constants } = checker;
  if (constants.has(item)) return constants.get(item);
  const constant = table.items.within(item, at, (): GameConstant | undefined => {
    const syntax = parseConstant(item, table.report);
    if (!syntax) return undefined;
    const declared = table.ruleType(syntax.type, item.owner);
    const value = foldAs(openScope(checker, "constant", { self: item.owner }), syntax.value, declared);
    if (value === undefined || declared.kind === "invalid") return undefined;
    // A slice's length is known, so that it can be looped over.
    const isSlice = declared.kind === "list" && declared.bound === undefined;
    const type = isSlice ? { ...declared, bound: (value as Value[]).length } : declared;
    return { name: nameOfItem(item), type, value, ...withDocs(item.docs) };
  });
  constants.set(item, constant);
  return constant;
}

export function checkConstantUse(scope: Scope, at: Written, item: ItemSyntax): Expression {
  const constant = checkConstant(scope.checker, item, at);
  if (!constant) {
    scope.table.items.reportFaulty(item, at);
    return FAULTY;
  }
  const b = Builder.at(scope, at);
  const use = b.node(constant.type, { kind: "constant", name: constant.name });
  if (constant.type.kind !== "integer") return use;
  return { ...use, type: b.integer(BigInt(constant.value as number), asInteger(use).name).type };
}
