// Generation in the editor, through the link, against the command line's output.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { PENGUIN_PATH, startSageDev } from "../devnet/sage-dev.ts";
import { useBrowsing } from "./browsing.ts";
import { type Editor, type Project, startEditor } from "./editor.ts";

const browse = useBrowsing();
const cli = inRoot("dist/sage.mjs");
const quarry = readFileSync(inRoot("test/support/games/quarry.sage"), "utf8");
const gameWith = (asset: string): string =>
  `asset_schema! {\n  pub struct ${asset} { size: u8 }\n}\ntransition! { name: "make", inputs: [], outputs: [${asset}] }\n`;

const contentsOf = (project: Project, folder: string): Record<string, string> =>
  Object.fromEntries(filesUnder(project.at(folder)).map((file) => [file, project.read(`${folder}/${file}`)]));

async function expectSameAsCli(project: Project, folder: string, ...args: string[]): Promise<void> {
  rmSync(project.at("FromCli"), { recursive: true, force: true });
  await promisify(execFile)(process.execPath, [cli, "generate", ...args, "--csharp", "FromCli"], {
    cwd: project.at("."),
  });
  expect(filesUnder(project.at(folder))).toContain("Game.g.cs");
  expect(contentsOf(project, folder)).toEqual(contentsOf(project, "FromCli"));
}

/** What the Console shows for an action that ends in one note or error. */
async function consoleAfter(editor: Editor, action: () => Promise<unknown>): Promise<string> {
  const said = () => [...editor.said("error"), ...editor.said("log")];
  editor.forget();
  await action();
  await expect.poll(said).not.toEqual([]);
  return said().join("\n");
}

function save(editor: Editor, path: string, source: string): Promise<string> {
  editor.project.write(path, source);
  return consoleAfter(editor, () => editor.send("import", path));
}

test("saving a game file writes the C# that the command line writes, and keeps it right as the game changes", async () => {
  const editor = await startEditor(await browse());
  const { project } = editor;
  const [game, folder] = ["Assets/Games/my-quarry.sage", "Assets/Games/Generated"];
  const source = `\ufeff// Cañón 🐧\n${quarry}`.replaceAll("\n", "\r\n");
  expect(await save(editor, game, source)).toBe(`Generated ${folder} from ${game}.`);
  await expectSameAsCli(project, folder, game);
  await expect.poll(() => editor.said("refresh")).toHaveLength(1);

  const before = contentsOf(project, folder);
  const error = await save(editor, game, gameWith("Owl").replace("u8", "u9"));
  expect(error).toContain(`${game}:2:26: error:`);
  expect(error).toContain(`<a href="${game}" line="2">`);
  expect(contentsOf(project, folder)).toEqual(before);

  await save(editor, game, gameWith("Owl"));
  project.write(`${folder}/Owl.g.cs.meta`, "guid: 1");
  // The script that uses it was saved too, so a reload follows at once.
  project.write(game, gameWith("Bat"));
  await editor.send("import", game);
  await editor.send("reload");
  await expectSameAsCli(project, folder, game);

  project.write(`${folder}/Cat.g.cs`, "class Mine {}");
  expect(await save(editor, game, gameWith("Cat"))).toContain("Cat.g.cs was not generated");
  mkdirSync(project.at(`${folder}/Yak.g.cs`));
  const whole = contentsOf(project, folder);
  expect(await save(editor, game, gameWith("Yak"))).toContain("Nothing was changed.");
  expect(contentsOf(project, folder)).toEqual(whole);
});

test("settings choose the folder and the namespace, and never make two copies or overwrite another game", async () => {
  const editor = await startEditor(await browse());
  const { project } = editor;
  await editor.configure({ "Output folder": "Assets/Code/{Game}", Namespace: "Studio.{Game}" });
  await save(editor, "Assets/night-barn.sage", gameWith("Owl"));
  await expectSameAsCli(project, "Assets/Code/NightBarn", "Assets/night-barn.sage", "--namespace", "Studio.NightBarn");

  editor.forget();
  await editor.send("menu", "Generate from Game Files");
  await expect.poll(() => editor.said("log")).toContain("Assets/Sage/Samples/PenguinEatsFish/Generated is up to date.");
  await expect.poll(() => editor.said("log")).toContain("Assets/Code/NightBarn is up to date.");

  await editor.configure({ "Output folder": "" });
  expect(await save(editor, "Assets/night-barn.sage", gameWith("Bat"))).toContain("Its C# is in Assets/Code/NightBarn");
  expect(await save(editor, "Assets/pond.sage", gameWith("Eel"))).toContain("has the same output folder");
  expect(existsSync(project.at("Assets/Generated"))).toBe(false);

  expect(
    await editor.configure({ "Output folder": "../Out", Namespace: "1x", "Play mode endpoints": "http://key@x" }),
  ).toEqual([
    "Play mode endpoints: endpoint 1 is not a ws:// or wss:// address.",
    expect.stringContaining('"../Out" is not a folder'),
    expect.stringContaining('"1x" is not a namespace'),
  ]);
});

test("importing the package, a batch import and manual generation open no browser", async () => {
  const editor = await startEditor();
  const { project } = editor;
  await editor.send("import", "Assets/Sage/Samples/PenguinEatsFish/penguin.sage");
  await editor.configure({ "Generate only on request": "true" });
  project.write("Assets/barn.sage", gameWith("Owl"));
  expect(await editor.send("import", "Assets/barn.sage")).toBe(gameWith("Owl"));
  await editor.configure({ "Generate only on request": "false" });

  const batch = await startEditor({ project, flags: ["batch"] });
  await batch.send("import", "Assets/barn.sage");
  await batch.send("reload");
  expect([...editor.said("open"), ...batch.said("open")]).toEqual([]);
  expect(existsSync(project.at("UserSettings"))).toBe(false);
});

test("the window generates from a node and from a metadata file, and says why it cannot", async () => {
  const editor = await startEditor(await browse());
  const { project } = editor;
  const node = await startSageDev([cli], [PENGUIN_PATH]);
  onTestFinished(async () => void (await node.stop()));
  const generate = async (fields: Record<string, string>): Promise<string> => {
    await editor.send("menu", "Generate from a Chain...");
    await editor.fill(fields);
    return consoleAfter(editor, () => editor.send("gui", "button:Generate:0", "click"));
  };

  project.write("errors.txt", "TooTired = 1\n");
  await generate({ "Address or file": node.url, "More pallets": "Balances, System", "Error names file": "errors.txt" });
  await expectSameAsCli(
    project,
    "Assets/Generated/Chain",
    node.url,
    "--pallet",
    "Balances,System",
    "--errors",
    "errors.txt",
  );

  project.write("chain.hex", (await node.rpc("state_getMetadata")) as string);
  await generate({ "Address or file": project.at("chain.hex"), "Output folder": "Assets/Two/", Namespace: "Two" });
  await expectSameAsCli(project, "Assets/Two", "chain.hex", "--namespace", "Two");

  await node.stop();
  const dead = await generate({ "Address or file": `${node.url}/api-key` });
  expect(dead).toContain(`Cannot get metadata from ${node.url}`);
  expect(dead).not.toContain("api-key");
  expect(await generate({ "Address or file": "absent.scale" })).toMatch(/No C# was generated from absent\.scale\./);
  expect(await generate({ "Address or file": "chain.hex", "Output folder": "Library" })).toContain("under Assets");
});
