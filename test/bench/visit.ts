// One contender's page, in a browser profile of its own.
import type { Page } from "playwright-core";
import { walletScript } from "../support/page-wallet.ts";
import { openPlayer, type Player } from "../support/player.ts";
import type { Contender, Rig } from "./rig.ts";

export interface Job {
  job: "market" | "inventory";
  endpoint: string;
  /** Just before the first call of the library. */
  start?(page: Page): unknown;
  /** Once the assets are C# objects. */
  stop?(page: Page): unknown;
}

/** Long enough for the browser to finish compiling .NET, and to sweep up what starting it left. */
const SETTLE_MS = 300;

export function visit(rig: Rig, contender: Contender, { job, endpoint, start, stop }: Job): Promise<Player> {
  return openPlayer(rig.browser, {
    host: rig.host,
    run: contender === "sage" ? "WithSage" : "WithBaseline",
    without: ["SageUnityDevnet.jspre"],
    settings: { job, endpoint, assemblies: "all" },
    answers: {
      // The wallet's own start and a baseline's script are off the clock.
      async warm(_, page) {
        if (contender !== "sage") await page.addScriptTag({ content: rig.baselines[contender] });
        if (job === "inventory") {
          await page.evaluate(walletScript());
          await page.evaluate(`injectedWeb3["polkadot-js"].enable("Bench").then(({ accounts }) => accounts.get())`);
        }
        await page.requestGC();
        await page.waitForTimeout(SETTLE_MS);
      },
      start: async (_, page) => void (await start?.(page)),
      stop: async (_, page) => void (await stop?.(page)),
    },
  });
}

/** Fails the run unless every contender has loaded the same assets, and all of them. */
export function checkDigests(digests: string[], assets: number): void {
  if (digests.some((digest) => digest !== digests[0] || Number.parseInt(digest, 10) !== assets)) {
    throw new Error(`Expected the same ${assets} assets from each run, and got: ${digests.join(", ")}`);
  }
}
