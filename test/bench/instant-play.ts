// `npx tsx test/bench/instant-play.ts`: how soon C# sees a move, in Chromium, against `sage dev` with six-second blocks.
import { loadavg } from "node:os";
import { inRoot } from "../../build/paths.ts";
import { PENGUIN_PATH, startSageDev } from "../devnet/sage-dev.ts";
import { buildHost } from "../host/build-host.ts";
import { launchChromium } from "../support/browser.ts";
import { withWallet } from "../support/page-wallet.ts";
import { openPlayer } from "../support/player.ts";

const host = await buildHost();
const browser = await launchChromium();

function spread(list: string): string {
  const sorted = list
    .split(",")
    .map(Number)
    .sort((a, b) => a - b);
  const [least, median, most] = [0, sorted.length >> 1, -1].map((at) => Math.round(sorted.at(at)));
  return `${median} (${least} to ${most})`;
}

async function measure(fish: "confirmed" | "predicted") {
  const node = await startSageDev([inRoot("dist/sage.mjs")], [PENGUIN_PATH]);
  try {
    const player = await openPlayer(browser, {
      host,
      run: "InstantPlay",
      settings: { endpoint: node.url, fish },
      prepare: withWallet(),
    });
    const reports = await player.finished();
    const prompts = await player.page.evaluate(
      'testWallet.prompts.filter(({ kind }) => kind === "signPayload").length',
    );
    await player.close();
    const [frames, blocks, indexes] = [reports.frames, reports.blocks, reports.indexes].map((list) =>
      list.split(",").map(Number),
    );
    const follows = (at: number) =>
      blocks[at] > blocks[at - 1] || (blocks[at] === blocks[at - 1] && indexes[at] > indexes[at - 1]);
    return {
      "frames to the prediction": spread(reports.frames),
      "moves predicted within two frames": frames.filter((count) => count <= 2).length,
      "ms to the prediction": spread(reports.predictedMs),
      "ms to the result": spread(reports.confirmedMs),
      "ms to make all 20": Math.round(Number(reports.madeInMs)),
      "blocks until the last": Math.max(...blocks),
      "in order": blocks.every((_, at) => at === 0 || follows(at)),
      "wallet prompts": prompts,
    };
  } finally {
    await node.stop();
  }
}

try {
  const [confirmed, predicted] = [await measure("confirmed"), await measure("predicted")];
  const rows = Object.keys(confirmed).map((name) => [
    name,
    { "fish at hand": confirmed[name], "fish only predicted": predicted[name] },
  ]);
  console.table(Object.fromEntries(rows));
  console.log(`Medians of 20 moves, with the least and the most. Load average: ${loadavg()[0].toFixed(1)}.`);
} finally {
  await browser.close();
}
