// Replays recordings of a real SAGE node on the built `sage dev`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { ensureDist } from "../../build/ensure-dist.ts";
import { root } from "../../build/paths.ts";
import { sharedPath } from "../support/shared.ts";

const SCRIPT = sharedPath("traces/replay.mjs");
const hasTraces = existsSync(SCRIPT);
if (!hasTraces) console.log("Skipped: the replay of a real SAGE node's recordings, which are in ../shared/traces.");

async function replay(traces: string[]): Promise<void> {
  const child = spawn(process.execPath, [SCRIPT, root, ...traces.map((name) => sharedPath(`traces/${name}`))]);
  const [output, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  expect(code, output + errors).toBe(0);
  expect(output).toMatch(/^[1-9]\d* passed, 0 failed$/m);
  for (const name of traces) expect(output).toContain(`${name}: `);
}

test.skipIf(!hasTraces)("the devnet agrees with every recorded call, event and stored value", async () => {
  await ensureDist();
  const traces = readdirSync(sharedPath("traces")).filter((name) => name.endsWith(".json"));
  // A replay and its devnet take turns, so two replays fill two cores.
  await Promise.all([0, 1].map((half) => replay(traces.filter((_, at) => at % 2 === half))));
});
