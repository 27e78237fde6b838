// Loading a large market on a first visit.
import { longestTasks, startTracing, workerHeapBytes } from "../devtools.ts";
import { ahead, type Figure, formatted, resultsOf, spread } from "../figure.ts";
import { CONTENDERS, type Contender, type Rig } from "../rig.ts";
import { checkDigests, visit } from "../visit.ts";

const ASSETS = 10_000;
const BUDGET_MS = 2;
/** Chromium rounds a page's clock to 0.1 ms, at each end of a span. */
const CLOCK_ERROR_MS = 0.2;

async function loadMarket(rig: Rig, contender: Contender, isTraced: boolean) {
  let tasks = {};
  const player = await visit(rig, contender, {
    job: "market",
    endpoint: rig.node.url,
    start: (page) => isTraced && startTracing(rig.browser, page),
    async stop() {
      if (isTraced) tasks = await longestTasks(rig.browser);
    },
  });
  const reports = await player.finished();
  const workerBytes = contender === "sage" ? await workerHeapBytes(player.page) : 0;
  await player.close();
  return { ...reports, ...tasks, megabytes: (Number(reports.heapBytes) + workerBytes) / 1e6 };
}

export async function marketFigures(rig: Rig, repeats: number): Promise<Figure[]> {
  await rig.fillMarket(ASSETS);
  const runs = { sage: [], "polkadot-js": [], "polkadot-api": [] };
  // In turn, so that a change in the machine's load falls on all three.
  for (let round = 0; round < repeats; round++) {
    for (const contender of CONTENDERS) runs[contender].push(await loadMarket(rig, contender, true));
  }
  checkDigests(
    Object.values(runs).flatMap((each) => each.map(({ digest }) => digest)),
    ASSETS,
  );
  const of = (measure: string, among: object = runs) => resultsOf(among, (run) => run[measure]);
  const spent = of("beforeLastMessageMs", { sage: runs.sage });
  return [
    ahead("Longest main-thread task in JavaScript, from first use through 10,000 assets", of("scriptTaskMs"), 20, 5),
    {
      ...ahead("The same, with the frames in which C# runs", of("taskMs"), 20, 5),
      profile: runs.sage.map(({ longest }) => longest),
    },
    { name: "Most C# time on the SDK in one frame of that load", unit: "ms", results: of("frameMs") },
    {
      name: "The same, before the frame's last message",
      unit: "ms",
      results: spent,
      target: { text: `the ${BUDGET_MS} ms budget`, isMet: spent.sage.median <= BUDGET_MS + CLOCK_ERROR_MS },
    },
    ahead("10,000 assets, from request to typed C# objects", of("elapsedMs"), 5, 2),
  ];
}

/** It leaves the market ten times as large, so it runs last. */
export async function scaleFigures(rig: Rig, repeats: number): Promise<Figure[]> {
  const runsWith = async (assets: number) => {
    await rig.fillMarket(assets);
    const runs = [];
    while (runs.length < repeats) runs.push(await loadMarket(rig, "sage", false));
    checkDigests(
      runs.map(({ digest }) => digest),
      assets,
    );
    return runs;
  };
  const [small, large] = [await runsWith(ASSETS), await runsWith(10 * ASSETS)];
  const growth = (name: string, unit: string, measure: string): Figure => {
    const [before, after] = [small, large].map((runs) => spread(runs.map((run) => Number(run[measure]))));
    const ratio = after.median / before.median;
    const measured = `${ratio.toFixed(1)}× ${formatted(before.median)} ${unit}`;
    const target = { text: "at most 12× that for 10,000", measured, isMet: ratio <= 12 };
    return { name, unit, results: { sage: after }, target };
  };
  return [growth("Time for 100,000 assets", "ms", "elapsedMs"), growth("Memory held for them", "MB", "megabytes")];
}
