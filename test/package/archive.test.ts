import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildDist } from "../../build/dist.ts";
import { tarGz } from "../../build/package/archive.ts";
import { guidOf } from "../../build/package/meta.ts";
import { filesUnder, inRoot, root } from "../../build/paths.ts";
import { importedPackage } from "../support/unity-package.ts";

const scratch = mkdtempSync(join(tmpdir(), "sage-package-"));
const text = (...path: string[]): string => readFileSync(inRoot(...path), "utf8");
const tar = (...args: string[]): string => execFileSync("tar", args, { encoding: "utf8", cwd: scratch });
const guidIn = (meta: string): string | undefined => text(meta).match(/^guid: ([0-9a-f]{32})$/m)?.[1];
const manifest = JSON.parse(text("unity-package/package.json"));
const upm = inRoot("dist/upm");
let imported: string;

beforeAll(async () => {
  imported = await importedPackage();
});
afterAll(() => rmSync(scratch, { recursive: true }));

function assetsIn(folder: string): string[] {
  const withParents = (path: string): string[] => (path === "." ? [] : [path, ...withParents(dirname(path))]);
  const files = filesUnder(folder).filter((file) => !file.endsWith(".meta"));
  return [...new Set(files.flatMap(withParents))].filter((path) => !path.endsWith("~"));
}

describe.each([
  ["the .unitypackage", () => imported],
  ["the UPM package", () => upm],
])("%s", (_, folder) => {
  test("has a .meta with its own GUID for every file and folder, and no other", () => {
    const metas = filesUnder(folder()).filter((file) => file.endsWith(".meta"));
    const expected = assetsIn(folder()).map((path) => `${path}.meta`);
    expect(metas).toEqual(expected.sort());
    const guids = metas.map((meta) => guidIn(join(folder(), meta)));
    expect(new Set(guids.filter(Boolean)).size).toBe(metas.length);
  });

  test("holds no DLL, template or project file", () => {
    expect(filesUnder(folder()).filter((file) => /\.(dll|so|csproj|js)$|WebGLTemplates/.test(file))).toEqual([]);
  });

  test("has every script under an assembly definition whose references exist", () => {
    const files = filesUnder(folder());
    const asmdefs = files.filter((file) => file.endsWith(".asmdef"));
    const isCovered = (script: string) => asmdefs.some((asmdef) => script.startsWith(`${dirname(asmdef)}/`));
    expect(files.filter((file) => file.endsWith(".cs") && !isCovered(file))).toEqual([]);
    const definitions = asmdefs.map((file) => JSON.parse(text(folder(), file)));
    const names = definitions.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["SageUnity", ...definitions.flatMap((each) => each.references)]));
  });

  test("enables each plug-in for WebGL alone", () => {
    for (const plugin of ["SageUnityHooks.jslib", "SageUnityBridge.jspre", "SageUnityDevnet.jspre"]) {
      const meta = text(folder(), "Plugins/WebGL", `${plugin}.meta`);
      expect(meta).toContain("PluginImporter:");
      const enabled = [...meta.matchAll(/first:\n +(\w+):.*\n +second:\n +enabled: 1/g)];
      expect(enabled.map((match) => match[1])).toEqual(["WebGL"]);
    }
  });
});

test("the .unitypackage has the shape that Unity's importer reads", () => {
  const archive = inRoot("dist/Sage.unitypackage");
  expect(readFileSync(archive).toString("latin1", 10, 23)).toBe("archtemp.tar\0");
  const entries = tar("-tzf", archive).trim().split("\n");
  expect(entries.filter((entry) => !/^[0-9a-f]{32}\/(asset|asset\.meta|pathname)?$/.test(entry))).toEqual([]);
  const guid = guidIn(join(imported, "Runtime/SageUnity.asmdef.meta"));
  expect(tar("-xzOf", archive, `${guid}/pathname`)).toBe("Assets/Sage/Runtime/SageUnity.asmdef");
  expect(filesUnder(imported)).toContain("Samples/PenguinEatsFish/PenguinEatsFish.cs");
});

test("both forms hold the same files under the same GUIDs", () => {
  for (const file of filesUnder(upm).filter((each) => !each.startsWith("package.json"))) {
    expect(text(imported, file.replace("Samples~", "Samples")) === text(upm, file), file).toBe(true);
  }
});

test("the tarball is dist/upm, and its manifest is true", () => {
  tar("-xzf", inRoot("dist", `${manifest.name}-${manifest.version}.tgz`));
  expect(filesUnder(join(scratch, "package"))).toEqual(filesUnder(upm));
  expect(manifest.version).toBe(JSON.parse(text("package.json")).version);
  const samples = new Set(filesUnder(inRoot("Samples~")).map((file) => `Samples~/${file.split("/")[0]}`));
  expect(manifest.samples.map((sample: { path: string }) => sample.path).sort()).toEqual([...samples]);
});

test("GUIDs are those of the first release", () => {
  expect(guidOf("Runtime/SageUnity.asmdef")).toBe("cabdf985ea143e64686bc5b13b8592cd");
  expect(guidIn(join(imported, "Samples/PenguinEatsFish/PenguinEatsFish.cs.meta"))).toBe(
    "47d035fa9f5954388293f9b95cd828f9",
  );
});

test("the same source gives the same bytes, with no trace of where it was built", async () => {
  for (const [path, contents] of await buildDist()) {
    expect(readFileSync(inRoot("dist", path)).equals(Buffer.from(contents)), path).toBe(true);
    expect(Buffer.from(contents).includes(root), path).toBe(false);
  }
});

test("the notices give the licences of what is bundled, and of nothing else", () => {
  const notices = text(imported, "THIRD-PARTY-NOTICES.md");
  expect(notices).toMatch(/^- @polkadot\/rpc-provider [\d.]+ \(Apache-2\.0\)$/m);
  expect(notices).toMatch(/^- @noble\/hashes [\d.]+ \(MIT\)$/m);
  expect(notices).toContain("Permission is hereby granted");
  expect(notices).not.toMatch(/chopsticks|connect-known-chains|vitest/);
});

test("tar reads a path too long for one header field", () => {
  const path = `package/${"folder/".repeat(20)}file.cs`;
  writeFileSync(join(scratch, "long.tgz"), tarGz(new Map([[path, "contents"]])));
  expect(tar("-xzOf", "long.tgz", path)).toBe("contents");
  expect(() => tarGz(new Map([["x".repeat(101), ""]]))).toThrow("Too long");
});

test("the command runs with no node_modules", () => {
  writeFileSync(join(scratch, "sage.mjs"), text("dist/sage.mjs"));
  const game = inRoot("Samples~/PenguinEatsFish/penguin.sage");
  execFileSync(process.execPath, ["sage.mjs", "generate", game, "--csharp", "out"], { cwd: scratch });
  expect(filesUnder(join(scratch, "out"))).toEqual(filesUnder(inRoot("Samples~/PenguinEatsFish/Generated")));
});
