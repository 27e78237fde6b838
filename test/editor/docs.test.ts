// Compiles every C# example of the README and docs/, against the shipped package.
//
// An example is a whole file if it declares a type at its margin. Otherwise it is the body of an async method or, if it
// yields, of a coroutine, in a MonoBehaviour that has USINGS and AMBIENT. Its game is the Penguin sample, unless
// `<!-- game: PATH -->` on the line above names another game file, in whose namespace it then lies. The game
// that getting-started.md declares is in the namespace `Garden`. As a PATH, the tutorial stands for the game that it builds.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../bridge-ts/codegen/generate.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { openCompiler } from "../support/csc.ts";
import { TUTORIAL_GAME, TUTORIAL_PAGE } from "../support/tutorial.ts";
import { buildAssemblies, csharpUnder, EDITOR_SYMBOLS, referencesTo } from "./assemblies.ts";

const USINGS =
  "System System.Collections.Generic System.Linq System.Numerics System.Threading.Tasks SageUnity UnityEngine";
const AMBIENT = "Player player; Fish fish; string address; void Redraw() { }";
/** Unused, unassigned or not awaited, as is usual in a fragment. */
const TOLERATED = "-nowarn:105,168,169,219,414,649,1998,4014,8321";

interface Example {
  page: string;
  line: number;
  code: string;
  game?: string;
}

function examplesIn(page: string, text: string): Example[] {
  return [...text.matchAll(/(?:<!-- game: (\S+) -->\n)?^( *)```(?:csharp|cs|c#)\n(.*?)^\2```/dgims)].map((match) => ({
    page,
    line: text.slice(0, match.indices?.[3][0]).split("\n").length,
    code: match[3].replace(new RegExp(`^${match[2]}`, "gm"), ""),
    game: match[1],
  }));
}

function sourceOf({ page, line, code }: Example, name: string, gameNamespace?: string): string {
  const at = `\n#line ${line} "${inRoot(page)}"\n`;
  const space = gameNamespace ?? name;
  if (/^(\w+ )*(class|struct|enum|interface|namespace) \w/m.test(code)) return `namespace ${space} {${at}${code}}`;
  const directive = /^using (static )?[\w.]+( = [\w.]+)?;/gm;
  const usual = [...USINGS.split(" "), "Penguin"].map((each) => `using ${each};`);
  const method = /^yield /m.test(code) ? "System.Collections.IEnumerator" : "async Task";
  return `${[...usual, ...(code.match(directive) ?? [])].join(" ")}
    namespace ${space} { class ${name}Script : MonoBehaviour { ${gameNamespace ? "" : AMBIENT}
    ${method} Run() {${at}${code.replace(directive, "")}}}}`;
}

async function compile(name: string, examples: Example[]): Promise<void> {
  const assemblies = await buildAssemblies();
  const folder = inRoot("dist/test", name);
  rmSync(folder, { recursive: true, force: true });
  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const games = [...new Set(examples.flatMap(({ game }) => game ?? []))];
  for (const [number, game] of games.entries()) {
    const source = game === TUTORIAL_PAGE ? Buffer.from(TUTORIAL_GAME) : readFileSync(inRoot(game));
    const { files } = generate(source, game, { targets: ["csharp"], namespace: `Game${number}` });
    for (const { path, text } of files.csharp ?? []) write(`Game${number}/${path}`, text);
  }
  const [garden = ""] = readFileSync(inRoot("docs/getting-started.md"), "utf8").match(/(?<=```rust\n)[^`]*/) ?? [];
  const { files, diagnostics } = generate(Buffer.from(garden), "garden.sage", { targets: ["csharp"] });
  expect(diagnostics).toEqual([]);
  for (const { path, text } of files.csharp ?? []) write(`Garden/${path}`, text);
  for (const [number, example] of examples.entries()) {
    const gameNamespace = example.game && `Game${games.indexOf(example.game)}`;
    write(`Example${number}.cs`, sourceOf(example, `Example${number}`, gameNamespace));
  }
  const penguin = csharpUnder(join(assemblies.packageDir, "Samples/PenguinEatsFish/Generated"));
  const flags = ["-t:library", TOLERATED, EDITOR_SYMBOLS, ...referencesTo(assemblies, "UnityEngine", "SageUnity")];
  await (await openCompiler(folder))("Examples", [...csharpUnder(folder), ...penguin], flags);
}

test("every C# example compiles", async () => {
  const docs = filesUnder(inRoot("docs")).filter((file) => file.endsWith(".md"));
  const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];
  const examples = pages.flatMap((page) => examplesIn(page, readFileSync(inRoot(page), "utf8")));
  expect(examples.length).toBeGreaterThan(30);
  await compile("docs", examples);
});

test("an example that does not compile is named by its page and line", async () => {
  const text =
    "1. Fly:\n\n   ```csharp\n   await Sage.Transition(Transitions.Catch(player));\n   await Sage.Fly();\n   ```\n";
  await expect(compile("docs-broken", examplesIn("page.md", text))).rejects.toThrow(/page\.md\(5,\d+\): error CS0117/);
});
