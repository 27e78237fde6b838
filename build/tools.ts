// Finds the programs that the tests and the sample need, and on Debian installs those that are missing.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A failure that the user can mend, printed without a stack. */
export const expectedError = (message: string): Error => Object.assign(new Error(message), { expected: true });

const tools = {
  chromium: { commands: ["chromium", "chromium-browser", "google-chrome"], debian: ["chromium"] },
  emcc: { commands: ["emcc"], debian: ["emscripten", "node-acorn"] },
  mono: { commands: ["mono"], debian: ["mono-devel"] },
  openssl: { commands: ["openssl"], debian: ["openssl"] },
  python: { commands: ["python3"], debian: ["python3"] },
};

export type Tool = keyof typeof tools;

const settingOf = (tool: Tool): string => `SAGE_${tool.toUpperCase()}`;

function onPath(command: string): string | undefined {
  const names = process.platform === "win32" ? [`${command}.exe`, `${command}.bat`] : [command];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

const locate = (tool: Tool): string | undefined =>
  process.env[settingOf(tool)] || tools[tool].commands.map(onPath).find(Boolean);

function howToInstall(missing: Tool[]): Error {
  const packages = missing.flatMap((tool) => tools[tool].debian).join(" ");
  return expectedError(
    `Not found: ${missing.join(", ")}. On Debian, run: sudo apt-get install ${packages}\n` +
      `Elsewhere, put each on PATH or give its path in ${missing.map(settingOf).join(", ")}.`,
  );
}

/** The program's full path. */
export function toolPath(tool: Tool): string {
  const path = locate(tool);
  if (!path) throw howToInstall([tool]);
  return path;
}

function aptGet(...args: string[]): boolean {
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const command = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-y", ...args];
  return spawnSync(command[0] as string, command.slice(1), { stdio: ["ignore", "ignore", "inherit"] }).status === 0;
}

export function ensureTools(wanted = Object.keys(tools) as Tool[]): void {
  const missing = wanted.filter((tool) => !locate(tool));
  if (missing.length === 0) return;
  if (!onPath("apt-get")) throw howToInstall(missing);
  const packages = missing.flatMap((tool) => tools[tool].debian);
  console.error(`Installing ${packages.join(", ")}`);
  aptGet("update");
  if (!aptGet("install", "--no-install-recommends", ...packages)) throw howToInstall(missing);
}

export function ensureDotnet(): void {
  const version = spawnSync("dotnet", ["--version"], { encoding: "utf8" }).stdout?.trim();
  if (!(Number.parseInt(version, 10) >= 10)) {
    throw expectedError(`The .NET SDK 10 is needed (found: ${version || "none"}). Get it from https://dot.net.`);
  }
}
