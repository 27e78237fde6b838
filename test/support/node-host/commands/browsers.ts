import { Keyring } from "@polkadot/keyring";
import { hexToU8a } from "@polkadot/util";
import { cryptoWaitReady, signatureVerify } from "@polkadot/util-crypto";
import { injectTestWallet, type TestWallet } from "../../wallet/test-wallet.ts";
import { type Browser, createBrowser } from "../browser.ts";
import { faults, keep, releaseAll, resource } from "../resources.ts";

export const openBrowser = (options) => keep(createBrowser(options ?? {}));

export const injectWallet = (browser: string, options) =>
  keep(injectTestWallet(resource<Browser>(browser).window, options ?? {}));

export const walletReact = (wallet: string, reactions) => resource<TestWallet>(wallet).react(...reactions);
export const walletClearReactions = (wallet: string) => resource<TestWallet>(wallet).clearReactions();
export const walletRelease = (wallet: string, reaction) => resource<TestWallet>(wallet).release(reaction);
export const walletSetAccounts = (wallet: string, accounts) => resource<TestWallet>(wallet).setAccounts(accounts);
export const walletPrompts = (wallet: string) => resource<TestWallet>(wallet).prompts;
export const walletSubscribers = (wallet: string) => resource<TestWallet>(wallet).subscriberCount();

export async function addressOf(uri: string, type, ss58Format = 42) {
  await cryptoWaitReady();
  return new Keyring({ ss58Format }).createFromUri(uri, {}, type).address;
}

export const verifySignature = (message: string, signature: string, address: string) =>
  signatureVerify(hexToU8a(message), signature, address).isValid;

/** Gives what escaped the bridge so far, and forgets it. */
export const takeFaults = () => faults.splice(0).map((fault) => String((fault as Error)?.stack ?? fault));

export const endTest = releaseAll;
