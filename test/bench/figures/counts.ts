// The figures that test/performance/ also holds the SDK to.
import { countWork } from "../../performance/counts.ts";
import { atMost, type Figure, spread } from "../figure.ts";
import type { Rig } from "../rig.ts";

export async function countFigures({ browser, host }: Rig): Promise<Figure[]> {
  const [few, many] = [await countWork(browser, 20, host), await countWork(browser, 2000, host)];
  const traffic = (owned: string, bytes: number): Figure => ({
    name: `Traffic for one move, with ${owned} assets owned`,
    unit: "bytes",
    results: { sage: spread([bytes]) },
  });
  return [
    atMost("Workers, Blobs and sockets made before the first SDK call", "", few.startedEarly.length, 0),
    atMost("Round trips from Sage.Transition to the wallet's prompt", "", few.tripsToPrompt, 1),
    atMost("Round trips from inclusion to the result with its assets", "", few.tripsToResult, 2),
    atMost("C# allocation in an idle frame", "bytes", few.idleBytes, 0),
    traffic("20", few.moveBytes),
    { ...traffic("2,000", many.moveBytes), target: { text: "the same", isMet: many.moveBytes === few.moveBytes } },
  ];
}
