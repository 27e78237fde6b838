// Values that are worked out at generation.
import type { Span } from "../diagnostic.ts";
import type { GameConstant, GameFunction } from "../game.ts";
import { claimName } from "../names.ts";
import { allWithin, type Expression, type RuleType } from "../rule-tree.ts";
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

const MAX_COMPOSITE_PARTS = 65_536;

/** Gives nothing after reporting a fault. */
export function foldAs(scope: Scope, syntax: ExpressionSyntax, type: RuleType, range?: Range): Value | undefined {
  const { report } = scope.table;
  const { errorCount } = report;
  const expression = checkAs(scope, syntax, type);
  return report.errorCount > errorCount ? undefined : foldChecked(scope, syntax, expression, type, range);
}

function foldChecked(
  scope: Scope,
  syntax: Span,
  expression: Expression,
  type: RuleType,
  range?: Range,
): Value | undefined {
  const { report } = scope.table;
  try {
    const value = fold(scope.checker, expression);
    checkPartCount(value);
    return fitConstant(scope.checker, type, value, range);
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error;
    const at = (error.expression && scope.checker.spans.get(error.expression)) ?? syntax;
    if (error.message) report.error(at, error.message, error.help);
    return undefined;
  }
}

/** A slice can hold another constant twice, and so double at each step. */
function checkPartCount(whole: Value): void {
  let count = 0;
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if (++count > MAX_COMPOSITE_PARTS)
      throw new NotConstant(`this constant holds more than ${MAX_COMPOSITE_PARTS} lists, tuples and structs`);
    if (!(value instanceof Uint8Array)) Object.values(value).forEach(visit);
  };
  visit(whole);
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

/** One that calls a function or loops cannot be worked out here, so it becomes a function with no params. */
export function checkConstant(checker: Checker, item: ItemSyntax, at: Span): GameConstant | GameFunction | undefined {
  const { table, constants } = checker;
  if (constants.has(item)) return constants.get(item);
  const constant = table.items.within(item, at, (): GameConstant | GameFunction | undefined => {
    const { errorCount } = table.report;
    const syntax = parseConstant(item, table.report);
    if (!syntax) return undefined;
    const declared = table.ruleType(syntax.type, item.owner);
    const scope = openScope(checker, "constant", { self: item.owner });
    const expression = checkAs(scope, syntax.value, declared);
    if (table.report.errorCount > errorCount) return undefined;
    const docs = withDocs(item.docs);
    if (allWithin([expression]).some(({ kind }) => ["invoke", "let", "match", "is"].includes(kind))) {
      const name = claimName(checker.functionNames, nameOfItem(item), "_");
      const body = new Builder(scope, expression).fit(declared, expression);
      const checked = { name, params: [], returns: declared, body, ...docs };
      checker.functions.set(`const ${name}`, { checked, needs: new Set() });
      return checked;
    }
    const value = foldChecked(scope, syntax.value, expression, declared);
    if (value === undefined) return undefined;
    // A slice's length is known, so that it can be looped over.
    const isSlice = declared.kind === "list" && declared.bound === undefined;
    const type = isSlice ? { ...declared, bound: (value as Value[]).length } : declared;
    return { name: nameOfItem(item), type, value, ...docs };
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
  if ("body" in constant) return b.node(constant.returns, { kind: "invoke", name: constant.name, args: [] });
  const use = b.node(constant.type, { kind: "constant", name: constant.name });
  if (constant.type.kind !== "integer") return use;
  return { ...use, type: b.integer(BigInt(constant.value as number), asInteger(use).name).type };
}
