// What a rules module exports. Values have the forms of `schema/value.ts`, and accounts are lowercase hex.
import type { Hex } from "../schema/bytes.ts";
import type { Value } from "../schema/value.ts";

export interface Rules {
  /** Runs one `state_transition`. Needed with a chain's metadata; a game file has its own. */
  transition?(move: Move): void;
  /** Whether an asset passes a season's trade or transfer filter. Without this, every asset does. */
  passesFilter?(filter: Value, asset: Value, blockNumber: number): boolean;
  /** An asset's tournament score, higher first. Nothing keeps the asset out. Without this, none is ranked. */
  score?(ranker: Value, asset: Value, blockNumber: number): number | bigint | undefined;
  /** Builds an asset for `dev_mint`, from that call's `kind` and `fields`. */
  newAsset?(id: number, kind: string | undefined, fields: Value): Value;
  /** The functions that a game file names in `#[validate(func = …)]`. */
  validators?: Record<string, (value: Value) => boolean>;
  /** Which SAGE pallet to run, where the metadata has several. The first, if left out. */
  pallet?: string;
}

export type AssetId = number | bigint | Uint8Array;

export interface OwnedAsset {
  id: AssetId;
  owner: Hex;
  asset: Value;
}

export interface Move {
  transitionId: Value;
  assetIds: AssetId[];
  extra: Value;
  caller: Hex;
  blockNumber: number;
  /** The pallet's transition config. */
  config: Value;
  asset(id: AssetId): OwnedAsset | undefined;
  /** The caller's unlocked assets, from every season. */
  ownedAssets(): OwnedAsset[];
  /** An id that no asset has had. They count from 1. */
  newId(): number;
  /** From 0 up to, but not including, `bound`. It follows the devnet's seed. */
  random(bound: number | bigint): bigint;
  /** These three take effect in order, after `transition` returns. */
  mint(id: AssetId, asset: Value): void;
  mutate(id: AssetId, asset: Value): void;
  consume(id: AssetId): void;
  /** An asset's funds, in the kind that the move is paid in. */
  funds(id: AssetId): bigint;
  /** Moves tokens from the caller into an asset. */
  deposit(id: AssetId, amount: number | bigint): void;
  /** Moves an asset's funds to the caller. */
  withdraw(id: AssetId, amount: number | bigint): void;
  /** Refuses the move with `Transition { code }`, or with the pallet's error of that name. */
  fail(error: number | string): never;
}
