// The guest: an account that this browser makes once and keeps.
import type { WalletAccount } from "../../protocol/areas/wallet.ts";
import { fromHex } from "../../schema/bytes.ts";
import type { PrivateKey } from "../keys/key.ts";
import { keySigner } from "../keys/key-signer.ts";
import { generatePhrase } from "../keys/phrase.ts";
import { accountsOf, type KeySet, keysOfPhrase } from "../keys/sealed.ts";
import { type Signer, suits, type WalletSource } from "../keys/signer.ts";
import { keyVault, type Opened, type Vault } from "../keys/vault.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Wallet, WalletContext } from "./wallet.ts";

export const GUEST_WALLET = "guest";

export interface Guest {
  /** A guest that could not be stored stays the same for as long as the page lasts. */
  connect(password: string | undefined, signal: AbortSignal): Promise<WalletAccount>;
  reconnect(signal: AbortSignal): Promise<WalletAccount | undefined>;
  restore(keys: KeySet, password: string | undefined, replace: boolean, signal: AbortSignal): Promise<WalletAccount>;
  setPassword(password: string | undefined, signal: AbortSignal): Promise<void>;
  forget(): Promise<void>;
  find(): Promise<{ address: string; hasPassword: boolean } | undefined>;
  /** The guest's key on the connected chain, whichever wallet is playing. */
  key(): Promise<PrivateKey>;
}

export function createGuest({ profile, chain, changed }: WalletContext, wallet: Wallet): Guest {
  /** The guest that this page last opened. It stays open while a wallet plays, so that its assets can be moved there. */
  let lastOpened: (Opened & { place: string }) | undefined;

  const vault = (): Vault => keyVault(profile, GUEST_WALLET);
  const openHere = (): Opened | undefined => (lastOpened?.place === profile.key(GUEST_WALLET) ? lastOpened : undefined);
  const unstoredKeys = (): KeySet | undefined => (openHere()?.whyTemporary ? openHere()?.keys : undefined);
  const remember = (guest: Opened): void => {
    lastOpened = { ...guest, place: profile.key(GUEST_WALLET) };
  };

  const current = async (password?: string): Promise<Opened> => {
    const guest = openHere() ?? (await vault().open(password));
    if (guest) return guest;
    throw new BridgeError("GuestNotFound", "This browser has no guest account. Call Sage.Wallet.ConnectGuest first.");
  };

  /** The position of the account that the connected chain takes, or else the first. */
  const suitable = (accounts: Uint8Array[]): number =>
    Math.max(
      0,
      accounts.findIndex((account) => suits(chain(), { account })),
    );

  const playAs = (guest: Opened, signal: AbortSignal): Promise<WalletAccount> => {
    remember(guest);
    const all = guest.keys.map((key) => keySigner(key, "Guest"));
    const pick = (): Signer => all[suitable(all.map(({ account }) => account))] as Signer;
    let signer = pick();
    // A guest may connect before the chain does, and only then learns which of its accounts plays.
    const close = changed.on(() => {
      if (wallet.source() !== source || !chain() || pick() === signer) return;
      signer = pick();
      wallet.select(signer.account).catch(ignore);
    });
    const source: WalletSource = {
      id: GUEST_WALLET,
      signers: () => [{ ...signer, whyTemporary: (openHere() ?? guest).whyTemporary }],
      close,
    };
    return wallet.use(source, signal);
  };

  return {
    async connect(password, signal) {
      const create = (): KeySet => unstoredKeys() ?? keysOfPhrase(generatePhrase());
      const guest = await vault().openOrCreate(create, password, signal);
      return playAs(guest.whyTemporary ? { ...guest, keys: unstoredKeys() ?? guest.keys } : guest, signal);
    },
    async reconnect(signal) {
      const guest = openHere() ?? (await vault().open());
      return guest && playAs(guest, signal);
    },
    async restore(keys, password, replace, signal) {
      if (!keys.some((key) => suits(chain(), keySigner(key, ""))))
        throw new BridgeError("AccountUnavailable", `${keys[0].scheme} accounts do not work on this chain.`);
      const unstored = unstoredKeys();
      if (!replace && unstored && !accountsOf(unstored).some((account) => accountsOf(keys).includes(account)))
        throw new BridgeError("GuestExists", "This page holds another account, and it has been left as it is.");
      // A backup of one of the guest's two keys must not cost it the other, or its phrase, where those can be opened.
      const stored = await current()
        .catch(() => current(password))
        .catch(ignore);
      const isPart = stored && accountsOf(keys).every((account) => accountsOf(stored.keys).includes(account));
      return playAs(await vault().put(isPart ? stored.keys : keys, password, replace, signal), signal);
    },
    async setPassword(password, signal) {
      remember(await vault().put((await current()).keys, password, false, signal));
      changed.emit();
    },
    async forget() {
      const here = openHere();
      await vault().remove(here && accountsOf(here.keys));
      lastOpened = undefined;
      if (wallet.source()?.id === GUEST_WALLET) await wallet.disconnect();
    },
    async find() {
      const record = await vault().find();
      const here = openHere();
      const accounts = (record?.accounts ?? (here ? accountsOf(here.keys) : [])).map(fromHex);
      const account = accounts[suitable(accounts)];
      return account && { address: wallet.addressOf(account), hasPassword: Boolean(record && !record.browser) };
    },
    async key() {
      const { keys } = await current();
      return keys[suitable(accountsOf(keys).map(fromHex))] as PrivateKey;
    },
  };
}
