// The connected wallet, and which of its accounts is playing.
import type { WalletAccount, WalletState } from "../../protocol/areas/wallet.ts";
import { formatAddress, parseAddress } from "../../schema/address.ts";
import { equalBytes, toHex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { type Signer, suits, type WalletSource } from "../keys/signer.ts";
import type { Emitter } from "../support/emitter.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Profile } from "../support/profile.ts";

export interface WalletContext {
  profile: Profile;
  /** The connected chain, if there is one. */
  chain(): Chain | undefined;
  /** Fired when the chain changes, and by the wallet when its accounts do. */
  changed: Emitter;
}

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
  /** The playing account, unless an address is given. */
  accountOr(address: string | undefined): Uint8Array;
  last(): Promise<LastWallet | undefined>;
  state(): WalletState;
  /** In the connected chain's format, if there is one. */
  addressOf(account: Uint8Array): string;
}

export function createWallet({ profile, chain, changed }: WalletContext): Wallet {
  let source: WalletSource | undefined;
  // Kept while the account is missing from the wallet: to play on as another, unasked, would spend the wrong funds.
  let chosen: Uint8Array | undefined;

  const addressOf = (account: Uint8Array): string => chain()?.address(account) ?? formatAddress(account);
  const usable = (from = source): Signer[] => from?.signers().filter((signer) => suits(chain(), signer)) ?? [];
  const selected = (): Signer | undefined => usable().find(({ account }) => chosen && equalBytes(account, chosen));
  const describe = ({ account, name, whyTemporary }: Signer): WalletAccount => ({
    address: addressOf(account),
    name,
    whyTemporary,
    bytes: account,
  });

  const last = async (): Promise<LastWallet | undefined> => {
    const record = (await profile.store.get(profile.key("wallet")).catch(ignore)) as LastWallet | undefined;
    return record?.version === 1 ? record : undefined;
  };

  const change = async (from: WalletSource | undefined, account: Uint8Array | undefined): Promise<void> => {
    if (from !== source) source?.close();
    [source, chosen] = [from, account];
    changed.emit();
    const record: LastWallet | undefined = from && account && { version: 1, id: from.id, account: toHex(account) };
    await profile.store.update(profile.key("wallet"), () => record).catch(ignore);
  };

  const notConnected = (): BridgeError =>
    new BridgeError("WalletNotConnected", "No wallet is connected. Call Sage.Wallet.Connect or ConnectGuest first.");

  const playing = (): Signer => {
    if (!source) throw notConnected();
    const signer = selected();
    if (signer) return signer;
    throw new BridgeError(
      "AccountUnavailable",
      "The selected account has left the wallet, or does not work on this chain. Select another.",
    );
  };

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
    signer: playing,
    accountOr: (address) => (address === undefined ? playing().account : parseAddress(address)),
    last,
    addressOf,
    state() {
      const signer = selected();
      return { id: source?.id, accounts: usable().map(describe), selected: signer && describe(signer) };
    },
  };
}
