import { readFileSync } from "node:fs";
import { runTests } from "../../../bridge-ts/devnet/testing/run-tests.ts";
import { formatDiagnostic, readGame } from "../../../bridge-ts/schema/language/read-game.ts";
import { inRoot } from "../../../build/paths.ts";

export const GAME_FILES = {
  board: "test/rules/games/board.sage",
  casinoJam: "test/rules/games/casinojam.sage",
  heroJam: "test/rules/games/herojam.sage",
  fourInARow: "test/support/games/four-in-a-row.sage",
};

export const sourceOf = (path: string): string => readFileSync(inRoot(path), "utf8");

export function readWithTests(source: string, fileName = "game.sage") {
  const reading = readGame(source, fileName, { withTests: true });
  if (!reading.tests) throw new Error(reading.diagnostics.map(formatDiagnostic).join("\n"));
  return reading;
}

/** Runs each of these steps as a test of the game. Gives "ok", or why it failed. */
export function resultsOf(game: string, steps: string[]): string[] {
  const tests = steps.map((each, at) => `test! { name: "${at}", steps: { ${each} } }`);
  const results = runTests(readWithTests([game, ...tests].join("\n")).tests);
  return Array.from(results, ({ failure }) => failure?.message ?? "ok");
}
