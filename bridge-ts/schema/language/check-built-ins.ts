// Calls of the built-in functions.
import { greatest } from "../arithmetic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import {
  ACCOUNT,
  ANY_INTEGER,
  BALANCE,
  BOOL,
  HASH,
  INVALID,
  integerType,
  U32,
  UNIT,
  withInnerTypes,
} from "../rule-types.ts";
import { asInteger, Builder, FAULTY } from "./build.ts";
import { checkAs, checkExpression, checkValue, refuse } from "./check-expression.ts";
import { checkExtreme } from "./check-library.ts";
import { countValues } from "./check-literals.ts";
import { bindingOf } from "./check-places.ts";
import { assetType, checkAllowed, type Scope } from "./scope.ts";
import type { ExpressionSyntax, SyntaxOf, TypeSyntax } from "./syntax.ts";
import { describeRuleType } from "./unify.ts";

type Arguments = [ExpressionSyntax, ExpressionSyntax, ExpressionSyntax];
type Check = (b: Builder, args: Arguments, call: SyntaxOf<"name">) => Expression;

const integer = (b: Builder, syntax: ExpressionSyntax): Expression => checkAs(b.scope, syntax, ANY_INTEGER);
const amount = (b: Builder, syntax: ExpressionSyntax): Expression => {
  const value = integer(b, syntax);
  return new Builder(b.scope, value).fit(BALANCE, value);
};
const asset = (b: Builder, syntax: ExpressionSyntax): Expression => checkAsset(b.scope, syntax);

/** Each with its params, as a message spells them. */
const BUILT_INS = new Map<string, [params: string[], check: Check]>([
  ["min", [["a", "b"], (b, [x, y]) => checkExtreme(b, "min", x, checkExpression(b.scope, x), y)]],
  ["max", [["a", "b"], (b, [x, y]) => checkExtreme(b, "max", x, checkExpression(b.scope, x), y)]],
  ["clamp", [["value", "low", "high"], (b, [x, y, z]) => b.clamp(integer(b, x), integer(b, y), integer(b, z))]],
  ["len", [["list"], checkLength]],
  ["block_number", [[], (b) => b.call(U32, "block_number")]],
  ["random", [["n"], checkRandom]],
  ["caller_owns", [["Input0"], (b, [x]) => b.call(BOOL, "caller_owns", checkAsset(b.scope, x, true))]],
  ["type_is", [["Input0", '"Type"'], checkTypeIs]],
  ["caller", [[], (b) => b.call(ACCOUNT, "caller")]],
  ["owner", [["asset"], (b, [x]) => b.call(ACCOUNT, "owner", asset(b, x))]],
  ["funds", [["asset"], (b, [x]) => b.call(BALANCE, "funds", asset(b, x))]],
  ["count_owned", [[], checkCountOwned]],
  ["mint", [["value"], checkMint]],
  ["consume", [["asset"], (b, [x]) => b.call(UNIT, "consume", checkAsset(b.scope, x, true))]],
  ["deposit", [["asset", "amount"], (b, [x, y]) => b.call(UNIT, "deposit", asset(b, x), amount(b, y))]],
  [
    "pay",
    [
      ["asset", "account", "amount"],
      (b, [x, y, z]) => b.call(UNIT, "pay", asset(b, x), checkAs(b.scope, y, ACCOUNT), amount(b, z)),
    ],
  ],
  [
    "move_funds",
    [["from", "to", "amount"], (b, [x, y, z]) => b.call(UNIT, "move_funds", asset(b, x), asset(b, y), amount(b, z))],
  ],
  ["emit", [["event"], (b, [x]) => b.call(UNIT, "emit", checkAs(b.scope, x, b.scope.checker.events ?? INVALID))]],
  ["blake2_256", [["value", "…"], (b, args) => b.call(HASH, "blake2_256", ...args.map((x) => checkHashed(b, x)))]],
]);

export const BUILT_IN_NAMES = [...BUILT_INS.keys()];
/** A function of the file never hides one of these, since files were read so before functions were. */
export const RELEASED_BUILT_INS = ["min", "max", "clamp", "len", "block_number", "random", "caller_owns", "type_is"];

/** Gives nothing if there is no built-in of that name. */
export function checkBuiltIn(scope: Scope, call: SyntaxOf<"name">, args: ExpressionSyntax[]): Expression | undefined {
  const name = call.name.text;
  const [params, check] = BUILT_INS.get(name) ?? [];
  if (!params || !check) return undefined;
  if (params.includes("…") ? args.length === 0 : args.length !== params.length) {
    const message = `\`${name}\` takes ${countValues(params.filter((each) => each !== "…").length)}, not ${args.length}`;
    return refuse(scope, call, message, `write \`${name}(${params.join(", ")})\``);
  }
  return checkAllowed(scope, call.name, name) ? check(Builder.at(scope, call), args as Arguments, call) : FAULTY;
}

