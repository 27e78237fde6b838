import type { AssetRecord } from "../../protocol/areas/assets.ts";
import {
  assetsFunds,
  assetsOwnedBy,
  assetsRead,
  playerStatus,
  sageEstimate,
  sageTransitionId,
} from "../../protocol/areas/player.ts";
import { decode } from "../../schema/scale/decode.ts";
import type { Value, VariantValue } from "../../schema/value.ts";
import { PAGE_SIZE, pagesOf } from "../chain/storage.ts";
import { type Call, type Handler, handle } from "../handler.ts";
import { fundsSlot, lockedIds, ownedIds, presentAsset, readAssets, sendInFrames } from "../sage/assets.ts";
import { chargesIn } from "../sage/cost.ts";
import { gameOf } from "../sage/game.ts";
import { moveCall, movesCall } from "../sage/move.ts";
import { capacitiesOf } from "../sage/tiers.ts";
import { accountIn, bestView, currentSeason, type View, viewAt } from "../sage/view.ts";
import { field, integerOf } from "../support/fields.ts";
import { estimateFee } from "../tx/estimate.ts";
import { encodeCall } from "../tx/send.ts";

export const playerHandlers: Handler[] = [
  handle(assetsRead, async ({ ids }, call) => sendAssets(call, await bestView(call), [...new Set(ids)])),

  handle(assetsOwnedBy, async ({ address }, call) => {
    const view = await bestView(call);
    const owner = accountIn(view, address);
    const found = await Promise.all(
      [ownedIds, lockedIds].map((list) => list(view.session, view.game, owner, view.block.hash)),
    );
    return sendAssets(
      call,
      view,
      found.flat().sort((a, b) => (a < b ? -1 : 1)),
    );
  }),

  handle(assetsFunds, async ({ id, payment }, call) => {
    const { game, read } = await bestView(call);
    return integerOf((await read(fundsSlot(game, id, payment ?? undefined)))[0]);
  }),

  handle(playerStatus, async ({ address, season: given }, call) => {
    const view = await bestView(call);
    const account = accountIn(view, address);
    const season = given ?? (await currentSeason(view));
    const places = ["PlayerSeasonConfigs", "PlayerSeasonStats", "AssetsOwnedCount"].map((item) =>
      view.slot("sage", item, account, season),
    );
    const [config, stats, count] = await view.read(...places);
    const capacities = capacitiesOf(view.game.runtime.types, places[0]?.item.value ?? 0, config);
    const amountOf = (name: string): number => Number(field(stats, `${name}_amount`));
    return {
      address: view.session.address(account),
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

  handle(sageEstimate, async ({ moves, call: given, options }, { client }) => {
    const session = await client.connection.session();
    const state = await session.stateAt();
    const view = viewAt(session, state, moves?.[0]?.pallet);
    const call = moves ? movesCall(session, state.runtime, moves) : given;
    const bytes = encodeCall(session, state.runtime, call);
    const [{ fee: transactionFee }, ...charges] = await Promise.all([
      estimateFee(session, state, call, options),
      ...chargesIn(view, decode(state.runtime.types, state.runtime.extrinsic.call, bytes)),
    ]);
    const cost = { transactionFee, seasonFee: 0n, price: 0n, total: transactionFee };
    for (const { seasonFee, isNative, price } of charges) {
      cost.seasonFee += seasonFee;
      cost.price += price;
      cost.total += price + (isNative ? seasonFee : 0n);
    }
    return cost;
  }),

  handle(sageTransitionId, async ({ move }, { client }) => {
    const session = await client.connection.session();
    const { runtime } = await session.stateAt();
    const bytes = encodeCall(session, runtime, moveCall(gameOf(session, runtime, move.pallet), move));
    const call = decode(runtime.types, runtime.extrinsic.call, bytes) as VariantValue;
    return field(call.value as Value, "transition_id");
  }),
];

async function sendAssets(
  call: Call<readonly AssetRecord[]>,
  { session, game, block }: View,
  ids: bigint[],
): Promise<void> {
  for (const page of pagesOf(ids, PAGE_SIZE)) {
    const assets = await readAssets(session, game, page, block.hash);
    await sendInFrames(call, [...assets.values()], (asset) => presentAsset(session, game, asset));
  }
}
