// `npm run bench -- [--only GROUP]... [--runs N]`. docs/performance.md has the method.
import { writeFileSync } from "node:fs";
import { cpus, loadavg, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { inRoot } from "../../build/paths.ts";
import { type Figure, table } from "./figure.ts";
import { countFigures } from "./figures/counts.ts";
import { marketFigures, scaleFigures } from "./figures/market.ts";
import { revisitFigures } from "./figures/revisit.ts";
import { weightFigures } from "./figures/weight.ts";
import { setUp } from "./rig.ts";

const groups = {
  market: marketFigures,
  revisit: revisitFigures,
  counts: countFigures,
  weight: weightFigures,
  scale: scaleFigures,
};

function readArguments(): { only: string[]; runs: number } {
  try {
    const options = { only: { type: "string", multiple: true }, runs: { type: "string", default: "5" } } as const;
    const { only = Object.keys(groups), runs } = parseArgs({ options }).values;
    const unknown = only.find((name) => !Object.hasOwn(groups, name));
    if (unknown !== undefined) throw new Error(`There is no group "${unknown}".`);
    if (!/^[1-9]\d*$/.test(runs)) throw new Error(`--runs takes a whole number from 1, not "${runs}".`);
    return { only, runs: Number(runs) };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run bench -- [--only ${Object.keys(groups).join("|")}]... [--runs N]`);
    process.exit(2);
  }
}

const { only, runs } = readArguments();
const loadBefore = loadavg()[0];
console.error("Building the package, the host and the baselines");
const rig = await setUp();
const figures: Figure[] = [];
try {
  for (const [name, measure] of Object.entries(groups).filter(([name]) => only.includes(name))) {
    console.error(`${Math.round(process.uptime())} s: measuring ${name}`);
    figures.push(...(await measure(rig, runs)));
  }
} finally {
  await rig.close();
}

const machine = {
  cpu: cpus()[0]?.model,
  cores: cpus().length,
  memoryGb: Math.round(totalmem() / 2 ** 30),
  loadBefore,
  loadAfter: loadavg()[0],
  node: process.versions.node,
  chromium: rig.browser.version(),
};
writeFileSync(inRoot("dist/bench.json"), `${JSON.stringify({ version: 1, machine, runs, figures }, null, 2)}\n`);
console.log(`${table(figures)}\n\nMedians of ${runs}, with the least and the most. ${JSON.stringify(machine)}`);
