import type { AssetRecord } from "../../protocol/areas/assets.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import { pagesOf } from "../chain/storage.ts";
import { ASSETS_A_FRAME, type Asset, presentAsset } from "../sage/assets.ts";

export interface AssetPage {
  changed: AssetRecord[];
  removed: bigint[];
  last: boolean;
}

/** What has become of these ids in a set of assets, in at least one page. C# reads a page well within a frame. */
export function* assetPages(
  chain: Chain,
  game: Game,
  assets: ReadonlyMap<bigint, Asset>,
  ids: ReadonlySet<bigint>,
): Generator<AssetPage> {
  const pages = ids.size > 0 ? pagesOf([...ids], ASSETS_A_FRAME) : [[]];
  for (const page of pages) {
    yield {
      changed: page.flatMap((id) => assets.get(id) ?? []).map((asset) => presentAsset(chain, game, asset)),
      removed: page.filter((id) => !assets.has(id)),
      last: page === pages.at(-1),
    };
  }
}
