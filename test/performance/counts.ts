// Plays Counted.Scenario.cs in Chromium, and counts what it costs. The benchmark prints these, and the tests check them.
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { createDevnet } from "../../bridge-ts/devnet/devnet.ts";
import { serveDevnet } from "../../bridge-ts/devnet/serve.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { PENGUIN_PATH } from "../devnet/sage-dev.ts";
import type { Host } from "../host/build-host.ts";
import { rpc } from "../support/node-host/commands/chains.ts";
import { walletScript } from "../support/page-wallet.ts";
import { openPlayer } from "../support/player.ts";
import { ANSWER_ECHOES, serveMetered } from "./meter.ts";

export interface Counts {
  /** What had been started before the first SDK call, and by the end. */
  startedEarly: string[];
  startedAtAll: string[];
  owned: number;
  tripsToPrompt: number;
  tripsToResult: number;
  /** Both ways, for a move that changes one asset and consumes another. */
  moveBytes: number;
  /** In a thousand frames; the control makes an object in each. */
  idleBytes: number;
  controlBytes: number;
  /** On the first visit, and after a reload. */
  metadataDownloads: [number, number];
}

const ALICE = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";
/** The first warms the client. Of the others the least counts, since a client that is late can only add. */
const MOVES = 4;

const TWO_FRAMES = "new Promise((end) => requestAnimationFrame(() => requestAnimationFrame(end)))";

/** Notes what the page starts, and has each script that it makes answer the meter. */
const WATCH_STARTS = `
  window.started = [];
  for (const name of ["Worker", "Blob", "WebSocket"]) {
    const construct = (type, args) => {
      started.push(name);
      if (name === "Blob") args[0].unshift(${JSON.stringify(ANSWER_ECHOES)});
      return new type(...args);
    };
    window[name] = new Proxy(window[name], { construct });
  }
  addEventListener("DOMContentLoaded", () =>
    new MutationObserver(() => started.push("script")).observe(document.head, { childList: true }));`;

export async function countWork(browser: Browser, owned: number, host?: Host): Promise<Counts> {
  const game = compileGame(readFileSync(PENGUIN_PATH, "utf8"), PENGUIN_PATH);
  const devnet = createDevnet({ game });
  const [direct, meter] = [await serveDevnet(devnet, { port: 0 }), await serveMetered(devnet)];
  const control = (method: string, ...params: unknown[]) => rpc(direct.url, method, params);
  await control("dev_mint", { count: 1, owner: ALICE, kind: "Player" });
  await control("dev_mint", { count: owned - 1, owner: ALICE, kind: "Fish" });
  await control("dev_setBlockTime", null);

  const moves: Pick<Counts, "tripsToPrompt" | "tripsToResult" | "moveBytes">[] = [];
  const countMove = async (page: Page, begin: (fish: number) => void): Promise<void> => {
    const meal = moves.length + 1;
    await meter.quiet();
    const bytesBefore = meter.bytes();
    await page.evaluate("testWallet.react('hold')");
    const tripsToPrompt = await meter.turns(
      () => begin(1 + meal),
      () => page.evaluate(`testWallet.prompts.filter(({ kind }) => kind === "signPayload").length === ${meal}`),
    );
    await page.evaluate("testWallet.release()");
    while ((await control("author_pendingExtrinsics")).length === 0) await meter.quiet();
    const turns = await meter.turns(
      () => control("dev_newBlock"),
      () => page.evaluate(`${TWO_FRAMES}.then(() => host.reports.meals === "${meal}")`),
    );
    await meter.quiet();
    // The first turn brings the news of the block, and is no answer.
    moves.push({ tripsToPrompt, tripsToResult: turns - 1, moveBytes: meter.bytes() - bytesBefore });
  };

  let startedEarly: string[] = [];
  let counting: Promise<void> | undefined;
  const player = await openPlayer(browser, {
    host,
    run: "Counted",
    settings: { endpoint: meter.url },
    prepare: (page) => page.addInitScript(WATCH_STARTS),
    answers: {
      async "before the first call"(_, page) {
        startedEarly = await page.evaluate("started");
        await page.evaluate(walletScript());
      },
      async "next fish"(_, page) {
        await counting;
        if (moves.length === MOVES) return "";
        return new Promise((begin) => {
          counting = countMove(page, begin);
        });
      },
      quiet: meter.quiet,
    },
  });
  try {
    const downloads = (): number => meter.methods.splice(0).filter((method) => /metadata/i.test(method)).length;
    const reports = await player.finished();
    const first = downloads();
    await player.page.reload();
    await player.finished();
    const least = (count: keyof (typeof moves)[number]): number =>
      Math.min(...moves.slice(1).map((each) => each[count]));
    return {
      startedEarly,
      startedAtAll: await player.page.evaluate("started"),
      owned: Number(reports.owned),
      tripsToPrompt: least("tripsToPrompt"),
      tripsToResult: least("tripsToResult"),
      moveBytes: least("moveBytes"),
      idleBytes: Number(reports.idleBytes),
      controlBytes: Number(reports.controlBytes),
      metadataDownloads: [first, downloads()],
    };
  } finally {
    await player.close();
    await Promise.all([direct.close(), meter.close()]);
    devnet.close();
  }
}
