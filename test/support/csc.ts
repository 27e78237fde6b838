// Compiles C# as Unity does (C# 9, .NET Standard 2.1) by running Roslyn directly, which is far quicker than MSBuild.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { GeneratedFile } from "../../bridge-ts/codegen/input.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { toolPath } from "../../build/tools.ts";

const dotnet = (...args: string[]): Promise<string> => output("dotnet", args);

async function output(command: string, args: string[]): Promise<string> {
  // Profiling costs a short-lived compiler more than it gains.
  const env = { ...process.env, DOTNET_TieredPGO: "0" };
  const { stdout } = await promisify(execFile)(command, args, { env, maxBuffer: 2 ** 28 }).catch((error) => {
    throw new Error(`${error.stdout}${error.stderr}`.slice(0, 6000) || error.message);
  });
  return stdout.replaceAll("\r\n", "\n");
}

async function findCompiler(): Promise<string> {
  const newest = (await dotnet("--list-sdks")).trim().split("\n").at(-1) ?? "";
  const [, version = "", folder = ""] = /^(\S+) \[(.+)\]/.exec(newest) ?? [];
  return join(folder, version, "Roslyn/bincore/csc.dll");
}

async function findNetStandard(scratch: string): Promise<string> {
  const packages = (await dotnet("nuget", "locals", "global-packages", "--list")).replace(/^[^:]*:/, "").trim();
  const reference = join(packages, "netstandard.library.ref/2.1.0/ref/netstandard2.1/netstandard.dll");
  if (existsSync(reference)) return reference;
  const project = join(scratch, "Restore.csproj");
  const framework = "<PropertyGroup><TargetFramework>netstandard2.1</TargetFramework></PropertyGroup>";
  const download = '<ItemGroup><PackageDownload Include="NETStandard.Library.Ref" Version="[2.1.0]" /></ItemGroup>';
  const own =
    "<PropertyGroup><DisableImplicitFrameworkReferences>true</DisableImplicitFrameworkReferences></PropertyGroup>";
  writeFileSync(project, `<Project Sdk="Microsoft.NET.Sdk">${framework}${own}${download}</Project>`);
  await dotnet("restore", project, "-p:NuGetAudit=false");
  return reference;
}

export const monoHasNetStandard = (): boolean =>
  existsSync(join(realpathSync(toolPath("mono")), "../../lib/mono/4.5/Facades/netstandard.dll"));

export interface CompileOptions {
  /** Defines Unity's symbol and references the stand-ins for UnityEngine. */
  unity?: boolean;
  /** Runs the program on Mono, as the editor would. */
  mono?: boolean;
}

export interface CSharpWorkspace {
  /** Compiles a library against the package. Rejects with the compiler's words on any error or warning. */
  compile(files: GeneratedFile[], options?: CompileOptions): Promise<void>;
  /** Compiles files that have a `Main`, runs them and gives what they print. */
  run(files: GeneratedFile[], options?: CompileOptions): Promise<string>;
  remove(): void;
}

const sourcesIn = (folder: string): string[] =>
  filesUnder(inRoot(folder))
    .filter((file) => file.endsWith(".cs") && !file.startsWith("Unity/"))
    .map((file) => inRoot(folder, file));

/** Gives a function that compiles one assembly into `folder`, and gives its path. */
export async function openCompiler(
  folder: string,
): Promise<(name: string, sources: string[], flags: string[]) => Promise<string>> {
  const [compiler, netStandard] = await Promise.all([findCompiler(), findNetStandard(folder)]);
  return async (name, sources, flags) => {
    const assembly = join(folder, `${name}.dll`);
    const common = [
      "-nologo",
      "-langversion:9",
      "-warn:9999",
      "-warnaserror",
      "-codepage:65001",
      `-r:"${netStandard}"`,
    ];
    const lines = [...common, `-out:"${assembly}"`, ...flags, ...sources.map((source) => `"${source}"`)];
    writeFileSync(`${assembly}.rsp`, lines.join("\n"));
    await dotnet(compiler, "-noconfig", `@${assembly}.rsp`);
    return assembly;
  };
}

/** A temporary folder with the package's runtime compiled in it, as an assembly of its own and without the engine. */
export async function openCSharpWorkspace(): Promise<CSharpWorkspace> {
  const folder = mkdtempSync(join(tmpdir(), "sage-csc-"));
  const csc = await openCompiler(folder);
  const runtime = await csc("SageUnity", sourcesIn("unity-package/Runtime"), ["-t:library"]);
  let engine: Promise<string> | undefined;
  let count = 0;

  const build = async (files: GeneratedFile[], target: string, { unity }: CompileOptions = {}): Promise<string> => {
    const name = `Case${++count}`;
    const sources = files.map(({ path, text }) => {
      const source = join(folder, name, path);
      mkdirSync(dirname(source), { recursive: true });
      writeFileSync(source, text, { flag: "wx" });
      return source;
    });
    const flags = [`-t:${target}`, `-r:"${runtime}"`, `-doc:"${join(folder, name)}.xml"`, "-checked"];
    if (unity) {
      engine ??= csc("UnityEngine", sourcesIn("test/unity-stand-ins"), ["-t:library"]);
      flags.push("-d:UNITY_5_3_OR_NEWER", `-r:"${await engine}"`);
    }
    return csc(name, sources, flags);
  };

  return {
    compile: async (files, options) => void (await build(files, "library", options)),
    async run(files, options) {
      const program = await build(files, "exe", options);
      if (options?.mono) return output(toolPath("mono"), [program]);
      const framework = { name: "Microsoft.NETCore.App", version: "10.0.0" };
      const runtimeOptions = { framework, rollForward: "Major" };
      writeFileSync(program.replace(/dll$/, "runtimeconfig.json"), JSON.stringify({ runtimeOptions }));
      return dotnet(program);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** Puts each file under a folder, so that several outputs can be compiled at once. */
export function under(folder: string, files: GeneratedFile[]): GeneratedFile[] {
  return files.map(({ path, text }) => ({ path: `${folder}/${path}`, text }));
}
