import { type Reporter, suggest } from "../diagnostic.ts";
import type { AssetRule, GameConstant, GameModel, GameTest, GameTests, SeasonFees } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { allWithin, type Expression } from "../rule-tree.ts";
import { ANY_INTEGER, BOOL, ruleTypeOf, UNIT } from "../rule-types.ts";
import { addAssetType, addConfig, addEventType, addTransitionIdType, variantNames } from "./chain-types.ts";
import { RELEASED_BUILT_INS } from "./check-built-ins.ts";
import { checkByKind } from "./check-by-kind.ts";
import { checkAs, checkExpression } from "./check-expression.ts";
import { checkFunctionAlone } from "./check-functions.ts";
import { checkTransition } from "./check-transition.ts";
import { checkDeclarations, checkUnique, withDocs } from "./check-types.ts";
import { checkConstant, constantInteger } from "./constants.ts";
import { createStepCounter, type StepCounter } from "./count-steps.ts";
import { assetSizeBound } from "./encoded-size.ts";
import { createErrorCodes } from "./error-codes.ts";
import { Items, nameOfItem } from "./items.ts";
import { parseTest } from "./parse-macros.ts";
import { hashRules } from "./rules-hash.ts";
import { assetType, type Checker, openScope } from "./scope.ts";
import type { AssetRuleSyntax, GameSyntax, ItemSyntax, Name } from "./syntax.ts";
import { createTally } from "./tally.ts";
import { createTypeTable } from "./type-table.ts";

const FEES: (keyof SeasonFees)[] = [
  "transfer_asset",
  "buy_asset_min",
  "buy_percent",
  "upgrade_asset_inventory",
  "unlock_trade_asset",
  "unlock_transfer_asset",
  "state_transition_base_fee",
];

/** The model is sound only if nothing was reported as an error. */
export function checkGame(syntax: GameSyntax, name: string, report: Reporter): GameModel | undefined {
  return checkGameAndTests(syntax, name, report, false)?.game;
}

/** Without `withTests`, a fault in a test is only a warning. */
export function checkGameAndTests(
  syntax: GameSyntax,
  name: string,
  reporter: Reporter,
  withTests: boolean,
): { game: GameModel; tests?: GameTests } | undefined {
  const report = createTally(reporter);
  const items = new Items(syntax.items, report);
  const table = createTypeTable(syntax, report, items, (expression) => constantInteger(checker, expression));
  const checker: Checker = {
    ...{ table, errors: createErrorCodes(report, syntax.errors), transitions: [], spans: new WeakMap() },
    ...{ constants: new Map(), functions: new Map(), functionNames: new Set(), checkByKind },
  };
  try {
    const countSteps = createStepCounter(checker);
    const game = checkModel(checker, syntax, name, countSteps);
    const isSound = report.errorCount === 0;
    items.isInTests = true;
    report.excuse = withTests ? undefined : "in a test";
    const tests = isSound ? checkTests(checker, syntax, countSteps) : [];
    if (isSound && !syntax.isAmidRust) checkUnusedItems(checker);
    if (!withTests) return { game };
    const steps = tests.map((test) => test.steps);
    const used = usedItems(checker, [...rulesOf(game), ...steps]);
    return { game, tests: { game: { ...game, ...used, errors: checker.errors.all() }, tests } };
  } catch (error) {
    // Each kind of nesting has its limit, but several kinds at once can still fill the stack.
    if (!(error instanceof RangeError && /call stack/i.test(error.message))) throw error;
    return void reporter.error({ start: 0, end: 0 }, "this game's types and rules are nested too deep to check");
  }
}

function checkModel(checker: Checker, syntax: GameSyntax, name: string, countSteps: StepCounter): GameModel {
  const { table } = checker;
  const { report, types } = table;
  const excess = syntax.declarations[LIMITS.types];
  if (excess) report.error(excess.name, `a game has at most ${LIMITS.types} types`);
  checkDeclarations(table);
  const eventType = addEventType(table, syntax);
  const config = addConfig(checker, syntax);
  checker.events = ruleTypeOf(types, eventType);
  checker.config = config && ruleTypeOf(types, config.type);
  const variants = variantNames(table, "transition", syntax.transitions);
  const transitions = syntax.transitions.map((each, at) =>
    checkTransition(checker, each, variants[at] ?? "", countSteps),
  );
  checker.transitions = transitions;
  const rules = {
    transitions,
    filters: checkAssetRules(checker, "filter", syntax.filters, countSteps),
    rankers: checkAssetRules(checker, "ranker", syntax.rankers, countSteps),
  };
  const assets = addAssetType(table);
  const used = usedItems(checker, rulesOf(rules));
  const others = otherConstants(checker, used.constants);
  const game = {
    ...{ name, types, ...assets, transitionIdType: addTransitionIdType(table, transitions), eventType },
    ...{ ...(config && { config }), ...rules, ...used, errors: checker.errors.all() },
    constants: [...used.constants, ...others.values()],
    seasonFees: checkFees(checker, syntax.fees),
    ruleSources: [...table.items.sources(new Set(others.keys())), ...syntax.macroSources],
  };
  if (report.errorCount > 0) return { ...game, rulesHash: "0x", maxAssetBytes: 0, hasBoundedAssets: false };
  const sized = { ...game, ...assetSizeBound(types, assets.assetType) };
  return { ...sized, rulesHash: hashRules(sized) };
}

