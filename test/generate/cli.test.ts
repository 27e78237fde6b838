import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { applyChanges } from "../../bridge-ts/cli/apply-changes.ts";
import { bundleForNode } from "../../build/bundle.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { type Finished, runIn, scratch } from "./support/run.ts";

const cli = join(
  scratch([{ path: "sage.mjs", text: (await bundleForNode("bridge-ts/cli/main.ts")).code }]),
  "sage.mjs",
);
const gameWith = (...assets: string[]): string =>
  `asset_schema! { ${assets.map((name) => `struct ${name} { a: u8 }`).join(" ")} }`;
const ALL = "generate farm.sage --csharp cs --typescript web --python web --json-schema farm.json";

function project(files: Record<string, string> = {}) {
  const all = { "farm.sage": gameWith("Cow", "Hen"), ...files };
  const folder = scratch(Object.entries(all).map(([path, text]) => ({ path, text })));
  const at = (path: string): string => join(folder, path);
  return {
    at,
    sage: (line: string): Promise<Finished> => runIn(folder, process.execPath, cli, ...(line.match(/\S+/g) ?? [])),
    write: (path: string, text: string): void => writeFileSync(at(path), text),
    snapshot: (): object =>
      Object.fromEntries(filesUnder(folder).map((path) => [path, readFileSync(at(path), "utf8")])),
  };
}

