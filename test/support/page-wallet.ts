import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import { inRoot } from "../../build/paths.ts";
import type { TestWalletOptions } from "./wallet/test-wallet.ts";

let bundle: string | undefined;

/** Injects the test wallet, and leaves its controls at `window.testWallet`. Give it to `addInitScript` or `evaluate`. */
export function walletScript(options: TestWalletOptions = {}): string {
  bundle ??= buildSync({
    entryPoints: [inRoot("test/support/wallet/test-wallet.ts")],
    bundle: true,
    globalName: "bundle",
    target: "es2020",
    logLevel: "error",
    write: false,
  }).outputFiles[0]?.text;
  return `{ ${bundle}; window.testWallet = bundle.injectTestWallet(window, ${JSON.stringify(options)}); } void 0`;
}

/** For `openPlayer`'s `prepare`: the wallet is there before the page's own scripts, and after each reload. */
export const withWallet =
  (options?: TestWalletOptions) =>
  (page: Page): Promise<unknown> =>
    page.addInitScript(walletScript(options));