function rulesOf({
  transitions,
  filters,
  rankers,
}: Pick<GameModel, "transitions" | "filters" | "rankers">): Expression[] {
  const ofTransitions = transitions.flatMap(({ preconditions, logic }) => [
    ...preconditions.map(({ test }) => test),
    logic,
  ]);
  return [...ofTransitions, ...[...filters, ...rankers].map(({ expression }) => expression)];
}

/** The constants and functions that these rules reach, in the order that they are met. */
function usedItems(checker: Checker, rules: Expression[]): Pick<GameModel, "constants" | "functions"> {
  const constants = new Map([...checker.constants.values()].map((each) => [each?.name, each]));
  const functions = new Map([...checker.functions.values()].map((each) => [each?.checked.name, each?.checked]));
  const used: Pick<GameModel, "constants" | "functions"> = { constants: [], functions: [] };
  const bodies = [...rules];
  for (const body of bodies) {
    for (const each of allWithin([body])) {
      const constant = each.kind === "constant" && constants.get(each.name);
      const callee = each.kind === "invoke" && functions.get(each.name);
      if (constant && "value" in constant && constants.delete(constant.name)) used.constants.push(constant);
      if (!callee || !functions.delete(callee.name)) continue;
      used.functions.push(callee);
      bodies.push(callee.body);
    }
  }
  return used;
}

/**
 * The constants that no rule reads as it runs: those in lengths, ranges, patterns, defaults and other constants.
 * Printed declarations have their lengths worked out, so the printed source marks these `#[used]`.
 */
function otherConstants(checker: Checker, read: GameConstant[]): Map<ItemSyntax, GameConstant> {
  const { items, report } = checker.table;
  const known = new Set(read);
  // The mark was once passed over, so a fault under it stops nothing.
  const { errorCount } = report;
  report.excuse = "this constant is left out";
  for (const item of items.all)
    if (item.kind === "const" && item.isKept && !item.isForTests) checkConstant(checker, item, item.name);
  Object.assign(report, { excuse: undefined, errorCount });
  return new Map(
    items.all.flatMap((item): [ItemSyntax, GameConstant][] => {
      const constant = checker.constants.get(item);
      return constant && "value" in constant && !known.has(constant) ? [[item, constant]] : [];
    }),
  );
}

function checkAssetRules(
  checker: Checker,
  what: "filter" | "ranker",
  rules: AssetRuleSyntax[],
  countSteps: StepCounter,
): AssetRule[] {
  variantNames(checker.table, what, rules);
  return rules.map(({ name, asset, expression: syntax, docs }) => {
    const scope = openScope(checker, "assetRule");
    const type = assetType(checker.table, asset);
    scope.names.set("Asset", { expression: { kind: "input", position: 0, type, line: syntax.line, text: "Asset" } });
    const expression = checkAs(scope, syntax, what === "filter" ? BOOL : ANY_INTEGER);
    const worstCaseSteps = countSteps(`the ${what} \`${name.text}\``, name, [expression]);
    return { name: name.text, asset: asset.text, expression, worstCaseSteps, ...withDocs(docs) };
  });
}

function checkFees(checker: Checker, fees: GameSyntax["fees"]): Partial<SeasonFees> {
  const { table } = checker;
  const names = fees.map(({ name }) => name);
  checkUnique(table, "fee", names);
  const amounts: Partial<SeasonFees> = {};
  for (const { name, amount: syntax } of fees) {
    const fee = FEES.find((each) => each === name.text);
    const most = fee === "buy_percent" ? 100n : (1n << 128n) - 1n;
    const amount = constantInteger(checker, syntax) ?? 0n;
    if (!fee) table.report.error(name, `unknown fee \`${name.text}\``, suggest(name.text, FEES));
    else if (amount > most) table.report.error(name, `\`${fee}\` is at most ${most}`);
    else if (amount < 0n) table.report.error(name, `\`${fee}\` cannot be negative`);
    else amounts[fee] = amount;
  }
  return amounts;
}

function checkTests(checker: Checker, syntax: GameSyntax, countSteps: StepCounter): GameTest[] {
  const names: Name[] = [];
  const tests = syntax.tests.flatMap((written): GameTest[] => {
    const test = parseTest(written, checker.table.report);
    if (!test) return [];
    const scope = openScope(checker, "test", { assigned: test.steps.assigned, returns: UNIT });
    const steps = checkExpression(scope, test.steps.block, UNIT);
    countSteps("this test", test.name, [steps]);
    names.push(test.name);
    return [{ name: test.name.text, line: written.head.line, steps }];
  });
  checkUnique(checker.table, "test", names);
  return tests;
}

/** A game file holds nothing but the game, so a fault in an item that nothing uses yet is worth a warning. */
function checkUnusedItems(checker: Checker): void {
  const { items, report } = checker.table;
  for (const item of items.all) {
    const name = nameOfItem(item);
    report.excuse = `\`${name}\` is not used, and has a fault`;
    if (item.kind === "fn" && RELEASED_BUILT_INS.includes(name)) {
      report.warning(item.name, `\`${name}\` is built in, so this function is never called`, "rename it");
    } else if (items.named.has(item)) continue;
    else if (item.kind === "const") checkConstant(checker, item, item.name);
    else if (item.kind === "fn") checkFunctionAlone(checker, item);
  }
}
