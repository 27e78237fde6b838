// Follows a chain on a connection of the dashboard's own, so that the game's bridge does nothing that it would not do
// in a build.

import { type Chain, openChain } from "../../worker/chain/chain.ts";
import type { Header } from "../../worker/chain/header.ts";
import { withRulesHash } from "../../worker/sage/rules.ts";
import { ignore, messageOf } from "../../worker/support/errors.ts";
import { memoryStore } from "../../worker/support/store.ts";
import { sleep } from "../../worker/support/waiting.ts";
import type { BlockView, ChainTarget, ChainView } from "./model.ts";
import { readBlock } from "./read-block.ts";
import { type Audience, readAccounts, readShownAssets } from "./read-state.ts";

const BLOCKS_KEPT = 12;
/** How far back one refresh looks for transactions. */
const BLOCKS_READ = 40;
/** On a real chain, the player's moves all come after the game has connected. */
const FIRST_BLOCKS_READ = 3;
const REST_MS = 150;
const TIMEOUT_MS = 60_000;

export interface FollowedChain {
  refresh(): void;
  request(method: string, ...params: unknown[]): Promise<unknown>;
  stop(): void;
}

export interface ChainListener {
  onView(view: ChainView, added: BlockView[]): void;
  onProblem(problem: string): void;
}

async function hasControls({ node }: Chain): Promise<boolean> {
  const answer = (await node.request("rpc_methods", []).catch(ignore)) as { methods?: string[] } | undefined;
  return answer?.methods?.includes("dev_fund") === true;
}

/** The blocks up to `best` that are not among `known`, oldest first. */
async function newHeaders({ heads }: Chain, best: Header, known: BlockView[], most: number): Promise<Header[]> {
  const headers: Header[] = [];
  for (let at = best; !known.some(({ hash }) => hash === at.hash); at = await heads.header(at.parentHash)) {
    if (headers.unshift(at) === most || at.number === 0) break;
  }
  return headers;
}

export function followChain(target: ChainTarget, players: Audience["players"], listener: ChainListener): FollowedChain {
  const closer = new AbortController();
  const settings = { connectTimeout: TIMEOUT_MS, requestTimeout: TIMEOUT_MS, silenceTimeout: TIMEOUT_MS };
  const expectedGame = withRulesHash(target.game);
  const opening = openChain({
    endpoints: target.endpoints,
    settings,
    expectedGame,
    store: memoryStore(),
    closed: closer.signal,
  });
  const controls = opening.then(hasControls);
  let blocks: BlockView[] = [];
  let isReading = false;
  let isOutdated = false;

  const read = async (): Promise<void> => {
    const [chain, isEveryone] = await Promise.all([opening, controls]);
    if (chain.node.problem) throw chain.node.problem;
    const audience = { players, isEveryone };
    const { best, finalized } = chain.heads.tips();
    const state = await chain.stateAt(best);
    const headers = await newHeaders(
      chain,
      best,
      blocks,
      isEveryone || blocks.length > 0 ? BLOCKS_READ : FIRST_BLOCKS_READ,
    );
    const [added, accounts, assets] = await Promise.all([
      Promise.all(headers.map((header) => readBlock(chain, header, audience))),
      readAccounts(chain, state, audience),
      readShownAssets(chain, state, audience),
    ]);
    closer.signal.throwIfAborted();
    blocks = [...blocks.filter(({ number }) => number < (added[0]?.number ?? best.number + 1)), ...added].slice(
      -BLOCKS_KEPT,
    );
    const place = target.endpoints.map(({ label }) => label).join(", ");
    const tips = { best: best.number, finalized: finalized.number };
    listener.onView(
      { info: chain.info(), place, hasControls: isEveryone, ...tips, blocks, accounts, ...assets },
      added,
    );
  };

  const report = (error: unknown): void => void (closer.signal.aborted || listener.onProblem(messageOf(error)));

  const refresh = async (): Promise<void> => {
    isOutdated = true;
    if (isReading) return;
    isReading = true;
    while (isOutdated && !closer.signal.aborted) {
      isOutdated = false;
      await read().catch(report);
      // Leaves a busy devnet's time to the game.
      await sleep(REST_MS, closer.signal).catch(ignore);
    }
    isReading = false;
  };

  opening.then(({ heads, node }) => {
    heads.changed.on(refresh);
    // Said at once, since a read that is under way waits for the node to come back.
    node.changed.on(() => (node.problem ? report(node.problem) : refresh()));
  }, ignore);
  void refresh();
  return {
    refresh,
    request: async (method, ...params) => (await opening).node.requestOnce(method, params),
    stop: () => closer.abort(),
  };
}
