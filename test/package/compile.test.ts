// The shipped C# under Unity's language level and profile. Warnings are errors, and so is a banned API.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { dotnetBuild } from "../support/dotnet-build.ts";
import { importedPackage } from "../support/unity-package.ts";

const artifacts = inRoot("dist/test/compile");

test.each([
  ["WebGL", true],
  ["Editor", false],
  ["Desktop", false],
])("the runtime and the samples compile for %s; externs: %s", async (UnityTarget, hasExterns) => {
  await dotnetBuild("test/package/samples/Samples.csproj", artifacts, {
    UnityTarget,
    PackageDir: await importedPackage(),
  });
  const assembly = readFileSync(join(artifacts, "bin/SageUnity/release/SageUnity.dll"), "latin1");
  expect(assembly.includes("__Internal")).toBe(hasExterns);
  expect(assembly).not.toContain("System.Net");
});

test("the analyzer refuses what a WebGL player cannot run", async () => {
  const faults = [
    "new System.Threading.Thread(() => { }).Start();",
    "System.Threading.ThreadPool.QueueUserWorkItem(_ => { });",
    "new System.Threading.Timer(_ => { }).Dispose();",
    "new System.Timers.Timer().Start();",
    "Task.Run(() => { });",
    "Task.Run(() => 1);",
    "Task.Delay(1);",
    "Task.CompletedTask.Wait();",
    "Task.CompletedTask.ConfigureAwait(false);",
    "Task.FromResult(1).ConfigureAwait(false);",
    "Task.FromResult(1).ContinueWith(_ => { });",
    "new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);",
    "new System.Threading.CancellationTokenSource(1).Dispose();",
    "new System.Net.Http.HttpClient().Dispose();",
    "new System.Net.WebSockets.ClientWebSocket().Dispose();",
    'typeof(string).GetMethod("Trim");',
    "typeof(string).Assembly.GetTypes();",
    "System.Activator.CreateInstance<object>();",
  ];
  const PackageDir = inRoot("dist/test/banned");
  mkdirSync(join(PackageDir, "Runtime"), { recursive: true });
  const source = ["using System.Threading.Tasks; class Faults { void Run() {", ...faults, "Task.FromResult(1); } }"];
  writeFileSync(join(PackageDir, "Runtime/Faults.cs"), source.join("\n"));

  const output = await dotnetBuild("test/package/runtime/SageUnity.csproj", artifacts, { PackageDir }).catch(String);
  const lines = [...`${output}`.matchAll(/Faults\.cs\((\d+),\d+\): error RS0030/g)].map((match) => Number(match[1]));
  expect(source.filter((_, index) => lines.includes(index + 1))).toEqual(faults);
});
