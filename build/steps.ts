import { spawnSync } from "node:child_process";
import { inRoot, root } from "./paths.ts";

/** Runs a program in view of the user, and says whether it succeeded. */
export function step(title: string, command: string, ...args: string[]): boolean {
  console.log(`\n== ${title}`);
  const started = Date.now();
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", "inherit", "inherit"] });
  if (error) console.error(error.message);
  console.log(`== ${title}: ${status === 0 ? "ok" : "FAILED"}, ${Math.round((Date.now() - started) / 1000)} s`);
  return status === 0;
}

export const nodeStep = (title: string, script: string, ...args: string[]): boolean =>
  step(title, process.execPath, inRoot(script), ...args);

/** One result for each linter. */
export const lint = (): boolean[] => [
  nodeStep("Biome", "node_modules/@biomejs/biome/bin/biome", "check", "--error-on-warnings"),
  nodeStep("TypeScript", "node_modules/typescript/bin/tsc"),
  step("dotnet format", "dotnet", "format", "Sage.slnx", "--verify-no-changes"),
];
