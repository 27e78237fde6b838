// One player's play session on one chain, as this browser has stored it and as the chain has it.
import type { Progress } from "../../protocol/areas/core.ts";
import type { SessionInfo } from "../../protocol/areas/play-session.ts";
import { toHex } from "../../schema/bytes.ts";
import { type Value, variant } from "../../schema/value.ts";
import { readFresh } from "../chain/fresh-read.ts";
import { keySigner } from "../keys/key-signer.ts";
import type { Signer } from "../keys/signer.ts";
import { keyVault, type Vault } from "../keys/vault.ts";
import { asBridgeError, ignore } from "../support/errors.ts";
import { oneAtATime, within } from "../support/waiting.ts";
import { callOf } from "../transactions/calls.ts";
import { isInQueueOf } from "../transactions/journal.ts";
import type { Caller } from "../transactions/outcome.ts";
import type { PendingTransaction } from "../transactions/pending-transaction.ts";
import type { AccountQueue, Turn } from "../transactions/queue.ts";
import type { Transactions } from "../transactions/transactions.ts";
import { type Grant, NO_GRANT, readGrant } from "./session-grant.ts";

/** Stored format 1, under `session/<profile>/<genesis>/<player>`. The key is sealed under `session-key/…`. */
export interface Terms {
  version: 1;
  proxyType: string;
  allowance: string;
  /** Milliseconds since 1970. */
  expiresAt?: number;
}

export interface Session {
  transactions: Transactions;
  /** The player's, which the key's transactions are in too. */
  queue: AccountQueue;
  player: Uint8Array;
  vault: Vault;
  key?: Signer;
  terms?: Terms;
  grant: Grant;
  /** How many starts and ends are under way in this tab. */
  changes: number;
  setTerms(terms: Terms | undefined): Promise<void>;
  /** Reads the stored terms and key, which another tab may have changed, and then the chain's newest block. */
  reload(): Promise<void>;
  /** The first reading of what an earlier page left. One that failed is made again. */
  load(): Promise<void>;
  /** Reloads only where there is a sign of a change, so it seldom asks the node. */
  refresh(): Promise<void>;
}

export interface SessionListener {
  onChange(): void;
  /** Its time limit has passed, now or before it was loaded. */
  onExpired(session: Session): void;
}

export interface Delegate {
  player: Uint8Array;
  key: Signer;
  proxyType: string;
}

/** What the journal calls the transactions that change a session. */
export const [SESSION_START, SESSION_END] = ["Session.Start", "Session.End"];

const LONGEST_TIMER = 2 ** 31 - 1;

export const isSessionChange = ({ entry }: PendingTransaction): boolean =>
  entry.name === SESSION_START || entry.name === SESSION_END;

export function openSession(transactions: Transactions, player: Uint8Array, listener: SessionListener): Session {
  const { chain, profile, pending } = transactions;
  const name = `${chain.genesis}/${toHex(player)}`;
  const place = profile.key("session", name);
  const inOrder = oneAtATime();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopWatching = ignore;
  let isLoaded = false;
  let isOutdated = true;
  let loading: Promise<void> | undefined;

  const announce = (): void => {
    clearTimeout(timer);
    const left = (session.terms?.expiresAt ?? 0) - Date.now();
    if (left > 0 && !chain.closed.aborted) timer = setTimeout(keepTime, Math.min(left, LONGEST_TIMER));
    listener.onChange();
  };
  const keepTime = (): void => {
    announce();
    listener.onExpired(session);
  };
  const readTerms = async (): Promise<Terms | undefined> => {
    const record = await profile.store.get(place);
    return isTerms(record) ? record : undefined;
  };

  const read = async (): Promise<void> => {
    const [terms, opened] = await Promise.all([readTerms(), session.vault.open()]);
    const key = opened && keySigner(opened.keys[0], "Session");
    const reading =
      key &&
      (await readFresh(chain, async () =>
        readGrant(chain, await chain.stateAt(await chain.heads.newest()), player, key.account),
      ));
    const hadKey = session.key !== undefined;
    Object.assign(session, { key, terms, grant: reading?.grant ?? NO_GRANT });
    stopWatching();
    stopWatching =
      reading?.watch((grant) => {
        session.grant = grant;
        listener.onChange();
      }) ?? ignore;
    if (key || hadKey) announce();
  };
  const reload = async (): Promise<void> => {
    isOutdated = false;
    await read().catch((error) => {
      isOutdated = true;
      throw error;
    });
    if (!isLoaded) listener.onExpired(session);
    isLoaded = true;
  };

  const session: Session = {
    transactions,
    queue: transactions.queueOf(player),
    player,
    vault: keyVault(profile, "session-key", name),
    grant: NO_GRANT,
    changes: 0,
    setTerms: (terms) =>
      inOrder(async () => {
        await profile.store.update(place, () => terms);
        session.terms = terms;
        announce();
      }),
    reload: () => inOrder(reload),
    load() {
      loading ??= session.refresh().catch((error) => {
        loading = undefined;
        throw error;
      });
      return loading;
    },
    refresh: () =>
      inOrder(async () => {
        const [terms, sealed] = await Promise.all([readTerms(), session.vault.find()]);
        const isSame =
          JSON.stringify(terms) === JSON.stringify(session.terms) &&
          sealed?.accounts[0] === (session.key && toHex(session.key.account));
        if (isOutdated || !isSame) await reload();
      }),
  };

  // The watch on the grant may be behind the block that a move has waited for, and is behind after an outage.
  pending.changed.on((each) => {
    isOutdated ||= isSessionChange(each) && isInQueueOf(each.entry, session.queue.account);
  });
  chain.changed.on(() => {
    isOutdated = true;
  });
  chain.closed.addEventListener("abort", () => clearTimeout(timer));
  return session;
}

