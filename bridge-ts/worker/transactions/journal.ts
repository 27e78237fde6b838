// Signed transactions are stored before they are sent, and removed once the game has heard what became of them. So a
// reloaded page can find out, and send the same bytes again, without ever signing twice.
import type { ErrorMessage } from "../../protocol/areas/core.ts";
import { type Hex, isHex } from "../../schema/bytes.ts";
import { ignore } from "../support/errors.ts";
import type { Profile } from "../support/profile.ts";
import type { Lifetime } from "./era.ts";
import type { StoredGuard } from "./guard.ts";

/** Stored format 2, under `pending/<profile>/<hash>`. */
export interface JournalEntry extends Lifetime {
  version: 2;
  genesis: Hex;
  hash: Hex;
  extrinsic: Hex;
  /** Whose queue it is in: the player, also where their session key signed. Format 1 did not say. */
  account?: Hex;
  signer: Hex;
  nonce: number;
  /** What to call it in a list, such as `Eat` or `Balances.transfer_keep_alive`. */
  name: string;
  /** Milliseconds since 1970. */
  signedAt: number;
  /** The number of the best block at that time. */
  signedAtBlock: number;
  guard?: StoredGuard;
  /** The game chose its nonce, so it may wait behind a gap on purpose. */
  signedElsewhere?: boolean;
  /** Some tab has sent it again, so the answer to its first submission is not the last word. */
  resent?: boolean;
  /** A later transaction went ahead of it, so it is not sent again. */
  superseded?: boolean;
  /** What the game was told of it, from a block that was not final. */
  heard?: { block: string; hasFailed: boolean };
  /** Why it is in no block, once it is settled. */
  failure?: ErrorMessage;
  /** Its outcome is final, and only the game has yet to hear of it. */
  settled: boolean;
}

type Change = (entry: JournalEntry) => JournalEntry | undefined;

/** A full disk must not stop the game, so a failure of the store costs only what other pages would have known. */
export interface Journal {
  /** This chain's entries, in the order they were signed. Gives nothing where the store fails. */
  read(): Promise<JournalEntry[] | undefined>;
  /** Tells whether it was stored. */
  add(entry: JournalEntry): Promise<boolean>;
  /** In one step that no other tab can interrupt. Gives the entry as it is now, or `failed` where the store fails. */
  change(hash: Hex, change: Change): Promise<JournalEntry | undefined | "failed">;
}

const KEPT_FOR_MS = 30 * 24 * 3_600_000;

export function openJournal(profile: Profile, genesis: Hex): Journal {
  const { store } = profile;
  const keyOf = (hash = ""): string => profile.key("pending", hash);
  const change: Journal["change"] = (hash, apply) =>
    store
      .update(keyOf(hash), (record) => {
        const entry = readEntry(record);
        return entry ? apply(entry) : record;
      })
      .then(readEntry, () => "failed");
  return {
    change,
    add: (entry) =>
      store
        .update(keyOf(entry.hash), () => entry)
        .then(
          () => true,
          () => false,
        ),
    async read() {
      const records = await store.list(keyOf()).catch(ignore);
      const entries = records?.flatMap(([, record]) => readEntry(record) ?? []);
      const isOld = (entry: JournalEntry): boolean => Date.now() - entry.signedAt > KEPT_FOR_MS;
      for (const { hash } of entries?.filter(isOld) ?? []) void change(hash, () => undefined);
      return entries
        ?.filter((entry) => entry.genesis === genesis && !isOld(entry))
        .sort((a, b) => a.signedAt - b.signedAt || a.nonce - b.nonce);
    },
  };
}

/** Where the account is not stored, a session key's transaction is known by the player that it names. */
export function isInQueueOf({ account, signer, extrinsic }: JournalEntry, player: Hex): boolean {
  return signer === player || (account ? account === player : extrinsic.includes(player.slice(2)));
}

/** A record of an unknown format gives nothing, and is left alone. */
function readEntry(record: unknown): JournalEntry | undefined {
  const entry = record as (Omit<JournalEntry, "version"> & { version: number }) | undefined;
  const numbers = [entry?.nonce, entry?.birth, entry?.death, entry?.signedAt];
  if (!entry || ![entry.hash, entry.extrinsic, entry.signer].every(isHex) || !numbers.every(Number.isFinite))
    return undefined;
  if (entry.version === 2) return Number.isFinite(entry.signedAtBlock) ? (entry as JournalEntry) : undefined;
  if (entry.version !== 1) return undefined;
  // Format 1 kept no price limit, so its purchases cannot be checked.
  const guard = String(entry.name).endsWith(".buy_asset") ? { kind: "unknown" } : undefined;
  return { ...entry, version: 2, signedAtBlock: entry.birth, guard };
}
