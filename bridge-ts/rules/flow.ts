// Control flow. Under an unknown condition each side runs, and only what the sides agree on stays known.
import { LIMITS } from "../schema/limits.ts";
import { type Payment, RuleFailure, type Run, type Slot, type State } from "./run.ts";
import { either, type RuleRecord, type RuleValue, UNKNOWN, Unknown } from "./unknown.ts";

/** A point that several ways through a rule can reach, with what is known of those that have so far. */
export interface Exit {
  state?: State;
  value: RuleValue;
}

/** Unwinds a way that has gone on at an exit. */
const JUMPED = Symbol("jumped");

const copyOf = (state: State): State => ({ ...state, locals: new Map(state.locals), slots: new Map(state.slots) });

function arrive(exit: Exit, state: State, value: RuleValue): void {
  exit.value = exit.state ? either(exit.value, value) : value;
  exit.state = exit.state ? merge(exit.state, state) : state;
}

export function jump(run: Run, label: string, value: RuleValue = null): never {
  arrive(run.exits.get(label) as Exit, run.state, value);
  throw JUMPED;
}

/** Ends a way that the chain cannot take. Another has already reached an exit. */
export function abandon(): never {
  throw JUMPED;
}

/** Goes on, although the rule may also have jumped. */
export function mayJump(run: Run, label: string): void {
  arrive(run.exits.get(label) as Exit, copyOf(run.state), null);
}

/** Runs each way from `start`, and goes on from all that reach the exit. */
function converge(run: Run, exit: Exit, ways: readonly (() => RuleValue)[], start?: State): RuleValue {
  let stop: unknown;
  for (const way of ways) {
    if (start) run.state = copyOf(start);
    try {
      const value = way();
      arrive(exit, run.state, value);
    } catch (error) {
      if (error !== JUMPED && !(error instanceof RuleFailure)) throw error;
      // Another way may be the one that the chain takes.
      if (error !== JUMPED && (start || exit.state)) run.inDoubt = true;
      stop ??= error;
    }
  }
  if (!exit.state) throw stop;
  run.state = exit.state;
  return exit.value;
}

/** Runs `body`, inside which a jump to `label` leads to its end. */
export function region(run: Run, label: string, body: () => RuleValue): RuleValue {
  const outer = run.exits.get(label);
  const exit: Exit = { value: null };
  run.exits.set(label, exit);
  try {
    return converge(run, exit, [body]);
  } finally {
    if (outer) run.exits.set(label, outer);
  }
}

/** The chain will take one of these ways. */
export function oneOf(run: Run, ways: readonly (() => RuleValue)[]): RuleValue {
  if (ways[0] && ways.length === 1) return ways[0]();
  run.stepsLeft ??= LIMITS.steps;
  return converge(run, { value: null }, ways, run.state);
}

export function branch(run: Run, condition: RuleValue, side: (taken: boolean) => RuleValue): RuleValue {
  if (!(condition instanceof Unknown)) return side(condition === true);
  return oneOf(run, [() => side(true), () => side(false)]);
}

function merge(left: State, right: State): State {
  for (const [name, value] of right.locals) {
    const other = left.locals.get(name);
    left.locals.set(name, other === undefined ? value : either(other, value));
  }
  for (const key of new Set([...left.slots.keys(), ...right.slots.keys()])) {
    left.slots.set(key, mergeSlots(left.slots.get(key), right.slots.get(key)));
  }
  const events = mergeLists(left.events, right.events, (a, b) =>
    (a as RuleRecord).$variant === (b as RuleRecord).$variant ? either(a, b) : undefined,
  );
  const payments = mergeLists(left.payments, right.payments, (a, b): Payment | undefined =>
    a.from === b.from ? { ...a, to: either(a.to, b.to), amount: either(a.amount, b.amount) } : undefined,
  );
  const leavesOut = (name: "events" | "payments", merged: readonly unknown[]): boolean =>
    merged.length < Math.max(left[name].length, right[name].length);
  const isPartial = left.isPartial || right.isPartial || leavesOut("events", events) || leavesOut("payments", payments);
  return { ...left, events, payments, callerGain: either(left.callerGain, right.callerGain), isPartial };
}

function mergeSlots(left: Slot | undefined, right: Slot | undefined): Slot {
  if (!left || !right) return { ...((left ?? right) as Slot), exists: UNKNOWN };
  if (left === right) return left;
  const flag = (name: "exists" | "isConsumed"): boolean | Unknown =>
    left[name] === right[name] ? left[name] : UNKNOWN;
  const [fields, funds] = [either(left.fields, right.fields), either(left.funds, right.funds)];
  return { ...left, fields, funds, exists: flag("exists"), isConsumed: flag("isConsumed") };
}

/** The entries that both lists start with. */
function mergeLists<T>(left: readonly T[], right: readonly T[], mergeTwo: (a: T, b: T) => T | undefined): readonly T[] {
  if (left === right) return left;
  const merged: T[] = [];
  for (const [position, entry] of left.slice(0, right.length).entries()) {
    const both = mergeTwo(entry, right[position] as T);
    if (both === undefined) break;
    merged.push(both);
  }
  return merged;
}
