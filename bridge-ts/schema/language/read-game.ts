import { createReporter, type Diagnostic, hasErrors } from "../diagnostic.ts";
import type { GameModel, GameTests } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { pascalCase } from "../names.ts";
import { checkGameAndTests } from "./check-game.ts";
import { parseGame } from "./parse-game.ts";

export { type Diagnostic, formatDiagnostic } from "../diagnostic.ts";

export interface GameReading {
  /** Absent when any diagnostic is an error. */
  game?: GameModel;
  /** Only where they were asked for. */
  tests?: GameTests;
  diagnostics: Diagnostic[];
}

const MAX_READINGS = 4;

export interface ReadOptions {
  /** Reads each `test!` too. Without this, a fault in one is only a warning. */
  withTests?: boolean;
}

/** Reads a `.sage` file, or a `.rs` file with other Rust around the macros. The file's name becomes the game's. */
export function readGame(source: string, fileName: string, { withTests = false }: ReadOptions = {}): GameReading {
  if (source.length > LIMITS.inputBytes) return { diagnostics: [tooLarge(fileName)] };
  const text = source.replace(/^\ufeff/, "");
  // Only checking tells which types outside the macros the rules use, so the file is then read again with those.
  const adopted = new Set<string>();
  for (let round = 1; ; round++) {
    const { reading, missing } = readOnce(text, fileName, withTests, adopted);
    if (reading.game || missing.length === 0 || round === MAX_READINGS) return reading;
    for (const name of missing) adopted.add(name);
  }
}

function readOnce(
  text: string,
  fileName: string,
  withTests: boolean,
  adopted: Set<string>,
): { reading: GameReading; missing: string[] } {
  const report = createReporter(text, fileName);
  const syntax = parseGame(text, report, /\.rs$/i.test(fileName), undefined, adopted);
  const isEmpty = syntax?.declarations.length === 0 && syntax.transitions.length === 0;
  if (isEmpty && !hasErrors(report.diagnostics())) {
    const help = "declare an asset, as in `asset_schema! { pub struct Player { health: u8 } }`";
    report.error({ start: 0, end: 0 }, "this file declares no game", help);
  }
  const checked = syntax && checkGameAndTests(syntax, nameFromFile(fileName), report, withTests);
  const diagnostics = report.diagnostics();
  const missing = [...(syntax?.missingTypes ?? [])].filter((name) => syntax?.foreignTypes.has(name));
  return { reading: hasErrors(diagnostics) ? { diagnostics } : { ...checked, diagnostics }, missing };
}

/** `games/penguin-island.sage` gives `PenguinIsland`. */
export function nameFromFile(fileName: string): string {
  const [stem = ""] = (fileName.split(/[\\/]/).at(-1) ?? "").split(".");
  return pascalCase(stem) || "SageGame";
}

export function tooLarge(file: string): Diagnostic {
  return { severity: "error", file, message: `the input is larger than the limit of ${LIMITS.inputBytes >> 20} MiB` };
}
