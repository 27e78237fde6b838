import type { Settings } from "../protocol/areas/client.ts";
import { formatAddress } from "../schema/address.ts";
import { type Connection, createConnection } from "./chain/connection.ts";
import { type Outbox, outbox } from "./outbox.ts";
import { type PageLink, pageLink } from "./page-link.ts";
import type { Platform } from "./platform.ts";
import type { InventoryFeed } from "./sage/inventory.ts";
import { type Emitter, emitter } from "./support/emitter.ts";
import { openStore, type Store } from "./support/store.ts";
import { type AccountQueues, accountQueues } from "./tx/queue.ts";
import { createWallet, type Wallet } from "./wallet/wallet.ts";

/** Everything that the worker holds for its one `SageClient`. */
export interface Client {
  platform: Platform;
  /** Set by the first request. */
  settings: Settings;
  page: PageLink;
  outbox: Outbox;
  store: Store;
  requests: Map<number, AbortController>;
  /** The connection, the runtime or the wallet has changed. */
  changed: Emitter;
  connection: Connection;
  wallet: Wallet;
  queues: AccountQueues;
  inventory?: InventoryFeed;
  /** The asset layouts that C# has been told. */
  announced: Set<bigint>;
}

export function createClient(platform: Platform, post: (frame: Uint8Array) => void): Client {
  const client = {
    platform,
    page: pageLink(platform.port),
    outbox: outbox(post),
    store: openStore(platform.indexedDB),
    requests: new Map(),
    changed: emitter(),
    queues: accountQueues(platform),
    announced: new Set(),
  } as Client;
  client.connection = createConnection(client);
  client.wallet = createWallet(client);
  return client;
}

/** The key of a stored record that belongs to this client's profile. */
export function profileKey(client: Client, kind: string, name = ""): string {
  return `${kind}/${encodeURIComponent(client.settings.profile)}/${name}`;
}

/** In the connected chain's format, if there is one. */
export function addressFor(client: Client, account: Uint8Array): string {
  return client.connection.current()?.address(account) ?? formatAddress(account);
}
