// What the worker and the page say to each other, beside the frames that the page passes on unopened.

/** What needs `window`. Whatever comes from a wallet is `unknown` until the worker has checked it. */
export interface PageServices {
  isSecure(): boolean;
  listWallets(): { id: string; version: string }[];
  /** `connection` is the worker's number for it, and comes back with each change of accounts. */
  enableWallet(connection: number, id: string, appName: string): Promise<unknown>;
  closeWallet(connection: number): void;
  signPayload(connection: number, payload: object): Promise<unknown>;
  signRaw(connection: number, payload: object): Promise<unknown>;
  provideMetadata(connection: number, definition: object): Promise<unknown>;
  /** Connects a port to the devnet that runs this game, starting it if need be. */
  openDevnet(name: string, source: string, port: MessagePort): Promise<void>;
}

export type ToPage = Uint8Array | { call: number; service: keyof PageServices; args: unknown[] };

export type ToWorker =
  Uint8Array | { reply: number; result?: unknown; error?: string } | { connection: number; accounts: unknown };