export function hasExpired({ expiresAt = Infinity }: Terms): boolean {
  return Date.now() >= expiresAt;
}

function activeDelegate({ player, key, terms, grant }: Session): Delegate | undefined {
  const isActive =
    key && terms && grant.proxyTypes.includes(terms.proxyType) && grant.remaining > 0n && !hasExpired(terms);
  return isActive ? { player, key, proxyType: terms.proxyType } : undefined;
}

export function describeSession(session: Session): SessionInfo | undefined {
  const { key, terms, grant } = session;
  const [granted] = grant.proxyTypes;
  if (!key || !terms || granted === undefined) return undefined;
  return {
    address: session.transactions.chain.address(key.account),
    proxyType: grant.proxyTypes.includes(terms.proxyType) ? terms.proxyType : granted,
    allowance: BigInt(terms.allowance),
    remaining: grant.remaining,
    isActive: activeDelegate(session) !== undefined,
    expiry: terms.expiresAt === undefined ? undefined : BigInt(terms.expiresAt),
  };
}

/** The key that signs the player's moves in this turn, if one does. Earlier starts and ends, of any tab, come first. */
export async function delegateInTurn(session: Session, turn: Turn): Promise<Delegate | undefined> {
  await turn.after(isSessionChange);
  return refreshedDelegate(session, turn.signal);
}

/** The same for a check or an estimate, which takes no turn. */
export async function currentDelegate(session: Session, signal: AbortSignal): Promise<Delegate | undefined> {
  await session.transactions.pending.sync();
  await session.queue.awaitBlockOrStall(isSessionChange, signal);
  return refreshedDelegate(session, signal);
}

async function refreshedDelegate(session: Session, signal: AbortSignal): Promise<Delegate | undefined> {
  // A session that the browser's storage has lost leaves the move to the wallet. A node's failure says nothing of it.
  const refreshing = session.refresh().catch((error) => {
    if (["NodeError", "BadAnswer", "TimedOut"].includes(asBridgeError(error).code)) throw error;
  });
  await within(refreshing, { signal });
  return activeDelegate(session);
}

export function asProxy({ player, proxyType }: Delegate, call: Value): Value {
  return callOf("proxy", "proxy", player, variant(proxyType), call);
}

export function proxyChange(name: "add_proxy" | "remove_proxy", key: Signer, proxyType: string): Value {
  return callOf("proxy", name, key.account, variant(proxyType), 0);
}

/** The stages of a transaction that the session key signs. */
export function withoutPrompt({ progress }: Caller): (stage: Progress) => void {
  return (stage) => void (stage.stage === "WaitingForSignature" || progress?.(stage));
}

function isTerms(record: unknown): record is Terms {
  const { version, proxyType, allowance = "", expiresAt = 0 } = (record ?? {}) as Partial<Terms>;
  return version === 1 && typeof proxyType === "string" && /^\d+$/.test(allowance) && Number.isSafeInteger(expiresAt);
}
