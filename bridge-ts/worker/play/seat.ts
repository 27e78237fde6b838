// One player's play session on one chain, as this browser has stored it and as the chain has it.
import type { SessionInfo } from "../../protocol/areas/play-session.ts";
import { toHex } from "../../schema/bytes.ts";
import { type Value, variant } from "../../schema/value.ts";
import { systemPallet } from "../chain/names.ts";
import { palletNamed } from "../chain/roles.ts";
import type { Session } from "../chain/session.ts";
import { readStorage, slot, valueIn, watchStorage } from "../chain/storage.ts";
import { type Client, profileKey } from "../client.ts";
import { keySigner } from "../keys/signer.ts";
import { keyVault, type Vault } from "../keys/vault.ts";
import { isAccount } from "../sage/assets.ts";
import { until } from "../support/emitter.ts";
import { ignore } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";
import { within } from "../support/waiting.ts";
import type { Signer } from "../wallet/signer.ts";
import { endExpired } from "./play-session.ts";

/** Stored format 1, under `session/<profile>/<genesis>/<player>`. The key is sealed under `session-key/…`. */
export interface Terms {
  version: 1;
  proxyType: string;
  allowance: string;
  /** Milliseconds since 1970. */
  expiresAt?: number;
}

export interface Seat {
  session: Session;
  player: Uint8Array;
  vault: Vault;
  key?: Signer;
  terms?: Terms;
  /** The proxy types that the chain grants the key. */
  granted: string[];
  remaining: bigint;
  /** The reading of what an earlier page left. It is absent after one that failed. */
  loaded?: Promise<void>;
  /** How many calls of `Start` are under way, and whether one has had its turn. */
  starts: number;
  isStarting: boolean;
  ending?: Promise<void>;
  setTerms(terms: Terms | undefined): Promise<void>;
  /** Reads the stored terms and key, which another tab may have changed, and then the chain. */
  reload(): Promise<void>;
}

export interface Delegate {
  player: Uint8Array;
  key: Signer;
  proxyType: string;
}

const LONGEST_TIMER = 2 ** 31 - 1;

const seats = new WeakMap<Session, Map<string, Seat>>();

export function seatOf(session: Session, player: Uint8Array): Seat {
  const name = `${session.genesis}/${toHex(player)}`;
  const place = profileKey(session.client, "session", name);
  const all = seats.get(session) ?? new Map<string, Seat>();
  const seat = all.get(place) ?? createSeat(session, player, name, place);
  seats.set(session, all.set(place, seat));
  return seat;
}

export function loadSeat(seat: Seat): Promise<void> {
  seat.loaded ??= seat.reload().then(
    () => endExpired(seat),
    (error) => {
      seat.loaded = undefined;
      throw error;
    },
  );
  return seat.loaded;
}

export function isActive({ key, terms, granted, remaining }: Seat): boolean {
  return Boolean(key && terms && granted.includes(terms.proxyType) && remaining > 0n && !hasExpired(terms));
}

export function hasExpired({ expiresAt = Infinity }: Terms): boolean {
  return Date.now() >= expiresAt;
}

/** The playing account's session. Asking is what first loads it, after which the client hears of a change. */
export function describeSeat({ connection, wallet }: Client): SessionInfo | undefined {
  const [session, player] = [connection.current(), wallet.selected()];
  if (!session || !player) return undefined;
  const seat = seatOf(session, player.account);
  loadSeat(seat).catch(ignore);
  const { key, terms, granted, remaining } = seat;
  if (!key || !terms || granted.length === 0) return undefined;
  return {
    address: session.address(key.account),
    proxyType: granted.includes(terms.proxyType) ? terms.proxyType : (granted[0] as string),
    allowance: BigInt(terms.allowance),
    remaining,
    isActive: isActive(seat),
    expiry: terms.expiresAt === undefined ? undefined : BigInt(terms.expiresAt),
  };
}

/** The key that signs the player's moves, if one does. It waits for a session that has been signed for. */
export async function delegateFor(
  session: Session,
  player: Uint8Array,
  signal: AbortSignal,
): Promise<Delegate | undefined> {
  const seat = seatOf(session, player);
  await within(loadSeat(seat).catch(ignore), { signal });
  await until(session.client.changed, () => !seat.isStarting || isActive(seat), { signal });
  const { key, terms } = seat;
  return key && terms && isActive(seat) ? { player, key, proxyType: terms.proxyType } : undefined;
}

export function asProxy({ player, proxyType }: Delegate, call: Value): Value {
  return variant("@proxy", variant("proxy", [player, variant(proxyType), call]));
}

function createSeat(session: Session, player: Uint8Array, name: string, place: string): Seat {
  const { client } = session;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopWatching = ignore;
  session.closed.addEventListener("abort", () => clearTimeout(timer));

  const announce = (): void => {
    clearTimeout(timer);
    const left = (seat.terms?.expiresAt ?? 0) - Date.now();
    if (left > 0 && !session.closed.aborted) timer = setTimeout(keepTime, Math.min(left, LONGEST_TIMER));
    client.changed.emit();
  };
  const keepTime = (): void => {
    announce();
    endExpired(seat);
  };

  const follow = async (key: Signer): Promise<void> => {
    const { header, runtime } = await session.stateAt();
    const proxies = slot(runtime, palletNamed(session, runtime, "@proxy"), "Proxies", player);
    const account = slot(runtime, systemPallet(runtime), "Account", key.account);
    const values = await readStorage(session.node, [proxies, account], header.hash);
    const take = (): void => {
      const own = ((field(valueIn(values, proxies), 0) ?? []) as Value[]).filter(
        (each) => isAccount(field(each, "delegate"), key.account) && integerOf(field(each, "delay")) === 0n,
      );
      seat.granted = own.flatMap((each) => variantName(field(each, "proxy_type")) ?? []);
      seat.remaining = integerOf(field(valueIn(values, account), "data", "free"));
    };
    take();
    stopWatching();
    stopWatching = watchStorage(session.node, [proxies.key, account.key], (changes) => {
      for (const [changed, value] of changes) {
        if (value) values.set(changed, value);
        else values.delete(changed);
      }
      take();
      client.changed.emit();
    });
  };

  const seat: Seat = {
    ...{ session, player, granted: [], remaining: 0n, starts: 0, isStarting: false },
    vault: keyVault(client, "session-key", name),
    async setTerms(terms) {
      await client.store.update(place, () => terms);
      seat.terms = terms;
      announce();
    },
    async reload() {
      const [record, opened] = await Promise.all([client.store.get(place), seat.vault.open()]);
      const key = opened && keySigner(opened.keys[0], "Session");
      if (key) await follow(key);
      else {
        stopWatching();
        Object.assign(seat, { granted: [], remaining: 0n });
      }
      const hadKey = seat.key !== undefined;
      Object.assign(seat, { key, terms: isTerms(record) ? record : undefined });
      if (key || hadKey) announce();
    },
  };
  return seat;
}

function isTerms(record: unknown): record is Terms {
  const { version, proxyType, allowance = "", expiresAt = 0 } = (record ?? {}) as Partial<Terms>;
  return version === 1 && typeof proxyType === "string" && /^\d+$/.test(allowance) && Number.isSafeInteger(expiresAt);
}
