import { createReporter, type Diagnostic, hasErrors } from "../diagnostic.ts";
import type { GameModel } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { pascalCase } from "../names.ts";
import { checkGame } from "./check-game.ts";
import { parseGame } from "./parse-game.ts";

export { type Diagnostic, formatDiagnostic } from "../diagnostic.ts";

export interface GameReading {
  /** Absent when any diagnostic is an error. */
  game?: GameModel;
  diagnostics: Diagnostic[];
}

/** Reads a `.sage` file, or a `.rs` file with other Rust around the macros. The file's name becomes the game's. */
export function readGame(source: string, fileName: string): GameReading {
  if (source.length > LIMITS.inputBytes) return { diagnostics: [tooLarge(fileName)] };
  const text = source.replace(/^\ufeff/, "");
  const report = createReporter(text, fileName);
  const syntax = parseGame(text, report, /\.rs$/i.test(fileName));
  const isEmpty = syntax?.declarations.length === 0 && syntax.transitions.length === 0;
  if (isEmpty && !hasErrors(report.diagnostics())) {
    const help = "declare an asset, as in `asset_schema! { pub struct Player { health: u8 } }`";
    report.error({ start: 0, end: 0 }, "this file declares no game", help);
  }
  const game = syntax && checkGame(syntax, nameFromFile(fileName), report);
  const diagnostics = report.diagnostics();
  return hasErrors(diagnostics) ? { diagnostics } : { game, diagnostics };
}

/** `games/penguin-island.sage` gives `PenguinIsland`. */
export function nameFromFile(fileName: string): string {
  const [stem = ""] = (fileName.split(/[\\/]/).at(-1) ?? "").split(".");
  return pascalCase(stem) || "SageGame";
}

export function tooLarge(file: string): Diagnostic {
  return { severity: "error", file, message: `the input is larger than the limit of ${LIMITS.inputBytes >> 20} MiB` };
}
