// Which assets a watch of the world holds, and how they are read.
import type { WorldQuery } from "../../protocol/areas/world.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import { LayoutError } from "../../schema/scale/encoded.ts";
import { spinePaths, spineVariants } from "../../schema/spine.ts";
import { typeAt } from "../../schema/types.ts";
import { type Value, variant } from "../../schema/value.ts";
import type { Game } from "../chain/game.ts";
import { PAGE_SIZE, pagesOf, readStorage, type Slot, slot } from "../chain/storage.ts";
import { BridgeError } from "../support/errors.ts";
import type { AssetSource } from "./asset-set.ts";
import { type Asset, listIds, readAssets } from "./assets.ts";
import type { View } from "./view.ts";

export type WorldSource = AssetSource<{ asset: Asset }>;

export function worldSource(query: WorldQuery, signal: AbortSignal): WorldSource {
  return query.id === undefined ? indexSource(query, signal) : idSource(query.id);
}

async function read({ chain, game, block }: View, ids: bigint[]): Promise<{ asset: Asset }[]> {
  return [...(await readAssets(chain, game, ids, block.hash)).values()].map((asset) => ({ asset }));
}

function idSource(id: bigint): WorldSource {
  return {
    readAll: (view) => read(view, [id]),
    readSome: (view, ids) => read(view, ids.includes(id) ? [id] : []),
    // Without a companion pallet, any move may have minted it.
    mayHaveJoined: ({ moves, playedIds }) =>
      playedIds.includes(id) || moves.some(({ played }) => !played) ? [id] : [],
  };
}

function indexSource(query: WorldQuery, signal: AbortSignal): WorldSource {
  let known: { game: Game; key: Value } | undefined;
  const indexSlot = (game: Game, ...id: bigint[]): Slot => {
    if (!game.companion) {
      throw new BridgeError(
        "NotSupported",
        "This game has no companion pallet, so nothing lists its assets by type or index, or says which a block changed. " +
          "Watch an asset by its id.",
      );
    }
    if (known?.game !== game) known = { game, key: query.indexKey ?? typeKey(game, query.kind) };
    return slot(game.runtime, game.companion, "Index", known.key, ...id);
  };
  return {
    async readAll(view) {
      const found: { asset: Asset }[] = [];
      for (const page of pagesOf(await listIds(view.chain, indexSlot(view.game), view.block.hash), PAGE_SIZE)) {
        signal.throwIfAborted();
        found.push(...(await read(view, page)));
      }
      return found;
    },
    // An asset that is not held is read only once the index is seen to have it.
    async readSome(view, ids, held) {
      const places = ids.map((id) => indexSlot(view.game, id));
      const [entries, current] = await Promise.all([
        readStorage(view.chain.node, places, view.block.hash),
        read(
          view,
          ids.filter((id) => held.has(id)),
        ),
      ]);
      const members = new Set(ids.filter((_, at) => entries.has((places[at] as Slot).key)));
      const joined = await read(
        view,
        [...members].filter((id) => !held.has(id)),
      );
      return [...current.filter(({ asset }) => members.has(asset.id)), ...joined];
    },
    mayHaveJoined: ({ playedIds }) => playedIds,
  };
}

/** The index knows a type by its place among the game's asset types. A class may stand for one variant of a type. */
export function typeKey({ runtime: { types }, asset }: Game, kind: WorldQuery["kind"]): Value {
  const paths = spinePaths(types, asset);
  const path = paths.findLast((each) => fingerprint(types, asset, each) === kind?.fingerprint);
  if (!path) throw new LayoutError(kind?.name ?? "The asset");
  // A game with more types than an enum has variants puts them in groups.
  const first = spineVariants(types, asset)[0]?.fields[0];
  const depth = first && typeAt(types, first.type).kind === "enum" ? 2 : 1;
  const place = paths
    .filter(({ length }) => length === depth)
    .findIndex((each) => each.every((name, at) => name === path[at]));
  if (place < 0)
    throw new BridgeError("InvalidArgument", `${kind?.name} stands for several of the game's asset types.`);
  return variant("Type", place);
}
