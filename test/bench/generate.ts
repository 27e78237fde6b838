// Times the whole `sage generate` command, from start to exit, writing all four targets to an empty folder.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleForNode } from "../../build/bundle.ts";
import { manyAssets } from "../schema/support/games.ts";

const RUNS = 3;
const TARGETS = "--csharp out/cs --typescript out --python out --json-schema out/game.json".split(" ");
/** CPU time counts every thread, and means something on a busy machine too. */
const PRINT_CPU = "process.on('exit', () => console.log(process.cpuUsage().user + process.cpuUsage().system));";

const folder = mkdtempSync(join(tmpdir(), "sage-bench-"));

function measure(assets: number): { elapsedMs: number; cpuMs: number } {
  writeFileSync(join(folder, "game.sage"), manyAssets(assets));
  const args = ["--require", "./print-cpu.cjs", "sage.mjs", "generate", "game.sage", ...TARGETS];
  const runs = Array.from({ length: RUNS }, () => {
    rmSync(join(folder, "out"), { recursive: true, force: true });
    const start = performance.now();
    const output = execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    return { elapsedMs: performance.now() - start, cpuMs: Number(output.trim().split("\n").at(-1)) / 1000 };
  });
  const median = (key: "elapsedMs" | "cpuMs"): number =>
    Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1] ?? 0);
  return { elapsedMs: median("elapsedMs"), cpuMs: median("cpuMs") };
}

try {
  writeFileSync(join(folder, "sage.mjs"), (await bundleForNode("bridge-ts/cli/main.ts")).code);
  writeFileSync(join(folder, "print-cpu.cjs"), PRINT_CPU);
  const [one, thousand, tenThousand] = [measure(1), measure(1_000), measure(10_000)];
  console.table({ "1 asset type": one, "1,000": thousand, "10,000": tenThousand });
  const ratio = (tenThousand.cpuMs - one.cpuMs) / (thousand.cpuMs - one.cpuMs);
  console.log(`Past start-up, ten times the types cost ${ratio.toFixed(1)} times the CPU.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
