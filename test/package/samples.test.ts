import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ensureDist } from "../../build/ensure-dist.ts";
import { root } from "../../build/paths.ts";
import { sampleGenerations } from "../../build/samples.ts";

test.each(sampleGenerations().map((args) => [args[1], args] as const))("the C# of %s is fresh", async (_, args) => {
  await ensureDist();
  const check = spawnSync(process.execPath, ["dist/sage.mjs", ...args, "--check"], { cwd: root, encoding: "utf8" });
  expect(check.status, `${check.stdout}${check.stderr}Run \`npm run samples\`.`).toBe(0);
});
