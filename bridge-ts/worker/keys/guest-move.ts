// Empties the guest into another account. It goes by what the chain holds, so running it again finishes the job.
import type { Receipt, SendOptions } from "../../protocol/areas/core.ts";
import type { GuestMove } from "../../protocol/areas/guest.ts";
import { parseAddress } from "../../schema/address.ts";
import { equalBytes } from "../../schema/bytes.ts";
import { type Value, variant } from "../../schema/value.ts";
import { palletInRole } from "../chain/roles.ts";
import { optionalSlot, pagesOf, readStorage, readValueAt, valueIn } from "../chain/storage.ts";
import type { Call } from "../handler.ts";
import { endSeat } from "../play/play-session.ts";
import { seatOf } from "../play/seat.ts";
import { type Asset, gameSlot, lockedIds, ownedIds, readAssets } from "../sage/assets.ts";
import { findGame } from "../sage/game.ts";
import { BridgeError, describeError, ignore } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { within } from "../support/waiting.ts";
import { flightsOf } from "../tx/flight.ts";
import { awaitOutcome, receiptConclusion } from "../tx/outcome.ts";
import { inTurn } from "../tx/queue.ts";
import { type Order, signAndSend } from "../tx/send.ts";
import { guestKey } from "./guest.ts";
import { keySigner } from "./signer.ts";

/** Each takes up to three calls, and a batch must fit a parachain's block with room to spare. */
const ASSETS_A_BATCH = 20;
/** A game that goes on making moves must not keep this going for ever. */
const MOST_ROUNDS = 3;
const NOT_EMPTY = new Error("The guest has gained an asset.");

type Send = (calls: Value[], ready?: Order["ready"]) => Promise<Receipt>;

/** The guest's assets of one season. */
interface Lot {
  season: number;
  assets: (Asset & { isListed: boolean })[];
  canTransfer: boolean;
  mayUnlockFree: boolean;
}

const sage = (name: string, ...args: Value[]): Value => variant("@sage", variant(name, args));

export async function moveGuest(
  call: Call,
  { address, payment, options }: { address: string; payment: Value; options: SendOptions },
): Promise<GuestMove> {
  const { client, signal } = call;
  const to = parseAddress(address);
  const session = await within(client.connection.session(), { signal });
  const signer = keySigner(await guestKey(client), "Guest");
  if (to.length !== signer.account.length)
    throw new BridgeError("InvalidAddress", "The address is of another kind than the guest's.");
  if (equalBytes(to, signer.account))
    throw new BridgeError("InvalidArgument", "That is the guest's own address. Give the wallet's.");

  const canBatch = palletInRole(session, session.runtime, "utility") !== undefined;
  const send: Send = async ([first = null, ...others], ready) => {
    if (others.length > 0 && !canBatch) return send([first]).then(() => send(others));
    if ((await client.connection.session()) !== session)
      throw new BridgeError("NotConnected", "The game left the chain while the guest was being moved.");
    const value = others.length > 0 ? variant("@utility", variant("batch_all", [[first, ...others]])) : first;
    const { flight } = await signAndSend(call, { signer, options, ready, compose: () => value });
    return awaitOutcome(call, session, flight, options.waitForFinality, receiptConclusion(session));
  };
  const callsFor = ({ id, isListed, isLocked }: Lot["assets"][number]): Value[] => [
    ...(isListed ? [sage("remove_asset_price", id)] : []),
    ...(isLocked ? [sage("unlock_asset", id)] : []),
    sage("transfer_asset", to, id, payment),
  ];

  const moved: bigint[] = [];
  const unmoved: GuestMove["unmoved"][number][] = [];
  const moveLot = async (lot: Lot): Promise<void> => {
    // A refusal that would meet each later asset too, which is then spared the fee of trying.
    let barrier = await unlockTransfers(send, lot, payment);
    for (const page of pagesOf(lot.assets, canBatch ? ASSETS_A_BATCH : 1)) {
      if (!barrier && page.length > 1 && !(await refusalOf(send(page.flatMap(callsFor))))) {
        moved.push(...page.map(({ id }) => id));
        continue;
      }
      for (const asset of page) {
        const refusal = barrier ?? (await refusalOf(send(callsFor(asset))));
        if (refusal) unmoved.push({ id: asset.id, failure: describeError(refusal) });
        else moved.push(asset.id);
        if (refusal?.details.errorName === "MaxOwnershipReached" && !asset.isLocked) barrier = refusal;
      }
    }
  };

  const seat = seatOf(session, signer.account);
  const limits = { signal, timeout: client.settings.transactionTimeout };
  /** Runs in the guest's turn, so no move of the guest's is left that could add to what it finds. */
  const settledLots = async (): Promise<Lot[]> => {
    await seat.reload().catch(ignore);
    const flights = await flightsOf(session, [signer.account, seat.key?.account]);
    await within(Promise.all(flights.map(({ ended }) => ended)), limits);
    return within(readLots(call, signer.account), { signal });
  };
  const ensureEmpty = async (): Promise<undefined> => {
    if ((await settledLots()).length > 0) throw NOT_EMPTY;
  };

  let balance: bigint | undefined;
  for (let round = 0; round < MOST_ROUNDS && balance === undefined; round++) {
    for (const lot of await inTurn(client.queues, signer.account, limits, settledLots)) await moveLot(lot);
    if (unmoved.length > 0) break;
    // That brings home the allowance and the proxy's deposit.
    if (seat.key) await endSeat(call, seat, signer);
    balance = await sendBalance(send, to, ensureEmpty);
  }
  return { moved, unmoved, balance: balance ?? 0n };
}

