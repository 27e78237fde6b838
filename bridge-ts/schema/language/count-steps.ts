// A rule's worst case. A step is one operator, name or call; going over a collection takes one for each item.
import type { Span } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { childrenOf, type Expression, type RuleType, rootOf } from "../rule-tree.ts";
import { capacityOf, innerTypes, partsOf, variantNamesOf } from "../rule-types.ts";
import type { Checker } from "./scope.ts";

/** Copying and comparing are much quicker than other work. */
const VALUES_COPIED_IN_A_STEP = 64;
/** What a collection with no bound is taken to hold. */
const UNBOUNDED_ITEMS = 1024;

const WHOLE_VALUE_CALLS = /^(blake2_256|mint|emit|contains|contains_key|get)$/;

interface Cost {
  steps: number;
  depth: number;
  /** The loop that takes the most steps, with those inside it. */
  loop?: { steps: number; line: number };
  /** Whether it loops, calls a function, or goes over a collection in a method or a hash. */
  repeats: boolean;
}

export type StepCounter = (what: string, at: Span, expressions: Expression[]) => number;

/** The counter also refuses a rule that takes too many. */
export function createStepCounter({ table, functions }: Checker): StepCounter {
  const { types, report } = table;
  const sizes = new Map<RuleType | number, number>();
  const ofFunctions = new Map<string, Cost>();
  const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
  const largest = (numbers: number[]): number => numbers.reduce((most, each) => Math.max(most, each), 0);
  const itemsIn = (type: RuleType): number =>
    capacityOf(type) ?? (type.kind === "list" || type.kind === "map" ? UNBOUNDED_ITEMS : 1);

  /** The numbers and flags in a value. */
  const sizeOf = (type: RuleType): number => {
    const key = type.kind === "declared" ? type.id : type;
    const known = sizes.get(key);
    if (known !== undefined) return known;
    sizes.set(key, 1);
    const variants = type.kind === "declared" ? [undefined, ...variantNamesOf(types, type)] : [];
    const shapes = [innerTypes(type), ...variants.map((name) => partsOf(types, type, name).map((part) => part.type))];
    const size = itemsIn(type) * Math.max(1, largest(shapes.map((parts) => sum(parts.map(sizeOf)))));
    sizes.set(key, size);
    return size;
  };
  const copying = (count: number): number => Math.floor(count / VALUES_COPIED_IN_A_STEP);
  /** A write copies each collection on the way to its place. */
  const along = (place: Expression): number =>
    place === rootOf(place) || !("target" in place) ? 0 : itemsIn(place.target.type) + along(place.target);

  const ownSteps = (expression: Expression): number => {
    switch (expression.kind) {
      case "assign":
        return copying(along(expression.target) + sizeOf(expression.target.type));
      case "change":
        return (
          copying(along(expression.target)) + (expression.name === "sort" ? 16 : 1) * itemsIn(expression.target.type)
        );
      case "binary":
        return copying(sizeOf(expression.left.type));
      case "index":
        return expression.target.type.kind === "map" ? itemsIn(expression.target.type) : 0;
      case "invoke":
        return copying(sum([expression, ...expression.args].map(({ type }) => sizeOf(type))));
      case "call": {
        const [first] = expression.args;
        const searches = expression.name === "contains" || (first?.type.kind === "map" && expression.name !== "len");
        const readsAll = searches || ["blake2_256", "mint", "emit"].includes(expression.name);
        return readsAll ? sum(expression.args.map(({ type }) => sizeOf(type))) : 0;
      }
      default:
        return ["fit", "repeat", "default", "construct"].includes(expression.kind)
          ? copying(sizeOf(expression.type))
          : 0;
    }
  };

  const ofFunction = (name: string): Cost => {
    const body = ofFunctions.has(name)
      ? undefined
      : [...functions.values()].find((each) => each?.checked.name === name);
    if (body) ofFunctions.set(name, costOf(body.checked.body));
    return ofFunctions.get(name) ?? together([]);
  };

  const together = (parts: Cost[]): Cost => ({
    steps: sum(parts.map(({ steps }) => steps)),
    depth: 1 + largest(parts.map(({ depth }) => depth)),
    loop: parts.reduce<Cost["loop"]>(
      (worst, { loop }) => ((loop?.steps ?? 0) > (worst?.steps ?? 0) ? loop : worst),
      undefined,
    ),
    repeats: parts.some(({ repeats }) => repeats),
  });

  function costOf(expression: Expression): Cost {
    const children = childrenOf(expression);
    const parts = children.map(costOf);
    if (expression.kind === "invoke") parts.push({ ...ofFunction(expression.name), repeats: true });
    const cost = together(parts);
    cost.repeats ||=
      expression.kind === "change" || (expression.kind === "call" && WHOLE_VALUE_CALLS.test(expression.name));
    const bodies = new Set(expression.kind === "match" ? expression.arms.map(({ body }) => body) : []);
    if (expression.kind === "if") for (const branch of children.slice(1)) bodies.add(branch);
    const branches = children.flatMap((child, at) => (bodies.has(child) ? [parts[at]?.steps ?? 0] : []));
    // Only one branch runs.
    if (branches.length > 1 && cost.steps < Infinity) cost.steps -= sum(branches) - largest(branches);
    cost.steps += 1 + ownSteps(expression) + (expression.kind === "match" ? expression.arms.length : 0);
    if (expression.kind !== "forRange" && expression.kind !== "forEach") return cost;
    const body = parts.at(-1)?.steps ?? 0;
    const steps = cost.steps + Math.max(expression.most - 1, 0) * (body + 1) + 1;
    const loop = cost.loop && cost.loop.steps > LIMITS.steps ? cost.loop : { steps, line: expression.line };
    return { ...cost, steps: Number.isNaN(steps) ? Infinity : steps, loop, repeats: true };
  }

  return (what, at, expressions) => {
    const { steps, depth, loop, repeats } = together(expressions.map(costOf));
    if (repeats && depth > LIMITS.callDepth) {
      report.error(at, `${what} is nested more than ${LIMITS.callDepth} deep, with the functions that it calls`);
    } else if (steps > LIMITS.steps) {
      const count = steps > Number.MAX_SAFE_INTEGER ? "countless" : steps;
      const help = loop ? `shorten the loop on line ${loop.line}, or spread the work over several moves` : undefined;
      // The first release took any rule that has no loop, call or hash.
      report[repeats ? "error" : "warning"](
        at,
        `${what} can take ${count} steps, and the limit is ${LIMITS.steps}`,
        help,
      );
    }
    return steps;
  };
}
