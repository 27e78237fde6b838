import { assetLayout } from "../../protocol/areas/assets.ts";
import type { Settings } from "../../protocol/areas/client.ts";
import { FROM_BRIDGE } from "../../protocol/frames.ts";
import { allGames } from "../chain/game.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { type KeyHandles, keyHandles } from "../keys/handles.ts";
import type { PlayerView } from "../play/player-view.ts";
import { describeLayout, layoutNumber } from "../sage/layout.ts";
import { type Emitter, emitter } from "../support/emitter.ts";
import { type PageLink, pageLink } from "../support/page-link.ts";
import type { Platform } from "../support/platform.ts";
import { openProfile } from "../support/profile.ts";
import { openStore } from "../support/store.ts";
import { createGuest, type Guest } from "../wallet/guest.ts";
import { createWallet, type Wallet, type WalletContext } from "../wallet/wallet.ts";
import { type Connection, createConnection } from "./connection.ts";
import { type Outbox, outbox } from "./outbox.ts";

/** Everything that the worker holds for its one `SageClient`. Only handlers see all of it. */
export interface Client {
  /** Filled by the first request. */
  settings: Settings;
  page: PageLink;
  outbox: Outbox;
  requests: Map<number, AbortController>;
  /** The connection, the runtime, the wallet or the play session has changed. */
  changed: Emitter;
  connection: Connection;
  wallet: Wallet;
  guest: Guest;
  keys: KeyHandles;
  /** The playing account's, while C# watches its inventory. */
  playerView?: PlayerView;
}

export function createClient(platform: Platform, post: (frame: Uint8Array) => void): Client {
  const settings = {} as Settings;
  const page = pageLink(platform.port);
  const frames = outbox(post);
  const changed = emitter();
  const profile = openProfile(openStore(platform.indexedDB), settings);
  const onRuntime = layoutAnnouncer(frames);
  const connection = createConnection({ platform, page, settings, profile, onRuntime, onChange: changed.emit });
  const context: WalletContext = { profile, changed, chain: () => connection.current()?.chain };
  const wallet = createWallet(context);
  const guest = createGuest(context, wallet);
  const keys = keyHandles(wallet.addressOf);
  return { settings, page, outbox: frames, requests: new Map(), changed, connection, wallet, guest, keys };
}

/** Tells C# each asset layout once, before any asset that has it. */
function layoutAnnouncer(frames: Outbox): (runtime: Runtime) => void {
  const announced = new Set<bigint>();
  return (runtime) => {
    for (const game of allGames(runtime)) {
      if (announced.has(layoutNumber(game))) continue;
      announced.add(layoutNumber(game));
      frames.send(FROM_BRIDGE.layout, 0, (writer) => assetLayout.write(writer, describeLayout(game)));
    }
  };
}
