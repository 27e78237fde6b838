// Follows one account's assets at the best block. It goes on whether or not anyone is there to be told.
import { equalBytes } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { type Game, gameOf } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import { changeLog } from "../chain/route.ts";
import { alarm, emitter, until } from "../support/emitter.ts";
import { asBridgeError, type BridgeError, ignore } from "../support/errors.ts";
import { sleep, timedOut, within } from "../support/waiting.ts";
import { type AssetWatch, watchAssets } from "./asset-watch.ts";
import { type Asset, hasSameContents } from "./assets.ts";
import { type Holdings, type Reading, readHoldings } from "./holdings.ts";

export interface Inventory {
  holdings(): Holdings | undefined;
  /** Resolves once it has reached the block that is the best one now, or has been stopped. */
  load(signal: AbortSignal): Promise<void>;
  /** Lets a result wait, briefly, until the inventory shows it too. Never throws. */
  catchUp(blockNumber: number, mutated?: readonly Pick<Asset, "id" | "encoded">[]): Promise<void>;
}

/** `changed` are the ids of the assets that came, changed or went. */
export type Arrival = (holdings: Holdings, changed: bigint[]) => void;

/** Reads whatever must change in the same step as the inventory. What it gives is called as the inventory moves. */
export type InventoryListener = (game: Game, block: Header) => Promise<Arrival>;

const RETRY_MS = 1000;
const CATCH_UP_MS = 5000;
const HEAD_LAG_MS = 10;

export function followInventory(
  chain: Chain,
  owner: Uint8Array,
  listener: InventoryListener,
  stopped: AbortSignal,
): Inventory {
  const wake = alarm();
  const advanced = emitter();
  const log = changeLog<bigint>();
  /** Assets that a result has shown changed, with the number of its block. */
  const touched = new Map<bigint, number>();
  let holdings: Holdings | undefined;
  let watch: AssetWatch | undefined;
  let problem: BridgeError | undefined;

  const moveTo = ({ read, ...position }: Reading, arrive: Arrival): void => {
    const assets = holdings?.assets ?? new Map<bigint, Asset>();
    const isNewLayout = holdings?.game !== position.game;
    const changed: bigint[] = [];
    for (const [id, asset] of read) {
      const was = assets.get(id);
      if (!asset) {
        if (assets.delete(id)) changed.push(id);
      } else if (!was || isNewLayout || was.isLocked !== asset.isLocked || !hasSameContents(was, asset)) {
        assets.set(id, asset);
        changed.push(id);
      }
    }
    holdings = { ...position, assets };
    log.record(position.block, changed);
    if (isNewLayout) watch?.stop();
    if (isNewLayout || !watch) watch = watchAssets(chain, position.game, assets, wake.ring);
    watch.extend(changed.filter((id) => assets.has(id)));
    watch.expireReports(position.block.number);
    arrive(holdings, changed);
  };

  const advance = async (): Promise<void> => {
    // A storage report may come just before its block's head, and reading the old block would cost two round trips.
    if (chain.heads.tips().best.hash === holdings?.block.hash && watch?.suspects().length) await sleep(HEAD_LAG_MS);
    const { header, runtime } = await chain.stateAt();
    const asked = [...touched.keys()];
    const suspects = [...asked, ...(watch?.suspects() ?? [])];
    if (header.hash === holdings?.block.hash && suspects.length === 0) return;
    const game = gameOf(chain, runtime);
    const [reading, arrive] = await Promise.all([
      readHoldings(chain, game, owner, header, holdings && { holdings, log, suspects }),
      listener(game, header),
    ]);
    stopped.throwIfAborted();
    moveTo(reading, arrive);
    for (const id of asked) touched.delete(id);
    for (const [id, number] of touched) if (number <= header.number && reading.read.has(id)) touched.delete(id);
  };

  const run = async (): Promise<void> => {
    const stopHeads = chain.heads.changed.on(wake.ring);
    stopped.addEventListener("abort", () => {
      stopHeads();
      watch?.stop();
      advanced.emit();
    });
    for (; ; await wake.wait(stopped, problem && RETRY_MS)) {
      problem = await within(advance(), { signal: stopped }).then(() => undefined, asBridgeError);
      advanced.emit();
    }
  };
  run().catch(ignore);

  const hasReached = (blockNumber: number): boolean =>
    stopped.aborted || ((holdings?.block.number ?? -1) >= blockNumber && touched.size === 0);

  return {
    holdings: () => holdings,
    async load(signal) {
      const timeout = 2 * chain.settings.requestTimeout;
      const onTimeout = (): BridgeError => problem ?? timedOut("Loading the inventory", timeout);
      for (let socket: number | undefined; socket === undefined || socket !== chain.node.socketNumber; ) {
        const { number } = (await within(chain.heads.fresh(), { signal })).best;
        socket = chain.node.socketNumber;
        const isLoaded = (): boolean => {
          if (!stopped.aborted && problem && problem.code !== "TimedOut") throw problem;
          return hasReached(Math.min(number, chain.heads.tips().best.number));
        };
        problem = undefined;
        wake.ring();
        await until(advanced, isLoaded, { signal, timeout, onTimeout });
      }
    },
    async catchUp(blockNumber, mutated = []) {
      // An asset that was no input is named by no event, and its storage report may still be on its way.
      for (const { id, encoded } of mutated) {
        const held = holdings?.assets.get(id);
        if (held && !equalBytes(held.encoded, encoded)) touched.set(id, blockNumber);
      }
      wake.ring();
      await until(advanced, () => hasReached(blockNumber), { timeout: CATCH_UP_MS }).catch(ignore);
    },
  };
}
