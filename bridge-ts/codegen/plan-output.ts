// Works out what a run must write and remove, without changing anything.
import { sha256 } from "@noble/hashes/sha2.js";
import { toHex } from "../schema/bytes.ts";
import { decodeText } from "../schema/text.ts";
import type { Target } from "./generate.ts";
import { isGenerated } from "./header.ts";
import type { GeneratedFile } from "./input.ts";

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

/** Gives a file's bytes, or nothing where there is no such file. */
export type ReadFile = (path: string) => Uint8Array | undefined;

export interface FolderOutput {
  folder: string;
  game: string;
  /** All the targets that share the folder. */
  outputs: [Target, GeneratedFile[]][];
  input: { bytes: Uint8Array; fileName: string };
}

/** With its line endings and byte-order mark evened out, since git and editors change them. */
function readText(read: ReadFile, path: string): string | undefined {
  const bytes = read(path);
  return bytes && (decodeText(bytes, path).text || (bytes.length > 3 ? "\0" : ""));
}

/** By this the Unity editor tells, without running the generator, that a game file has changed since its C# was written. */
function stampOf({ bytes, fileName }: FolderOutput["input"]): string | undefined {
  const name = fileName.split(/[\\/]/).at(-1) ?? "";
  if (!name.endsWith(".sage")) return undefined;
  return `${name} sha256:${toHex(sha256(bytes.filter((byte) => byte !== 0x0d))).slice(2)}`;
}

export function planFile(read: ReadFile, path: string, text: string): Change[] {
  const existing = readText(read, path);
  if (existing === text) return [];
  if (existing && !isGenerated(existing)) {
    throw new Error(`${path} was not generated, so it will not be overwritten. Move it, or write somewhere else.`);
  }
  return [{ path, kind: existing === undefined ? "missing" : "outdated", text }];
}

export function planFolder(read: ReadFile, output: FolderOutput): Change[] {
  const { folder, game, outputs } = output;
  const manifestPath = `${folder}/${MANIFEST}`;
  const savedManifest = readText(read, manifestPath);
  const files = outputs.flatMap(([, each]) => each);
  const current = new Set(files.map(({ path }) => path));
  const own = new Map(outputs.map(([target, each]) => [`${target} ${game}`, each.map(({ path }) => path).sort()]));
  // Another game's files stay, unless this one takes the place of some, as it does after a change of name.
  const isReplaced = ([owner, paths]: [string, string[]]): boolean =>
    own.has(owner) || paths.some((path) => current.has(path));
  const saved = parseManifest(savedManifest, manifestPath);
  const earlier = Object.entries(saved.files);
  const stale = earlier
    .filter(isReplaced)
    .flatMap(([, paths]) => paths)
    .filter((path) => !current.has(path) && isGenerated(readText(read, `${folder}/${path}`) ?? ""))
    .flatMap((path) => removal(read, `${folder}/${path}`));
  const owners = [...earlier.filter((entry) => !isReplaced(entry)), ...own].sort(([a], [b]) => (a < b ? -1 : 1));
  const gameFile = own.has(`csharp ${game}`) ? stampOf(output.input) : saved.gameFile;
  const text = `${JSON.stringify({ version: MANIFEST_VERSION, gameFile, files: Object.fromEntries(owners) }, null, 2)}\n`;
  const manifest: Change[] =
    text === savedManifest ? [] : [{ path: manifestPath, kind: "outdated", text, isBookkeeping: true }];
  // Where case does not tell files apart, a stale `ITEM.cs` is also the new `Item.cs`, and has to be written again.
  const leaving = new Set(stale.map(({ path }) => path.toLowerCase()));
  const writes = files.flatMap(({ path: relative, text }): Change[] => {
    const path = `${folder}/${relative}`;
    const changes = planFile(read, path, text);
    return leaving.has(path.toLowerCase()) ? [{ path, kind: "missing", text }] : changes;
  });
  return [...stale, ...writes, ...manifest];
}

function removal(read: ReadFile, path: string): Change[] {
  const meta: Change[] = read(`${path}.meta`) ? [{ path: `${path}.meta`, kind: "stale", isBookkeeping: true }] : [];
  return [{ path, kind: "stale" }, ...meta];
}

/** A damaged manifest, as after a merge conflict, lists nothing: then no file is removed. */
function parseManifest(text: string | undefined, path: string): { files: Owners; gameFile?: string } {
  let manifest: { version?: number; gameFile?: string; files?: object } | null;
  try {
    manifest = JSON.parse(text ?? "");
  } catch {
    return { files: {} };
  }
  if ((manifest?.version ?? 0) > MANIFEST_VERSION) throw new Error(`${path} was written by a newer sage.`);
  const staysInside = (entry: unknown): entry is string =>
    typeof entry === "string" && !/[\\:]/.test(entry) && entry.split("/").every((part) => /^[^.]/.test(part));
  const files = Object.fromEntries(
    Object.entries(manifest?.files ?? {}).map(([owner, paths]) => [owner, [paths].flat().filter(staysInside)]),
  );
  return { files, gameFile: manifest?.gameFile };
}
