// Finds the method that a call means.
import { suggest } from "../diagnostic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { BYTES_32 } from "../rule-types.ts";
import { Builder, FAULTY } from "./build.ts";
import { checkBuiltIn } from "./check-built-ins.ts";
import { bytesOf, checkExpression, contentsOf, refuse } from "./check-expression.ts";
import { checkInvocation } from "./check-functions.ts";
import { checkExtreme, isOrdered } from "./check-library.ts";
import { countValues } from "./check-literals.ts";
import { checkIteratorMethod } from "./check-loops.ts";
import { bindingOf, checkPlace, preparedPlace } from "./check-places.ts";
import { checkTestMethod } from "./check-test-steps.ts";
import type { MethodCall, Methods } from "./method-call.ts";
import { checkEntry, LIST_METHODS, MAP_METHODS, SIZE_METHODS } from "./methods-of-collections.ts";
import { INTEGER_METHODS, ifItFits } from "./methods-of-integers.ts";
import { FLAG_METHODS, OPTION_METHODS } from "./methods-of-options.ts";
import type { Scope } from "./scope.ts";
import { isSequence } from "./sequences.ts";
import type { SyntaxOf } from "./syntax.ts";
import { describeRuleType, holdsAssets } from "./unify.ts";

const same: Methods[string] = [0, ({ target }) => target];

/** A local of its own, so that `list.clone().pop()` leaves the list as it is. */
const copy: Methods[string] = [
  0,
  ({ b, scope, setup, target }) => (target.kind === "text" ? target : b.hold(setup, contentsOf(scope, target), "copy")),
];

/** Values are copied and integers mix, so most conversions change nothing. */
const ANY_METHODS: Methods = {
  ...Object.fromEntries(["copied", "cloned", "into", "as_ref", "as_mut"].map((name) => [name, same])),
  clone: copy,
  to_owned: copy,
  try_into: [0, ({ b, target, hint }) => ifItFits(b, hint?.kind === "option" ? hint.inner : target.type, target)],
};

const extreme = (name: "min" | "max"): Methods[string] => [
  1,
  ({ b, syntax, target, args }) => checkExtreme(b, name, syntax.target, target, args[0]),
];
const ORDER_METHODS: Methods = { min: extreme("min"), max: extreme("max") };

const TEXT_METHODS: Methods = {
  ...SIZE_METHODS,
  to_string: same,
  as_str: same,
  as_bytes: [
    0,
    ({ b, scope, target, syntax }) =>
      target.kind === "text"
        ? bytesOf(b, target.value)
        : refuse(scope, syntax.name, "only a literal has `as_bytes` here"),
  ],
};

const asBytes: Methods[string] = [0, ({ b, target }) => b.fit(BYTES_32, target)];
const HASH_METHODS: Methods = {
  ...{ as_bytes: asBytes, as_fixed_bytes: asBytes, to_fixed_bytes: asBytes },
  is_zero: [0, ({ b, target }) => b.binary(target, "==", b.node(target.type, { kind: "default" }))],
};

function methodsOf({ kind }: RuleType): Methods {
  if (kind === "list" || kind === "array") return LIST_METHODS;
  const byKind = { integer: INTEGER_METHODS, option: OPTION_METHODS, bool: FLAG_METHODS, map: MAP_METHODS };
  return { ...byKind, text: TEXT_METHODS, hash: HASH_METHODS }[kind as string] ?? {};
}

export function checkMethod(scope: Scope, syntax: SyntaxOf<"method">, hint?: RuleType): Expression {
  const { name, args } = syntax;
  if (isSequence(syntax)) {
    const help = "loop over it with `for`, or end it with a method such as `any`, `count` or `collect`";
    return refuse(scope, syntax, "an iterator is no value", help);
  }
  if (isSequence(syntax.target)) return checkIteratorMethod(scope, syntax);
  const entry = checkEntry(scope, syntax);
  if (entry) return entry;
  const b = Builder.at(scope, syntax);
  const setup: Expression[] = [];
  const wanted: RuleType | undefined =
    hint && /^(unwrap|expect)/.test(name.text)
      ? { kind: "option", inner: hint }
      : name.text === "ok"
        ? hint
        : undefined;
  const target = wanted ? checkExpression(scope, syntax.target, wanted) : checkPlace(scope, syntax.target, setup);
  const { type } = target;
  if (type.kind === "invalid") return FAULTY;
  const step = scope.kind === "test" ? checkTestMethod(scope, syntax, target) : undefined;
  if (step) return step;
  const owner = "id" in type ? type.name : undefined;
  const item = owner && scope.table.items.use("fn", `${owner}::${name.text}`);
  if (item) return b.block(setup, checkInvocation(scope, syntax, item, [syntax.target, ...args], target));
  const methods = { ...ANY_METHODS, ...(isOrdered(scope, type) && ORDER_METHODS), ...methodsOf(type) };
  const [count, check] = (Object.hasOwn(methods, name.text) && methods[name.text]) || [];
  if (check) {
    if (args.length !== count)
      return refuse(scope, name, `\`${name.text}\` takes ${countValues(count ?? 0)}, not ${args.length}`);
    const result = check({ b, scope, target, args: args as MethodCall["args"], syntax, setup, hint });
    if (name.text.endsWith("_mut") && !holdsAssets(type)) scope.unplaced?.add(syntax);
    if (result.kind === "change") scope.checker.spans.set(result, syntax);
    return setup.length > 0 ? preparedPlace(b, setup, result) : result;
  }
  // `hero.caller_owns()` is `caller_owns(hero)`, and `6.random()` is `random(6)`.
  const isAsset = type.kind === "asset" || bindingOf(scope, syntax.target)?.asset;
  const builtIn =
    (isAsset || name.text === "random") && checkBuiltIn(scope, { ...syntax, kind: "name" }, [syntax.target, ...args]);
  if (builtIn) return builtIn;
  const known = [...Object.keys(methodsOf(type)), ...(owner ? scope.table.items.namesOf("fn", owner) : [])];
  return refuse(scope, name, `${describeRuleType(type)} has no method \`${name.text}\``, suggest(name.text, known));
}
