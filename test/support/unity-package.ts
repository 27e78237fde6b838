// Imports dist/Sage.unitypackage as Unity does, with the system's tar.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached } from "../../build/cache.ts";
import { ensureDist } from "../../build/ensure-dist.ts";
import { inRoot } from "../../build/paths.ts";

const archive = inRoot("dist/Sage.unitypackage");
const project = inRoot("dist/test/project");

async function unpack(): Promise<void> {
  const entries = join(project, "Temp");
  rmSync(project, { recursive: true, force: true });
  mkdirSync(entries, { recursive: true });
  // -m dates the files now, or MSBuild would take changed ones for old.
  execFileSync("tar", ["-xzmf", archive], { cwd: entries });
  for (const entry of readdirSync(entries).map((guid) => join(entries, guid))) {
    const target = join(project, readFileSync(join(entry, "pathname"), "utf8"));
    const isFile = existsSync(join(entry, "asset"));
    mkdirSync(isFile ? dirname(target) : target, { recursive: true });
    if (isFile) renameSync(join(entry, "asset"), target);
    renameSync(join(entry, "asset.meta"), `${target}.meta`);
  }
  rmSync(entries, { recursive: true });
}

/** The folder Assets/Sage of a project that has imported the package, built if need be. */
export async function importedPackage(): Promise<string> {
  const folder = join(project, "Assets/Sage");
  await ensureDist();
  await cached({ name: "project", inputs: [archive], output: folder, make: unpack });
  return folder;
}
