// Test programs: C# that uses generated code and prints what it finds.
import { readFileSync } from "node:fs";
import type { GeneratedFile } from "../../bridge-ts/codegen/input.ts";
import type { GameModel } from "../../bridge-ts/schema/game.ts";
import { formatDiagnostic, readGame } from "../../bridge-ts/schema/language/read-game.ts";
import type { CompileOptions, CSharpWorkspace } from "../support/csc.ts";

export const fixture = (path: string): GeneratedFile => ({
  path,
  text: readFileSync(new URL(path, import.meta.url), "utf8"),
});

export function gameFrom(source: string, fileName: string): GameModel {
  const { game, diagnostics } = readGame(source, fileName);
  if (!game) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join("\n"));
  return game;
}

export type Findings = Record<string, string>;

export async function runProgram(
  workspace: CSharpWorkspace,
  files: GeneratedFile[],
  options?: CompileOptions,
): Promise<Findings> {
  const output = await workspace.run([fixture("Probe.cs"), ...files], options);
  const lines = output.split("\n").filter((line) => line !== "");
  return Object.fromEntries(
    lines.map((line) => [line.slice(0, line.indexOf(": ")), line.slice(line.indexOf(": ") + 2)]),
  );
}
