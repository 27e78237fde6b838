// A browser wallet, reached through the page.
import { u8aWrapBytes } from "@polkadot/util";
import type { Settings } from "../../protocol/areas/client.ts";
import { parseAddress } from "../../schema/address.ts";
import { fromHex, isHex, toHex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import type { Scheme, Signer, WalletSource } from "../keys/signer.ts";
import { BridgeError } from "../support/errors.ts";
import { PageError, type PageLink } from "../support/page-link.ts";
import { type Limits, sleep } from "../support/waiting.ts";
import { metadataDefinition } from "./metadata-definition.ts";

/** Extensions inject themselves some time after the page has loaded. */
const INJECTION_WAIT = 1500;
const INJECTION_POLL = 50;
const RATE_LIMIT_POLL = 250;
const SCHEMES: unknown[] = ["sr25519", "ed25519", "ecdsa", "ethereum"] satisfies Scheme[];

export interface WalletPage {
  page: PageLink;
  settings: Pick<Settings, "appName" | "requestTimeout" | "walletTimeout">;
}

let nextConnection = 0;

/** Waits a little for the wanted wallet, or for any, and then lists what there is. */
export async function installedWallets(
  { page, settings }: WalletPage,
  signal: AbortSignal,
  wanted?: string,
): Promise<{ id: string; version: string }[]> {
  for (const deadline = Date.now() + INJECTION_WAIT; ; await sleep(INJECTION_POLL, signal)) {
    const wallets = await page.ask("listWallets", [], { signal, timeout: settings.requestTimeout });
    if (wallets.some(({ id }) => wanted === undefined || id === wanted) || Date.now() >= deadline) return wallets;
  }
}

export async function enableInjected(
  { page, settings }: WalletPage,
  id: string,
  onAccounts: () => void,
  signal: AbortSignal,
): Promise<WalletSource> {
  const connection = nextConnection++;
  let signers: Signer[] = [];

  /** Shows one prompt, and waits out the polkadot-js limit of one signature in three seconds. */
  const prompt = async (
    refusal: Refusal,
    abort: AbortSignal,
    ask: (limits: Limits & { timeout: number }) => Promise<unknown>,
  ): Promise<unknown> => {
    const { walletTimeout } = settings;
    const onTimeout = (): BridgeError =>
      new BridgeError(
        "TimedOut",
        `The wallet ${id} was not answered within ${walletTimeout / 1000} s. Nothing was sent.`,
      );
    for (const deadline = Date.now() + walletTimeout; ; await sleep(RATE_LIMIT_POLL, abort)) {
      try {
        return await ask({ signal: abort, timeout: deadline - Date.now(), onTimeout });
      } catch (error) {
        if (!(error instanceof PageError)) throw error;
        if (!/rate limit/i.test(error.message) || Date.now() >= deadline) throw walletError(id, refusal, error.message);
      }
    }
  };

  const offerMetadata = async (chain: Chain, account: Uint8Array, abort: AbortSignal): Promise<void> => {
    const definition = await metadataDefinition(chain, account);
    const taken = await prompt("WalletRefused", abort, (limits) =>
      page.ask("provideMetadata", [connection, definition], limits),
    );
    if (taken === null) throw new BridgeError("NotSupported", `The wallet ${id} does not take metadata.`);
    if (taken === false) throw new BridgeError("WalletRefused", `The wallet ${id} refused the chain's metadata.`);
  };

  const signerFor = (listed: ListedAccount): Signer => ({
    ...listed,
    async signTransaction({ chain, json }, abort) {
      // Wallets look a key up by the address as they spelled it.
      const payload = { ...json, address: listed.address };
      const sign = (): Promise<unknown> =>
        prompt("SignatureRefused", abort, (limits) => page.ask("signPayload", [connection, payload], limits));
      const answer = await sign().catch(async (error) => {
        if (!(error instanceof BridgeError) || error.code !== "WalletFailed" || !/metadata/i.test(error.message))
          throw error;
        await offerMetadata(chain, listed.account, abort);
        return sign();
      });
      const whole = (answer as { signedTransaction?: unknown } | null)?.signedTransaction;
      return {
        signature: bytesIn(id, answer, "signature"),
        signedTransaction: whole ? bytesIn(id, answer, "signedTransaction") : undefined,
      };
    },
    async signMessage(message, abort) {
      // As hex, so that text which looks like hex is still signed as text. Wallets leave a wrapped message as it is.
      const signedBytes = u8aWrapBytes(message);
      const payload = { address: listed.address, data: toHex(signedBytes), type: "bytes" };
      const answer = await prompt("SignatureRefused", abort, (limits) =>
        page.ask("signRaw", [connection, payload], limits),
      );
      const signature = bytesIn(id, answer, "signature");
      if (signature.length < 64 || signature.length > 66) throw malformed(id, "signature");
      return { signature, signedBytes };
    },
  });

  const stopListening = page.accountsChanged.on((change) => {
    if (change.connection !== connection) return;
    signers = readAccounts(change.accounts).map(signerFor);
    onAccounts();
  });
  const close = (): void => {
    stopListening();
    signers = [];
    page.ask("closeWallet", [connection], { timeout: settings.requestTimeout }).catch(() => undefined);
  };

  try {
    const listed = await prompt("WalletRefused", signal, (limits) =>
      page.ask("enableWallet", [connection, id, settings.appName], limits),
    );
    if (!Array.isArray(listed)) throw malformed(id, "list of accounts");
    signers = readAccounts(listed).map(signerFor);
    return { id, signers: () => signers, offerMetadata, close };
  } catch (error) {
    close();
    throw error;
  }
}

type Refusal = "WalletRefused" | "SignatureRefused";
type ListedAccount = Pick<Signer, "account" | "name" | "scheme" | "genesisHash"> & { address: string };

/** An entry that cannot be read is left out, so that it does not cost the player their other accounts. */
function readAccounts(listed: unknown): ListedAccount[] {
  return (Array.isArray(listed) ? listed : []).flatMap((entry): ListedAccount[] => {
    try {
      const { address, name, type, genesisHash } = entry;
      return [
        {
          address,
          account: parseAddress(address),
          name: typeof name === "string" ? name.slice(0, 200) : "",
          scheme: SCHEMES.includes(type) ? type : undefined,
          genesisHash: typeof genesisHash === "string" ? genesisHash : undefined,
        },
      ];
    } catch {
      return [];
    }
  });
}

function bytesIn(id: string, answer: unknown, name: string): Uint8Array {
  const hex = (answer as Record<string, unknown> | null)?.[name];
  if (!isHex(hex)) throw malformed(id, name);
  return fromHex(hex);
}

function malformed(id: string, what: string): BridgeError {
  return new BridgeError("WalletFailed", `The wallet ${id} answered with a malformed ${what}.`);
}

/** Wallets report failures only as text. */
function walletError(id: string, refusal: Refusal, text: string): BridgeError {
  if (/pending/i.test(text))
    return new BridgeError("WalletBusy", `The wallet ${id} still shows an earlier prompt. Answer it first.`);
  if (/unable to find (keypair|account|pair)/i.test(text)) {
    return new BridgeError("AccountUnavailable", `The wallet ${id} no longer has this account. Select another.`);
  }
  if (/not allowed|not (been )?(enabled|authori[sz]ed)/i.test(text)) {
    return new BridgeError(
      "WalletRefused",
      `The wallet ${id} does not allow this page. Allow it in the wallet's settings.`,
    );
  }
  if (!/cancel|reject|denied|declin|refus/i.test(text))
    return new BridgeError("WalletFailed", `The wallet ${id} failed: ${text}`);
  return new BridgeError(
    refusal,
    `The player refused ${refusal === "WalletRefused" ? "the request" : "to sign"} in ${id}. Ask again when they are ready.`,
  );
}
