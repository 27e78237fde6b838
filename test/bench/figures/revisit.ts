// A player who comes back, on a slow network.
import { type FaultProxy, startFaultProxy } from "../../support/fault-proxy.ts";
import { ahead, type Figure, resultsOf } from "../figure.ts";
import { CONTENDERS, type Contender, OWNED, type Rig } from "../rig.ts";
import { checkDigests, visit } from "../visit.ts";

const ROUND_TRIP_MS = 100;

const asksForMetadata = (request: FaultProxy["requests"][number]): boolean =>
  /state_getMetadata|"Metadata_metadata(_at_version)?"/.test(JSON.stringify(request));

async function revisits(rig: Rig, contender: Contender, repeats: number) {
  const proxy = await startFaultProxy(rig.node.url);
  proxy.set({ delay: ROUND_TRIP_MS / 2 });
  const player = await visit(rig, contender, { job: "inventory", endpoint: proxy.url });
  await player.finished();
  if (!proxy.requests.some(asksForMetadata)) throw new Error(`${contender} was not seen to fetch metadata at all.`);
  const runs = [];
  while (runs.length < repeats) {
    proxy.requests.length = 0;
    await player.page.reload();
    runs.push({ ...(await player.finished()), downloads: proxy.requests.filter(asksForMetadata).length });
  }
  await player.close();
  proxy.close();
  return runs;
}

export async function revisitFigures(rig: Rig, repeats: number): Promise<Figure[]> {
  const runs = {};
  for (const contender of CONTENDERS) runs[contender] = await revisits(rig, contender, repeats);
  checkDigests(
    CONTENDERS.flatMap((contender) => runs[contender].map(({ digest }) => digest)),
    OWNED,
  );
  const downloads = resultsOf(runs, (run) => run.downloads);
  const name = `Connect to an inventory of ${OWNED}, second visit, ${ROUND_TRIP_MS} ms round trip`;
  return [
    ahead(
      name,
      resultsOf(runs, (run) => run.elapsedMs),
      1,
      1,
    ),
    {
      name: "Metadata downloads on that visit",
      unit: "",
      results: downloads,
      target: { text: "0", isMet: downloads.sage.max === 0 },
    },
  ];
}
