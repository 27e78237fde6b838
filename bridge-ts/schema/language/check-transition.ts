import { BUILT_IN_ERRORS, type Input, type Precondition, type Transition } from "../game.ts";
import { pascalCase } from "../names.ts";
import { allWithin, type Expression, type ExpressionShape, type RuleType } from "../rule-tree.ts";
import { BOOL, INVALID, ruleTypeOf, UNIT } from "../rule-types.ts";
import { checkAs, checkExpression } from "./check-expression.ts";
import { checkFields, checkUnique, withDocs } from "./check-types.ts";
import type { StepCounter } from "./count-steps.ts";
import { textOf } from "./print-tokens.ts";
import { assetType, type Binding, type Checker, checkBindable, openScope, type Scope } from "./scope.ts";
import type { InputSyntax, Name, TransitionSyntax } from "./syntax.ts";
import { warnOfTransition } from "./warn-transition.ts";

export function checkTransition(
  checker: Checker,
  syntax: TransitionSyntax,
  variant: string,
  countSteps: StepCounter,
): Transition {
  const { table } = checker;
  const { errorCount } = table.report;
  const { line } = syntax;
  const inputs = syntax.inputs.map((input, position) => checkInput(checker, syntax, input, position));
  const inputDetails = inputs.map(({ input }) => input);
  const outputs = matchOutputs(inputDetails, syntax.outputs ?? []);
  const outputTypes = syntax.outputs?.map((name) => assetType(table, name)) ?? [];
  const params = checkFields(table, syntax.params, "params");
  const scope = openScope(checker, "condition", {
    inputs: inputDetails,
    assigned: syntax.logic?.assigned ?? new Set(),
  });
  const bind = (name: string, type: RuleType, shape: ExpressionShape, fixed?: Binding["fixed"]): void => {
    scope.names.set(name, { expression: { ...shape, type, line, text: name }, fixed });
  };

  checkNames(scope, syntax, inputDetails);
  for (const { name = "", type: id, range } of params) {
    const type = ruleTypeOf(table.types, id);
    scope.body.taken.add(name);
    // A param's range is checked before any rule runs, so a loop can count on it.
    const known = type.kind === "integer" && range ? { ...type, range } : type;
    bind(name, known, { kind: "local", name }, ["a param cannot be changed", "copy it with `let`"]);
  }
  for (const [position, { type }] of inputs.entries()) {
    const names = [`Input${position}`, syntax.inputs[position]?.name?.text ?? []].flat();
    for (const name of names) bind(name, type, { kind: "input", position });
  }
  const bindOutputs = (minted: boolean): void => {
    for (const [position, { input }] of outputs.entries()) {
      if ((input === undefined) !== minted) continue;
      const shape = { kind: minted ? "output" : "input", position: input ?? position } as const;
      bind(`Output${position}`, outputTypes[position] ?? INVALID, shape);
    }
  };
  bindOutputs(false);
  const preconditions = checkPreconditions(scope, syntax, variant);
  bindOutputs(true);
  scope.body.returns = UNIT;
  const logic: Expression = syntax.logic
    ? checkExpression({ ...scope, kind: "logic" }, syntax.logic.block, UNIT)
    : { kind: "block", statements: [], type: UNIT, line, text: "" };

  const minted = allWithin([logic]).flatMap((each) =>
    each.kind === "call" && each.name === "mint" && each.type.kind === "asset" ? [each.type.name] : [],
  );
  const transition: Transition = {
    ...{ name: syntax.name.text, variant, ...withDocs(syntax.docs), line },
    ...{ params, paramLines: syntax.params.map((param) => param.line ?? line) },
    ...{ inputs: inputDetails.map(({ asset }) => asset), inputDetails, outputs, preconditions, logic },
    keepsInputs: !syntax.outputs && syntax.inputs.every(({ name }) => name),
    mints: [...new Set([...outputs.flatMap(({ asset, input }) => (input === undefined ? [asset] : [])), ...minted])],
    worstCaseSteps: 0,
  };
  if (table.report.errorCount > errorCount) return transition;
  const rules = [...preconditions.map(({ test }) => test), logic];
  transition.worstCaseSteps = countSteps(`\`${transition.name}\``, syntax.name, rules);
  warnOfTransition(checker, transition, syntax);
  return transition;
}

