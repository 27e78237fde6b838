import { readFileSync } from "node:fs";
import { formatDiagnostic } from "../../../bridge-ts/schema/diagnostic.ts";
import type { GameModel } from "../../../bridge-ts/schema/game.ts";
import { readGame } from "../../../bridge-ts/schema/language/read-game.ts";

/** A game that uses all of the language. */
export const ZOO = readFileSync(new URL("zoo.sage", import.meta.url), "utf8");

export function gameOf(source: string, fileName = "zoo.sage"): GameModel {
  const { game, diagnostics } = readGame(source, fileName);
  if (!game) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return game;
}

/** A game with this many asset types. */
export function manyAssets(count: number): string {
  const struct = (number: number): string =>
    `/// Item ${number}.\npub struct Item${number} {\n/// Wear (0..=100)\nwear: u8, price: u128, tags: Vec<Kind> }`;
  return `asset_schema! { enum Kind { Plain, Rare }\n${Array.from({ length: count }, (_, at) => struct(at)).join("\n")} }`;
}

/** Each diagnostic as the text that it points at, its message and its help. */
export function faults(source: string, severity = "error", fileName = "g.sage"): string[] {
  return readGame(source, fileName)
    .diagnostics.filter((each) => each.severity === severity)
    .map(({ sourceLine = "", column = 1, length = 0, message, help }) =>
      [sourceLine.slice(column - 1, column - 1 + length), message, help].join(" | "),
    );
}
