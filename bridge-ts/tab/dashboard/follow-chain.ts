// Follows a chain on a connection of the dashboard's own, so that the game's bridge does nothing that it would not do
// in a build.
import type { Header } from "../../worker/chain/heads.ts";
import { openSession, type Session } from "../../worker/chain/session.ts";
import { type Client, createClient } from "../../worker/client.ts";
import { ignore, messageOf } from "../../worker/support/errors.ts";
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

function readingClient(pallet: string | undefined): Client {
  const port = { postMessage: ignore, addEventListener: ignore };
  const client = createClient({ port, indexedDB: () => undefined, isBlocked: () => false }, ignore);
  client.settings = {
    appName: "",
    profile: "dashboard",
    pallet,
    connectTimeout: TIMEOUT_MS,
    requestTimeout: TIMEOUT_MS,
    silenceTimeout: TIMEOUT_MS,
    walletTimeout: TIMEOUT_MS,
    transactionTimeout: TIMEOUT_MS,
  };
  return client;
}

async function hasControls({ node }: Session): Promise<boolean> {
  const answer = (await node.request("rpc_methods", []).catch(ignore)) as { methods?: string[] } | undefined;
  return answer?.methods?.includes("dev_fund") === true;
}

/** The blocks up to `best` that are not among `known`, oldest first. */
async function newHeaders({ heads }: Session, best: Header, known: BlockView[], most: number): Promise<Header[]> {
  const headers: Header[] = [];
  for (let at = best; !known.some(({ hash }) => hash === at.hash); at = await heads.header(at.parentHash)) {
    if (headers.unshift(at) === most || at.number === 0) break;
  }
  return headers;
}

export function followChain(target: ChainTarget, players: Audience["players"], listener: ChainListener): FollowedChain {
  const closer = new AbortController();
  const opening = openSession(readingClient(target.pallet), target.endpoints, undefined, closer.signal);
  const controls = opening.then(hasControls);
  let blocks: BlockView[] = [];
  let isReading = false;
  let isOutdated = false;

  const read = async (): Promise<void> => {
    const [session, isEveryone] = await Promise.all([opening, controls]);
    if (session.node.problem) throw session.node.problem;
    const audience = { players, isEveryone };
    const { best, finalized } = session.heads.tips();
    const state = await session.stateAt(best);
    const headers = await newHeaders(
      session,
      best,
      blocks,
      isEveryone || blocks.length > 0 ? BLOCKS_READ : FIRST_BLOCKS_READ,
    );
    const [added, accounts, assets] = await Promise.all([
      Promise.all(headers.map((header) => readBlock(session, header, audience))),
      readAccounts(session, state, audience),
      readShownAssets(session, state, audience),
    ]);
    closer.signal.throwIfAborted();
    blocks = [...blocks.filter(({ number }) => number < (added[0]?.number ?? best.number + 1)), ...added].slice(
      -BLOCKS_KEPT,
    );
    const place = target.endpoints.map(({ label }) => label).join(", ");
    const tips = { best: best.number, finalized: finalized.number };
    listener.onView(
      { info: session.info(), place, hasControls: isEveryone, ...tips, blocks, accounts, ...assets },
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
