// What a name or a path stands for: a local, a constant, a variant or a call.
import { suggest } from "../diagnostic.ts";
import type { Expression, RuleType } from "../rule-tree.ts";
import { BYTE, BYTES_32, UNIT } from "../rule-types.ts";
import { integerBits } from "../types.ts";
import { Builder, FAULTY } from "./build.ts";
import { BUILT_IN_NAMES, checkBuiltIn, RELEASED_BUILT_INS } from "./check-built-ins.ts";
import { checkAs, checkExpression, checkValue, coerce, refuse } from "./check-expression.ts";
import { checkInvocation } from "./check-functions.ts";
import { checkLibraryCall } from "./check-library.ts";
import { checkDefault, checkUnnamed, findConstructor, reportNoConstructor, typeNamed } from "./check-literals.ts";
import { checkTestName } from "./check-test-steps.ts";
import { checkConstantUse } from "./constants.ts";
import { ifItFits } from "./methods-of-integers.ts";
import { checkAllowed, lookUp, type Scope, visibleNames } from "./scope.ts";
import type { SyntaxOf } from "./syntax.ts";
import { openType } from "./unify.ts";

type NameSyntax = SyntaxOf<"name">;

export function checkName(scope: Scope, syntax: NameSyntax, hint?: RuleType): Expression {
  const { name, owner, args } = syntax;
  const { items } = scope.table;
  const b = Builder.at(scope, syntax);
  if (!owner && !args) {
    if (name.text === "true" || name.text === "false") return b.bool(name.text === "true");
    const binding = lookUp(scope, name.text);
    if (binding) return b.node(binding.expression.type, binding.expression);
  }
  const ownerType = owner && typeNamed(scope, owner);
  const made = findConstructor(scope, syntax, hint);
  if (made?.variant) return checkUnnamed(scope, syntax, made);
  // A path that starts with no type leads through modules, which a game does not tell apart.
  const isMember = owner && (ownerType || /^\p{Lu}/u.test(owner.text));
  const key = isMember ? `${ownerType?.kind === "declared" ? ownerType.name : owner.text}::${name.text}` : name.text;
  const item = args && RELEASED_BUILT_INS.includes(key) ? undefined : items.use(args ? "fn" : "const", key);
  if (item) return args ? checkInvocation(scope, syntax, item, args) : checkConstantUse(scope, syntax, item);
  if (made) return checkUnnamed(scope, syntax, made);
  if (isMember) {
    const member = checkMember(b, syntax, ownerType, hint);
    // `Option::is_some(x)` is `x.is_some()`.
    const [target, ...rest] = ownerType?.kind === "integer" || owner.text === "Option" ? (args ?? []) : [];
    if (member || !target) return member ?? reportNoConstructor(scope, syntax, hint);
    return checkExpression(scope, { ...syntax, kind: "method", target, args: rest }, hint);
  }
  const step = scope.kind === "test" ? checkTestName(scope, syntax) : undefined;
  if (step) return step;
  if (hint && hint === scope.checker.events && /^\p{Lu}/u.test(name.text))
    return reportNoConstructor(scope, syntax, hint);
  if (args && name.text === "H256" && args[0]) return b.fit({ kind: "hash" }, checkAs(scope, args[0], BYTES_32));
  if (args) {
    const help = /^(Ok|Err)$/.test(name.text)
      ? 'there is no `Result`: a rule fails with `fail!("Name")`, and passes by ending'
      : suggest(name.text, [...BUILT_IN_NAMES, ...items.namesOf("fn")]);
    return (
      checkBuiltIn(scope, syntax, args) ??
      checkLibraryCall(b, syntax, hint) ??
      refuse(scope, name, `unknown function \`${name.text}\``, help)
    );
  }
  return name.text === "config" ? checkConfig(b, syntax) : reportUnknownName(scope, syntax);
}

function checkConfig(b: Builder, syntax: NameSyntax): Expression {
  const { scope } = b;
  if (!checkAllowed(scope, syntax, "config")) return FAULTY;
  const { config } = scope.checker;
  if (config) return b.node(config, { kind: "config" });
  return refuse(scope, syntax, "this game has no config", "declare it, as in `config! { patience: u32 = 100 }`");
}

