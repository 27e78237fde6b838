// What the SDK costs a game that has not called it yet.
import { join } from "node:path";
import { linkFramework } from "../../host/link.ts";
import { brotliSize, MOST_BRIDGE_BYTES, releasePlugins } from "../../performance/size.ts";
import { type Figure, resultsOf } from "../figure.ts";
import { CONTENDERS, type Rig } from "../rig.ts";

export async function weightFigures({ host, browser, baselines }: Rig, repeats: number): Promise<Figure[]> {
  const framework = linkFramework(join(host.packageDir, "Plugins/WebGL"), ["SageUnityDevnet.jspre"]);
  const scripts = { sage: `${framework}; unityFramework({});`, ...baselines };
  const times = { sage: [], "polkadot-js": [], "polkadot-api": [] };
  for (let round = 0; round < repeats; round++) {
    for (const contender of CONTENDERS) {
      const page = await browser.newPage();
      await page.evaluate((text) => void Object.assign(window, { text }), scripts[contender]);
      const timed = "{ const start = performance.now(); (0, eval)(text); performance.now() - start }";
      times[contender].push(await page.evaluate(timed));
      await page.context().close();
    }
  }
  const code = { ...baselines, sage: releasePlugins(host.packageDir) };
  const sizes = Object.fromEntries(CONTENDERS.map((contender) => [contender, [brotliSize(code[contender])]]));
  return [
    {
      name: "Bridge code in a release build, brotli",
      unit: "kB",
      results: resultsOf(sizes, (bytes) => bytes / 1000),
      target: { text: `at most ${MOST_BRIDGE_BYTES / 1000}`, isMet: sizes.sage[0] <= MOST_BRIDGE_BYTES },
    },
    { name: "Running that script at game start", unit: "ms", results: resultsOf(times, Number) },
  ];
}
