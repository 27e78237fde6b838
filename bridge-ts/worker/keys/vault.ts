// One named place in the browser's storage for a sealed key, shared by the site's tabs.
import type { Hex } from "../../schema/bytes.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Profile } from "../support/profile.ts";
import {
  accountsOf,
  asSealed,
  hasBrowserKeys,
  isSealed,
  type KeySet,
  type SealedKeys,
  seal,
  unreadable,
  unseal,
} from "./sealed.ts";

export interface Opened {
  keys: KeySet;
  /** Set where the keys could not be stored. */
  whyTemporary?: string;
}

export interface Vault {
  find(): Promise<SealedKeys | undefined>;
  open(password?: string): Promise<Opened | undefined>;
  /** Of tabs that come at once, one stores its keys and all get those. */
  openOrCreate(create: () => KeySet, password: string | undefined, signal: AbortSignal): Promise<Opened>;
  /**
   * Fails with `GuestExists` where the place holds another identity, unless that may be replaced. Where it holds these
   * keys and more, the others are copied aside as they are.
   */
  put(keys: KeySet, password: string | undefined, replace: boolean, signal: AbortSignal): Promise<Opened>;
  /** With `only`, fails with `GuestExists` where another tab has put other accounts in the place. */
  remove(only?: Hex[]): Promise<void>;
}

const NO_STORAGE = "The browser refuses storage, so this account ends with the page. Back it up to keep it.";
const NO_WEB_CRYPTO =
  "A page on plain http has no WebCrypto to encrypt a key with, so this account ends with the page. Use https, or a password.";

export function keyVault(profile: Profile, kind: string, name = ""): Vault {
  const { store } = profile;
  const place = profile.key(kind, name);

  const read = (): Promise<unknown> =>
    store.get(place).catch(() => Promise.reject(unreadable("cannot be fetched from the browser's storage")));
  const find = async (): Promise<SealedKeys | undefined> => {
    const record = await read();
    return record === undefined ? undefined : asSealed(record);
  };
  const opened = async (keys: KeySet): Promise<Opened> => ({
    keys,
    whyTemporary: (await store.isDurable()) ? undefined : NO_STORAGE,
  });
  const open = async (password?: string): Promise<Opened | undefined> => {
    const record = await find();
    return record && opened(await unseal(record, password));
  };

  const copyAside = (record: unknown): Promise<unknown> =>
    store.update(profile.key(`${kind}-unreadable`, `${name}/${Date.now()}`), () => record);

  /** A later release may yet read what this one cannot, so it is copied before its place is taken. */
  const keepUnreadable = async (record: unknown): Promise<void> => {
    if (record === undefined) return;
    if (isSealed(record) && (!record.browser || (await unseal(record).catch(ignore)))) return;
    await copyAside(record);
  };

  return {
    find,
    open,
    async openOrCreate(create, password, signal) {
      const existing = await open(password);
      if (existing) return existing;
      const keys = create();
      if (password === undefined && !hasBrowserKeys()) return { keys, whyTemporary: NO_WEB_CRYPTO };
      const sealed = await seal(keys, password);
      signal.throwIfAborted();
      const kept = await store.update(place, (record) => (record === undefined ? sealed : record)).catch(ignore);
      if (kept === undefined) return { keys, whyTemporary: NO_STORAGE };
      return opened(kept === sealed ? keys : await unseal(asSealed(kept), password));
    },
    async put(keys, password, replace, signal) {
      const accounts = accountsOf(keys);
      const holdsMore = (record: unknown): boolean =>
        isSealed(record) &&
        record.accounts.length > accounts.length &&
        accounts.every((account) => record.accounts.includes(account));
      const check = (record: unknown): void => {
        if (!replace && record !== undefined && !holdsMore(record)) checkHoldsOnly(asSealed(record), accounts);
      };
      const before = await read();
      check(before);
      if (password === undefined && !hasBrowserKeys()) {
        if (before === undefined) return { keys, whyTemporary: NO_WEB_CRYPTO };
        throw new BridgeError("PasswordRequired", "A page on plain http can store a key only under a password.");
      }
      const sealed = await seal(keys, password);
      await (holdsMore(before) ? copyAside(before) : keepUnreadable(before));
      signal.throwIfAborted();
      try {
        await store.update(place, (record) => {
          check(record);
          return sealed;
        });
      } catch (error) {
        if (error instanceof BridgeError) throw error;
        if (before === undefined) return { keys, whyTemporary: NO_STORAGE };
        throw unreadable("cannot be changed, because the browser refuses to write");
      }
      return opened(keys);
    },
    async remove(only) {
      await keepUnreadable(await read());
      await store.update(place, (record) => {
        if (only && isSealed(record)) checkHoldsOnly(record, only);
        return undefined;
      });
    },
  };
}

function checkHoldsOnly({ accounts }: SealedKeys, expected: Hex[]): void {
  if (accounts.every((account) => expected.includes(account))) return;
  throw new BridgeError("GuestExists", "This browser holds another account, and it has been left as it is.");
}
