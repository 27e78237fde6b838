// Follows one signed transaction until its fate is sealed. The blocks are the only witness: what a pool reports is
// lost with the socket and says nothing of other nodes. Meanwhile the same bytes are sent again as needed.
import { fromHex, type Hex, toHex } from "../../schema/bytes.ts";
import type { Header, Tips } from "../chain/heads.ts";
import { systemPallet } from "../chain/names.ts";
import type { Session } from "../chain/session.ts";
import { readValueAt, slot } from "../chain/storage.ts";
import { alarm, type Emitter, emitter } from "../support/emitter.ts";
import { asBridgeError, BridgeError, ignore } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { sleep } from "../support/waiting.ts";
import { isWrittenDown, type JournalEntry, markSettled, readJournal, strikeOut } from "./journal.ts";
import { definiteRefusal, isBanned, mayNotHaveArrived } from "./refusal.ts";

export interface Inclusion {
  block: Header;
  index: number;
  isFinalized: boolean;
}

export interface Flight {
  entry: JournalEntry;
  /** Whether this tab signed it, rather than found it in the journal. */
  isOwn: boolean;
  /** The node has yet to answer its first submission, whose refusal must be the last word. */
  isDeparting: boolean;
  inclusion?: Inclusion;
  /** Why it can never be in a block. */
  failure?: BridgeError;
  /** What last stood in the way, for a caller that gives up waiting. */
  obstacle?: BridgeError;
  changed: Emitter;
  /** A new block is about to be searched, so what its result would need can be asked for in the same round trip. */
  searching: Emitter<Header>;
  /** Resolves once the journal knows that it is settled, or the session has ended. */
  ended: Promise<void>;
}

export interface Departure {
  /** Blocks that existed before it was signed. */
  before?: Hex[];
  /** Set where this tab has just signed it, and sends it for the first time. */
  first?: { onSent(): void };
}

const RESEND_AFTER_BLOCKS = 2;
const RESEND_AFTER_MS = 10_000;
const RETRY_MS = 1000;
const LONGEST_PAUSE_MS = 5 * 60_000;
const REMEMBERED_REFUSALS = 64;

export function fly(session: Session, entry: JournalEntry, departure: Departure = {}): Flight {
  const known = session.flights.get(entry.hash);
  if (known) {
    departure.first?.onSent();
    return known;
  }
  const isOwn = departure.first !== undefined;
  const flight = { entry, isOwn, isDeparting: isOwn, changed: emitter(), searching: emitter() } as Flight;
  session.flights.set(entry.hash, flight);
  flight.ended = follow(session, flight, departure)
    .then(() => markSettled(session, entry.hash), ignore)
    .finally(() => session.flights.delete(entry.hash));
  return flight;
}

/** Takes up what an earlier page, or another tab, left unsettled. */
export async function resumeFlights(session: Session): Promise<void> {
  for (const entry of await readJournal(session)) if (!entry.settled) fly(session, entry);
}

/** What these accounts have signed, in any tab, that is not settled. */
export async function flightsOf(session: Session, signers: (Uint8Array | undefined)[]): Promise<Flight[]> {
  await resumeFlights(session);
  return [...session.flights.values()].filter(({ entry }) =>
    signers.some((each) => each && toHex(each) === entry.signer),
  );
}