test.each([
  ["--version", 0, /^\d+\.\d+\.\d+\n$/],
  ["--help", 0, /generate +Write C#/],
  ["generate --help", 0, /--json-schema FILE/],
  ["", 2, /Usage: sage COMMAND/],
  ["generat", 2, /Did you mean `generate`/],
  ["generate", 2, /Give an input/],
  ["generate farm.sage", 2, /Say what to write/],
  ["--verison", 2, /Did you mean `--version`/],
  ["generate farm.sage --cshar x", 2, /no option `--cshar`. Did you mean `--csharp`\?/],
  ["generate farm.sage --schema=x", 2, /no option `--schema`. Did you mean `--json-schema`\?/],
  ["generate farm.sage --zebra", 2, /The options are `--csharp`, `--typescript`/],
  ["dev farm.sage --blockTime 5", 2, /Did you mean `--block-time`\?/],
  ["dev farm.sage -port 5", 2, /no option `-port`. Did you mean `--port`\?/],
  ["key inspect //Alice --shceme=ed25519", 2, /^sage key: There is no such option. Did you mean `--scheme`\?/],
  ["test farm.sage --paly 5", 2, /Did you mean `--play`\?/],
  ["new barn --force", 2, /This command has no options/],
  ["new", 2, /Give the game a name/],
  ["new big barn", 2, /Give one name/],
  ["new 4x4", 2, /starts with a letter/],
  ["new barn/", 2, /starts with a letter/],
  ["new barn.rs", 2, /not "\."/],
  ["new aux", 2, /Windows reserves/],
  ["new farm.sage/barn", 1, /a file stands where a folder is needed/],
  ["generate farm.sage --json-schema farm.sage", 2, /overwrite the input/],
  ["generate barn.sage --csharp cs", 1, /Cannot read barn.sage: there is no such file/],
  ["generate farm.sage --csharp farm.sage", 1, /a file stands where a folder is needed/],
  ["generate farm.sage --csharp cs --namespace 1x", 1, /not a C# namespace/],
  ["generate farm.sage --csharp cs --pallet System", 1, /--pallet is for a chain/],
  ["generate farm.sage --check", 0, /up to date/],
])("sage %s exits with %i", async (line, code, output) => {
  const finished = await project().sage(line);
  expect(code === 0 ? finished.stdout : finished.stderr).toMatch(output);
  expect(finished.code).toBe(code);
});

test("new writes a game, also into a new folder, and overwrites nothing", async () => {
  const { sage, snapshot } = project();
  expect((await sage("new games/big-barn")).stdout).toContain("sage test games/big-barn.sage");
  const written = snapshot();
  expect(written["games/big-barn.sage"]).toContain("test! {");
  for (const name of ["farm", "farm.sage"]) {
    expect(await sage(`new ${name}`)).toMatchObject({ code: 1, stderr: expect.stringContaining("exists already") });
  }
  expect(snapshot()).toEqual(written);
});

describe("regenerating", () => {
  test("is deterministic, and leaves an unchanged file untouched", async () => {
    const [one, two] = [project(), project()];
    await Promise.all([one.sage(ALL), two.sage(ALL)]);
    expect(Object.keys(one.snapshot())).toEqual(
      expect.arrayContaining(["cs/Cow.g.cs", "web/farm.ts", "web/farm.py", "farm.json"]),
    );
    expect(one.snapshot()).toEqual(two.snapshot());
    const before = statSync(one.at("cs/Cow.g.cs")).ctimeMs;
    expect((await one.sage(ALL)).stdout).toBe("Farm is up to date.\n");
    expect(statSync(one.at("cs/Cow.g.cs")).ctimeMs).toBe(before);
  });

  test("removes our stale files with their .meta, and nobody else's", async () => {
    const { at, sage, write } = project({ "farm.sage": gameWith("Cow", "Hen", "Pig"), "cs/Mine.cs": "class Mine {}" });
    await sage(ALL);
    for (const name of ["Cow", "Hen"]) write(`cs/${name}.g.cs.meta`, "guid");
    write("cs/Copy.g.cs", readFileSync(at("cs/Hen.g.cs"), "utf8"));
    write("cs/Pig.g.cs", "class TakenOver {}");
    write("farm.sage", gameWith("Cow"));
    await sage(ALL);
    const left = readdirSync(at("cs")).filter((name) => /Cow|Hen|Pig|Mine|Copy/.test(name));
    expect(left.sort()).toEqual(["Copy.g.cs", "Cow.g.cs", "Cow.g.cs.meta", "Mine.cs", "Pig.g.cs"]);
  });

  test("keeps another game's module, and trusts no path that leaves the folder", async () => {
    const manifest = JSON.stringify({ version: 1, files: { "typescript Farm": ["../outside.ts"] } });
    const outside = "// Generated by `sage generate`.";
    const { at, sage } = project({
      "barn.sage": gameWith("Owl"),
      "web/.sage-generated.json": manifest,
      "outside.ts": outside,
    });
    await sage("generate barn.sage --typescript web");
    await sage("generate farm.sage --typescript web");
    expect(["web/barn.ts", "web/farm.ts", "outside.ts"].map((path) => existsSync(at(path)))).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([
    ["an error in the input", "farm.sage", "asset_schema! { struct Cow { a: u9 } }", "farm.sage:1:33: error"],
    ["someone's file in the way", "web/farm.py", "print('mine')", "will not be overwritten"],
    ["someone's schema in the way", "farm.json", "{}", "will not be overwritten"],
  ])("%s leaves the old output whole", async (_, path, text, message) => {
    const { sage, write, snapshot } = project();
    await sage(ALL);
    write("farm.sage", gameWith("Yak"));
    write(path, text);
    const before = snapshot();
    expect(await sage(ALL)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect(snapshot()).toEqual(before);
  });

  test("a write that fails midway is undone", () => {
    const { at, snapshot } = project({ "old.txt": "old" });
    const before = snapshot();
    const change = (path: string) => ({ path: at(path), kind: "missing", text: "new" }) as const;
    // The second rename of one new file has nothing to move.
    const changes = [{ path: at("old.txt"), kind: "stale" } as const, ...["farm.sage", "a/b", "a/b"].map(change)];
    expect(() => applyChanges(changes)).toThrow("Nothing was changed");
    expect([snapshot(), existsSync(at("a"))]).toEqual([before, false]);
  });
});

test("--check names what is out of date, writes nothing, and allows CRLF", async () => {
  const { at, sage, write, snapshot } = project();
  await sage(ALL);
  write("web/farm.ts", readFileSync(at("web/farm.ts"), "utf8").replaceAll("\n", "\r\n"));
  expect((await sage(`${ALL} --check`)).code).toBe(0);
  write("farm.sage", gameWith("Cow", "Yak"));
  const before = snapshot();
  const { code, stderr } = await sage(`${ALL} --check`);
  expect(code).toBe(1);
  for (const line of [/stale: .*Hen/, /missing: .*Yak/, /outdated: .*farm.json/]) expect(stderr).toMatch(line);
  expect(snapshot()).toEqual(before);
});

test("--watch outlives an error, and sees a save by renaming", async () => {
  const { at, write } = project();
  const child = spawn(process.execPath, [cli, ...ALL.split(" "), "--watch"], { cwd: at(".") });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  await expect.poll(() => output).toContain("Watching");
  write("farm.sage", "asset_schema! { struct Cow { a: u9 } }");
  await expect.poll(() => output).toContain("unknown type `u9`");
  write("saved.tmp", gameWith("Yak"));
  renameSync(at("saved.tmp"), at("farm.sage"));
  await expect.poll(() => existsSync(at("cs/Yak.g.cs"))).toBe(true);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a running SAGE chain gives its assets, with the names given for its error codes", async () => {
  const { at, sage } = project({ "errors.txt": "Hungry = 7" });
  const node = spawn(process.execPath, [cli, "dev", "farm.sage", "--port", "0"], { cwd: at(".") });
  onTestFinished(() => void node.kill());
  const [ready] = await once(node.stdout, "data");
  const line = `generate ${/ws:\S+\d/.exec(String(ready))} --typescript web --errors errors.txt --pallet system,Balances`;
  expect(await sage(line)).toMatchObject({ code: 0, stderr: "" });
  const [module = ""] = readdirSync(at("web")).filter((name) => name.endsWith(".ts"));
  const text = readFileSync(at(`web/${module}`), "utf8");
  for (const part of ["interface Hen", "Hungry: 7", "type SageError", "type SystemEvent", "type BalancesCall"]) {
    expect(text).toContain(part);
  }
});

test("the generator bundles for a browser, and the game reader needs no package but @noble/hashes", async () => {
  const inputsOf = async (entry: string): Promise<string[]> => {
    const { metafile } = await build({
      entryPoints: [inRoot(entry)],
      bundle: true,
      write: false,
      metafile: true,
      platform: "browser",
    });
    return Object.keys(metafile.inputs);
  };
  expect((await inputsOf("bridge-ts/codegen/generate.ts")).filter((path) => path.includes("bridge-ts/cli/"))).toEqual(
    [],
  );
  const packages = (await inputsOf("bridge-ts/schema/language/read-game.ts")).flatMap(
    (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  expect([...new Set(packages)]).toEqual(["@noble/hashes"]);
});
