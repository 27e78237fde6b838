// Warnings about a transition as a whole: ones that cannot succeed, trust any player, or put money at risk.
import { MAX_INPUTS, type Transition } from "../game.ts";
import { allWithin, childrenOf, type Expression, type ExpressionOf, namesIn, rootOf } from "../rule-tree.ts";
import { partsOf, ruleTypeOf } from "../rule-types.ts";
import type { Checker } from "./scope.ts";
import type { TransitionSyntax } from "./syntax.ts";
import { warnOfLostWrites } from "./warn-lost-writes.ts";
import { functionsOf, placesWritten } from "./writes.ts";

const isCall = (expression: Expression, ...names: string[]): expression is ExpressionOf<"call"> =>
  expression.kind === "call" && names.includes(expression.name);

export function warnOfTransition(checker: Checker, transition: Transition, syntax: TransitionSyntax): void {
  const { report } = checker.table;
  const { name, inputDetails, outputs, preconditions, logic, keepsInputs } = transition;
  const all = allWithin([...preconditions.map(({ test }) => test), logic]);
  const kept = new Set(outputs.map(({ input }) => input));
  const dropped = keepsInputs ? [] : [...inputDetails.keys()].filter((position) => !kept.has(position));
  warnOfLostWrites(checker, logic, { locals: [], dropped });
  warnOfOwners(checker, transition, syntax, all, dropped);
  warnOfZeroFields(checker, transition, syntax, all);
  warnIfNeverPasses(checker, transition, syntax);
  const payment = all.find((each) => isCall(each, "pay"));
  if (payment && transition.mints.length > 0) {
    const message = `\`${name}\` both pays and mints, and a mint fails in a full inventory, which anyone can fill with gifts`;
    report.warning(checker.spans.get(payment) ?? syntax.name, message, "mint in a move of its own");
  }
  if (!all.some((each) => isCall(each, "random")) || !all.some((each) => isCall(each, "pay", "move_funds"))) return;
  for (const each of paymentsByChance(checker, transition)) {
    const message = "this payment depends on `random`, which a player can foresee or undo";
    report.warning(checker.spans.get(each) ?? syntax.name, message, "stake money only on commit and reveal");
  }
}

/** The names that an expression binds, and what it takes their values from. */
function boundBy(expression: Expression): [names: string[], sources: Expression[]] {
  if (expression.kind === "match")
    return [expression.arms.flatMap(({ pattern }) => namesIn(pattern)), [expression.subject]];
  if (expression.kind === "forRange") return [[expression.name], [expression.from, expression.to]];
  return "pattern" in expression ? [namesIn(expression.pattern), childrenOf(expression).slice(0, 1)] : [[], []];
}

function warnOfOwners(
  checker: Checker,
  { name, inputDetails }: Transition,
  syntax: TransitionSyntax,
  all: Expression[],
  dropped: number[],
): void {
  const origins = new Map<string, number[]>();
  const inputsIn = (expression: Expression | undefined): number[] => {
    if (!expression || ["integer", "bool", "declared", "account"].includes(expression.type.kind)) return [];
    if (expression.kind === "input") return [expression.position];
    return expression.kind === "local"
      ? (origins.get(expression.name) ?? [])
      : childrenOf(expression).flatMap(inputsIn);
  };
  const effects = new Map(dropped.map((position) => [position, "consumes"]));
  const checked = new Set<number>();
  const note = (asset: Expression | undefined, effect: string): void => {
    for (const position of inputsIn(asset)) if (!effects.has(position)) effects.set(position, effect);
  };
  for (const each of all) {
    const [names, sources] = boundBy(each);
    for (const bound of names) origins.set(bound, [...new Set(sources.flatMap(inputsIn))]);
  }
  for (const each of all) {
    for (const root of placesWritten(each, functionsOf(checker)).map(rootOf))
      if (root.kind === "contents") note(root.asset, "changes");
    if (each.kind !== "call") continue;
    if (each.name === "consume") note(each.args[0], "consumes");
    if (each.name === "pay" || each.name === "move_funds") note(each.args[0], "takes funds from");
    if (each.name === "caller_owns" || each.name === "owner") for (const at of inputsIn(each.args[0])) checked.add(at);
  }
  for (const [position, { asset, isShared }] of inputDetails.entries()) {
    const [effect, written] = [effects.get(position), syntax.inputs[position]];
    if (!effect || !written || isShared || checked.has(position)) continue;
    const input = written.name?.text ?? `Input${position}`;
    const message = `\`${name}\` ${effect} \`${input}\` without checking its owner, so anyone can use another player's \`${asset}\``;
    checker.table.report.warning(written.type, message, `add \`caller_owns(${input})\` to \`pre_conditions\``);
  }
}

