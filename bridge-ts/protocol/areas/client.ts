import { bool, choice, doc, type Infer, i32, list, method, none, optional, record, text, u32, u64 } from "../wire.ts";
import { errorMessage } from "./core.ts";
import { sessionInfo } from "./play-session.ts";
import { walletState } from "./wallet.ts";

export const settings = record("Settings", {
  appName: text,
  profile: text,
  pallet: optional(text),
  genesisHash: optional(text),
  connectTimeout: i32,
  requestTimeout: i32,
  silenceTimeout: i32,
  walletTimeout: i32,
  transactionTimeout: i32,
});
export type Settings = Infer<typeof settings>;

export const connectionStatus = choice(
  "ConnectionStatus",
  {
    Disconnected: [0, "Not connected, and not trying."],
    Connecting: [1, "Connect is under way."],
    Connected: [2, "Connected."],
    Reconnecting: [3, "The connection was lost and is being restored. Calls wait for it, up to their deadlines."],
  },
  "The state of the connection to the chain.",
);
export type ConnectionStatus = Infer<typeof connectionStatus>;

export const chainInfo = record(
  "ChainInfo",
  {
    name: doc(text, "The chain's name."),
    genesisHash: doc(text, "The hash of its first block, which identifies it."),
    specName: doc(text, "Its runtime's name."),
    specVersion: doc(u32, "Its runtime's version."),
    tokenSymbol: doc(text, "The native token's symbol."),
    tokenDecimals: doc(i32, "How many digits of an amount are the fraction."),
    ss58Prefix: doc(i32, "The prefix of its addresses."),
    pallets: doc(list(text), "The names of its pallets."),
    roles: list(text),
  },
  "The chain's properties.",
);
export type ChainInfo = Infer<typeof chainInfo>;

export const clientState = record("ClientState", {
  status: connectionStatus,
  problem: optional(errorMessage),
  chain: optional(chainInfo),
  wallet: walletState,
  session: optional(sessionInfo),
});
export type ClientState = Infer<typeof clientState>;

export const layoutRole = choice("LayoutOf", { Asset: [0, ""], Transition: [1, ""], Extra: [2, ""] });
export const expectedLayout = record("ExpectedLayout", { role: layoutRole, fingerprint: u64, path: list(text) });

export const expectedGame = record("ExpectedGame", {
  name: text,
  pallet: text,
  source: optional(text),
  layouts: list(expectedLayout),
});
export type ExpectedGame = Infer<typeof expectedGame>;

/** The first request, which never ends. Its first parameter keeps its place in every version. */
export const clientStart = method("client.start", { protocol: u32, settings }, none, { update: clientState });

export const clientConfigure = method("client.configure", { settings }, none);

export const clientConnect = method(
  "client.connect",
  { urls: list(text), inBrowser: bool, game: optional(expectedGame) },
  chainInfo,
);

export const clientDisconnect = method("client.disconnect", {}, none);

/** What the bridge still holds, for tests that look for leaks. */
export const clientCensus = method(
  "client.census",
  {},
  record("Census", { requests: i32, listeners: i32, nodeSubscriptions: i32, pendingTransactions: i32, pageCalls: i32 }),
);
