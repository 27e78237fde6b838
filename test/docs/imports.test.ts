// Holds the source to the tables of folders and layers in docs/architecture.md.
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

const own = imports.flatMap(({ file, imported }) =>
  /^\..*\.ts$/.test(imported) ? { file, imported: posix.join(file, "..", imported) } : [],
);

/** The sets of files that import each other, directly or not. Imports of types count too. */
function circlesIn(edges: { file: string; imported: string }[]): string[][] {
  const direct = new Map<string, string[]>();
  for (const { file, imported } of edges) direct.set(file, [...(direct.get(file) ?? []), imported]);
  const reachedFrom = (start: string): Set<string> => {
    const reached = new Set(direct.get(start));
    for (const file of reached) for (const next of direct.get(file) ?? []) reached.add(next);
    return reached;
  };
  const reach = new Map([...direct.keys()].map((file) => [file, reachedFrom(file)]));
  const circles = [...reach].map(([file, reached]) =>
    [...reached].filter((other) => reach.get(other)?.has(file)).sort(),
  );
  return [...new Map(circles.map((circle) => [circle.join(), circle])).values()].filter(({ length }) => length > 0);
}

const isForbidden = (circle: string[]): boolean => circle.length > 3 || new Set(circle.map(posix.dirname)).size > 1;

test("the table has every folder of bridge-ts, and allows no cycle", () => {
  const folders = Object.keys(allowed);
  expect(new Set(folders)).toEqual(new Set(sources.map(folderOf)));
  for (const [row, folder] of folders.entries()) {
    expect(folders.slice(0, row), `the rows above ${folder}`).toEqual(expect.arrayContaining(allowed[folder]));
  }
});

test("a folder imports only the folders of its row", () => {
  const forbidden = own.filter(({ file, imported }) => {
    const [from, to] = [folderOf(file), folderOf(imported)];
    return from !== to && !allowed[from]?.includes(to);
  });
  expect(own.length).toBeGreaterThan(sources.length);
  expect(forbidden).toEqual([]);
});

test("a folder of the worker imports only the layers below it", () => {
  const layers = [...read("docs/architecture.md").matchAll(/^\| `worker\/(\w+)` \|/gm)].map(([, folder]) => folder);
  const layerOf = (path: string): number => {
    const folder = /^bridge-ts\/worker\/(\w+)\//.exec(path)?.[1];
    return folder ? layers.indexOf(folder) : layers.length;
  };
  const inWorker = own.filter(({ file, imported }) => [file, imported].every((path) => folderOf(path) === "worker"));
  expect(inWorker.filter(({ file, imported }) => layerOf(file) < 0 || layerOf(imported) < 0)).toEqual([]);
  expect(inWorker.filter(({ file, imported }) => layerOf(imported) > layerOf(file))).toEqual([]);
  const outside = own.filter(({ file, imported }) => folderOf(file) !== "worker" && folderOf(imported) === "worker");
  expect(outside.filter(({ imported }) => layerOf(imported) >= layers.indexOf("client"))).toEqual([]);
});

test("no circle of imports spans two folders or more than three files", () => {
  expect(circlesIn(own).filter(isForbidden)).toEqual([]);
});

test("such circles would be found", () => {
  const ring = (...files: string[]) => files.map((file, at) => ({ file, imported: files[(at + 1) % files.length] }));
  const edges = [...ring("a/1", "b/1"), ...ring("c/1", "c/2", "c/3", "c/4"), ...ring("d/1", "d/2", "d/3")];
  const circles = circlesIn([...edges, { file: "a/1", imported: "c/1" }]);
  expect(circles.filter(isForbidden)).toEqual([
    ["a/1", "b/1"],
    ["c/1", "c/2", "c/3", "c/4"],
  ]);
  expect(circles).toHaveLength(3);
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
