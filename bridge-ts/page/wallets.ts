// Browser wallets, through the interface that they inject. Only the chosen one is enabled: extension-dapp's
// web3Enable would prompt every wallet, wait for all of them and swallow their refusals.
import type { Injected, InjectedWindow } from "@polkadot/extension-inject/types";
import type { SignerPayloadJSON, SignerPayloadRaw } from "@polkadot/types/types";
import type { PageServices } from "../protocol/page-messages.ts";

export type WalletHost = Partial<Pick<InjectedWindow, "injectedWeb3">>;
export type WalletServices = Omit<PageServices, "isSecure" | "openDevnet">;

const MAX_ANSWER_LENGTH = 4 * 1024 * 1024;

export function walletServices(
  host: WalletHost,
  onAccounts: (connection: number, accounts: unknown) => void,
): WalletServices & { closeAll(): void } {
  const connections = new Map<number, { wallet?: Injected; unsubscribe?: () => void }>();

  const walletOf = (connection: number): Injected => {
    const wallet = connections.get(connection)?.wallet;
    if (!wallet) throw new Error("The wallet was disconnected.");
    return wallet;
  };

  const closeWallet = (connection: number): void => {
    const unsubscribe = connections.get(connection)?.unsubscribe;
    connections.delete(connection);
    try {
      unsubscribe?.();
    } catch {
      // Its later reports are ignored anyway.
    }
  };

  return {
    listWallets: () =>
      Object.entries(host.injectedWeb3 ?? {})
        .filter(([, provider]) => provider?.enable || provider?.connect)
        .map(([id, { version }]) => ({ id, version: typeof version === "string" ? version : "" })),

    async enableWallet(connection, id, appName) {
      const entry: { wallet?: Injected; unsubscribe?: () => void } = {};
      connections.set(connection, entry);
      const provider = host.injectedWeb3?.[id];
      const wallet = await (provider?.connect ? provider.connect(appName) : provider?.enable?.(appName));
      if (!wallet?.accounts) throw new Error("It offers no accounts interface.");
      // `true` includes Ethereum-style accounts. A subscription leaves those out, so it only tells when to ask again.
      const accounts = async (): Promise<unknown> => plain(await wallet.accounts.get(true));
      const first = await accounts();
      if (!connections.has(connection)) return first;
      entry.wallet = wallet;
      entry.unsubscribe = wallet.accounts.subscribe?.(() => {
        const report = (now: unknown): void => void (connections.has(connection) && onAccounts(connection, now));
        accounts().then(report, () => report([]));
      });
      return first;
    },

    async signPayload(connection, payload) {
      const { signer } = walletOf(connection);
      if (!signer?.signPayload) throw new Error("It cannot sign transactions.");
      return plain(await signer.signPayload(payload as SignerPayloadJSON));
    },

    async signRaw(connection, payload) {
      const { signer } = walletOf(connection);
      if (!signer?.signRaw) throw new Error("It cannot sign messages.");
      return plain(await signer.signRaw(payload as SignerPayloadRaw));
    },

    async provideMetadata(connection, definition) {
      const { metadata } = walletOf(connection);
      return metadata ? plain(await metadata.provide(definition as Parameters<typeof metadata.provide>[0])) : null;
    },

    closeWallet,
    closeAll: () => [...connections.keys()].forEach(closeWallet),
  };
}

/** A wallet's answer may hold proxies or functions, which cannot be posted to the worker. */
function plain(answer: unknown): unknown {
  const json = JSON.stringify(answer ?? null, (_, item: unknown) =>
    item instanceof Uint8Array ? `0x${Array.from(item, (byte) => byte.toString(16).padStart(2, "0")).join("")}` : item,
  );
  if (json.length > MAX_ANSWER_LENGTH) throw new Error("Its answer is too large.");
  return JSON.parse(json);
}
