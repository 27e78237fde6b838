import { type Browser, chromium, type Page } from "playwright-core";
import { toolPath } from "../../build/tools.ts";

export const launchChromium = (): Promise<Browser> =>
  chromium.launch({ executablePath: toolPath("chromium"), args: ["--disable-gpu", "--disable-quic"] });

export interface WatchedPage {
  page: Page;
  /** What reached `window.onerror` or `unhandledrejection`, either of which Unity shows as a blocking alert. */
  windowErrors: string[];
}

/** A page with a profile of its own. Close it with `page.context().close()`. */
export async function newWatchedPage(browser: Browser): Promise<WatchedPage> {
  const context = await browser.newContext({ viewport: { width: 960, height: 600 } });
  context.setDefaultTimeout(120_000);
  const windowErrors: string[] = [];
  await context.exposeFunction("reportWindowError", (message: string) => windowErrors.push(message));
  await context.addInitScript(`
    window.onerror = (message) => void reportWindowError(String(message));
    window.onunhandledrejection = (event) => void reportWindowError(String(event.reason));
  `);
  return { page: await context.newPage(), windowErrors };
}
