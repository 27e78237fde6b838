// Holds the source to the table of folders in docs/architecture.md.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { filesUnder, inRoot } from "../../build/paths.ts";

const read = (path: string): string => readFileSync(inRoot(path), "utf8");
const sourcesIn = (folder: string, extension: string): string[] =>
  filesUnder(inRoot(folder)).flatMap((file) => (file.endsWith(extension) ? `${folder}/${file}` : []));
const folderOf = (path: string): string => path.replace(/^bridge-ts\//, "").split("/")[0];

const rows = [...read("docs/architecture.md").matchAll(/^\| `bridge-ts\/(\w+)` \|.*\|(.*)\|$/gm)];
const allowed = Object.fromEntries(rows.map(([, folder, imports]) => [folder, imports.match(/\w+/g) ?? []]));

const sources = sourcesIn("bridge-ts", ".ts");
const imports = sources.flatMap((file) =>
  ts.preProcessFile(read(file)).importedFiles.map(({ fileName }) => ({ file, imported: fileName })),
);

test("the table has every folder of bridge-ts, and allows no cycle", () => {
  const folders = Object.keys(allowed);
  expect(new Set(folders)).toEqual(new Set(sources.map(folderOf)));
  for (const [row, folder] of folders.entries()) {
    expect(folders.slice(0, row), `the rows above ${folder}`).toEqual(expect.arrayContaining(allowed[folder]));
  }
});

test("a folder imports only the folders of its row", () => {
  const own = imports.filter(({ imported }) => /^\..*\.ts$/.test(imported));
  const forbidden = own.filter(({ file, imported }) => {
    const [from, to] = [folderOf(file), folderOf(posix.join(file, "..", imported))];
    return from !== to && !allowed[from]?.includes(to);
  });
  expect(own.length).toBeGreaterThan(sources.length);
  expect(forbidden).toEqual([]);
});

test("only the command and the devnet's server import from Node", () => {
  const users = imports.filter(({ imported }) => isBuiltin(imported) || imported === "ws");
  expect(new Set(users.map(({ file }) => (folderOf(file) === "cli" ? "cli" : file)))).toEqual(
    new Set(["cli", "bridge-ts/devnet/serve.ts"]),
  );
});

test("only the package's Unity folders touch the engine", () => {
  const users = sourcesIn("unity-package", ".cs").filter((file) => /\bUnity(Engine|Editor)\b/.test(read(file)));
  expect(new Set(users.map((file) => posix.dirname(file)))).toEqual(
    new Set(["unity-package/Editor/Unity", "unity-package/Runtime/Unity"]),
  );
});
