import { BUILT_IN_ERRORS } from "../schema/game.ts";
import type { ExpressionOf, RuleType } from "../schema/rule-tree.ts";
import type { Value } from "../schema/value.ts";
import { accountValue, assetFunction, mint } from "./assets.ts";
import { contains, lengthOf, lookUp, optionOf } from "./collections.ts";
import { conform, withinType } from "./conform.ts";
import { hashValues } from "./hash.ts";
import { integerFunction, less } from "./operators.ts";
import { check, detailAt, type Run } from "./run.ts";
import { showInteger } from "./show.ts";
import { between, boundsOf, isKnown, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

export function callBuiltIn(run: Run, call: ExpressionOf<"call">, args: RuleValue[]): RuleValue {
  const { context, game, state } = run;
  const [first = null, second = null] = args;
  const subject = call.args[0]?.type as RuleType;
  switch (call.name) {
    case "min":
    case "max":
    case "clamp":
    case "pow":
    case "isqrt":
    case "count_ones":
      return integerFunction(run, call, call.name, args);
    case "len":
      return lengthOf(subject, first);
    case "contains":
      return contains(first, second);
    case "contains_key":
      return lookUp(subject, first, second)[0];
    case "get":
      return optionOf(game.types, call.type, lookUp(subject, first, second));
    case "entries":
      return first;
    case "block_number":
      return withinType(call.type, context.blockNumber());
    case "random":
      return draw(run, call, first);
    case "caller":
      return accountValue(context.caller);
    case "count_owned":
      return withinType(call.type, context.countOwned?.(call.asset ?? "") ?? UNKNOWN);
    case "blake2_256": {
      const types = call.args.map(({ type }) => type);
      return isKnown(args) ? hashValues(game.types, types, args as Value[]) : UNKNOWN;
    }
    case "mint": {
      const kind = "name" in call.type ? (call.type.name ?? "") : "";
      return mint(run, kind, first, { line: call.line, text: kind });
    }
    case "emit": {
      const event = conform(run, { type: subject, site: { line: call.line, text: "event" }, checks: "ranges" }, first);
      if (event instanceof Unknown) state.isPartial = true;
      else state.events = [...state.events, event];
      return null;
    }
    default:
      return withinType(call.type, assetFunction(run, call, args));
  }
}

function draw(run: Run, call: ExpressionOf<"call">, given: RuleValue): RuleValue {
  check(run, less(0n, given), BUILT_IN_ERRORS.Arithmetic, () =>
    detailAt(call, `draws below ${showInteger(given)}, and needs at least 1`, showInteger(given)),
  );
  const bound = boundsOf(given)?.max;
  if (bound === undefined) return UNKNOWN;
  const drawn = given instanceof Unknown ? UNKNOWN : run.context.random(bound);
  return drawn instanceof Unknown ? between([0n, bound - 1n]) : drawn;
}
