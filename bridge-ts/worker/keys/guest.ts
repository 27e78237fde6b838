// The guest: an account that this browser makes once and keeps.
import type { WalletAccount } from "../../protocol/areas/wallet.ts";
import { fromHex } from "../../schema/bytes.ts";
import { addressFor, type Client, profileKey } from "../client.ts";
import type { Call } from "../handler.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Signer, WalletSource } from "../wallet/signer.ts";
import { suits } from "../wallet/wallet.ts";
import type { PrivateKey } from "./key.ts";
import { generatePhrase } from "./phrase.ts";
import { accountsOf, type KeySet, keysOfPhrase } from "./sealed.ts";
import { keySigner } from "./signer.ts";
import { keyVault, type Opened, type Vault } from "./vault.ts";

export const GUEST_WALLET = "guest";

/** The guest that this page last opened. It stays open while a wallet plays, so that its assets can be moved there. */
const openGuests = new WeakMap<Client, Opened & { place: string }>();

const vaultOf = (client: Client): Vault => keyVault(client, GUEST_WALLET);

function openHere(client: Client): Opened | undefined {
  const guest = openGuests.get(client);
  return guest?.place === profileKey(client, GUEST_WALLET) ? guest : undefined;
}

function remember(client: Client, guest: Opened): void {
  openGuests.set(client, { ...guest, place: profileKey(client, GUEST_WALLET) });
}

function unstoredKeys(client: Client): KeySet | undefined {
  const guest = openHere(client);
  return guest?.whyTemporary ? guest.keys : undefined;
}

/** A guest that could not be stored stays the same for as long as the page lasts. */
export async function connectGuest(call: Call, password?: string): Promise<WalletAccount> {
  const { client, signal } = call;
  const create = (): KeySet => unstoredKeys(client) ?? keysOfPhrase(generatePhrase());
  const guest = await vaultOf(client).openOrCreate(create, password, signal);
  return play(call, guest.whyTemporary ? { ...guest, keys: unstoredKeys(client) ?? guest.keys } : guest);
}

export async function reconnectGuest(call: Call): Promise<WalletAccount | undefined> {
  const guest = openHere(call.client) ?? (await vaultOf(call.client).open());
  return guest && play(call, guest);
}

export async function restoreGuest(
  call: Call,
  keys: KeySet,
  password: string | undefined,
  replace: boolean,
): Promise<WalletAccount> {
  const { client, signal } = call;
  if (!keys.some((key) => suits(client.connection.current(), keySigner(key, ""))))
    throw new BridgeError("AccountUnavailable", `${keys[0].scheme} accounts do not work on this chain.`);
  const unstored = unstoredKeys(client);
  if (!replace && unstored && !accountsOf(unstored).some((account) => accountsOf(keys).includes(account)))
    throw new BridgeError("GuestExists", "This page holds another account, and it has been left as it is.");
  // A backup of one of the guest's two keys must not cost it the other, or its phrase.
  const current = await currentGuest(client).catch(ignore);
  const isPart = current && accountsOf(keys).every((account) => accountsOf(current.keys).includes(account));
  return play(call, await vaultOf(client).put(isPart ? current.keys : keys, password, replace, signal));
}

export async function setGuestPassword({ client, signal }: Call, password?: string): Promise<void> {
  remember(client, await vaultOf(client).put((await currentGuest(client)).keys, password, false, signal));
  client.changed.emit();
}

export async function forgetGuest(client: Client): Promise<void> {
  const here = openHere(client);
  await vaultOf(client).remove(here && accountsOf(here.keys));
  openGuests.delete(client);
  if (client.wallet.source()?.id === GUEST_WALLET) await client.wallet.disconnect();
}

export async function findGuest(client: Client): Promise<{ address: string; hasPassword: boolean } | undefined> {
  const record = await vaultOf(client).find();
  const here = openHere(client);
  const accounts = (record?.accounts ?? (here ? accountsOf(here.keys) : [])).map(fromHex);
  const account = accounts[suitable(client, accounts)];
  return account && { address: addressFor(client, account), hasPassword: Boolean(record && !record.browser) };
}

/** The guest's key on the connected chain, whichever wallet is playing. */
export async function guestKey(client: Client): Promise<PrivateKey> {
  const { keys } = await currentGuest(client);
  return keys[suitable(client, accountsOf(keys).map(fromHex))] as PrivateKey;
}

async function currentGuest(client: Client): Promise<Opened> {
  const guest = openHere(client) ?? (await vaultOf(client).open());
  if (guest) return guest;
  throw new BridgeError("GuestNotFound", "This browser has no guest account. Call Sage.Wallet.ConnectGuest first.");
}

/** The position of the account that the connected chain takes, or else the first. */
function suitable(client: Client, accounts: Uint8Array[]): number {
  return Math.max(
    0,
    accounts.findIndex((account) => suits(client.connection.current(), { account })),
  );
}

function play({ client, signal }: Call, guest: Opened): Promise<WalletAccount> {
  remember(client, guest);
  const { connection, wallet } = client;
  const all = guest.keys.map((key) => keySigner(key, "Guest"));
  const pick = (): Signer =>
    all[
      suitable(
        client,
        all.map(({ account }) => account),
      )
    ] as Signer;
  let signer = pick();
  // A guest may connect before the chain does, and only then learns which of its accounts plays.
  const close = client.changed.on(() => {
    if (wallet.source() !== source || !connection.current() || pick() === signer) return;
    signer = pick();
    wallet.select(signer.account).catch(ignore);
  });
  const source: WalletSource = {
    id: GUEST_WALLET,
    signers: () => [{ ...signer, whyTemporary: (openHere(client) ?? guest).whyTemporary }],
    close,
  };
  return wallet.use(source, signal);
}
