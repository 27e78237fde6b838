import type { GameConstant, GameFunction, GameModel } from "../schema/game.ts";
import {
  type BinaryOperator,
  declaredRangeOf,
  type Expression,
  type ExpressionOf,
  type RuleType,
} from "../schema/rule-tree.ts";
import { innerTypes, partsOf } from "../schema/rule-types.ts";
import { assemble, defaultValue, partOf } from "../schema/rule-values.ts";
import { contentsOf } from "./assets.ts";
import { callBuiltIn } from "./built-ins.ts";
import { change, lengthOf, lookUp } from "./collections.ts";
import { conform, listOf, withinType } from "./conform.ts";
import { abandon, branch, jump, mayJump, region } from "./flow.ts";
import { binary, cast, less, logical, sum } from "./operators.ts";
import { matches } from "./patterns.ts";
import { locate, readField, readItem } from "./places.ts";
import { detailAt, RuleFailure, type Run, TooManyWays } from "./run.ts";
import { showValue } from "./show.ts";
import { not, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

const RETURN = "return";

/** Runs a rule's or a function's body, up to its end or a `return`. */
export function evaluateBody(run: Run, body: Expression): RuleValue {
  return region(run, RETURN, () => evaluate(run, body));
}

export function evaluate(run: Run, expression: Expression): RuleValue {
  const { types } = run.game;
  if (run.stepsLeft !== undefined && run.stepsLeft-- === 0) throw new TooManyWays();
  switch (expression.kind) {
    case "integer":
    case "bool":
    case "text":
      return expression.value;
    case "constant":
      return itemsOf(run.game).constants.get(expression.name)?.value as RuleValue;
    case "default":
      return defaultValue(types, expression.type) as RuleValue;
    case "construct":
      return construct(run, expression);
    case "items":
      return expression.type.kind === "tuple" && expression.items.length === 0
        ? null
        : evaluateAll(run, expression.items);
    case "repeat":
      return listOf(
        innerTypes(expression.type)[0] as RuleType,
        new Array<RuleValue>(expression.count).fill(evaluate(run, expression.item)),
      );
    case "local":
      return withinType(expression.type, run.state.locals.get(expression.name) ?? null);
    case "input":
      return run.inputs[expression.position] ?? null;
    case "output":
      return run.outputs[expression.position] ?? null;
    case "config":
      return run.context.config ?? UNKNOWN;
    case "contents":
      return contentsOf(run, expression.asset, evaluate(run, expression.asset));
    case "field":
      return readField(run, expression, evaluate(run, expression.target));
    case "index":
      return readItem(run, expression, evaluate(run, expression.target), evaluate(run, expression.index));
    case "unary": {
      const operand = evaluate(run, expression.operand);
      return expression.operator === "!" ? not(operand) : sum(0n, "-", operand);
    }
    case "binary": {
      const { operator, left, right } = expression;
      const first = evaluate(run, left);
      if (operator !== "&&" && operator !== "||")
        return operate(run, expression, left, operator, first, evaluate(run, right));
      return branch(run, first, (taken) => (taken === (operator === "&&") ? evaluate(run, right) : taken));
    }
    case "cast":
      return cast(run, expression, evaluate(run, expression.operand));
    case "fit": {
      const { type, operand } = expression;
      return conform(run, { type, site: expression, source: operand.type }, evaluate(run, operand));
    }
    case "call":
      return callBuiltIn(run, expression, evaluateAll(run, expression.args));
    case "change": {
      const location = locate(run, expression.target);
      const args = evaluateAll(run, expression.args);
      const [changed, result] = change(run, expression, location.read(), args);
      location.write(changed);
      return withinType(expression.type, result);
    }
    case "invoke":
      return invoke(run, expression);
    case "block":
      for (const statement of expression.statements) evaluate(run, statement);
      return expression.value ? evaluate(run, expression.value) : null;
    case "let":
      matches(run, expression.pattern, evaluate(run, expression.value));
      return null;
    case "assign":
      return assign(run, expression);
    case "if": {
      const { condition, whenTrue, whenFalse } = expression;
      return branch(run, evaluate(run, condition), (taken) => {
        const side = taken ? whenTrue : whenFalse;
        return side ? evaluate(run, side) : null;
      });
    }
    case "is":
      return matches(run, expression.pattern, evaluate(run, expression.subject));
    case "match":
      return match(run, expression);
    case "forRange":
    case "forEach":
      return loop(run, expression);
    case "break":
    case "continue":
      return jump(run, `${expression.kind} ${expression.label}`);
    case "return":
      return jump(run, RETURN, expression.value ? evaluate(run, expression.value) : null);
    case "fail": {
      const { code, reason = "fails", subject } = expression;
      const value = subject && showValue(types, subject.type, evaluate(run, subject));
      throw new RuleFailure(code, detailAt(expression, value ? `${reason}: ${value}` : reason, value));
    }
    case "step":
      if (!run.takeStep) throw new Error(`Line ${expression.line} runs only in a test.`);
      return run.takeStep(expression);
  }
}

const evaluateAll = (run: Run, expressions: Expression[]): RuleValue[] =>
  expressions.map((each) => evaluate(run, each));

function operate(
  run: Run,
  site: Expression,
  left: Expression,
  operator: BinaryOperator,
  a: RuleValue,
  b: RuleValue,
): RuleValue {
  const isLogical = left.type.kind === "bool" && "&|^".includes(operator);
  return isLogical ? logical(operator, a, b) : binary(run, site, operator, a, b);
}

type Items = { constants: Map<string, GameConstant>; functions: Map<string, GameFunction> };
const items = new WeakMap<GameModel, Items>();

function itemsOf(game: GameModel): Items {
  const known = items.get(game) ?? {
    constants: new Map(game.constants.map((each) => [each.name, each])),
    functions: new Map(game.functions.map((each) => [each.name, each])),
  };
  items.set(game, known);
  return known;
}

function construct(run: Run, expression: ExpressionOf<"construct">): RuleValue {
  const { types } = run.game;
  const { type, variant, base, line } = expression;
  const given = new Map(
    expression.fields.map(({ field, value }) => [field, { source: value.type, value: evaluate(run, value) }]),
  );
  const rest = base ? evaluate(run, base) : null;
  const values = partsOf(types, type, variant).map((part) => {
    const { source, value = partOf(types, type, variant, rest, part.field) } = given.get(part.field) ?? {};
    if (!source || type.kind !== "declared" || expression.isOnlyCompared) return withinType(source ?? part.type, value);
    const site = { line, text: `${variant ?? type.name}.${part.field}` };
    return conform(run, { type: part.type, site, source }, value);
  });
  return assemble(types, type, variant, values);
}

function assign(run: Run, expression: ExpressionOf<"assign">): null {
  const { target, operator } = expression;
  const store = (value: RuleValue): RuleValue => {
    const destination = { type: target.type, range: declaredRangeOf(target), source: expression.value.type };
    return conform(run, { ...destination, site: target, checks: "ranges" }, value);
  };
  if (operator) {
    const location = locate(run, target);
    const old = withinType(target.type, location.read());
    location.write(store(operate(run, expression, target, operator, old, evaluate(run, expression.value))));
  } else {
    const value = evaluate(run, expression.value);
    locate(run, target).write(store(value));
  }
  return null;
}

function match(run: Run, { subject, arms }: ExpressionOf<"match">): RuleValue {
  const value = evaluate(run, subject);
  return region(run, "match", () => {
    // The checker has made sure that some arm matches, so the last does if no other did.
    for (const { pattern, guard, body } of arms.slice(0, -1)) {
      const isTaken = branch(run, matches(run, pattern, value), (taken) => taken && (!guard || evaluate(run, guard)));
      if (isTaken === true) return evaluate(run, body);
      branch(run, isTaken, (taken) => (taken ? jump(run, "match", evaluate(run, body)) : null));
    }
    const last = arms.at(-1);
    if (!last || matches(run, last.pattern, value) === false) return abandon();
    return evaluate(run, last.body);
  });
}

function loop(run: Run, expression: ExpressionOf<"forRange" | "forEach">): null {
  const { label, most, body } = expression;
  const isRange = expression.kind === "forRange";
  const first = evaluate(run, isRange ? expression.from : expression.items);
  const end = isRange ? evaluate(run, expression.to) : lengthOf(expression.items.type, first);
  region(run, `break ${label}`, () => {
    for (let turn = 0; turn < most; turn++) {
      const position = isRange ? sum(first, "+", turn) : turn;
      const goesOn = less(position, end);
      if (goesOn === false) break;
      if (goesOn instanceof Unknown) mayJump(run, `break ${label}`);
      if (isRange) run.state.locals.set(expression.name, position);
      else matches(run, expression.pattern, lookUp(expression.items.type, first, turn)[1]);
      region(run, `continue ${label}`, () => evaluate(run, body));
    }
    return null;
  });
  return null;
}

function invoke(run: Run, call: ExpressionOf<"invoke">): RuleValue {
  const { params, returns, body } = itemsOf(run.game).functions.get(call.name) as GameFunction;
  const locals = new Map<string, RuleValue>();
  const locations = params.map(({ name, type, isMutable }, position) => {
    const argument = call.args[position] as Expression;
    const location = isMutable ? locate(run, argument) : undefined;
    const value = location ? location.read() : evaluate(run, argument);
    const site = { line: argument.line, text: `${name} of ${call.name}` };
    locals.set(name, conform(run, { type, site, source: argument.type }, value));
    return location;
  });
  const callers = run.state.locals;
  run.state = { ...run.state, locals };
  const result = evaluateBody(run, body);
  const last = run.state.locals;
  run.state = { ...run.state, locals: callers };
  for (const [position, { name, type: source }] of params.entries()) {
    const place = call.args[position] as Expression;
    const destination = { type: place.type, range: declaredRangeOf(place), site: place, source };
    locations[position]?.write(conform(run, { ...destination, checks: "ranges" }, last.get(name) ?? null));
  }
  return withinType(returns, result);
}
