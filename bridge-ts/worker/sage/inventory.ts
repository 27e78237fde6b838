// Keeps C#'s inventory equal to the selected account's assets at the best block.
import type { ForecastUpdate, InventoryUpdate } from "../../protocol/areas/assets.ts";
import { equalBytes } from "../../schema/bytes.ts";
import type { Session } from "../chain/session.ts";
import { pagesOf } from "../chain/storage.ts";
import type { Call } from "../handler.ts";
import { type Forecast, type Rebase, startForecast } from "../play/forecast.ts";
import { alarm, emitter, until } from "../support/emitter.ts";
import { asBridgeError, type BridgeError, ignore } from "../support/errors.ts";
import { sleep, timedOut, within } from "../support/waiting.ts";
import { type AssetWatch, watchAssets } from "./asset-watch.ts";
import { ASSETS_A_FRAME, type Asset, hasSameContents, presentAsset } from "./assets.ts";
import { findGame, gameOf } from "./game.ts";
import { type Holdings, type Reading, readHoldings } from "./holdings.ts";

export interface InventoryFeed {
  /** Resolves once the inventory has reached the block that is the best one now. */
  load(signal: AbortSignal): Promise<void>;
  /** Lets a result wait, briefly, until the inventory shows it too. Never throws. */
  catchUp(blockNumber: number, mutated?: readonly Pick<Asset, "id" | "encoded">[]): Promise<void>;
  holdings(): Holdings | undefined;
  forecast(): Forecast | undefined;
}

interface Following {
  session: Session;
  owner: Uint8Array;
  holdings?: Holdings;
  watch?: AssetWatch;
  forecast: Forecast;
  stopHeads(): void;
}

const RETRY_MS = 1000;
const CATCH_UP_MS = 5000;
const HEAD_LAG_MS = 10;