async function readLots({ client }: Call, owner: Uint8Array): Promise<Lot[]> {
  const session = await client.connection.session();
  const { header, runtime } = await session.stateAt();
  const game = findGame(session, runtime);
  if (!game) return [];
  const ids = await Promise.all([ownedIds, lockedIds].map((list) => list(session, game, owner, header.hash)));
  const all = [...(await readAssets(session, game, ids.flat(), header.hash)).values()];
  // Locked assets go last, when the guest has the free slots that unlocking needs.
  all.sort((left, right) => Number(left.isLocked) - Number(right.isLocked) || Number(left.id - right.id));
  const general = await readValueAt(session.node, gameSlot(game, "GeneralConfigStore"), header.hash);
  if (all.length > 0 && field(general, "transfer", "open") === false) {
    throw new BridgeError("CallFailed", "The game has closed transfers. Nothing was sent.", {
      pallet: game.pallet.name,
      errorName: "TransferClosed",
    });
  }
  const readLot = async (season: number): Promise<Lot> => {
    const assets = all.filter((asset) => (asset.season ?? 0) === season);
    const prices = assets.map(({ id }) => gameSlot(game, "AssetTradePrices", season, id));
    const config = gameSlot(game, "PlayerSeasonConfigs", owner, season);
    const rule = optionalSlot(runtime, game.pallet, "SeasonUnlocks", season, "TransferAsset");
    const values = await readStorage(session.node, [config, rule, ...prices], header.hash);
    return {
      season,
      assets: assets.map((asset, at) => ({ ...asset, isListed: valueIn(values, prices[at]) !== null })),
      canTransfer: field(valueIn(values, config), "locks", "asset_transfer") === true,
      mayUnlockFree: valueIn(values, rule) !== null,
    };
  };
  return Promise.all([...new Set(all.map(({ season }) => season ?? 0))].map(readLot));
}

async function unlockTransfers(send: Send, lot: Lot, payment: Value): Promise<BridgeError | undefined> {
  const unlock = (target: string, paidWith: Value): Promise<BridgeError | undefined> =>
    refusalOf(send([sage("unlock_feature", target, "TransferAsset", lot.season, paidWith)]));
  if (lot.canTransfer || (lot.mayUnlockFree && !(await unlock("OneselfFree", null)))) return undefined;
  return unlock("OneselfPaying", payment);
}

/** Gives nothing where an asset has arrived, which the balance must first pay to move. */
async function sendBalance(send: Send, to: Uint8Array, ensureEmpty: Order["ready"]): Promise<bigint | undefined> {
  try {
    const { events } = await send([variant("@balances", variant("transfer_all", [to, false]))], ensureEmpty);
    return integerOf(field(events.find(({ name }) => name === "Transfer")?.fields, "amount"));
  } catch (error) {
    if (error === NOT_EMPTY) return undefined;
    // What is left is less than the fee for sending it.
    if (error instanceof BridgeError && error.code === "CannotPayFee") return 0n;
    throw error;
  }
}

/** The chain's own "no". Any other failure ends the move. */
async function refusalOf(sending: Promise<Receipt>): Promise<BridgeError | undefined> {
  try {
    await sending;
    return undefined;
  } catch (error) {
    if (error instanceof BridgeError && ["CallFailed", "RuleFailed"].includes(error.code)) return error;
    throw error;
  }
}
