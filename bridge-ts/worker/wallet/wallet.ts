// The connected wallet, and which of its accounts is playing.
import type { WalletAccount, WalletState } from "../../protocol/areas/wallet.ts";
import { equalBytes, toHex } from "../../schema/bytes.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { storageItem, systemPallet } from "../chain/names.ts";
import type { Session } from "../chain/session.ts";
import { addressFor, type Client, profileKey } from "../client.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Signer, WalletSource } from "./signer.ts";

/** The stored record of the wallet that was last used. */
export interface LastWallet {
  version: 1;
  id: string;
  /** Hex. */
  account: string;
}

export interface Wallet {
  /** Makes this the connected wallet, and selects the account last used with it, or else its first. */
  use(source: WalletSource, signal: AbortSignal): Promise<WalletAccount>;
  select(account: Uint8Array): Promise<WalletAccount>;
  disconnect(): Promise<void>;
  source(): WalletSource | undefined;
  selected(): Signer | undefined;
  /** The selected account, or an error that says why there is none. */
  signer(): Signer;
  last(): Promise<LastWallet | undefined>;
  state(): WalletState;
}

export function createWallet(client: Client): Wallet {
  let source: WalletSource | undefined;
  // Kept while the account is missing from the wallet: to play on as another, unasked, would spend the wrong funds.
  let chosen: Uint8Array | undefined;

  const usable = (from = source): Signer[] =>
    from?.signers().filter((signer) => suits(client.connection.current(), signer)) ?? [];
  const selected = (): Signer | undefined => usable().find(({ account }) => chosen && equalBytes(account, chosen));
  const describe = ({ account, name, whyTemporary }: Signer): WalletAccount => ({
    address: addressFor(client, account),
    name,
    whyTemporary,
    bytes: account,
  });

  const last = async (): Promise<LastWallet | undefined> => {
    const record = (await client.store.get(profileKey(client, "wallet")).catch(ignore)) as LastWallet | undefined;
    return record?.version === 1 ? record : undefined;
  };

  const change = async (from: WalletSource | undefined, account: Uint8Array | undefined): Promise<void> => {
    if (from !== source) source?.close();
    [source, chosen] = [from, account];
    client.changed.emit();
    const record: LastWallet | undefined = from && account && { version: 1, id: from.id, account: toHex(account) };
    await client.store.update(profileKey(client, "wallet"), () => record).catch(ignore);
  };

  const notConnected = (): BridgeError =>
    new BridgeError("WalletNotConnected", "No wallet is connected. Call Sage.Wallet.Connect or ConnectGuest first.");

  return {
    async use(next, signal) {
      const before = await last();
      const signers = usable(next);
      const signer =
        signers.find(({ account }) => before?.id === next.id && before.account === toHex(account)) ?? signers[0];
      if (!signer || signal.aborted) {
        const problem =
          next.signers().length > 0 ? "has no account that works on this chain" : "shares no account with this page";
        if (next !== source) next.close();
        signal.throwIfAborted();
        throw new BridgeError(
          "WalletHasNoAccounts",
          `The wallet ${next.id} ${problem}. Create or share one, then connect again.`,
        );
      }
      await change(next, signer.account);
      return describe(signer);
    },
    async select(account) {
      if (!source) throw notConnected();
      const signer = usable().find((each) => equalBytes(each.account, account));
      if (!signer) throw new BridgeError("AccountUnavailable", "That address is not among Sage.Wallet.Accounts.");
      await change(source, signer.account);
      return describe(signer);
    },
    disconnect: () => change(undefined, undefined),
    source: () => source,
    selected,
    signer() {
      if (!source) throw notConnected();
      const signer = selected();
      if (signer) return signer;
      throw new BridgeError(
        "AccountUnavailable",
        "The selected account has left the wallet, or does not work on this chain. Select another.",
      );
    },
    last,
    state() {
      const signer = selected();
      return { id: source?.id, accounts: usable().map(describe), selected: signer && describe(signer) };
    },
  };
}

export function suits(
  session: Session | undefined,
  { account, genesisHash }: Pick<Signer, "account" | "genesisHash">,
): boolean {
  if (!session) return true;
  if (genesisHash && genesisHash.toLowerCase() !== session.genesis) return false;
  const [key] = storageItem(systemPallet(session.runtime), "Account").keys;
  return !key || fixedSize(session.runtime.types, key.type) === account.length;
}
