// Runs a game's `test!` blocks, each on a chain of its own.
import { inputSlot } from "../../rules/assets.ts";
import { evaluate, evaluateBody } from "../../rules/interpret.ts";
import { type FailureDetail, RuleFailure, type Run, startRun } from "../../rules/run.ts";
import { showValue } from "../../rules/show.ts";
import { equal, isList, type RuleValue, UNKNOWN } from "../../rules/unknown.ts";
import { fromHex, toHex } from "../../schema/bytes.ts";
import type { GameTest, GameTests, Transition } from "../../schema/game.ts";
import type { Expression, ExpressionOf, Site } from "../../schema/rule-tree.ts";
import type { Rules } from "../rules-module.ts";
import type { Account } from "../runtime/execution.ts";
import {
  ACCOUNT_NAMES,
  ACCOUNTS,
  type CallResult,
  DEFAULT_SEED,
  LAST_BLOCK,
  Sandbox,
  sandboxRuntime,
} from "./sandbox.ts";

export interface TestResult {
  name: string;
  /** `rule` is where a move that the test made failed. */
  failure?: { line: number; message: string; rule?: FailureDetail };
}

class StepFailure extends Error {
  constructor(
    readonly site: Site,
    problem: string,
    readonly rule?: FailureDetail,
  ) {
    super(`\`${site.text}\` ${problem}`);
  }
}

export function* runTests({ game, tests }: GameTests, seed = DEFAULT_SEED, rules?: Rules): Generator<TestResult> {
  const runtime = sandboxRuntime(game, rules);
  for (const test of tests) yield { name: test.name, failure: runTest(new Sandbox(runtime, seed), test) };
}

function runTest(sandbox: Sandbox, { line, steps }: GameTest): TestResult["failure"] {
  const unknown = (): typeof UNKNOWN => UNKNOWN;
  const blockNumber = (): bigint => BigInt(sandbox.block.number);
  const run = startRun(sandbox.game, {
    blockNumber,
    config: sandbox.config,
    random: unknown,
    newId: unknown,
    validate: unknown,
  });
  run.takeStep = createStepTaker(run, sandbox);
  try {
    evaluateBody(run, steps);
    return undefined;
  } catch (error) {
    if (error instanceof StepFailure) return { line: error.site.line, message: error.message, rule: error.rule };
    if (!(error instanceof RuleFailure)) throw error;
    return { line: error.detail?.line ?? line, message: error.message.replace(/^line \d+: /, "") };
  }
}

/** In a test, an asset's slot is its id, and a move's result is its position in `results`. */
function createStepTaker(run: Run, sandbox: Sandbox): NonNullable<Run["takeStep"]> {
  const { game } = sandbox;
  const results: CallResult[] = [];
  const of = (expression: Expression | undefined): RuleValue => (expression ? evaluate(run, expression) : null);
  const account = (expression: Expression | undefined): Account =>
    toHex(Uint8Array.from(of(expression) as number[], Number));
  const show = ({ type }: Expression, value: RuleValue): string => showValue(game.types, type, value, ACCOUNT_NAMES);
  const idOf = (site: Site, value: RuleValue): number => {
    if (Number(value) < 0 || Number(value) > 0xffff_ffff)
      throw new StepFailure(site, `is ${value}, which is no asset id`);
    return Number(value);
  };

  const refresh = (site: Site, id: number): void => {
    const [asset, old] = [sandbox.asset(id), run.state.slots.get(id)];
    if (asset) run.state.slots.set(id, inputSlot(run, asset, asset.kind, site));
    else if (old) run.state.slots.set(id, { ...old, isConsumed: true, funds: 0n });
  };

  const send = (step: ExpressionOf<"step">): CallResult => {
    const [player, ...args] = step.args;
    const who = account(player);
    if (step.name === "sage_call") {
      const asset_id = Number(of(args[0]));
      const result = sandbox.call(who, step.subject ?? "", {
        asset_id,
        to: args[1] ? account(args[1]) : null,
        payment: null,
      });
      refresh(step, asset_id);
      return result;
    }
    const transition = game.transitions.find(({ variant }) => variant === step.subject) as Transition;
    const count = transition.inputDetails.length;
    const inputs = args.slice(0, count).map((arg) => {
      const value = of(arg);
      return isList(value) ? Array.from<RuleValue, number>(value, (each) => idOf(arg, each)) : idOf(arg, value);
    });
    const result = sandbox.move(who, transition, inputs, args.slice(count).map(of));
    for (const id of [...inputs.flat(), ...(result.effects?.outputs.map((output) => output.id) ?? [])])
      refresh(step, id as number);
    return result;
  };

  const assertFails = ({ args: [move], subject: expected }: ExpressionOf<"step">): null => {
    const site = move as Expression;
    if (move?.kind !== "step") throw new StepFailure(site, "is no move: write the move itself in `assert_fails!`");
    const { error, detail } = send(move);
    if (error === undefined)
      throw new StepFailure(site, `passed, and should fail${expected ? ` with ${expected}` : ""}`);
    if (expected && error !== expected)
      throw new StepFailure(site, `failed with ${error}, and should with ${expected}`, detail);
    return null;
  };

  const minted = (step: ExpressionOf<"step">): RuleValue => {
    const outputs = results[Number(of(step.args[0]))]?.effects?.outputs ?? [];
    const found = outputs.filter(({ input, kind }) => input === undefined && kind === step.subject);
    const id = found[Number(of(step.args[1]))]?.id;
    if (id === undefined)
      throw new StepFailure(step, `finds nothing: the move minted ${found.length} of \`${step.subject}\``);
    return id;
  };

  return (step) => {
    const [first, second] = step.args as [Expression, Expression];
    const note = step.subject ? `: ${step.subject}` : "";
    switch (step.name) {
      case "account":
        return fromHex(ACCOUNTS.get(step.subject ?? "") as Account);
      case "move":
      case "sage_call": {
        const result = send(step);
        if (result.error) throw new StepFailure(step, `failed with ${result.error}`, result.detail);
        return results.push(result) - 1;
      }
      case "minted":
        return minted(step);
      case "emitted": {
        const [events, wanted] = [results[Number(of(first))]?.effects?.events ?? [], of(second)];
        return events.some((event) => equal(event, wanted));
      }
      case "exists":
        return sandbox.asset(Number(of(first))) !== undefined;
      case "balance":
        return sandbox.balance(account(first));
      case "advance": {
        const blocks = Number(of(first));
        if (sandbox.block.number + blocks >= LAST_BLOCK) throw new StepFailure(step, "goes past the last block number");
        sandbox.advance(blocks);
        return null;
      }
      case "assert":
        if (!of(first)) throw new StepFailure({ ...first, line: step.line }, `is false${note}`);
        return null;
      case "assert_fails":
        return assertFails(step);
      default: {
        const [left, right] = [of(first), of(second)];
        if (equal(left, right) === (step.name === "assert_eq")) return null;
        const wanted = `${step.name === "assert_eq" ? "should be" : "should not be"} ${show(second, right)}`;
        throw new StepFailure({ ...first, line: step.line }, `is ${show(first, left)}, and ${wanted}${note}`);
      }
    }
  };
}
