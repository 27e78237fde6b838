// Compiles a copy of the package as the Unity editor would, with the program that stands in for the editor.
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../../build/cache.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { openCompiler } from "../support/csc.ts";
import { importedPackage } from "../support/unity-package.ts";

export interface Assemblies {
  packageDir: string;
  folder: string;
}

export const csharpUnder = (folder: string): string[] =>
  filesUnder(inRoot(folder))
    .filter((file) => file.endsWith(".cs"))
    .map((file) => inRoot(folder, file));

export const referencesTo = ({ folder }: Pick<Assemblies, "folder">, ...names: string[]): string[] =>
  names.map((name) => `-r:"${join(folder, name)}.dll"`);

export const EDITOR_SYMBOLS = "-d:UNITY_5_3_OR_NEWER;UNITY_2021_3_OR_NEWER;UNITY_WEBGL;UNITY_EDITOR";

/** From dist/Sage.unitypackage, or from another copy of the package, which gets a name of its own. */
export async function buildAssemblies(other?: { name: string; packageDir: string }): Promise<Assemblies> {
  const name = other?.name ?? "editor";
  const packageDir = other?.packageDir ?? (await importedPackage());
  const folder = inRoot("dist/test", name);
  const samples = ["Samples", "Samples~"].map((each) => join(packageDir, each)).find(existsSync) ?? "";
  const scenarios = ["test/host/Scenario.cs", "test/e2e/MainJob.Scenario.cs"].map((file) => inRoot(file));
  const assemblies: [name: string, sources: string[], references: string[]][] = [
    ["UnityEngine", csharpUnder("test/unity-stand-ins"), []],
    ["UnityEditor", csharpUnder("test/unity-editor-stand-ins"), ["UnityEngine"]],
    ["SageUnity", csharpUnder(join(packageDir, "Runtime")), ["UnityEngine"]],
    ["SageUnity.Editor", csharpUnder(join(packageDir, "Editor")), ["UnityEngine", "UnityEditor", "SageUnity"]],
    [
      "Editor",
      [...csharpUnder("test/editor/host"), ...scenarios, ...csharpUnder(join(samples, "PenguinEatsFish/Generated"))],
      ["UnityEngine", "UnityEditor", "SageUnity"],
    ],
  ];
  mkdirSync(folder, { recursive: true });
  let compiler: ReturnType<typeof openCompiler> | undefined;
  for (const [assembly, sources, references] of assemblies) {
    const target = assembly === "Editor" ? "-t:exe" : "-t:library";
    const flags = [target, "-deterministic", EDITOR_SYMBOLS, ...referencesTo({ folder }, ...references)];
    await cached({
      name: `${name}-${assembly}`,
      inputs: [...sources, ...references.map((each) => join(folder, `${each}.dll`))],
      output: join(folder, `${assembly}.dll`),
      async make() {
        compiler ??= openCompiler(folder);
        await (await compiler)(assembly, sources, flags);
      },
    });
  }
  return { packageDir, folder };
}
