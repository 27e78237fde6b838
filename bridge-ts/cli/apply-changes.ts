import { existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Change } from "../codegen/plan-output.ts";
import { describeFileFault } from "./inputs.ts";

export function readExisting(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Error(`Cannot write ${path}: ${describeFileFault(error)}.`, { cause: error });
  }
}

/**
 * Makes all of the changes or none. New text is first written beside its place; after that there are only renames,
 * and each can be undone.
 */
export function applyChanges(changes: readonly Change[]): void {
  const undo: (() => void)[] = [];
  const aside = (path: string, role: string): string =>
    join(dirname(path), `.${basename(path)}.${process.pid}.${role}`);
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undo.push(() => renameSync(to, from));
  };
  const makeFolder = (folder: string): void => {
    if (existsSync(folder) || dirname(folder) === folder) return;
    makeFolder(dirname(folder));
    mkdirSync(folder);
    undo.push(() => rmdirSync(folder));
  };
  const forEach = (step: (change: Change) => void): void => {
    for (const change of changes) {
      try {
        step(change);
      } catch (error) {
        for (const revert of undo.reverse()) revert();
        throw new Error(`Cannot write ${change.path}: ${describeFileFault(error)}. Nothing was changed.`);
      }
    }
  };

  forEach(({ path, text }) => {
    if (text === undefined) return;
    makeFolder(dirname(path));
    const fresh = aside(path, "new");
    undo.push(() => existsSync(fresh) && rmSync(fresh));
    writeFileSync(fresh, text);
  });
  const replaced: string[] = [];
  forEach(({ path, text }) => {
    if (existsSync(path)) {
      move(path, aside(path, "old"));
      replaced.push(aside(path, "old"));
    }
    if (text !== undefined) move(aside(path, "new"), path);
  });
  for (const path of replaced) rmSync(path, { force: true });
}
