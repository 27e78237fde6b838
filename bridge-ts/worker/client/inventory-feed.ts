// Keeps C#'s inventory and predicted view equal to the playing account's. While the game is paused they go on in the
// worker, and what they changed is sent as one update when it is back.
import type { InventoryUpdate, PredictedViewUpdate } from "../../protocol/areas/assets.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { findGame } from "../chain/game.ts";
import { followPlayer, type PlayerView, type ViewListener } from "../play/player-view.ts";
import { mergeViewUpdates } from "../play/predicted-view.ts";
import { untilAborted } from "../support/waiting.ts";
import { assetPages } from "./asset-pages.ts";
import type { Connected } from "./connection.ts";
import type { Call } from "./handler.ts";

interface Followed {
  connected: Connected;
  view: PlayerView;
  stopper: AbortController;
}

/** What C# has yet to be told. */
interface Unsent {
  isNewPlayer: boolean;
  ids: Set<bigint>;
  predicted?: PredictedViewUpdate;
}

export async function feedInventory(call: Call<InventoryUpdate>): Promise<never> {
  const { client } = call;
  let followed: Followed | undefined;
  let unsent: Unsent = { isNewPlayer: false, ids: new Set() };

  const send = (): void => {
    const { isNewPlayer, ids, predicted } = unsent;
    unsent = { isNewPlayer: false, ids: new Set() };
    const chain = followed?.connected.chain;
    const owner = followed && chain?.address(followed.view.player);
    const holdings = followed?.view.inventory.holdings();
    if (isNewPlayer) call.update({ owner, loaded: false, blockNumber: 0, changed: [], removed: [], last: true });
    if (!chain || !holdings) return;
    const { game, block, assets } = holdings;
    for (const page of assetPages(chain, game, assets, ids)) {
      const predictedView = page.last ? predicted : undefined;
      call.update({ ...page, owner, loaded: true, blockNumber: block.number, predictedView });
    }
  };

  const onChange: ViewListener = (changed, predicted) => {
    for (const id of changed) unsent.ids.add(id);
    unsent.predicted = mergeViewUpdates(unsent.predicted, predicted);
    call.whenReady(send);
  };

  const follow = (connected?: Connected, player?: Uint8Array): void => {
    followed?.stopper.abort();
    const stopper = new AbortController();
    const view =
      connected && player && followPlayer(connected.transactions, connected.world, player, onChange, stopper.signal);
    followed = view && connected && { connected, view, stopper };
    client.playerView = view;
  };

  /** Empties the inventory at once when the player changes, so that nobody sees another's assets. */
  const followSelected = (): void => {
    const connected = client.connection.current();
    const hasGame = connected && findGame(connected.chain, connected.chain.runtime);
    const player = hasGame && client.wallet.selected()?.account;
    const isSame =
      followed && player
        ? followed.connected === connected && equalBytes(followed.view.player, player)
        : !followed && !player;
    if (isSame) return;
    follow(connected, player);
    unsent = { isNewPlayer: true, ids: new Set() };
    send();
  };

  const stopListening = client.changed.on(followSelected);
  followSelected();
  return untilAborted(call.signal).finally(() => {
    stopListening();
    follow();
  });
}
