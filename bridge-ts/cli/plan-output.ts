// Works out what a run must write and remove, without changing anything.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Target } from "../codegen/generate.ts";
import { isGenerated } from "../codegen/header.ts";
import type { GeneratedFile } from "../codegen/input.ts";
import { decodeText } from "../schema/text.ts";
import { describeFileFault } from "./inputs.ts";

/** Lists what was written to a folder. Unity ignores a name that starts with a dot. */
const MANIFEST = ".sage-generated.json";
const MANIFEST_VERSION = 1;

export interface Change {
  path: string;
  kind: "missing" | "outdated" | "stale";
  /** Absent for a stale file, which is removed. */
  text?: string;
  /** A manifest or a `.meta`, which is neither reported nor checked. */
  isBookkeeping?: boolean;
}

/** The paths in a folder, by owner, such as `csharp Penguin`. */
type Owners = Record<string, string[]>;

/** With its line endings and byte-order mark evened out, since git and editors change them. */
function readExisting(path: string): string | undefined {
  try {
    return decodeText(readFileSync(path), path).text || (readFileSync(path).length > 3 ? "\0" : "");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Error(`Cannot write ${path}: ${describeFileFault(error)}.`, { cause: error });
  }
}

export function planFile(path: string, text: string): Change[] {
  const existing = readExisting(path);
  if (existing === text) return [];
  if (existing && !isGenerated(existing)) {
    throw new Error(`${path} was not generated, so it will not be overwritten. Move it, or write somewhere else.`);
  }
  return [{ path, kind: existing === undefined ? "missing" : "outdated", text }];
}

/** `outputs` are all the targets that share the folder. */
export function planFolder(folder: string, game: string, outputs: [Target, GeneratedFile[]][]): Change[] {
  const manifestPath = join(folder, MANIFEST);
  const savedManifest = readExisting(manifestPath);
  const files = outputs.flatMap(([, each]) => each);
  const current = new Set(files.map(({ path }) => path));
  const own = new Map(outputs.map(([target, each]) => [`${target} ${game}`, each.map(({ path }) => path).sort()]));
  // Another game's files stay, unless this one takes the place of some, as it does after a change of name.
  const isReplaced = ([owner, paths]: [string, string[]]): boolean =>
    own.has(owner) || paths.some((path) => current.has(path));
  const earlier = Object.entries(parseManifest(savedManifest, manifestPath));
  const stale = earlier
    .filter(isReplaced)
    .flatMap(([, paths]) => paths)
    .filter((path) => !current.has(path) && isGenerated(readExisting(join(folder, path)) ?? ""))
    .flatMap((path) => removal(join(folder, path)));
  const owners = [...earlier.filter((entry) => !isReplaced(entry)), ...own].sort(([a], [b]) => (a < b ? -1 : 1));
  const text = `${JSON.stringify({ version: MANIFEST_VERSION, files: Object.fromEntries(owners) }, null, 2)}\n`;
  const manifest: Change[] =
    text === savedManifest ? [] : [{ path: manifestPath, kind: "outdated", text, isBookkeeping: true }];
  // Where case does not tell files apart, a stale `ITEM.cs` is also the new `Item.cs`, and has to be written again.
  const leaving = new Set(stale.map(({ path }) => path.toLowerCase()));
  const writes = files.flatMap(({ path: relative, text }): Change[] => {
    const path = join(folder, relative);
    const changes = planFile(path, text);
    return leaving.has(path.toLowerCase()) ? [{ path, kind: "missing", text }] : changes;
  });
  return [...stale, ...writes, ...manifest];
}

function removal(path: string): Change[] {
  const meta: Change[] = existsSync(`${path}.meta`)
    ? [{ path: `${path}.meta`, kind: "stale", isBookkeeping: true }]
    : [];
  return [{ path, kind: "stale" }, ...meta];
}

/** A damaged manifest, as after a merge conflict, lists nothing: then no file is removed. */
function parseManifest(text: string | undefined, path: string): Owners {
  let manifest: { version?: number; files?: object } | null;
  try {
    manifest = JSON.parse(text ?? "");
  } catch {
    return {};
  }
  if ((manifest?.version ?? 0) > MANIFEST_VERSION) throw new Error(`${path} was written by a newer sage.`);
  const staysInside = (entry: unknown): entry is string =>
    typeof entry === "string" && !/[\\:]/.test(entry) && entry.split("/").every((part) => /^[^.]/.test(part));
  return Object.fromEntries(
    Object.entries(manifest?.files ?? {}).map(([owner, paths]) => [owner, [paths].flat().filter(staysInside)]),
  );
}
