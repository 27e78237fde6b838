// What C# is told of the predicted view, and whether that corrects what it was told before.
import type { Correction, PredictedViewUpdate } from "../../protocol/areas/assets.ts";
import type { Chain } from "../chain/chain.ts";
import type { Holdings } from "../sage/holdings.ts";
import type { World } from "../sage/world.ts";
import {
  asPredicted,
  isProvisional,
  mayAgree,
  type Overlay,
  type PredictedAsset,
  presentPredicted,
} from "./predicted-asset.ts";

/** `justPlayed` are the assets of moves that are shown for the first time. Gives nothing where there is nothing to tell. */
export type DescribeView = (
  holdings: Holdings,
  overlay: Overlay,
  justPlayed: ReadonlySet<bigint>,
  cause?: Correction,
) => PredictedViewUpdate | undefined;

export function predictedView(chain: Chain, world: World, realIds: ReadonlyMap<bigint, bigint>): DescribeView {
  const realId = (id: bigint): bigint => realIds.get(id) ?? id;
  let shown: Overlay = new Map();
  let shownIds = "";
  /** Which of the shown assets C# can see, and where. */
  let shownIn = new Map<bigint, "inventory" | "world">();
  return ({ game, assets }, overlay, justPlayed, cause) => {
    const isWrong = (id: bigint, was: PredictedAsset | undefined): boolean => {
      const [real, place] = [realId(id), shownIn.get(id)];
      if (!place || justPlayed.has(real)) return false;
      if (overlay.has(real)) return !mayAgree(was, overlay.get(real));
      const confirmed = assets.get(real) ?? (place === "world" ? world.find(real) : undefined);
      // A move may rightly take an asset out of a watch, as when it fills a board that was open.
      if (!confirmed && place === "world") return cause !== undefined;
      try {
        return !mayAgree(was, asPredicted(game, confirmed));
      } catch {
        // An asset that does not decode must not stop the inventory.
        return true;
      }
    };
    const wrong = [...shown].flatMap(([id, was]) => (isWrong(id, was) ? realId(id) : []));
    const affected = [...new Set([...wrong, ...(cause?.assets ?? [])])];
    const correction =
      cause || wrong.length > 0 ? { reason: cause?.reason ?? "Differed", assets: affected } : undefined;
    const ids = [...realIds].join();
    const isSame = shown.size + overlay.size === 0 && !correction && ids === shownIds;
    const update: PredictedViewUpdate = {
      assets: [...overlay.values()].flatMap((asset) => (asset ? presentPredicted(chain, game, asset) : [])),
      consumed: [...overlay].flatMap(([id, asset]) => (asset ? [] : id)),
      realIds: ids === shownIds ? undefined : [...realIds].map(([provisional, id]) => ({ provisional, id })),
      correction,
    };
    [shown, shownIds, shownIn] = [overlay, ids, new Map()];
    for (const id of overlay.keys()) {
      if (assets.has(id) || isProvisional(id)) shownIn.set(id, "inventory");
      else if (world.find(id)) shownIn.set(id, "world");
    }
    return isSame ? undefined : update;
  };
}

/** One update that does for two, for a game that has yet to take the first. */
export function mergeViewUpdates(
  earlier: PredictedViewUpdate | undefined,
  later: PredictedViewUpdate | undefined,
): PredictedViewUpdate | undefined {
  if (!earlier || !later) return later ?? earlier;
  const [first, second] = [earlier.correction, later.correction];
  const both = first && second && { reason: first.reason, assets: [...new Set([...first.assets, ...second.assets])] };
  return { ...later, realIds: later.realIds ?? earlier.realIds, correction: both ?? first ?? second };
}