/** A new asset whose field starts at 0, outside its range, and is never given another value. */
function warnOfZeroFields(
  checker: Checker,
  { outputs }: Transition,
  syntax: TransitionSyntax,
  all: Expression[],
): void {
  const { types, declared, report } = checker.table;
  const written = all.flatMap((each) => placesWritten(each, functionsOf(checker)));
  const warn = (
    at: Parameters<typeof report.warning>[0],
    asset: string,
    isIt: (asset: Expression) => boolean,
    given: unknown[],
  ): void => {
    const places = written.filter((place) => {
      const root = rootOf(place);
      return root.kind === "contents" && isIt(root.asset);
    });
    if (places.some(({ kind }) => kind === "contents")) return;
    const assigned = allWithin(places).flatMap((each) => (each.kind === "field" ? [each.field] : []));
    for (const { field, type, range } of partsOf(types, ruleTypeOf(types, declared.get(asset)?.id ?? -1))) {
      if (type.kind === "option" || type.kind === "list" || !range || (range.min <= 0n && range.max >= 0n)) continue;
      if (assigned.includes(field) || given.includes(field)) continue;
      const message = `the new \`${asset}\` keeps \`${field}\` at 0, outside its range of ${range.min} to ${range.max}`;
      report.warning(at, message, "assign it in `post_logic`");
    }
  };
  for (const [position, { asset, input }] of outputs.entries()) {
    const isIt = (each: Expression): boolean =>
      each.kind === "local" || (each.kind === "output" && each.position === position);
    if (input === undefined) warn(syntax.outputs?.[position] ?? syntax.name, asset, isIt, []);
  }
  for (const each of all) {
    const [value] = isCall(each, "mint") ? each.args : [];
    const isZero = value?.kind === "default" || (value?.kind === "construct" && value.base?.kind === "default");
    if (!isZero || each.type.kind !== "asset") continue;
    const given = value.kind === "construct" ? value.fields.map(({ field }) => field) : [];
    warn(checker.spans.get(each) ?? syntax.name, each.type.name, ({ kind }) => kind === "local", given);
  }
}

/** Whether the bounds of its two sides rule a comparison out. */
function isNeverTrue(test: Expression): boolean {
  if (test.kind !== "binary") return test.kind === "bool" && !test.value;
  if (test.operator === "&&") return isNeverTrue(test.left) || isNeverTrue(test.right);
  const [a, b] = [test.left.type, test.right.type].map((type) => (type.kind === "integer" ? type.range : undefined));
  if (!a || !b) return false;
  const never = { "<": a.min >= b.max, "<=": a.min > b.max, ">": a.max <= b.min, ">=": a.max < b.min };
  return { ...never, "==": a.min > b.max || a.max < b.min }[test.operator as string] ?? false;
}

function warnIfNeverPasses({ table: { report } }: Checker, transition: Transition, syntax: TransitionSyntax): void {
  const never = `\`${transition.name}\` can never succeed`;
  const counted = transition.inputDetails.filter(({ isShared }) => !isShared);
  const fixed = counted.filter(({ bound }) => bound === undefined).length;
  const most = counted.reduce((total, { bound }) => total + (bound ?? 1), 0);
  if (most > MAX_INPUTS) {
    const message = `${fixed > MAX_INPUTS ? `${never}: it takes` : `\`${transition.name}\` takes up to`} ${most} assets`;
    report.warning(syntax.name, `${message}, and SAGE allows ${MAX_INPUTS} in a move`, "split it into several moves");
  }
  for (const [position, { test }] of transition.preconditions.entries()) {
    if (isNeverTrue(test))
      report.warning(syntax.conditions[position]?.test ?? syntax.name, `${never}: this is never true`);
  }
  const { logic } = transition;
  if (logic.type.kind === "never" && !allWithin([logic]).some(({ kind }) => kind === "return")) {
    report.warning(syntax.name, `${never}: its \`post_logic\` always fails`);
  }
}

/** The payments whose amount, payee or very happening can follow from a draw. */
function paymentsByChance(checker: Checker, { preconditions, logic }: Transition): Set<Expression> {
  const drawn = new Set<string>();
  const payments = new Set<Expression>();
  const keyOf = (place: Expression): string | undefined => {
    if (place.kind === "local") return `local ${place.name}`;
    if (place.kind === "field" && place.target.kind === "contents") return `field ${place.field}`;
    return "target" in place ? keyOf(place.target) : undefined;
  };
  const isDrawn = (expression: Expression): boolean =>
    allWithin([expression]).some((each) => isCall(each, "random") || drawn.has(keyOf(each) ?? ""));
  /** Gives whether a draw decides if what follows runs. */
  const visit = (expression: Expression, isDecided: boolean): boolean => {
    const children = childrenOf(expression);
    const [names, sources] = boundBy(expression);
    if (sources.some(isDrawn)) for (const name of names) drawn.add(`local ${name}`);
    const isTainted = (): boolean => isDecided || children.some(isDrawn);
    for (const place of placesWritten(expression, functionsOf(checker)))
      if (isTainted()) drawn.add(keyOf(place) ?? "place");
    if (isCall(expression, "pay", "move_funds") && isTainted()) payments.add(expression);
    if (["return", "break", "continue", "fail"].includes(expression.kind)) return isDecided;
    const guards = expression.kind === "match" ? expression.arms.flatMap(({ guard }) => guard ?? []) : [];
    const deciders =
      expression.kind === "if" ? [expression.condition] : expression.kind === "let" ? [] : [...sources, ...guards];
    const isBranchDecided = isDecided || deciders.some(isDrawn);
    return children.reduce((leaves, child) => visit(child, isBranchDecided || leaves) || leaves, false);
  };
  const isGated = preconditions.some(({ test }) => isDrawn(test));
  // A later turn of a loop can read what an earlier one drew.
  for (let known = -1; known < drawn.size; ) {
    known = drawn.size;
    visit(logic, isGated);
  }
  return payments;
}
