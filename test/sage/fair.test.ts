// The second sample, played with the mouse in the browser host, on the devnet in its page.
import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { usePlayers } from "../support/use-browser.ts";

const openPlayer = usePlayers();

test("two players trade, give, win a tournament and reach the next season", async () => {
  const { page, windowErrors, logs } = await openPlayer({ run: "ArchersFair" });
  const shown = (text: string | RegExp) => page.getByText(text, { exact: true }).first().waitFor();
  const press = async (name: string, outcome: string | RegExp) => {
    await page.getByRole("button", { name, exact: true }).first().click();
    await shown(outcome);
  };

  await shown(/^Welcome, Bob\./);
  await shown("Spring fair");
  await press("Buy", /^Bought archer #1 for \d+ UNIT, and [\d.]+ UNIT in fees\.$/);
  await shown("Nothing is for sale.");
  await press("Recruit an archer", /^Archer #3 signed up for 1(\.\d+)? UNIT\.$/);
  await press("Train", /^Archer #3 now has skill \d+\.$/);
  await press("Sell", /^Archer #3 is for sale at \d+ UNIT\.$/);
  await shown(/^\d+ UNIT from Bob$/);
  await press("Give", /^CallFailed: .*CannotTransferAssetInTrade/);
  await press("Skip to the claims", /^Claims are open, pot 1\d\d/);
  await shown(/^\d\. Bob's #1, skill \d+$/);
  await press("Claim", /^Claimed [\d.]+ UNIT for archer #[13]\.$/);
  await shown("Claimed");
  await page.screenshot({ path: inRoot("dist/test/fair.png") });

  await press("Unlist", "Archer #3 is off the market.");
  await press("Give", "Gave archer #3 to Alice.");
  await press("Play as Alice", "Alice's archers");
  await shown(/^Archer #3, skill \d+$/);
  await press("Skip to summer", "Summer fair");
  await shown("A move costs 2 UNIT");
  await shown("Over");
  expect([...windowErrors, ...(await logs("error"))]).toEqual([]);
});
