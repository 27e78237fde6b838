// Builds the host from the files that ship, once for all the tests that use it.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../../build/cache.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { dotnetBuild } from "../support/dotnet-build.ts";
import { importedPackage } from "../support/unity-package.ts";

export interface Host {
  /** The package that it was built from. */
  packageDir: string;
  /** .NET's runtime and the assemblies. */
  frameworkDir: string;
}

const csharpUnder = (folder: string, suffix = ".cs"): string[] =>
  filesUnder(folder)
    .filter((file) => file.endsWith(suffix))
    .map((file) => join(folder, file));

function writeReadmeExample(path: string): void {
  const example = readFileSync(inRoot("README.md"), "utf8").match(/```csharp\n(.*?)```/s)?.[1];
  if (!example) throw new Error("README.md has no C# example.");
  writeFileSync(path, example);
}

export interface OtherHost {
  name: string;
  packageDir: string;
  /** An MSBuild file that adds to the host, and the files and folders that it adds. */
  extra?: { props: string; inputs: string[] };
}

/** From dist/Sage.unitypackage, or from another copy of the package in either layout, which gets a name of its own. */
export async function buildHost(other?: OtherHost): Promise<Host> {
  const name = other?.name ?? "host";
  const packageDir = other?.packageDir ?? (await importedPackage());
  const artifacts = inRoot("dist/test", name);
  const frameworkDir = join(artifacts, "bin/Host/release/wwwroot/_framework");
  const example = join(artifacts, "ReadmeExample.cs");
  mkdirSync(artifacts, { recursive: true });
  await cached({
    name,
    inputs: [
      ...csharpUnder(packageDir),
      ...csharpUnder(inRoot("test"), ".Scenario.cs"),
      ...csharpUnder(inRoot("test/host")),
      ...(other?.extra?.inputs ?? []),
      ...[
        "test/host/Host.csproj",
        "test/unity-stand-ins",
        "test/package/runtime",
        "Directory.Build.props",
        "README.md",
      ],
    ],
    output: join(frameworkDir, "dotnet.js"),
    make: async () => {
      writeReadmeExample(example);
      await dotnetBuild("test/host/Host.csproj", artifacts, {
        UnityTarget: "Host",
        PackageDir: packageDir,
        SamplesDir: ["Samples", "Samples~"].map((folder) => join(packageDir, folder)).find(existsSync) ?? "",
        ReadmeExample: example,
        ExtraProps: other?.extra?.props ?? "",
      });
    },
  });
  return { packageDir, frameworkDir };
}
