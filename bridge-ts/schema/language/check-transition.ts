import { BUILT_IN_ERRORS, type Place, type Precondition, type Transition } from "../game.ts";
import { pascalCase } from "../names.ts";
import { onChainFields, type TypeId } from "../types.ts";
import { checkAs } from "./check-expression.ts";
import { checkBindable, checkLogic } from "./check-logic.ts";
import { checkFields, withDocs } from "./check-types.ts";
import type { ErrorCodes } from "./error-codes.ts";
import { printExpression } from "./print-rules.ts";
import { resolveAsset, ruleType, type Scope } from "./scope.ts";
import type { Name, TransitionSyntax } from "./syntax.ts";
import { type TypeTable, UNKNOWN } from "./type-table.ts";

export function checkTransition(
  table: TypeTable,
  errors: ErrorCodes,
  syntax: TransitionSyntax,
  variant: string,
): Transition {
  const inputs = syntax.inputs.map(({ text }) => text);
  const ownerChecked = new Set<number>();
  const scope: Scope = { table, names: new Map(), transition: { inputs, ownerChecked } };
  const inputTypes = syntax.inputs.map((name) => resolveAsset(table, name));
  const outputTypes = syntax.outputs.map((name) => resolveAsset(table, name));
  const outputs = matchOutputs(inputs, syntax.outputs);
  const params = checkFields(table, syntax.params, "params");

  for (const { name } of syntax.params) if (name) checkBindable(scope, name);
  for (const { name = "", type } of params) {
    scope.names.set(name, { root: { kind: "param", name }, type: ruleType(table, type) });
  }
  for (const [position, type] of inputTypes.entries()) {
    scope.names.set(`Input${position}`, { root: { kind: "input", position }, type });
  }
  const bindOutputs = (minted: boolean): void => {
    for (const [position, { input }] of outputs.entries()) {
      if ((input === undefined) !== minted) continue;
      const root = { kind: minted ? "output" : "input", position: input ?? position } as const;
      scope.names.set(`Output${position}`, { root, type: outputTypes[position] ?? UNKNOWN });
    }
  };
  bindOutputs(false);
  const preconditions = checkPreconditions(scope, errors, syntax, variant);
  bindOutputs(true);
  const { statements: logic, assigned } = checkLogic(scope, syntax.logic);

  const assignedIn = (kind: "input" | "output", position: number): Place[] =>
    assigned.filter(({ root }) => root.kind === kind && root.position === position);
  const kept = new Set(outputs.map(({ input }) => input));
  for (const [position, name] of syntax.inputs.entries()) {
    const effect = !kept.has(position) ? "consumes" : assignedIn("input", position).length > 0 ? "changes" : undefined;
    if (!effect || ownerChecked.has(position) || inputTypes[position] === UNKNOWN) continue;
    const message = `\`${syntax.name.text}\` ${effect} \`Input${position}\` without checking its owner, so anyone can use another player's \`${name.text}\``;
    table.report.warning(name, message, `add \`caller_owns(Input${position})\` to \`pre_conditions\``);
  }
  for (const [position, name] of syntax.outputs.entries()) {
    if (outputs[position]?.input !== undefined) continue;
    checkMinted(table, name, outputTypes[position] ?? UNKNOWN, assignedIn("output", position));
  }
  return { name: syntax.name.text, variant, ...withDocs(syntax.docs), params, inputs, outputs, preconditions, logic };
}

/** Each output takes the first input of its type that no earlier output took. */
function matchOutputs(inputs: string[], outputs: Name[]): Transition["outputs"] {
  const searchFrom = new Map<string, number>();
  return outputs.map(({ text: asset }) => {
    const input = inputs.indexOf(asset, searchFrom.get(asset));
    searchFrom.set(asset, input < 0 ? inputs.length : input + 1);
    return input < 0 ? { asset } : { asset, input };
  });
}

function checkPreconditions(
  scope: Scope,
  errors: ErrorCodes,
  owner: TransitionSyntax,
  variant: string,
): Precondition[] {
  const { report, types } = scope.table;
  return owner.conditions.map(({ test: syntax, error, docs }, position) => {
    const test = checkAs(scope, syntax, "bool");
    if (!error && test.kind === "callerOwns") return { test };
    if (!error && test.kind === "typeIs") return { test, code: BUILT_IN_ERRORS.WrongInputType };
    const name = error ? pascalCase(error.text) : `${variant}Condition${position + 1}`;
    if (error && !name) report.error(error, "an error's name needs a letter");
    const explanation = docs.length > 0 ? docs : [`${variant} needs ${printExpression(types, test)}.`];
    return { test, code: errors.codeFor(name, explanation, error ?? syntax) };
  });
}

function checkMinted(table: TypeTable, output: Name, id: TypeId, assigned: Place[]): void {
  const type = table.types[id];
  for (const { name, range, type: held } of type?.kind === "struct" ? onChainFields(type.fields) : []) {
    const kind = table.types[held]?.kind;
    if (kind === "option" || kind === "sequence") continue;
    if (!range || (range.min <= 0n && range.max >= 0n)) continue;
    if (assigned.some(({ steps: [step] }) => step && "field" in step && step.field === name)) continue;
    const message = `the new \`${output.text}\` keeps \`${name}\` at 0, outside its range of ${range.min} to ${range.max}`;
    table.report.warning(output, message, "assign it in `post_logic`");
  }
}