function reportUnknownName(scope: Scope, { name }: NameSyntax): Expression {
  const { inputs } = scope.body;
  let help = suggest(name.text, visibleNames(scope));
  if (inputs && /^Input\d+$/.test(name.text)) help = `\`inputs\` has ${inputs.length}, and the first is \`Input0\``;
  else if (inputs && /^Output\d+$/.test(name.text)) {
    help = "`outputs` count from `Output0`, and one that is minted exists only in `post_logic`";
  }
  return refuse(scope, name, `unknown name \`${name.text}\``, help);
}

/** What `Vec` or `BoundedVec` means with no arguments: the type that is wanted, if it is of that kind. */
function genericNamed(owner: string, hint: RuleType | undefined): RuleType | undefined {
  if (owner === "Default") return hint ?? openType();
  if (/^(Bounded)?Vec$/.test(owner)) return hint?.kind === "list" ? hint : { kind: "list", item: openType() };
  if (!/^(Bounded)?BTreeMap$/.test(owner)) return undefined;
  return hint?.kind === "map" ? hint : { kind: "map", key: openType(), value: openType() };
}

/** The constants and functions of Rust's own types, such as `u8::MAX` and `Vec::new()`. */
function checkMember(b: Builder, syntax: NameSyntax, named?: RuleType, hint?: RuleType): Expression | undefined {
  const { scope } = b;
  const { name, owner = name, args, typeArgs } = syntax;
  const spelled = typeArgs[0] && scope.table.ruleType({ ...owner, kind: "named", name: owner.text, args: typeArgs });
  const type = named ?? spelled ?? genericNamed(owner.text, hint);
  if (!type) return undefined;
  const [argument] = args ?? [];
  const call = args ? `${name.text}/${args.length}` : name.text;
  if (call === "default/0" || (type.kind !== "declared" && /^(new|zero)\/0$|^with_capacity\/1$/.test(call))) {
    return checkDefault(scope, syntax, type);
  }
  if (type.kind === "integer" && type.name && type.range) {
    const limits = { MAX: type.range.max, MIN: type.range.min, BITS: BigInt(integerBits(type.name)) };
    if (Object.hasOwn(limits, call)) return b.integer(limits[call as "MAX"], call === "BITS" ? "u32" : type.name);
    if (argument && /^from_[lb]e_bytes\/1$/.test(call)) {
      const length = integerBits(type.name) / 8;
      const setup: Expression[] = [];
      const bytes = b.hold(setup, checkAs(scope, argument, { kind: "array", item: BYTE, length }));
      const order = Array.from({ length }, (_, at) => BigInt(call.includes("_le_") ? length - 1 - at : at));
      const shiftIn = (high: Expression, at: bigint): Expression =>
        b.binary(b.binary(high, "<<", b.integer(8n)), "|", b.fit(BYTE, b.index(bytes, b.integer(at))));
      return b.block(setup, b.node(type, { kind: "cast", operand: order.reduce(shiftIn, b.integer(0n)) }));
    }
  }
  if (!argument || type.kind === "declared") return undefined;
  if (call === "try_from/1") return ifItFits(b, type, checkAs(scope, argument, type));
  if (call === "truncate_from/1" && type.kind === "list" && type.bound !== undefined) {
    const setup: Expression[] = [];
    const unbounded = { ...type, bound: undefined };
    const items = b.variable(setup, "items", b.fit(unbounded, checkAs(scope, argument, unbounded)));
    return b.block([...setup, b.change(UNIT, "truncate", items, b.integer(BigInt(type.bound)))], b.fit(type, items));
  }
  if (call === "repeat_byte/1" && type.kind === "hash") {
    return b.fit(
      type,
      b.node(BYTES_32, { kind: "repeat", item: b.fit(BYTE, checkAs(scope, argument, BYTE)), count: 32 }),
    );
  }
  if (call !== "from/1" && !(call === "new/1" && type.kind === "account")) return undefined;
  if (type.kind === "account") return b.fit(type, checkAs(scope, argument, BYTES_32));
  if (type.kind !== "integer") return b.fit(type, checkAs(scope, argument, type));
  const operand = checkValue(scope, argument);
  if (operand.type.kind === "bool") return b.node(type, { kind: "cast", operand });
  return b.fit(type, coerce(scope, argument, operand, type));
}
