// What a `test!` has beyond the rules: players, moves and assertions.
import { suggest } from "../diagnostic.ts";
import type { Transition } from "../game.ts";
import { closestName, pascalCase, snakeCase } from "../names.ts";
import type { Expression, RuleType, StepName } from "../rule-tree.ts";
import { ACCOUNT, ANY_INTEGER, BALANCE, BOOL, INVALID, ruleTypeOf, U32, UNIT } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkAsset, checkAssetArgument } from "./check-built-ins.ts";
import { checkAs, checkExpression, refuse } from "./check-expression.ts";
import { countValues } from "./check-literals.ts";
import { errorNameOf } from "./check-macros.ts";
import { checkComparable } from "./check-operators.ts";
import type { Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf } from "./syntax.ts";

export const PLAYERS = ["alice", "bob", "charlie", "dave", "eve", "ferdie"];

const MOVE_RESULT: RuleType = { kind: "moveResult" };
/** The calls of SAGE by which an owner might get in another player's way, each with its params. */
const SAGE_CALLS = new Map([
  ["lock_asset", ["asset"]],
  ["unlock_asset", ["asset"]],
  ["transfer_asset", ["asset", "account"]],
]);
/** The errors other than the game's that a step can meet. */
const CHAIN_ERRORS = [
  ...["AssetLength", "AssetOwnership", "AssetsFundsTooLow", "AssetDataTooLong", "AssetLocked", "AssetNotLocked"],
  ...["AssetNotOwned", "UnknownAsset", "MaxOwnershipReached", "TooManyAssetsInTransition", "CannotTransferToSelf"],
  ...["FundsUnavailable", "NotExpendable"],
];

function step(b: Builder, type: RuleType, name: StepName, args: Expression[], subject?: string): Expression {
  return b.node(type, { kind: "step", name, subject, args });
}

/** Gives nothing for a name that tests do not add. */
export function checkTestName(scope: Scope, syntax: SyntaxOf<"name">): Expression | undefined {
  const b = Builder.at(scope, syntax);
  const { args } = syntax;
  const name = syntax.name.text;
  if (!args) return PLAYERS.includes(name) ? step(b, ACCOUNT, "account", [], name) : undefined;
  if (name !== "exists" && name !== "balance" && name !== "advance") return undefined;
  const [argument] = args;
  if (!argument || args.length > 1) return refuse(scope, syntax, `\`${name}\` takes 1 value, not ${args.length}`);
  if (name === "exists") return step(b, BOOL, name, [checkAsset(scope, argument)]);
  if (name === "balance") return step(b, BALANCE, name, [checkAs(scope, argument, ACCOUNT)]);
  return step(b, UNIT, name, [b.fit(U32, checkAs(scope, argument, ANY_INTEGER))]);
}

/** Gives nothing for a method that tests do not add. */
export function checkTestMethod(scope: Scope, syntax: SyntaxOf<"method">, target: Expression): Expression | undefined {
  const b = Builder.at(scope, syntax);
  const name = syntax.name.text;
  const [first] = syntax.args;
  if (target.type.kind === "moveResult") {
    if (name === "emitted" && first)
      return step(b, BOOL, name, [target, checkAs(scope, first, scope.checker.events ?? INVALID)]);
    if (name !== "minted")
      return refuse(scope, syntax.name, "a move's result has only `minted::<T>()` and `emitted(event)`");
    const type = checkAssetArgument(scope, syntax.typeArgs, syntax, "minted::<Hero>()");
    const position = first ? checkAs(scope, first, ANY_INTEGER) : b.integer(0n);
    return type.kind === "asset" ? step(b, type, name, [target, position], type.name) : FAULTY;
  }
  if (target.type.kind !== "account" || name === "clone") return undefined;
  const { transitions } = scope.checker;
  const transition =
    transitions.find((each) => each.name === name) ?? transitions.find(({ variant }) => variant === pascalCase(name));
  const params = transition
    ? [...transition.inputDetails, ...transition.params].map((each) => each.name)
    : SAGE_CALLS.get(name);
  if (!params) {
    const names = [...transitions.map(({ variant }) => snakeCase(variant)), ...SAGE_CALLS.keys()];
    return refuse(scope, syntax.name, `the game has no transition \`${name}\``, suggest(name, names));
  }
  if (syntax.args.length !== params.length) {
    const message = `\`${name}\` takes ${countValues(params.length)}, not ${syntax.args.length}`;
    return refuse(scope, syntax.name, message, `write \`${name}(${params.join(", ")})\``);
  }
  if (transition)
    return step(b, MOVE_RESULT, "move", [target, ...checkMove(b, transition, syntax.args)], transition.variant);
  const args = syntax.args.map((arg, at) => (at === 0 ? checkAsset(scope, arg) : checkAs(scope, arg, ACCOUNT)));
  return step(b, MOVE_RESULT, "sage_call", [target, ...args], name);
}

function checkMove(b: Builder, { inputDetails, params }: Transition, args: ExpressionSyntax[]): Expression[] {
  const { scope } = b;
  return args.map((syntax, at) => {
    const input = inputDetails[at];
    if (!input) {
      const type = ruleTypeOf(scope.table.types, params[at - inputDetails.length]?.type ?? -1);
      return Builder.at(scope, syntax).fit(type, checkAs(scope, syntax, type));
    }
    // Any asset or id will do, so that a test can try a wrong one.
    const given = checkExpression(scope, syntax);
    const isList = "item" in given.type;
    const { kind } = "item" in given.type ? given.type.item : given.type;
    if (kind === "invalid" || (isList === (input.bound !== undefined) && ["asset", "integer", "open"].includes(kind)))
      return given;
    return refuse(
      scope,
      syntax,
      `\`${input.name}\` takes ${input.bound === undefined ? "an asset" : "a list of assets, as in `[a, b]`"}`,
    );
  });
}

export function checkAssertion(scope: Scope, syntax: SyntaxOf<"macro">): Expression {
  const b = Builder.at(scope, syntax);
  const name = syntax.name.text as StepName;
  const [first, second, third] = syntax.args;
  const noteOf = (note?: ExpressionSyntax): string | undefined => (note?.kind === "text" ? note.value : undefined);
  if (name === "assert" && first) return step(b, UNIT, name, [checkAs(scope, first, BOOL)], noteOf(second));
  if (name !== "assert_fails" && first && second)
    return step(b, UNIT, name, checkComparable(scope, first, second), noteOf(third));
  const written = errorNameOf(second);
  if (name !== "assert_fails" || !first || (second && written === undefined)) {
    const example = { assert: "condition", assert_fails: 'alice.play(…), "Name"' }[name as string] ?? "left, right";
    return refuse(scope, syntax, `\`${name}!\` is not written so`, `write \`${name}!(${example})\``);
  }
  const error = written === undefined ? undefined : pascalCase(written.split(/\.|::/).at(-1) ?? "");
  const known = [...scope.checker.errors.all().map((each) => each.name), ...CHAIN_ERRORS];
  const meant = error !== undefined && !known.includes(error) && closestName(error, known);
  if (second && meant)
    scope.table.report.warning(second, `no rule fails with \`${error}\``, `did you mean \`${meant}\`?`);
  return step(b, UNIT, name, [checkAs(scope, first, MOVE_RESULT)], error);
}
