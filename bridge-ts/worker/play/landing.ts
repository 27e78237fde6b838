// Finds a sent move on the chain that the inventory is about to show, and the ids that its mints were given.
import type { AssetRecord } from "../../protocol/areas/assets.ts";
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import { equal } from "../../rules/unknown.ts";
import type { Hex } from "../../schema/bytes.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import { readStorage, type StorageValues } from "../chain/storage.ts";
import type { Changes } from "../sage/changes.ts";
import { idsIssued, lastIdSlot } from "../sage/counters.ts";
import { gameOf } from "../sage/game.ts";
import { transitionConclusion } from "../sage/transition.ts";
import { asBridgeError } from "../support/errors.ts";
import { recent } from "../support/recent.ts";
import { failureIn } from "../tx/dispatch-error.ts";
import type { Flight, Inclusion } from "../tx/flight.ts";
import type { Conclusion } from "../tx/outcome.ts";
import { assetValue } from "./foreseen.ts";
import { mintsOf, type Plan } from "./plan.ts";

export interface Landing {
  block: Header;
  hasFailed: boolean;
  /** The real id of each predicted mint. Absent where the block does not tell which asset is whose. */
  ids?: bigint[];
}

export interface Tracking {
  flight: Flight;
  /** Serves the operation too, so that each block is read once. */
  conclusion: Conclusion<Changes, TransitionResult>;
  landingAt(tip: Header): Promise<Landing | undefined>;
}

/** `before` is a block that existed before the signature. `others` gives the player's pending moves. */
export function track(session: Session, plan: Plan, flight: Flight, before: Header, others: () => Plan[]): Tracking {
  const { entry } = flight;
  const plain = transitionConclusion(session, flight);
  const details = recent<Hex, Changes & { ids?: bigint[] }>(2);
  /** What the chain that ends in each block holds of it. */
  const searched = new Map<Hex, Landing | undefined>([[before.hash, undefined]]);

  const detail = (inclusion: Inclusion): ReturnType<typeof details.get> =>
    details.get(inclusion.block.hash, async () => {
      const changes = await plain.detail(inclusion);
      const own = await ownMints(session, plan, others(), inclusion.block, changes.mintedAssets);
      return own ? { ...changes, mintedAssets: own, ids: own.map(({ id }) => id) } : changes;
    });

  const land = async (block: Header, index: number): Promise<Landing> => {
    try {
      if (await hasFailed(session, block, index)) return { block, hasFailed: true };
      const found = mintsOf(plan).length > 0 ? await detail({ block, index, isFinalized: false }) : undefined;
      return { block, hasFailed: false, ids: found?.ids };
    } catch (error) {
      // A pruned state will not come back, and must not hold the inventory up.
      if (asBridgeError(error).code === "TimedOut") throw error;
      return { block, hasFailed: false };
    }
  };

  const landingAt = async (tip: Header): Promise<Landing | undefined> => {
    const { heads } = session;
    const trail: Hex[] = [];
    let landing: Landing | undefined;
    let block = tip.number > entry.death ? await heads.at(entry.death, { ...heads.tips(), best: tip }) : tip;
    while (block.number > entry.birth && !searched.has(block.hash)) {
      trail.push(block.hash);
      const index = (await session.extrinsics(block)).indexOf(entry.extrinsic);
      if (index >= 0) {
        landing = await land(block, index);
        break;
      }
      block = await heads.header(block.parentHash);
    }
    landing ??= searched.get(block.hash);
    for (const hash of trail) searched.set(hash, landing);
    return landing;
  };

  return { flight, conclusion: { ...plain, detail }, landingAt };
}

async function hasFailed(session: Session, block: Header, index: number): Promise<boolean> {
  const events = await session.events(block);
  return failureIn(events.filter(({ extrinsicIndex }) => extrinsicIndex === index)) !== undefined;
}

/**
 * A block shows all that it minted for the player, whichever move did. Where the moves made here account for exactly
 * that, each takes its share: in order where ids are counted, and otherwise where only one fits its prediction.
 */
async function ownMints(
  session: Session,
  plan: Plan,
  pending: Plan[],
  block: Header,
  minted: readonly AssetRecord[],
): Promise<AssetRecord[] | undefined> {
  if (mintsOf(plan).length === 0) return undefined;
  const extrinsics = await session.extrinsics(block);
  const twins: [number, Plan][] = [];
  for (const each of new Set([plan, ...pending])) {
    const index = each.tracking ? extrinsics.indexOf(each.tracking.flight.entry.extrinsic) : -1;
    if (index >= 0 && !(await hasFailed(session, block, index))) twins.push([index, each]);
  }
  const wanted = twins
    .sort(([a], [b]) => a - b)
    .flatMap(([, each]) => mintsOf(each).map(({ value }) => ({ each, value })));
  if (wanted.length !== minted.length) return undefined;
  const game = gameOf(session, await session.executorOf(block), plan.steps[0]?.move.pallet);
  const isCounted = async (): Promise<boolean> => {
    const read = (hash: Hex): Promise<StorageValues> => readStorage(session.node, [lastIdSlot(game)], hash);
    // A game may keep a hash as its last id, or not use that item at all.
    const issued = idsIssued(game, ...(await Promise.all([read(block.parentHash), read(block.hash)])));
    return minted.every(({ id }) => issued?.includes(id));
  };
  const isInOrder = minted.length === 1 || (await isCounted());
  const left = [...minted];
  const own: AssetRecord[] = [];
  for (const { each, value } of wanted) {
    const fitting = isInOrder
      ? left.slice(0, 1)
      : left.filter(({ encoded }) => equal(value, assetValue(game, encoded)) !== false);
    if (fitting.length !== 1) return undefined;
    const taken = left.splice(left.indexOf(fitting[0] as AssetRecord), 1);
    if (each === plan) own.push(...taken);
  }
  return own;
}
