import { utf8 } from "../schema/bytes.ts";
import { BUILT_IN_ERRORS, type Expression, type Place, type Statement } from "../schema/game.ts";
import { isNullable } from "../schema/scale/layout.ts";
import { onChainFields, type TypeId, typeAt, variantsOf } from "../schema/types.ts";
import { assemble } from "./conform.ts";
import { binary, extreme, less, not } from "./operators.ts";
import { readPlace, rootKey, type Step, slotOf, writePlace } from "./places.ts";
import { check, RuleFailure, type Run } from "./run.ts";
import { between, boundsOf, either, isList, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

const MAX_U32 = 0xffff_ffffn;

export function execute(run: Run, statements: readonly Statement[]): null {
  for (const statement of statements) {
    if (statement.kind === "if") {
      const { condition, whenTrue, whenFalse } = statement;
      branch(run, evaluate(run, condition), (taken) => execute(run, taken ? whenTrue : whenFalse));
    } else if (statement.kind === "let") {
      const key = rootKey({ kind: "local", name: statement.name });
      const type = compositeTypeOf(run, statement.value);
      if (type !== undefined) run.slots.set(key, { type });
      run.values.set(key, evaluate(run, statement.value));
    } else {
      const value = evaluate(run, statement.value);
      writePlace(run, statement.place.root, stepsOf(run, statement.place), value);
    }
  }
  return null;
}

export function evaluate(run: Run, expression: Expression): RuleValue {
  const of = (inner: Expression): RuleValue => evaluate(run, inner);
  switch (expression.kind) {
    case "integer":
    case "bool":
    case "text":
      return expression.value;
    case "read":
      return readPlace(run, expression.place.root, stepsOf(run, expression.place));
    case "unary":
      return expression.operator === "!" ? not(of(expression.operand)) : binary(run, "-", 0n, of(expression.operand));
    case "binary": {
      const { operator, left, right } = expression;
      if (operator !== "&&" && operator !== "||") return binary(run, operator, of(left), of(right));
      return branch(run, of(left), (taken) => (taken === (operator === "&&") ? of(right) : taken));
    }
    case "if":
      return branch(run, of(expression.condition), (taken) => of(taken ? expression.whenTrue : expression.whenFalse));
    case "call":
      return call(run, expression.name, expression.args.map(of));
    case "callerOwns":
      return run.inputs[expression.input]?.ownedByCaller === true;
    case "typeIs":
      return run.inputs[expression.input]?.kind === expression.asset;
    case "variant": {
      const { types } = run.game;
      const type = typeAt(types, expression.type);
      const args = expression.args.map(of);
      if (type.kind === "option") {
        const [some] = args;
        if (some === undefined) return null;
        return isNullable(types, type.inner) ? { $variant: "Some", value: some } : some;
      }
      const fields = variantsOf(types, expression.type).find(({ name }) => name === expression.name)?.fields ?? [];
      return { $variant: expression.name, value: assemble(onChainFields(fields), args) };
    }
  }
}

function compositeTypeOf(run: Run, expression: Expression): TypeId | undefined {
  if (expression.kind === "if") return compositeTypeOf(run, expression.whenTrue);
  const slot = expression.kind === "read" ? slotOf(run, expression.place.root, expression.place.steps) : undefined;
  return slot && typeAt(run.game.types, slot.type).kind !== "primitive" ? slot.type : undefined;
}

function stepsOf(run: Run, place: Place): Step[] {
  return place.steps.map((step) => ("field" in step ? step : { index: evaluate(run, step.index) }));
}

function call(run: Run, name: (Expression & { kind: "call" })["name"], args: RuleValue[]): RuleValue {
  const [first = null, second = null, third = null] = args;
  switch (name) {
    case "min":
    case "max":
      return args.reduce((left, right) => extreme(name, left, right));
    case "clamp":
      check(run, not(less(third, second)), BUILT_IN_ERRORS.Arithmetic);
      return extreme("min", extreme("max", first, second), third);
    case "len":
      if (typeof first === "string") return utf8(first).length;
      return isList(first) ? first.length : between([0n, MAX_U32]);
    case "block_number": {
      const number = run.context.blockNumber();
      return boundsOf(number) ? number : between([0n, MAX_U32]);
    }
    case "random": {
      check(run, less(0n, first), BUILT_IN_ERRORS.Arithmetic);
      const bound = boundsOf(first)?.max;
      if (bound === undefined) return UNKNOWN;
      const drawn = first instanceof Unknown ? UNKNOWN : run.context.random(bound);
      return drawn instanceof Unknown ? between([0n, bound - 1n]) : drawn;
    }
  }
}

/** Under an unknown condition both sides run, and only what they agree on stays known. */
function branch(run: Run, condition: RuleValue, side: (taken: boolean) => RuleValue): RuleValue {
  if (!(condition instanceof Unknown)) return side(condition === true);
  const before = run.values;
  const failures: RuleFailure[] = [];
  const [first, second] = [true, false].flatMap((taken) => {
    run.values = new Map(before);
    try {
      return [{ result: side(taken), values: run.values }];
    } catch (error) {
      if (!(error instanceof RuleFailure)) throw error;
      failures.push(error);
      run.inDoubt = true;
      return [];
    }
  });
  if (!first) throw failures[0];
  run.values = first.values;
  if (!second) return first.result;
  for (const key of before.keys()) {
    run.values.set(key, either(first.values.get(key) ?? null, second.values.get(key) ?? null));
  }
  return either(first.result, second.result);
}
