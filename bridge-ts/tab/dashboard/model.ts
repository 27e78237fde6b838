// What the dashboard shows.
import type { ChainInfo, ExpectedGame } from "../../protocol/areas/client.ts";
import type { ErrorMessage, Progress } from "../../protocol/areas/core.ts";
import type { GameError } from "../../schema/game.ts";
import type { Endpoint } from "../../worker/chain/link.ts";

export interface Status {
  tone: "good" | "wait" | "bad";
  label: string;
  hint?: string;
}

export interface ChainTarget {
  endpoints: Endpoint[];
  /** Where it is known, a second connection to the same chain keeps what is shown. */
  genesis?: string;
  game?: ExpectedGame;
  errors: GameError[];
}

export interface Player {
  name: string;
  bytes: Uint8Array;
}

/** A request of the game's, as seen in its frames. */
export interface Call {
  name: string;
  /** Only a transition has them. */
  inputs?: readonly bigint[];
  startedAt: number;
  /** `after` is in milliseconds. */
  stages: { stage: Progress["stage"]; after: number }[];
  hash?: string;
  outcome?: "done" | "abandoned" | ErrorMessage;
}

/** A signed extrinsic, as seen in its block. */
export interface Transaction {
  hash: string;
  /** When the dashboard learned of it. */
  seenAt?: number;
  block: number;
  signer: string;
  name: string;
  inputs: bigint[];
  fee?: bigint;
  error?: ErrorMessage;
  changes: { before?: AssetView; after?: AssetView }[];
  events: string[];
}

export interface AssetView {
  id: bigint;
  kind: string;
  owner: string;
  isLocked: boolean;
  funds: bigint;
  fields: [name: string, text: string][];
}

export interface AccountView {
  address: string;
  name?: string;
  isPlayer: boolean;
  free: bigint;
}

export interface BlockView {
  number: number;
  hash: string;
  signedCount: number;
  transactions: Transaction[];
}

export interface ChainView {
  info: ChainInfo;
  place: string;
  /** Whether it answers the devnet's controls. */
  hasControls: boolean;
  best: number;
  finalized: number;
  /** The latest, oldest first. */
  blocks: BlockView[];
  accounts: AccountView[];
  assets: AssetView[];
  hasMoreAssets: boolean;
}

export interface Model {
  title: string;
  status: Status;
  chain?: ChainView;
  /** Why the chain cannot be read, or why a control failed. */
  problem?: string;
  errors: GameError[];
  calls: Call[];
  transactions: Transaction[];
}
