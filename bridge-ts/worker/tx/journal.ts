// Signed transactions are written down before they are sent, and struck out once the game has heard what became of
// them. So a reloaded page can find out, and send the same bytes again, without ever signing twice.
import { type Hex, isHex } from "../../schema/bytes.ts";
import type { Session } from "../chain/session.ts";
import { profileKey } from "../client.ts";
import { ignore } from "../support/errors.ts";
import type { Lifetime } from "./era.ts";

/** Stored format 1, under `pending/<profile>/<hash>`. */
export interface JournalEntry extends Lifetime {
  version: 1;
  genesis: Hex;
  hash: Hex;
  extrinsic: Hex;
  signer: Hex;
  nonce: number;
  /** What to call it in a list, such as `Eat` or `Balances.transfer_keep_alive`. */
  name: string;
  /** Milliseconds since 1970. */
  signedAt: number;
  /** Its fate is sealed, and only the game has yet to hear of it. */
  settled: boolean;
}

const KEPT_FOR_MS = 30 * 24 * 3_600_000;

const keyOf = (session: Session, hash = ""): string => profileKey(session.client, "pending", hash);

function isEntry(record: unknown): record is JournalEntry {
  const entry = record as JournalEntry | undefined;
  const numbers = [entry?.nonce, entry?.birth, entry?.death, entry?.signedAt];
  return (
    entry?.version === 1 && [entry.hash, entry.extrinsic, entry.signer].every(isHex) && numbers.every(Number.isFinite)
  );
}

/** This chain's entries, in the order they were signed. A record of an unknown format is left alone. */
export async function readJournal(session: Session): Promise<JournalEntry[]> {
  const records = await session.client.store.list(keyOf(session)).catch(() => []);
  const entries = records.map(([, record]) => record).filter(isEntry);
  const isStale = (entry: JournalEntry): boolean => Date.now() - entry.signedAt > KEPT_FOR_MS;
  for (const { hash } of entries.filter(isStale)) void strikeOut(session, hash);
  return entries
    .filter((entry) => entry.genesis === session.genesis && !isStale(entry))
    .sort((a, b) => a.signedAt - b.signedAt || a.nonce - b.nonce);
}

/** A full disk must not stop the game, so a failure costs only the recovery after a reload. */
export async function writeDown(session: Session, entry: JournalEntry): Promise<void> {
  await session.client.store.update(keyOf(session, entry.hash), () => entry).catch(ignore);
}

export async function isWrittenDown(session: Session, hash: Hex): Promise<boolean> {
  return (await session.client.store.get(keyOf(session, hash)).catch(() => true)) !== undefined;
}

export async function markSettled(session: Session, hash: Hex): Promise<void> {
  await session.client.store
    .update(keyOf(session, hash), (entry) => (isEntry(entry) ? { ...entry, settled: true } : entry))
    .catch(ignore);
}

export async function strikeOut(session: Session, hash: Hex): Promise<void> {
  await session.client.store.update(keyOf(session, hash), () => undefined).catch(ignore);
}
