import { namesIn, type Pattern } from "../schema/rule-tree.ts";
import { partOf } from "../schema/rule-values.ts";
import { withinType } from "./conform.ts";
import { less } from "./operators.ts";
import { isVariant } from "./places.ts";
import type { Run } from "./run.ts";
import { both, equal, not, type RuleValue, UNKNOWN, type Unknown } from "./unknown.ts";

/** Whether the value matches. It binds the pattern's names as they are if it does. */
export function matches(run: Run, pattern: Pattern, given: RuleValue): boolean | Unknown {
  const value = withinType(pattern.type, given);
  switch (pattern.kind) {
    case "any":
      return true;
    case "bind":
      run.state.locals.set(pattern.name, value);
      return !pattern.inner || matches(run, pattern.inner, value);
    case "equals":
      return equal(pattern.value as RuleValue, value);
    case "range": {
      const { min, max } = pattern;
      return both(min === undefined || not(less(value, min)), max === undefined || not(less(max, value)));
    }
    case "fields": {
      const { type, variant } = pattern;
      let result = isVariant(run, type, value, variant);
      for (const { field, pattern: inner } of pattern.fields) {
        if (result === false) break;
        result = both(result, matches(run, inner, partOf(run.game.types, type, variant, value, field) ?? null));
      }
      return result;
    }
    case "or": {
      let result: boolean | Unknown = false;
      for (const option of pattern.options) {
        const own = matches(run, option, value);
        // With two that may match, it is not known which one binds the names.
        if (result !== false) for (const name of namesIn(pattern)) run.state.locals.set(name, UNKNOWN);
        if (own === true) return true;
        result ||= own;
      }
      return result;
    }
  }
}
