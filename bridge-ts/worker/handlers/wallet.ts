import {
  type WalletAccount,
  walletConnect,
  walletDisconnect,
  walletList,
  walletOfferMetadata,
  walletReconnect,
  walletSelect,
  walletSignMessage,
} from "../../protocol/areas/wallet.ts";
import { parseAddress } from "../../schema/address.ts";
import { type Call, type Handler, handle } from "../client/handler.ts";
import { KEY_WALLET } from "../keys/key-signer.ts";
import { BridgeError } from "../support/errors.ts";
import { GUEST_WALLET } from "../wallet/guest.ts";
import { enableInjected, installedWallets } from "../wallet/injected.ts";

export const walletHandlers: Handler[] = [
  handle(walletList, (_, { client, signal }) => installedWallets(client, signal)),

  handle(walletConnect, async ({ id }, call) => {
    const installed = (await installedWallets(call.client, call.signal, id)).map((wallet) => wallet.id);
    const last = (await call.client.wallet.last())?.id;
    const chosen = id ?? installed.find((each) => each === last) ?? installed[0];
    if (chosen !== undefined && installed.includes(chosen)) return connect(call, chosen);
    const problem =
      installed.length === 0
        ? "No wallet is installed"
        : `The wallet "${id}" is not installed, only ${installed.join(", ")}`;
    throw new BridgeError("WalletNotFound", `${problem}. Install one, or play with Sage.Wallet.ConnectGuest.`);
  }),

  handle(walletReconnect, async (_, call) => {
    const last = await call.client.wallet.last();
    if (last?.id === GUEST_WALLET) return call.client.guest.reconnect(call.signal);
    if (last?.id === KEY_WALLET) return undefined;
    const installed = last ? await installedWallets(call.client, call.signal, last.id) : [];
    return last && installed.some(({ id }) => id === last.id) ? connect(call, last.id) : undefined;
  }),

  handle(walletSelect, ({ address }, { client }) => client.wallet.select(parseAddress(address))),

  handle(walletDisconnect, (_, { client }) => client.wallet.disconnect()),

  handle(walletSignMessage, async ({ message }, { client, signal, progress }) => {
    const signer = client.wallet.signer();
    progress({ stage: "WaitingForSignature" });
    const signed = await signer.signMessage(message, signal);
    return {
      ...signed,
      address: client.wallet.addressOf(signer.account),
    };
  }),

  handle(walletOfferMetadata, async (_, { client, signal }) => {
    const { account } = client.wallet.signer();
    await client.wallet.source()?.offerMetadata?.((await client.connection.opened()).chain, account, signal);
  }),
];

async function connect({ client, signal }: Call, id: string): Promise<WalletAccount> {
  const current = client.wallet.source();
  // Enabling it afresh would cut off the signatures that it is still asking for.
  const source =
    current?.id === id && current.signers().length > 0
      ? current
      : await enableInjected(client, id, client.changed.emit, signal);
  return client.wallet.use(source, signal);
}