/** An input or a minted asset. A copy that `let` made still knows which asset it is of. */
export function checkAsset(scope: Scope, syntax: ExpressionSyntax, takesList = false): Expression {
  const given = checkExpression(scope, syntax);
  const found = bindingOf(scope, syntax)?.asset ?? given;
  const { kind } = takesList && "item" in found.type ? found.type.item : found.type;
  if (kind === "asset" || kind === "invalid") return found;
  const help = given.type.kind === "integer" ? "rules cannot look an asset up by its id: make it an input" : undefined;
  return refuse(scope, syntax, "expected an input, such as `Input0`, or an asset from `mint`", help);
}

/** The `T` of `count_owned::<T>()`. */
export function checkAssetArgument(
  scope: Scope,
  [given]: TypeSyntax[],
  at: ExpressionSyntax,
  example: string,
): RuleType {
  if (given?.kind === "named") return assetType(scope.table, { text: given.name, start: given.start, end: given.end });
  return refuse(scope, given ?? at, "this needs an asset type", `write \`${example}\``).type;
}

function checkLength(b: Builder, [syntax]: Arguments): Expression {
  const collection = checkExpression(b.scope, syntax);
  const { type } = collection;
  if (["text", "list", "array", "map", "hash", "invalid"].includes(type.kind)) return b.length(collection);
  return refuse(b.scope, syntax, `${describeRuleType(type)} has no length`);
}

function checkRandom(b: Builder, [syntax]: Arguments): Expression {
  const bound = integer(b, syntax);
  const { name, range } = asInteger(bound);
  if (range && range.max <= 0n) b.scope.table.report.warning(syntax, "a draw below 1 always fails the transition");
  return b.call(
    { kind: "integer", name, range: range && { min: 0n, max: greatest(range.max - 1n, 0n) } },
    "random",
    bound,
  );
}

function checkTypeIs(b: Builder, [input, named]: Arguments): Expression {
  const { scope } = b;
  const subject = asset(b, input);
  const text = named.kind === "text" ? named.value : named.kind === "name" ? named.name.text : undefined;
  if (text === undefined) return refuse(scope, named, "expected an asset type's name");
  const wanted = assetType(scope.table, { text, start: named.start, end: named.end });
  if (wanted.kind === "asset" && subject.type.kind === "asset" && subject.type.name !== text) {
    scope.table.report.warning(
      named,
      `this is never true: \`inputs\` makes \`${subject.text}\` a \`${subject.type.name}\``,
    );
  }
  return b.node(BOOL, { kind: "call", name: "type_is", args: [subject], asset: text });
}

function checkCountOwned(b: Builder, _: Arguments, call: SyntaxOf<"name">): Expression {
  const type = checkAssetArgument(b.scope, call.typeArgs, call, "count_owned::<Hero>()");
  return type.kind === "asset"
    ? b.node(U32, { kind: "call", name: "count_owned", args: [], asset: type.name })
    : FAULTY;
}

function checkMint(b: Builder, [syntax]: Arguments): Expression {
  const value = checkValue(b.scope, syntax);
  const { type } = value;
  if (type.kind === "invalid") return FAULTY;
  if (type.kind !== "declared") {
    const help = "write `mint(Hero { ..Default::default() })`";
    return refuse(b.scope, syntax, `expected an asset's struct, found ${describeRuleType(type)}`, help);
  }
  return b.call(assetType(b.scope.table, { text: type.name, start: syntax.start, end: syntax.end }), "mint", value);
}

/** A value's bytes depend on the size of each integer in it, so each must have one. */
function checkHashed(b: Builder, syntax: ExpressionSyntax): Expression {
  // In a pallet, the same hash is written `blake2_256(&(a, b).encode())`.
  if (syntax.kind === "unary" && syntax.operator === "&") return checkHashed(b, syntax.operand);
  if (syntax.kind === "method" && syntax.name.text === "encode") return checkHashed(b, syntax.target);
  const value = checkValue(b.scope, syntax);
  let fault: [string, string] | undefined;
  const sized = (type: RuleType): RuleType => {
    if (type.kind === "asset") fault = ["an asset inside another value cannot be hashed", "pass it by itself"];
    if (type.kind === "open" || (type.kind === "integer" && !type.name)) {
      fault = [
        "the size of this is not known, and its bytes depend on it",
        "say which it is, as in `7u8` or `x as u32`",
      ];
    }
    return type.kind === "integer" && type.name ? integerType(type.name) : withInnerTypes(type, sized);
  };
  const type = sized(value.type);
  return fault ? refuse(b.scope, syntax, ...fault) : new Builder(b.scope, value).fit(type, value);
}
