// `sage test`
import { parseArgs } from "node:util";
import type { Rules } from "../devnet/rules-module.ts";
import { type PlayReport, playAtRandom } from "../devnet/testing/random-play.ts";
import { runTests } from "../devnet/testing/run-tests.ts";
import { DEFAULT_SEED } from "../devnet/testing/sandbox.ts";
import { hasErrors } from "../schema/diagnostic.ts";
import type { GameModel, GameTests } from "../schema/game.ts";
import { readGame } from "../schema/language/read-game.ts";
import { decodeText } from "../schema/text.ts";
import { isAddress, loadGame, printDiagnostics, readInput } from "./inputs.ts";
import { loadRules } from "./load-rules.ts";
import { UsageError } from "./usage-error.ts";
import { warnOfMissingValidators } from "./validators.ts";

const MAX_MOVES = 1_000_000;

export const usage = `Usage: sage test GAME [options]

Runs each test! in a game file, and exits with 1 if any fails.

  --play N             Make N random moves by several players instead, and report how they went
  --seed TEXT          Choose other random draws and moves (default: ${DEFAULT_SEED})
  --rules MODULE       TypeScript or JavaScript: the game's validators`;

const OPTIONS = { play: { type: "string" }, seed: { type: "string" }, rules: { type: "string" } } as const;

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [path] = positionals;
  if (!path || isAddress(path)) throw new UsageError("Give a game file.");
  if (positionals.length > 1) throw new UsageError(`Give one game file, not ${positionals.length}.`);
  const { play, seed = DEFAULT_SEED } = flags;
  if (play !== undefined && !(/^\d+$/.test(play) && Number(play) >= 1 && Number(play) <= MAX_MOVES)) {
    throw new UsageError(`--play is a whole number from 1 to ${MAX_MOVES}, not "${play}".`);
  }
  const tests = play === undefined ? await loadTests(path) : undefined;
  const game = play === undefined ? tests?.game : await loadGame(path);
  if (!game) return 1;
  const rules = flags.rules === undefined ? {} : await loadRules(flags.rules);
  warnOfMissingValidators(game, rules);
  return tests ? printTests(path, tests, seed, rules) : printPlay(path, game, Number(play), seed, rules);
}

/** Gives nothing where the file has errors, which have been printed. */
async function loadTests(path: string): Promise<GameTests | undefined> {
  if (/\.json$/i.test(path)) throw new UsageError("A JSON Schema holds no tests. Give the game file, or use --play.");
  const { bytes, fileName } = await readInput(path);
  const { text, diagnostics } = decodeText(bytes, fileName);
  printDiagnostics(diagnostics);
  if (hasErrors(diagnostics)) return undefined;
  const reading = readGame(text, fileName, { withTests: true });
  printDiagnostics(reading.diagnostics);
  return reading.tests;
}

/** Control characters from the file would be commands to a terminal. */
const print = (line: string): void => console.log(line.replace(/\p{Cc}/gu, "\ufffd"));
const located = (path: string, line: number, message: string): string =>
  `${path}:${line}: ${message.replace(/^line \d+: /, "")}`;
const times = (count: number): string => (count === 1 ? "once" : `${count} times`);

function printTests(path: string, tests: GameTests, seed: string, rules: Rules): number {
  if (tests.tests.length === 0) console.error(`warning: ${path} has no \`test!\``);
  let failed = 0;
  for (const { name, failure } of runTests(tests, seed, rules)) {
    print(`${failure ? "FAIL" : "ok  "}  ${name}`);
    if (!failure) continue;
    failed++;
    print(`      ${located(path, failure.line, failure.message)}`);
    if (failure.rule) print(`      ${located(path, failure.rule.line, failure.rule.message)}`);
  }
  print(`${tests.tests.length - failed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}

function printPlay(path: string, game: GameModel, count: number, seed: string, rules: Rules): number {
  const { moves, players, transitions, unnamed, refunds } = playAtRandom(game, count, seed, rules);
  print(`${moves} ${moves === 1 ? "move" : "moves"} by ${players} players, with the seed "${seed}"`);
  if (moves < count) print("No further move can be made, since no transition has the assets that it takes.");
  const width = transitions.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  print("");
  for (const report of transitions) print(`${report.name.padEnd(width)}  ${describeTransition(report)}`);
  print("");
  print(unnamed.length > 0 ? "Failures with no name of their own:" : "Every failure had a name.");
  for (const { transition, error, line, message, count: seen } of unnamed) {
    print(`  ${located(path, line, message)} (${error} in \`${transition}\`, ${times(seen)})`);
  }
  print(
    refunds.length > 0
      ? "Funds that a consumed asset still held, and that went to its owner:"
      : "No consumed asset held funds.",
  );
  for (const { transition, asset, count: seen, total } of refunds) {
    print(`  \`${transition}\` consumed a ${asset} with funds ${times(seen)}, ${total} in all`);
  }
  return 0;
}

function describeTransition({ tried, passed, errors, lacked }: PlayReport["transitions"][number]): string {
  if (tried === 0)
    return lacked.length > 0 ? `never tried, since no move made a ${lacked.join(" or a ")}` : "never tried";
  const reasons = [...errors].sort(([, a], [, b]) => b - a).map(([error, count]) => `${error} ${count}`);
  return `passed ${passed} of ${tried}${reasons.length > 0 ? `; ${reasons.join(", ")}` : ""}`;
}
