import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { buildHost } from "../host/build-host.ts";
import { launchChromium } from "./browser.ts";
import { openPlayer, type Player, type PlayerOptions } from "./player.ts";

/** One Chromium for the tests of a file. */
export function useChromium(): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return () => browser;
}

/** Gives a test file a way to open players. Each is closed with its test, which fails if anything reached window.onerror. */
export function usePlayers(): (options: PlayerOptions) => Promise<Player> {
  const browser = useChromium();
  beforeAll(async () => void (await buildHost()));
  return async (options) => {
    const player = await openPlayer(browser(), options);
    onTestFinished(async () => {
      await player.close();
      expect(player.windowErrors).toEqual([]);
    });
    return player;
  };
}
