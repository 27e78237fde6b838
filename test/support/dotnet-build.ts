import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { root } from "../../build/paths.ts";

/** Builds a project with all its output under `artifacts`, so that builds can run side by side. Rejects with the compiler's words. */
export async function dotnetBuild(
  project: string,
  artifacts: string,
  properties: Record<string, string> = {},
): Promise<void> {
  const settings = Object.entries(properties).map(([name, value]) => `-p:${name}=${value}`);
  const args = [
    "build",
    project,
    "-c",
    "Release",
    "--artifacts-path",
    artifacts,
    "-v:q",
    "-m:1",
    "-tl:off",
    ...settings,
  ];
  await promisify(execFile)("dotnet", args, { cwd: root, maxBuffer: 2 ** 26 }).catch((error) => {
    throw new Error(`${project} did not build:\n${error.stdout || error.message}`);
  });
}
