// What the editor checks before a build, and what goes into one.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { buildBridge } from "../../build/plugins.ts";
import { type Editor, startEditor } from "./editor.ts";

const BRIDGE = ["SageUnityBridge.jspre", "SageUnityHooks.jslib"];
const WITH_DEVNET = ["SageUnityBridge.jspre", "SageUnityDevnet.jspre", "SageUnityHooks.jslib"];
const LIVE = { "Build endpoints": "wss://one.example.org, wss://two.example.org" };

async function build(editor: Editor, { target = "WebGL", options = "None", exceptions = "FullWithStacktrace" } = {}) {
  editor.forget();
  const result = await editor.send("build", target, options, exceptions);
  const failure = result.startsWith("failed: ") ? result : undefined;
  const paths = failure ? [] : result.split("\n").filter(Boolean);
  const plugins = paths.map((path) => basename(path));
  return { failure, paths, plugins, errors: editor.said("error"), warnings: editor.said("warn") };
}

const stoppedBy = (...texts: string[]) => ({
  failure: expect.stringContaining("SAGE stopped the build"),
  errors: texts.map((text) => expect.stringContaining(text)),
});
const passed = { failure: undefined, errors: [] };

test("a release build holds no editor code, no generator, and no devnet unless asked", async () => {
  const editor = await startEditor({ flags: ["batch"] });
  const { project } = editor;
  await editor.configure(LIVE);
  const release = await build(editor);
  expect(release).toMatchObject({ ...passed, plugins: BRIDGE, warnings: [] });

  const shipped = release.paths.map(project.read).join("");
  const telltales = {
    "Editor/Bridge/sage-generator.js.bytes": "auto-generated",
    "Editor/Bridge/sage-tab.js.bytes": "Waiting for Unity",
    "Plugins/WebGL/SageUnityDevnet.jspre": "The devnet is closed",
  };
  for (const [file, text] of Object.entries(telltales)) {
    expect([project.read(`Assets/Sage/${file}`).includes(text), shipped.includes(text)], file).toEqual([true, false]);
  }
  const { page, worker } = (await buildBridge()).bundles;
  const inputs = Object.keys({ ...page.inputs, ...worker.inputs });
  expect(inputs).toContain("bridge-ts/page/bridge.ts");
  expect(inputs.filter((path) => /^bridge-ts\/(tab|codegen|devnet|cli)\//.test(path))).toEqual([]);

  // Unity ships an assembly that is not kept to the editor, and whatever lies in these two kinds of folder.
  expect(JSON.parse(project.read("Assets/Sage/Editor/SageUnity.Editor.asmdef")).includePlatforms).toEqual(["Editor"]);
  expect(filesUnder(project.at("Assets/Sage")).filter((path) => /(Resources|StreamingAssets)\//.test(path))).toEqual(
    [],
  );

  expect((await build(editor, { options: "Development" })).plugins).toEqual(WITH_DEVNET);
  expect((await build(editor)).plugins).toEqual(BRIDGE);
  await editor.configure({ "Devnet in release builds": "true" });
  expect((await build(editor)).plugins).toEqual(WITH_DEVNET);
});

test("a build stops for exception support, a missing bridge and stale code, each until it is mended", async () => {
  const editor = await startEditor({ flags: ["batch"] });
  const { project } = editor;
  const development = { options: "Development" };
  expect(await build(editor, { ...development, exceptions: "None" })).toMatchObject(
    stoppedBy("Enable Exceptions is None"),
  );

  // This is also what shows that every sample's C# is up to date.
  const game = "Assets/Sage/Samples/PenguinEatsFish/penguin.sage";
  const source = project.read(game);
  project.write(game, source.replace("= 90", "= 80"));
  expect(await build(editor, development)).toMatchObject(stoppedBy(`${game} has changed since`));
  project.write(game, source.replaceAll("\n", "\r\n"));
  expect(await build(editor, development)).toMatchObject(passed);

  const meta = "Assets/Sage/Plugins/WebGL/SageUnityHooks.jslib.meta";
  project.write(meta, project.read(meta).replace("enabled: 1", "enabled: 0"));
  rmSync(project.at("Assets/Sage/Plugins/WebGL/SageUnityBridge.jspre"));
  expect(await build(editor)).toMatchObject(
    stoppedBy("SageUnityHooks.jslib is missing", "SageUnityBridge.jspre is missing"),
  );

  expect(await build(editor, { target: "StandaloneWindows64", exceptions: "None" })).toMatchObject({
    ...passed,
    plugins: [],
    warnings: [expect.stringContaining("PlatformNotSupported")],
  });
});

test("a release build may not point at a devnet or at this machine", async () => {
  const editor = await startEditor({ flags: ["batch"] });
  expect(await build(editor)).toMatchObject({ ...passed, warnings: [expect.stringContaining("no build endpoint")] });
  editor.project.write("Assets/Boot.cs", "using SageUnity;\nawait Sage.Connect(Game.FromSettings);");
  expect(await build(editor)).toMatchObject(stoppedBy("Assets/Boot.cs:2: with no build endpoint"));

  for (const [endpoints, expected] of [
    ["wss://one.example.org, ws://LOCALHOST:9944", stoppedBy("on this machine")],
    ["ws://127.0.0.1", stoppedBy("on this machine")],
    ["rpc.example.org", stoppedBy("endpoint 1 is not a ws://")],
    ["ws://rpc.example.org", { ...passed, warnings: [expect.stringContaining("Use wss://")] }],
    ["wss://localhost.example.org", { ...passed, warnings: [] }],
  ] as const) {
    await editor.configure({ "Build endpoints": endpoints });
    expect(await build(editor), endpoints).toMatchObject(expected);
  }
});

test("a release build's scripts may use the devnet and development keys only where it does not compile them", async () => {
  const editor = await startEditor({ flags: ["batch"] });
  const script = `using SageUnity;
    Sage.Connect(Game.Devnet); // stops
    Sage.Connect(Game.At("ws://127.0.0.1:9944")); // stops
    var key = "//Alice"; // stops
    var phrase = "bottom drive obey lake curtain smoke basket hold race lonely fit walk"; // stops
    var quote = '"'; var url = "https://example.org//Alice"; // Game.Devnet
    /* Game.Devnet
       "//Bob" */ var name = "Alice";
    #if UNITY_EDITOR || (DEVELOPMENT_BUILD && MINE)
    Sage.Connect(Game.Devnet);
      #if MINE
      var inner = "//Bob";
      #endif
    #elif MINE
    var mine = "//Bob//stash"; // stops
    #else
    var other = "//Eve"; // stops
    #endif
    #if !UNITY_EDITOR && UNITY_WEBGL
    var player = "//Dave"; // stops
    #else
    var editor = "//Dave";
    #endif`;
  editor.project.write("Assets/Boot.cs", script.replaceAll("\n", "\r\n"));
  editor.project.write("Assets/Editor/Tool.cs", script);
  await editor.configure(LIVE);
  const lines = script.split("\n").flatMap((line, row) => (line.endsWith("stops") ? `Assets/Boot.cs:${row + 1}:` : []));
  expect(await build(editor)).toMatchObject(stoppedBy(...lines));
  expect(await build(editor, { options: "Development" })).toMatchObject(passed);

  await editor.configure({ "Build endpoints": "", "Devnet in release builds": "true" });
  expect(await build(editor)).toMatchObject(stoppedBy("Assets/Boot.cs:3: a release build connects to this machine"));
});

test("a self-hosted bridge is written into the build, and never outside it", async () => {
  const editor = await startEditor({ flags: ["batch"] });
  const { project } = editor;
  await editor.configure({ ...LIVE, "Self-hosted bridge": "js/bridge/" });
  await build(editor, { options: "Development" });
  expect(filesUnder(project.at("Build/js/bridge"))).toEqual(filesUnder(inRoot("dist/bridge")));
  await build(editor);
  expect(filesUnder(project.at("Build/js/bridge"))).toEqual(["sage-page.js", "sage-worker.js"]);
  expect(project.read("Build/js/bridge/sage-page.js")).toBe(readFileSync(inRoot("dist/bridge/sage-page.js"), "utf8"));

  for (const address of ["https://cdn.example.org/sage/", "../outside/"]) {
    await editor.configure({ "Self-hosted bridge": address });
    await build(editor);
    expect(editor.said("log")).toEqual([expect.stringContaining(`Build/SageBridge. Serve those files at ${address}`)]);
  }
  expect(existsSync(project.at("outside"))).toBe(false);
});

test.each([
  ["version = 2\nnamespace = A\n", "is in format 2"],
  ["version = 1\n<<<<<<< HEAD\nnamespace = A\n", "SageSettings.txt:2: the line is not"],
])("a settings file that cannot be read whole stops a build and is not overwritten: %j", async (text, message) => {
  const editor = await startEditor({ flags: ["batch"] });
  editor.project.write("ProjectSettings/SageSettings.txt", text);
  expect((await build(editor)).failure).toContain(message);
  expect(await editor.configure({ Namespace: "B" })).toEqual([expect.stringContaining(message)]);
  expect(editor.project.read("ProjectSettings/SageSettings.txt")).toBe(text);
});
