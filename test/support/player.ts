// Runs a sample or a scenario in the browser host: the package's own C# on .NET WebAssembly, through the shipped plug-ins.
import type { Browser, Page } from "playwright-core";
import { buildHost, type Host } from "../host/build-host.ts";
import type { HostState } from "../host/page.ts";
import { type HostOptions, serveHost } from "../host/serve-host.ts";
import { newWatchedPage, type WatchedPage } from "./browser.ts";

export interface PlayerOptions extends HostOptions {
  /** The class name of a MonoBehaviour or a scenario. */
  run: string;
  /** A scenario's `Setting(name)`, or a MonoBehaviour's Inspector fields. `bridgeUrl` sets `Sage.Options.BridgeUrl`. */
  settings?: Record<string, string>;
  /** What answers a scenario's `Ask(name, argument)`. */
  answers?: Record<string, (argument: string, page: Page) => unknown>;
  /** Runs before the page loads: the place to inject a wallet. */
  prepare?(page: Page): Promise<unknown>;
  host?: Host;
}

export interface Player extends WatchedPage {
  /** Waits for the scenario to end and gives its reports, or rejects with its exception. Works again after `page.reload()`. */
  finished(): Promise<HostState["reports"]>;
  /** What C# has logged at one level. */
  logs(level: "log" | "warn" | "error"): Promise<string[]>;
  close(): Promise<void>;
}

export async function openPlayer(browser: Browser, options: PlayerOptions): Promise<Player> {
  const site = await serveHost(options.host ?? (await buildHost()), options);
  const { page, windowErrors } = await newWatchedPage(browser);
  await page.exposeFunction("hostAsk", async (name: string, argument: string) => {
    const answer = options.answers?.[name];
    if (!answer) throw new Error(`The test has no answer to "${name}".`);
    return String((await answer(argument, page)) ?? "");
  });
  await options.prepare?.(page);
  await page.goto(`${site.url}?${new URLSearchParams({ run: options.run, ...options.settings })}`);

  const state = (): Promise<HostState> => page.evaluate("JSON.parse(JSON.stringify(window.host))");
  return {
    page,
    windowErrors,
    async finished() {
      await page.evaluate(
        "new Promise(function wait(end) { window.host?.outcome ? end() : setTimeout(wait, 50, end); })",
      );
      const { outcome, reports } = await state();
      if (outcome?.failure)
        throw new Error(`${outcome.failure}\nReported until then: ${JSON.stringify(reports, null, 2)}`);
      return reports;
    },
    logs: async (level) => (await state()).logs.filter((log) => log.level === level).map((log) => log.message),
    async close() {
      await page.context().close();
      await site.close();
    },
  };
}