function checkInput(
  { table }: Checker,
  owner: TransitionSyntax,
  syntax: InputSyntax,
  position: number,
): { input: Input; type: RuleType } {
  const { report } = table;
  const name = syntax.name?.text ?? `input${position}`;
  const invalid = { input: { name, asset: "", isShared: false }, type: INVALID };
  let written = syntax.type;
  while (written.kind === "reference") written = written.inner;
  const isList = written.kind === "named" && written.args.length > 0 && written.name === "BoundedVec";
  const item = written.kind === "named" && isList ? written.args[0] : written;
  if (item?.kind !== "named" || item.args.length > 0) {
    report.error(written, "an input is an asset type, or a list of one", "write a list as `gems: BoundedVec<Gem, 4>`");
    return invalid;
  }
  const type = assetType(table, { text: item.name, start: item.start, end: item.end });
  if (type.kind === "invalid") return { ...invalid, input: { ...invalid.input, asset: item.name } };
  const declared = table.declared.get(item.name)?.syntax;
  const input = { name, asset: item.name, isShared: declared?.kind === "struct" && declared.isShared === true };
  if (!isList) return { input, type };
  if (position < owner.inputs.length - 1) report.error(written, "only the last input can be a list");
  const list = table.ruleType(written);
  return list.kind === "list" ? { input: { ...input, bound: list.bound }, type: { ...list, item: type } } : invalid;
}

function checkNames(scope: Scope, { inputs, params, outputs }: TransitionSyntax, details: Input[]): void {
  const { table } = scope;
  const ofInputs = inputs.map(
    ({ name, type }, at) => name ?? (details[at]?.isShared ? { ...type, text: `input${at}` } : undefined),
  );
  const ofParams = params.map(({ name }) => name);
  for (const name of [...inputs.map((input) => input.name), ...ofParams]) if (name) checkBindable(scope, name);
  const distinct = new Map(ofParams.map((name) => [name?.text, name]));
  checkUnique(table, "name", [...distinct.values(), ...ofInputs]);
  const unnamed = inputs.find(({ name }) => !name);
  if (unnamed && !outputs && inputs.some(({ name }) => name)) {
    const help = "name it too. With only types and no `outputs`, every input is consumed";
    table.report.error(unnamed.type, "this input has no name, although another has", help);
  }
}

/** Each output takes the first input of its type that no earlier output took. A list is never taken. */
function matchOutputs(inputs: Input[], outputs: Name[]): Transition["outputs"] {
  const assets = inputs.map(({ asset, bound }) => (bound === undefined ? asset : undefined));
  const searchFrom = new Map<string, number>();
  return outputs.map(({ text: asset }) => {
    const input = assets.indexOf(asset, searchFrom.get(asset));
    searchFrom.set(asset, input < 0 ? inputs.length : input + 1);
    return input < 0 ? { asset } : { asset, input };
  });
}

function checkPreconditions(scope: Scope, owner: TransitionSyntax, variant: string): Precondition[] {
  return owner.conditions.map(({ test: syntax, error, docs }, position) => {
    const test = checkAs(scope, syntax, BOOL);
    const builtIn = !error && test.kind === "call" ? test.name : undefined;
    if (builtIn === "caller_owns") return { test };
    if (builtIn === "type_is") return { test, code: BUILT_IN_ERRORS.WrongInputType };
    const name = error ? pascalCase(error.text) : `${variant}Condition${position + 1}`;
    const explanation = docs.length > 0 ? docs : [`${variant} needs ${textOf(syntax, 1000)}.`];
    return { test, code: scope.checker.errors.codeFor(name, explanation, error ?? syntax) };
  });
}
