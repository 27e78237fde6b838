import type { AssetRecord } from "../../protocol/areas/assets.ts";
import { assetsFunds, assetsOwnedBy, assetsRead, playerStatus, sageTransitionId } from "../../protocol/areas/player.ts";
import { decode } from "../../schema/scale/decode.ts";
import type { Value, VariantValue } from "../../schema/value.ts";
import { gameOf } from "../chain/game.ts";
import { PAGE_SIZE, pagesOf } from "../chain/storage.ts";
import { type Call, type Handler, handleRead } from "../client/handler.ts";
import { fundsSlot, lockedIds, ownedIds, presentAsset, readAssets, sendInFrames } from "../sage/assets.ts";
import { moveCall } from "../sage/move.ts";
import { capacitiesOf } from "../sage/tiers.ts";
import { bestView, currentSeason, type View } from "../sage/view.ts";
import { field, integerOf } from "../support/fields.ts";
import { encodeCall } from "../transactions/extrinsic.ts";

export const playerHandlers: Handler[] = [
  handleRead(assetsRead, async ({ ids }, chain, call) => sendAssets(call, await bestView(chain), [...new Set(ids)])),

  handleRead(assetsOwnedBy, async ({ address }, chain, call) => {
    const view = await bestView(chain);
    const owner = call.client.wallet.accountOr(address);
    const found = await Promise.all(
      [ownedIds, lockedIds].map((list) => list(chain, view.game, owner, view.block.hash)),
    );
    return sendAssets(
      call,
      view,
      found.flat().sort((a, b) => (a < b ? -1 : 1)),
    );
  }),

  handleRead(assetsFunds, async ({ id, payment }, chain) => {
    const { game, read } = await bestView(chain);
    return integerOf((await read(fundsSlot(game, id, payment ?? undefined)))[0]);
  }),

  handleRead(playerStatus, async ({ address, season: given }, chain, call) => {
    const view = await bestView(chain);
    const account = call.client.wallet.accountOr(address);
    const season = given ?? (await currentSeason(view));
    const places = ["PlayerSeasonConfigs", "PlayerSeasonStats", "AssetsOwnedCount"].map((item) =>
      view.slot("sage", item, account, season),
    );
    const [config, stats, count] = await view.read(...places);
    const capacities = capacitiesOf(view.game.runtime.types, places[0]?.item.value ?? 0, config);
    const amountOf = (name: string): number => Number(field(stats, `${name}_amount`));
    return {
      address: chain.address(account),
      season,
      count: Number(count),
      capacity: capacities.current ?? 0,
      nextCapacity: capacities.next,
      canTrade: field(config, "locks", "asset_trade") === true,
      canTransfer: field(config, "locks", "asset_transfer") === true,
      minted: amountOf("minted"),
      forged: amountOf("forged"),
      bought: amountOf("bought"),
      sold: amountOf("sold"),
    };
  }),

  handleRead(sageTransitionId, async ({ move }, chain) => {
    const { runtime } = await chain.stateAt();
    const bytes = encodeCall(chain, runtime, moveCall(gameOf(chain, runtime, move.pallet), move));
    const call = decode(runtime.types, runtime.extrinsic.call, bytes) as VariantValue;
    return field(call.value as Value, "transition_id");
  }),
];

async function sendAssets(
  call: Call<readonly AssetRecord[]>,
  { chain, game, block }: View,
  ids: bigint[],
): Promise<void> {
  for (const page of pagesOf(ids, PAGE_SIZE)) {
    const assets = await readAssets(chain, game, page, block.hash);
    await sendInFrames(call, [...assets.values()], (asset) => presentAsset(chain, game, asset));
  }
}
