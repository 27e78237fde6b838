// Records the present public API and asset GUIDs as what later releases must keep.
import { writeFileSync } from "node:fs";
import { BASELINES, lostFrom } from "../../test/editor/baseline/baseline.ts";
import { ensureDotnet, ensureTools } from "../tools.ts";

ensureDotnet();
ensureTools(["mono"]);
for (const baseline of BASELINES) {
  const present = await baseline.present();
  for (const line of lostFrom(baseline, present)) console.log(`Removed: ${line}`);
  writeFileSync(baseline.file, `${baseline.header}\n${present.join("\n")}\n`);
  console.log(`${baseline.name}: ${present.length} lines`);
}
