import type { BrowserContext, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { newWatchedPage } from "../support/browser.ts";
import { walletScript } from "../support/page-wallet.ts";
import { useChromium } from "../support/use-browser.ts";
import type { TestWalletOptions } from "../support/wallet/test-wallet.ts";

/** A developer's browser, with a profile of its own. */
export interface Browsing {
  context: BrowserContext;
  /** In the order they were opened. */
  tabs: Page[];
  openUrl(url: string): Promise<Page>;
}

/** Gives a test file a way to start one. It closes with its test, which fails if any tab had an uncaught error. */
export function useBrowsing(): (wallet?: TestWalletOptions) => Promise<Browsing> {
  const browser = useChromium();
  return async (wallet) => {
    const { page, windowErrors } = await newWatchedPage(browser());
    const context = page.context();
    const tabs: Page[] = [];
    if (wallet) await context.addInitScript(walletScript(wallet));
    onTestFinished(async () => {
      await context.close();
      expect(windowErrors).toEqual([]);
    });
    const openUrl = async (url: string): Promise<Page> => {
      const tab = tabs.length === 0 ? page : await context.newPage();
      tabs.push(tab);
      await tab.goto(url);
      return tab;
    };
    return { context, tabs, openUrl };
  };
}

/** The text of everything that matches, with its white space evened out. */
export const textsOf = async (tab: Page, selector: string): Promise<string[]> =>
  (await tab.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

export const expectStatus = (tab: Page, label: string): Promise<void> =>
  expect.poll(() => textsOf(tab, ".pill")).toEqual([label]);
