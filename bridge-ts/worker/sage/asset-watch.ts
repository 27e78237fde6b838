// Another player's move, or a rule that reaches beyond its inputs, can change an asset with no event that names it.
// Storage subscriptions catch those. They only say what to read again: what is shown is read at one block.
import { equalBytes, type Hex } from "../../schema/bytes.ts";
import { ScaleReader } from "../../schema/scale/reader.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import { pagesOf, watchStorage } from "../chain/storage.ts";
import { type Asset, assetSlots } from "./assets.ts";

export interface AssetWatch {
  /** Starts watching these assets too, and lets go of the ones that are no longer held. */
  extend(ids: bigint[]): void;
  /** The assets whose last reported value is not the one held. */
  suspects(): bigint[];
  /** After a reading at this block, forgets the reports that now agree or are too old. */
  expireReports(blockNumber: number): void;
  stop(): void;
}

const KEYS_A_SUBSCRIPTION = 500;
const MOST_SMALL_SUBSCRIPTIONS = 32;
/** A report may be of a block that is then undone or, on a parachain, that becomes the best only many blocks later. */
const BLOCKS_OF_DOUBT = 32;

export function watchAssets(
  chain: Chain,
  game: Game,
  held: ReadonlyMap<bigint, Asset>,
  onDifference: () => void,
): AssetWatch {
  const watched = new Map<Hex, { id: bigint; isFunds: boolean }>();
  const reports = new Map<Hex, { value: Uint8Array | undefined; since: number }>();
  let stops: (() => void)[] = [];

  const agrees = (key: Hex, value: Uint8Array | undefined): boolean => {
    const what = watched.get(key);
    const asset = what && held.get(what.id);
    if (!what || !asset) return true;
    if (what.isFunds) return asset.funds === (value ? new ScaleReader(value).big(value.length) : 0n);
    if (!value || !equalBytes(value.subarray(asset.owner.length), asset.encoded)) return false;
    return asset.isLocked !== equalBytes(value.subarray(0, asset.owner.length), asset.owner);
  };

  const subscribe = (ids: Iterable<bigint>): void => {
    const keys: Hex[] = [];
    for (const id of ids) {
      const { entry, funds } = assetSlots(game, id);
      for (const place of [entry, funds]) {
        if (!place || watched.has(place.key)) continue;
        watched.set(place.key, { id, isFunds: place === funds });
        keys.push(place.key);
      }
    }
    for (const page of pagesOf(keys, KEYS_A_SUBSCRIPTION)) {
      const stop = watchStorage(chain.node, page, (changes) => {
        for (const [key, value] of changes) {
          if (agrees(key, value)) reports.delete(key);
          else reports.set(key, { value, since: chain.heads.tips().best.number });
        }
        if (reports.size > 0) onDifference();
      });
      stops.push(stop);
    }
  };

  const stop = (): void => {
    for (const each of stops) each();
    stops = [];
    watched.clear();
  };

  return {
    extend(ids) {
      const isCrowded = stops.length > MOST_SMALL_SUBSCRIPTIONS + (2 * held.size) / KEYS_A_SUBSCRIPTION;
      if (isCrowded) stop();
      subscribe(isCrowded ? held.keys() : ids);
    },
    suspects: () =>
      [...reports].flatMap(([key, { value }]) => (agrees(key, value) ? [] : (watched.get(key)?.id ?? []))),
    expireReports(blockNumber) {
      for (const [key, { value, since }] of reports)
        if (agrees(key, value) || blockNumber > since + BLOCKS_OF_DOUBT) reports.delete(key);
    },
    stop,
  };
}
