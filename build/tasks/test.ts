// With no argument: lint, build and every test. With a suite's name: the vitest and xunit tests of test/<suite>/.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { filesUnder, inRoot } from "../paths.ts";
import { lint, nodeStep, step } from "../steps.ts";
import { ensureDotnet, ensureTools, expectedError } from "../tools.ts";

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** Faults of installing, linking and the protocol are tested elsewhere, and belong to the fault suite too. */
const borrowed: Record<string, string[]> = { faults: ["test/client/", "test/package/", "test/emcc/", "test/e2e/"] };

const reports = inRoot("dist/reports");
const readReport = (name: string): string | undefined =>
  existsSync(inRoot(reports, name)) ? readFileSync(inRoot(reports, name), "utf8") : undefined;

/** A step that breaks counts as a failure even when no test did, so the last line never hides it. */
function tally(ok: boolean, passed = 0, failed = 0, total = 0): Tally {
  return { passed, failed: Math.max(failed, ok ? 0 : 1), skipped: total - passed - failed };
}

function vitest(suite: string | undefined): Tally {
  const report = ["--reporter=default", "--reporter=json", `--outputFile.json=${reports}/vitest.json`];
  const filters = suite ? [`test/${suite}/`, ...(borrowed[suite] ?? [])] : ["test/"];
  const ok = nodeStep("vitest", "node_modules/vitest/vitest.mjs", "run", ...report, ...filters);
  const counts = JSON.parse(readReport("vitest.json") ?? "{}");
  return tally(ok, counts.numPassedTests, counts.numFailedTests, counts.numTotalTests);
}

function xunit(suite: string | undefined): Tally {
  // By prefix, since a namespace named Sage would hide the class: that suite's is SageSuite.
  const filter = suite ? ["--filter", `FullyQualifiedName~SageUnity.Tests.${suite}`] : [];
  const report = ["--logger", "trx;LogFileName=xunit.trx", "--results-directory", reports];
  const ok =
    step("xunit's inputs", process.execPath, "--import", "tsx", "test/dotnet/prepare.ts") &&
    step("xunit", "dotnet", "test", "test/dotnet/Sage.Tests.csproj", ...report, ...filter);
  const counters = readReport("xunit.trx")?.match(/<Counters [^>]*>/)?.[0];
  const count = (name: string): number => Number(counters?.match(` ${name}="(\\d+)"`)?.[1] ?? 0);
  return tally(ok && count("total") > 0, count("passed"), count("failed"), count("total"));
}

const suite = process.argv[2];
const files = filesUnder(inRoot("test", suite ?? ""));
const runners = [
  ...(files.some((file) => file.endsWith(".test.ts")) ? [vitest] : []),
  ...(files.some((file) => file.endsWith("Tests.cs")) ? [xunit] : []),
];
if (runners.length === 0) throw expectedError(`There are no tests in test/${suite}/.`);

ensureDotnet();
ensureTools();
rmSync(reports, { recursive: true, force: true });

const checks = suite ? [] : [...lint(), nodeStep("build", "build/run.mjs", "build")];
const tallies = [...checks.map((ok) => tally(ok)), ...runners.map((run) => run(suite))];
const sum = (key: keyof Tally): number => tallies.reduce((total, each) => total + each[key], 0);
console.log(`\n${sum("passed")} passed, ${sum("failed")} failed, ${sum("skipped")} skipped`);
process.exitCode = sum("failed") === 0 ? 0 : 1;