async function follow(session: Session, flight: Flight, { before = [], first }: Departure): Promise<void> {
  const { entry } = flight;
  const { node, heads, refusals } = session;
  const searched = new Set<Hex>(before);
  /** No final block up to this one holds it. */
  let clearUpTo = entry.birth;
  let sent: { at: number; block: number } | undefined;
  let refusal: BridgeError | undefined;

  const send = async (): Promise<BridgeError | undefined> => {
    sent = { at: Date.now(), block: heads.tips().best.number };
    try {
      await node.requestOnce("author_submitExtrinsic", [entry.extrinsic]);
    } catch (error) {
      if (mayNotHaveArrived(error)) sent = undefined;
      return isBanned(error) ? refusals.get(entry.hash) : definiteRefusal(error);
    }
    return undefined;
  };

  const search = async (tips: Tips): Promise<Inclusion | undefined> => {
    for (let number = clearUpTo + 1; number <= Math.min(tips.best.number, entry.death); number++) {
      const block = await heads.at(number, tips);
      const isFinalized = number <= tips.finalized.number;
      if (block.hash === flight.inclusion?.block.hash) return { ...flight.inclusion, isFinalized };
      if (!searched.has(block.hash)) {
        if (number === tips.best.number) flight.searching.emit(block);
        const index = (await session.extrinsics(block)).indexOf(entry.extrinsic);
        if (index >= 0) return { block, index, isFinalized };
        searched.add(block.hash);
      }
      if (isFinalized) {
        clearUpTo = number;
        searched.delete(block.hash);
      }
    }
    return undefined;
  };

  let nonceCheckedAt = first ? heads.tips().finalized.number : -1;
  const findFailure = async ({ finalized }: Tips): Promise<BridgeError | undefined> => {
    if (clearUpTo >= entry.death) {
      const why = refusal ? ` ${refusal.message}` : "";
      return new BridgeError(
        "TransactionExpired",
        `The transaction was in no block within its lifetime, so it did not happen.${why}`,
      );
    }
    if (clearUpTo < finalized.number || nonceCheckedAt >= finalized.number) return undefined;
    const { runtime } = await session.stateAt(finalized);
    const account = await readValueAt(
      node,
      slot(runtime, systemPallet(runtime), "Account", fromHex(entry.signer)),
      finalized.hash,
    );
    nonceCheckedAt = finalized.number;
    if (integerOf(field(account, "nonce")) <= entry.nonce) return undefined;
    return new BridgeError(
      "TransactionReplaced",
      "Another transaction from this account took this one's nonce, so it did not happen.",
    );
  };

  const step = async (): Promise<void> => {
    const tips = heads.tips();
    const inclusion = await search(tips);
    if (flight.inclusion && !inclusion) sent = undefined;
    flight.inclusion = inclusion;
    if (!inclusion) flight.failure = await findFailure(tips);
    flight.changed.emit();
    if (inclusion || flight.failure || entry.settled || tips.best.number >= entry.death) return;
    if (sent && tips.best.number < sent.block + RESEND_AFTER_BLOCKS && Date.now() < sent.at + RESEND_AFTER_MS) return;
    // The tab that signed it strikes it out when the node refuses it, and tells its game that it did not happen.
    if (!first && !(await isWrittenDown(session, entry.hash))) return;
    refusal = await send();
    flight.obstacle = refusal;
  };

  if (first) {
    const refused = await send();
    // Before the game can hear of the refusal, so that no other page sends it after all.
    if (refused) {
      await strikeOut(session, entry.hash);
      refusals.set(entry.hash, refused);
      if (refusals.size > REMEMBERED_REFUSALS) refusals.delete(refusals.keys().next().value as Hex);
    }
    flight.failure = refused;
    flight.isDeparting = false;
    first.onSent();
    flight.changed.emit();
  }

  const news = alarm();
  const stops = [
    heads.changed.on(news.ring),
    node.changed.on(() => {
      sent = undefined;
      news.ring();
    }),
  ];
  try {
    for (let pause = 0; !flight.failure; ) {
      const fault = await step().then(ignore, asBridgeError);
      if (flight.failure || flight.inclusion?.isFinalized) return;
      if (fault) flight.obstacle = fault;
      // A node that has pruned a block will not have it at the next head either.
      if (fault?.code === "NodeError") await sleep(pause, session.closed);
      pause = fault?.code === "NodeError" ? Math.min(2 * pause + 100, LONGEST_PAUSE_MS) : 0;
      await news.wait(session.closed, fault || (!sent && !flight.inclusion) ? RETRY_MS : RESEND_AFTER_MS);
    }
  } finally {
    for (const stop of stops) stop();
  }
}