export async function feedInventory(call: Call<InventoryUpdate>): Promise<never> {
  const { client, signal } = call;
  const news = alarm();
  const advanced = emitter();
  /** Assets that a result has shown changed, with the number of its block. */
  const touched = new Map<bigint, number>();
  let following: Following | undefined;
  let interrupt = new AbortController();
  let problem: BridgeError | undefined;

  const wanted = (): Pick<Following, "session" | "owner"> | undefined => {
    const [session, owner] = [client.connection.current(), client.wallet.selected()?.account];
    return session && owner && findGame(session, session.runtime) ? { session, owner } : undefined;
  };

  const stopFollowing = (): void => {
    following?.watch?.stop();
    following?.stopHeads();
    following?.forecast.stop();
    following = undefined;
    interrupt.abort();
  };

  /** Empties the inventory at once when the player changes, so that nobody sees another's assets. */
  const retarget = (): void => {
    const next = wanted();
    news.ring();
    if (next?.session === following?.session && (!next || !following || equalBytes(next.owner, following.owner)))
      return;
    stopFollowing();
    const show = (forecast?: ForecastUpdate): void =>
      call.update({
        owner: next?.session.address(next.owner),
        loaded: forecast !== undefined,
        blockNumber: following?.holdings?.block.number ?? 0,
        changed: [],
        removed: [],
        last: true,
        forecast,
      });
    following = next && {
      ...next,
      forecast: startForecast(next.session, next.owner, show),
      stopHeads: next.session.heads.changed.on(news.ring),
    };
    [interrupt, problem] = [new AbortController(), undefined];
    show();
    advanced.emit();
  };

  const publish = (mine: Following, { read, ...position }: Reading, rebase: Rebase): void => {
    const { session, owner, holdings: earlier } = mine;
    const assets = earlier?.assets ?? new Map<bigint, Asset>();
    const isNewLayout = earlier?.game !== position.game;
    const changed: Asset[] = [];
    const removed: bigint[] = [];
    for (const [id, asset] of read) {
      const was = assets.get(id);
      if (!asset) {
        if (assets.delete(id)) removed.push(id);
      } else if (!was || isNewLayout || was.isLocked !== asset.isLocked || !hasSameContents(was, asset)) {
        assets.set(id, asset);
        changed.push(asset);
      }
    }
    mine.holdings = { ...position, assets };
    if (isNewLayout) mine.watch?.stop();
    if (isNewLayout || !mine.watch) mine.watch = watchAssets(session, position.game, assets, news.ring);
    mine.watch.extend(changed.map(({ id }) => id));
    mine.watch.settle(position.block.number);
    const forecast = rebase(mine.holdings);
    const pages = changed.length > 0 ? pagesOf(changed, ASSETS_A_FRAME) : [[]];
    for (const page of pages) {
      const last = page === pages.at(-1);
      const records = page.map((asset) => presentAsset(session, position.game, asset));
      call.update({
        owner: session.address(owner),
        loaded: true,
        blockNumber: position.block.number,
        changed: records,
        removed: last ? removed : [],
        last,
        forecast: last ? forecast : undefined,
      });
    }
  };

  const advance = async (mine: Following): Promise<void> => {
    // A storage report may come just before its block's head, and reading the old block would cost two round trips.
    const isEarly = mine.session.heads.tips().best.hash === mine.holdings?.block.hash && mine.watch?.suspects().length;
    if (isEarly) await sleep(HEAD_LAG_MS);
    const { header, runtime } = await mine.session.stateAt();
    const asked = [...touched.keys()];
    const suspects = [...asked, ...(mine.watch?.suspects() ?? [])];
    if (header.hash === mine.holdings?.block.hash && suspects.length === 0) return;
    const game = gameOf(mine.session, runtime);
    const [reading, rebase] = await Promise.all([
      readHoldings(mine.session, game, mine.owner, header, mine.holdings, suspects),
      mine.forecast.prepare(game, header),
    ]);
    if (following !== mine) return;
    publish(mine, reading, rebase);
    for (const id of asked) touched.delete(id);
    for (const [id, number] of touched) if (number <= header.number && reading.read.has(id)) touched.delete(id);
  };

  const hasReached = (blockNumber: number): boolean =>
    (following?.holdings?.block.number ?? -1) >= blockNumber && touched.size === 0;

  client.inventory = {
    holdings: () => following?.holdings,
    forecast: () => following?.forecast,
    async load(abort) {
      const session = await client.connection.session();
      const { number } = session.heads.tips().best;
      const timeout = 2 * client.settings.requestTimeout;
      const isLoaded = (): boolean => {
        session.closed.throwIfAborted();
        client.wallet.signer();
        gameOf(session, session.runtime);
        if (problem && problem.code !== "TimedOut") throw problem;
        return hasReached(Math.min(number, session.heads.tips().best.number));
      };
      problem = undefined;
      news.ring();
      await until(advanced, isLoaded, {
        signal: abort,
        timeout,
        onTimeout: () => problem ?? timedOut("Loading the inventory", timeout),
      });
    },
    async catchUp(blockNumber, mutated = []) {
      if (!following) return;
      // An asset that was no input is named by no event, and its storage report may still be on its way.
      for (const { id, encoded } of mutated) {
        const held = following.holdings?.assets.get(id);
        if (held && !equalBytes(held.encoded, encoded)) touched.set(id, blockNumber);
      }
      news.ring();
      await until(advanced, () => !following || hasReached(blockNumber), { timeout: CATCH_UP_MS }).catch(ignore);
    },
  };

  const stopListening = client.changed.on(retarget);
  retarget();
  try {
    for (; ; await news.wait(signal, problem && RETRY_MS)) {
      await call.drained();
      const mine = following;
      if (!mine) continue;
      const failure = await within(advance(mine), { signal: interrupt.signal }).then(ignore, asBridgeError);
      if (following === mine) problem = failure ?? undefined;
      advanced.emit();
    }
  } finally {
    stopListening();
    stopFollowing();
    client.inventory = undefined;
  }
}
