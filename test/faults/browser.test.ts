// The faults that need a real browser: its policy, its worker's error events, and its storage across a reload.
import { expect, onTestFinished, test } from "vitest";
import { startFaultProxy } from "../support/fault-proxy.ts";
import { rpc, startDevnet } from "../support/node-host/commands/chains.ts";
import { releaseAll } from "../support/node-host/resources.ts";
import { withWallet } from "../support/page-wallet.ts";
import { usePlayers } from "../support/use-browser.ts";

const openPlayer = usePlayers();

test("a blocked node and a garbled answer are errors, and a move in flight survives a reload", async () => {
  const node = await startDevnet({ game: "Samples~/PenguinEatsFish/penguin.sage", blockTime: null });
  const proxy = await startFaultProxy(node);
  onTestFinished(() => {
    proxy.close();
    return releaseAll();
  });
  const pool = () => rpc(node, "author_pendingExtrinsics", []);
  let visits = 0;
  const player = await openPlayer({
    run: "Outage",
    csp: `connect-src 'self' ${proxy.url}`,
    settings: { endpoint: proxy.url, blockedEndpoint: node },
    prepare: withWallet(),
    answers: {
      visit: () => ++visits,
      "garble the next answer": () => proxy.setRules([{ method: "system_accountNextIndex", raw: "<html>Bad gateway" }]),
      "wait for the pool": () => expect.poll(pool, { timeout: 60_000 }).toHaveLength(1),
    },
  });
  expect(await player.finished()).toEqual({
    blocked: `BridgeBlocked: The page's Content Security Policy blocks ${node}. Add it to connect-src.`,
    garbled: expect.stringMatching(/^TimedOut: .*system_accountNextIndex/),
  });

  await player.page.reload({ waitUntil: "commit" });
  await rpc(node, "dev_newBlock", []);
  expect(await player.finished()).toEqual({ account: "Alice", pending: "1", health: "90" });
  expect(await player.page.evaluate("testWallet.prompts.map(({ kind }) => kind)")).toEqual(["enable"]);
});
