// What C# is told of the predicted view, and whether that corrects what it was told before.
import type { Correction, PredictedViewUpdate } from "../../protocol/areas/assets.ts";
import type { Chain } from "../chain/chain.ts";
import type { Holdings } from "../sage/holdings.ts";
import { asPredicted, isProvisional, mayAgree, type Overlay, presentPredicted } from "./predicted-asset.ts";

/** `justPlayed` are the assets of moves that are shown for the first time. Gives nothing where there is nothing to tell. */
export type DescribeView = (
  holdings: Holdings,
  overlay: Overlay,
  justPlayed: ReadonlySet<bigint>,
  cause?: Correction,
) => PredictedViewUpdate | undefined;

export function predictedView(chain: Chain, realIds: ReadonlyMap<bigint, bigint>): DescribeView {
  const realId = (id: bigint): bigint => realIds.get(id) ?? id;
  let shown: Overlay = new Map();
  let shownIds = "";
  return ({ game, assets }, all, justPlayed, cause) => {
    const overlay = new Map([...all].filter(([id]) => assets.has(id) || isProvisional(id)));
    const now = (id: bigint): ReturnType<Overlay["get"]> =>
      overlay.has(id) ? overlay.get(id) : asPredicted(game, assets.get(id));
    const wrong = [...shown].flatMap(([id, was]) =>
      justPlayed.has(realId(id)) || mayAgree(was, now(realId(id))) ? [] : realId(id),
    );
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
    [shown, shownIds] = [overlay, ids];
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
