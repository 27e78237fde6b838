// The stored form of a key. Only its accounts are in the clear.
import { randomBytes } from "@noble/hashes/utils.js";
import type { KeyScheme } from "../../protocol/areas/keys.ts";
import { fromHex, type Hex, isHex, toHex, utf8 } from "../../schema/bytes.ts";
import { BridgeError } from "../support/errors.ts";
import { keyFromPhrase } from "./derive.ts";
import { accountOfKey, type PrivateKey, privateKey } from "./key.ts";
import { lock, unlock } from "./password-box.ts";

/** One identity: a key for each size of account that it can have. */
export type KeySet = [PrivateKey, ...PrivateKey[]];

export interface SealedKeys {
  version: 1;
  accounts: Hex[];
  /** JSON of `StoredKey[]`: AES-GCM under `browser`, or where that is absent, a password box. */
  data: Hex;
  browser?: { key: CryptoKey; iv: Hex };
}

/** Its names are part of the format. */
interface StoredKey {
  scheme: KeyScheme;
  secret: Hex;
  phrase?: string;
}

const SCRYPT_COST = 2 ** 16;

/** A phrase serves chains of both kinds, with the accounts that wallets would make from it. */
export function keysOfPhrase(phrase: string): KeySet {
  return [keyFromPhrase(phrase, "Sr25519"), keyFromPhrase(phrase, "Ethereum")];
}

export function accountsOf(keys: KeySet): Hex[] {
  return keys.map((key) => toHex(accountOfKey(key) as Uint8Array));
}

/** Pages on plain http have no WebCrypto. */
export function hasBrowserKeys(): boolean {
  return Boolean(globalThis.crypto.subtle);
}

export async function seal(keys: KeySet, password?: string): Promise<SealedKeys> {
  const stored = keys.map(({ scheme, secret, phrase }): StoredKey => ({ scheme, secret: toHex(secret), phrase }));
  const plain = new Uint8Array(utf8(JSON.stringify(stored)));
  const head = { version: 1, accounts: accountsOf(keys) } as const;
  if (password !== undefined)
    return { ...head, data: toHex(await lock(plain, password.normalize("NFC"), SCRYPT_COST)) };
  const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
  const iv = new Uint8Array(randomBytes(12));
  const data = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, plain);
  return { ...head, data: toHex(new Uint8Array(data)), browser: { key, iv: toHex(iv) } };
}

export function isSealed(record: unknown): record is SealedKeys {
  const { version, accounts, data } = (record ?? {}) as Partial<SealedKeys>;
  const isAccount = (each: unknown): boolean => isHex(each) && [42, 66].includes(each.length);
  return version === 1 && isHex(data) && Array.isArray(accounts) && accounts.length > 0 && accounts.every(isAccount);
}

export function asSealed(record: unknown): SealedKeys {
  if (isSealed(record)) return record;
  throw unreadable(
    Number((record as SealedKeys | null)?.version) > 1 ? "was written by a newer release" : "is damaged",
  );
}

export async function unseal({ data, browser, accounts }: SealedKeys, password?: string): Promise<KeySet> {
  if (!browser && password === undefined)
    throw new BridgeError("PasswordRequired", "The stored key is under a password. Pass it to ConnectGuest.");
  if (browser && password !== undefined)
    throw new BridgeError("WrongPassword", "The stored key has no password. Connect without one, then set one.");
  if (browser && !hasBrowserKeys()) throw unreadable("needs WebCrypto, which a page on plain http lacks");
  try {
    const box = new Uint8Array(fromHex(data));
    const plain = browser
      ? await crypto.subtle.decrypt({ name: "AES-GCM", iv: new Uint8Array(fromHex(browser.iv)) }, browser.key, box)
      : await unlock(box, (password as string).normalize("NFC"));
    const stored: StoredKey[] = JSON.parse(new TextDecoder().decode(plain));
    const keys = stored.map(({ scheme, secret, phrase }) => ({ ...privateKey(scheme, fromHex(secret)), phrase }));
    if (accountsOf(keys as KeySet).join() === accounts.join()) return keys as KeySet;
  } catch (error) {
    if (error instanceof BridgeError && error.code === "WrongPassword") throw error;
  }
  throw unreadable("is damaged");
}

export function unreadable(problem: string): BridgeError {
  return new BridgeError("StoredKeyUnreadable", `The stored key ${problem}. It has been left as it is.`);
}
