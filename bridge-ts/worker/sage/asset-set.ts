// Keeps a set of assets equal to the best block's, at a cost that follows what each block did.
import { equalBytes } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Header } from "../chain/header.ts";
import { isPruned } from "../chain/refused-reads.ts";
import { changeLog, findRoute } from "../chain/route.ts";
import { emitter } from "../support/emitter.ts";
import { field } from "../support/fields.ts";
import { type AssetWatch, watchAssets } from "./asset-watch.ts";
import { type Asset, hasSameContents, idOf } from "./assets.ts";
import { assetsUsedBy, type GameEvents, readGameEvents } from "./block-moves.ts";
import { followBest, type View } from "./view.ts";

/** Which assets are in a set, each as an item that may hold more. */
export interface AssetSource<Item extends { asset: Asset }> {
  readAll(view: View): Promise<Item[]>;
  /** Those of these assets that are in the set. */
  readSome(view: View, ids: bigint[], held: ReadonlyMap<bigint, Asset>): Promise<Item[]>;
  /** The assets that a block may have added to it. */
  mayHaveJoined(block: GameEvents): bigint[];
  /** Beyond their assets. */
  isSame?(was: Item, is: Item): boolean;
}

export interface SetChange<Item> {
  view: View;
  /** The same map each time. */
  held: ReadonlyMap<bigint, Asset>;
  changed: Item[];
  removed: bigint[];
  /** The blocks that led here. There are none in a first reading, or after a long gap or an upgrade. */
  blocks: GameEvents[];
}

/** What the blocks between two readings say. */
interface Activity {
  ids: bigint[];
  blocks: GameEvents[];
  /** Whether they hold a move that may have changed any asset, with no event to say so. */
  hasMoveWithoutPlayed: boolean;
}

/** `onBlock` is called for each reading, changed or not, and the next one waits for it. */
export async function followAssetSet<Item extends { asset: Asset }>(
  chain: Chain,
  source: AssetSource<Item>,
  signal: AbortSignal,
  onBlock: (change: SetChange<Item>) => unknown,
): Promise<never> {
  const items = new Map<bigint, Item>();
  const held = new Map<bigint, Asset>();
  const log = changeLog<bigint>();
  const reported = emitter();
  let earlier: View | undefined;
  // A subscription to the assets costs as much as reading them, on each socket. So it begins only at a move with no `Played`.
  let watch: AssetWatch | undefined;
  let isWatchNeeded = false;
  let hasEnded = false;

  const stopWatch = (): void => {
    watch?.stop();
    watch = undefined;
  };

  const activitySince = async (from: View, { game, block }: View): Promise<Activity | undefined> => {
    const route = from.game === game && (await findRoute(chain.heads, from.block, block));
    if (!route) return undefined;
    const read = async (each: Header, isUndone: boolean): Promise<{ events: GameEvents; ids: bigint[] }> => {
      const events = await readGameEvents(chain, game, each);
      const used = await Promise.all(events.moves.map((move) => assetsUsedBy(chain, game, each, move)));
      const named = events.events.flatMap(({ fields }) => field(fields, "asset_id") ?? []).map(idOf);
      // An undone block may have taken any of them out of the set.
      const touched = [...used.flat(), ...events.playedIds, ...named].filter((id) => isUndone || held.has(id));
      return { events, ids: [...touched, ...source.mayHaveJoined(events)] };
    };
    const all = await Promise.all([
      ...route.retracted.map((each) => read(each, true)),
      ...route.enacted.map((each) => read(each, false)),
    ]);
    return {
      ids: [...all.flatMap(({ ids }) => ids), ...log.undoneBy(route), ...(watch?.suspects() ?? [])],
      blocks: all.slice(route.retracted.length).map(({ events }) => events),
      hasMoveWithoutPlayed: all.some(({ events }) => events.moves.some(({ played }) => !played)),
    };
  };

  const isSame = (was: Item | undefined, is: Item): boolean =>
    was !== undefined && isSameAsset(was.asset, is.asset) && (source.isSame?.(was, is) ?? true);

  const step = async (view: View): Promise<void> => {
    const { game, block } = view;
    const isSameLayout = earlier?.game === game;
    const activity = await (earlier &&
      activitySince(earlier, view).catch((error) => (isPruned(error) ? undefined : Promise.reject(error))));
    const doubtful = new Set(activity?.ids ?? held.keys());
    const found = await (activity ? source.readSome(view, [...doubtful], held) : source.readAll(view));
    if (hasEnded) return;

    const changed = found.filter((item) => !isSameLayout || !isSame(items.get(item.asset.id), item));
    for (const item of found) {
      doubtful.delete(item.asset.id);
      items.set(item.asset.id, item);
      held.set(item.asset.id, item.asset);
    }
    const removed = [...doubtful].filter((id) => items.delete(id) && held.delete(id));
    const changedIds = changed.map(({ asset }) => asset.id);
    if (earlier) log.record(block, [...changedIds, ...removed]);

    if (!isSameLayout) stopWatch();
    if (earlier?.block.hash !== block.hash) isWatchNeeded = activity?.hasMoveWithoutPlayed === true;
    const isNewWatch = isWatchNeeded && !watch;
    if (isNewWatch) watch = watchAssets(chain, game, held, reported.emit);
    watch?.extend(isNewWatch ? [...held.keys()] : changedIds);
    watch?.expireReports(block.number);

    earlier = view;
    await onBlock({ view, held, changed, removed, blocks: activity?.blocks ?? [] });
  };

  const stopListening = chain.node.changed.on(() => {
    if (!isWatchNeeded && watch?.suspects().length === 0) stopWatch();
  });
  try {
    return await followBest(chain, { signal, again: reported }, step);
  } finally {
    hasEnded = true;
    stopListening();
    stopWatch();
  }
}

function isSameAsset(was: Asset, is: Asset): boolean {
  return equalBytes(was.owner, is.owner) && was.isLocked === is.isLocked && hasSameContents(was, is);
}
