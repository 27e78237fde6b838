// Installs outside the checkout, from a temporary repository that holds a copy of its files.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { filesUnder, inRoot, root } from "../../build/paths.ts";
import { PENGUIN_PATH, startSageDev } from "../devnet/sage-dev.ts";
import { buildAssemblies } from "./assemblies.ts";
import { useBrowsing } from "./browsing.ts";
import { emptyProject, startEditor } from "./editor.ts";

const browse = useBrowsing();
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "sage-install-")));
const repository = join(scratch, "sage");
const { name, version } = JSON.parse(readFileSync(inRoot("unity-package/package.json"), "utf8"));
const SLOW = 900_000;

// A git hook's variables would point every command here at the real repository.
const inherited = Object.entries(process.env).filter(
  ([key]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR)$/.test(key),
);
const env = { ...Object.fromEntries(inherited), npm_config_prefer_offline: "true", npm_config_audit: "false" };

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
}
const git = (...args: string[]): Promise<string> => run(repository, "git", ...args);

beforeAll(async () => {
  const files = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files.filter((each) => each && existsSync(inRoot(each))))
    cpSync(inRoot(file), join(repository, file));
  symlinkSync(realpathSync(inRoot("node_modules")), join(repository, "node_modules"), "junction");
  await git("init", "--initial-branch=main");
  const settings = { "user.name": "Test", "user.email": "test@example.org", "commit.gpgSign": "false" };
  for (const setting of Object.entries(settings)) await git("config", ...setting);
  await git("add", "--all");
  await git("commit", "--no-verify", "-m", "Source");
});
afterAll(() => rmSync(scratch, { recursive: true }));

test.each([
  ["npm pack", async () => join(repository, (await run(repository, "npm", "pack")).split("\n").at(-1) ?? "")],
  ["a git URL", async () => `git+${pathToFileURL(repository)}`],
])("the command installed from %s generates a game and serves it", { timeout: SLOW }, async (from, specifier) => {
  const game = join(scratch, from);
  mkdirSync(game);
  writeFileSync(join(game, "package.json"), "{}");
  cpSync(PENGUIN_PATH, join(game, "penguin.sage"));
  await run(game, "npm", "install", await specifier());
  const sage = join(game, "node_modules/.bin/sage");
  expect(filesUnder(join(game, "node_modules/sage-unity/dist"))).toEqual(["THIRD-PARTY-NOTICES.md", "sage.mjs"]);

  await run(game, sage, "generate", "penguin.sage", "--csharp", "Generated");
  expect(readFileSync(join(game, "Generated/Player.g.cs"))).toEqual(
    readFileSync(join(PENGUIN_PATH, "../Generated/Player.g.cs")),
  );

  const node = await startSageDev([sage], [join(game, "penguin.sage")]);
  onTestFinished(async () => void (await node.stop()));
  expect(await node.rpc("state_getMetadata")).toContain(Buffer.from("nutrition").toString("hex"));
  expect(await (await fetch(`${node.url.replace("ws", "http")}/sage-tab.js`)).text()).toContain("/game.json");
});

test("a release, cloned from a git URL as Unity's package manager does, passes the main job", {
  timeout: SLOW,
}, async () => {
  const release = (): Promise<string> => run(repository, "npm", "run", "release");
  await git("clean", "--force", "*.tgz");
  writeFileSync(join(repository, "unsaved.txt"), "");
  await expect(release()).rejects.toThrow("Commit your changes first");
  rmSync(join(repository, "unsaved.txt"));
  writeFileSync(join(repository, ".git/info/exclude"), "*.meta\n");
  expect(await release()).toContain(`#upm-v${version}`);
  await expect(release()).rejects.toThrow(`upm-v${version} exists`);
  expect(await git("status", "--porcelain", "--branch")).toBe("## main");

  const project = emptyProject();
  const packageDir = project.at(`Library/PackageCache/${name}@1a2b3c`);
  await git("clone", "--branch", `upm-v${version}`, pathToFileURL(repository).href, packageDir);
  rmSync(join(packageDir, ".git"), { recursive: true });
  expect(filesUnder(packageDir)).toEqual(filesUnder(join(repository, "dist/upm")));

  const assemblies = await buildAssemblies({ name: "editor-upm", packageDir });
  const editor = await startEditor({ project, assemblies, ...(await browse({})) });
  expect(await editor.play("MainJob")).toMatchObject({ wallets: "polkadot-js", health: "90,80,100" });
  expect(await editor.send("build", "WebGL", "None", "FullWithStacktrace")).toMatch(
    /Bridge\.jspre\n[^\n]*Hooks\.jslib$/,
  );

  // The next release follows this one, so that the branch needs no forced push.
  const first = await git("rev-parse", "upm");
  await git("tag", "--delete", `upm-v${version}`);
  await release();
  expect(await git("rev-parse", "upm^")).toBe(first);
});
