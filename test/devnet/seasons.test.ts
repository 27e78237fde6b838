import { expect, test } from "vitest";
import { ALICE, BOB, expectChecks, move, openChain, type Receipt, type TestChain, TREASURY } from "./test-chain.ts";

type Schedule = [early_start: number, start: number, end: number | null];

async function update(chain: TestChain, id: number, schedule: Schedule | null, fee?: number): Promise<Receipt> {
  const { fee: fees } = await chain.read<{ fee: object }>("Seasons.Seasons", 0);
  const config = fee === undefined ? null : { fee: { ...fees, state_transition_base_fee: fee } };
  return chain.send(ALICE, "Seasons.update_season", [id, config, null, schedule]);
}

const status = (chain: TestChain): Promise<unknown> => chain.read("Seasons.CurrentSeasonStatus");

test("a schedule is checked in order", async () => {
  const chain = await openChain();
  expect((await update(chain, 1, [0, 0, 0])).error).toBe("Seasons.CannotScheduleSeasonWithoutConfig");
  await update(chain, 0, [0, 0, 400]);
  await update(chain, 1, [100, 110, null], 1);
  await update(chain, 2, null, 2);
  await update(chain, 3, [300, 310, null], 3);
  let schedule: Schedule = [1, 1, 1];
  await expectChecks(
    () => update(chain, 2, schedule),
    [
      ["Seasons.SeasonStartBeforeCurrentBlock", () => (schedule = [110, 110, 110])],
      ["Seasons.SeasonStartBeforeEarlyStart", () => (schedule = [110, 300, 300])],
      ["Seasons.SeasonEndBeforeStart", () => (schedule = [110, 300, null])],
      ["Seasons.SeasonStartOverlapsPreviousSeason", () => (schedule = [200, 300, null])],
      ["Seasons.CannotScheduleSeasonIfPreviousSeasonIsInfinite", () => update(chain, 1, [100, 110, 120])],
      ["Seasons.SeasonStartOverlapsNextSeason", () => (schedule = [200, 210, null])],
      ["Seasons.CannotScheduleInfiniteSeasonIfNextSeasonExists", () => (schedule = [200, 210, 400])],
      ["Seasons.ScheduleSlotAlreadyInUse", () => (schedule = [200, 210, 220])],
    ],
  );
  const links = [chain.read("Seasons.PrevSeasonChain", 2), chain.read("Seasons.NextSeasonChain", 2)];
  expect(await Promise.all([...links, chain.read("Seasons.LatestSeason")])).toEqual([1, 3, 3]);
});

test("a running season takes only metadata, and an end if it has none", async () => {
  const chain = await openChain();
  const fees = await chain.read("Seasons.Seasons", 0);
  expect((await update(chain, 0, [5, 6, 50], 1)).events["Seasons.UpdatedSeason"]).toMatchObject([
    { config: { fee: { state_transition_base_fee: 1n } } },
  ]);
  await update(chain, 0, [5, 6, 60]);
  await chain.ok(ALICE, "Seasons.update_season", [0, null, { name: "A", description: "" }, null]);
  expect(await chain.read("Seasons.Seasons", 0)).toEqual(fees);
  expect(await chain.read("Seasons.SeasonSchedules", 0)).toEqual({ early_start: 0, start: 0, end: 50 });
  expect((await chain.read("Seasons.SeasonMetadatas", 0)).name).toEqual(Uint8Array.of(65));
});

test("seasons end, start early and start, and play goes on between them", async () => {
  const chain = await openChain();
  const eventsAt = async (number: number): Promise<string[]> => {
    await chain.advanceTo(number);
    return Object.keys(await chain.events()).filter((name) => name.startsWith("Seasons"));
  };
  await update(chain, 0, [0, 0, 10]);
  await update(chain, 1, [20, 25, 35], 777_000);
  await update(chain, 2, [30, 40, null], 2);
  expect(await eventsAt(10)).toEqual(["Seasons.SeasonEnded"]);
  expect(await status(chain)).toMatchObject({ season_id: 0, active: false });
  const old = await chain.recruit(BOB);
  expect(await eventsAt(20)).toEqual(["Seasons.SeasonEarlyStarted"]);
  const before = await chain.free(TREASURY);
  await chain.ok(BOB, "Sage.state_transition", move({ Train: [1, 1, ""] }, [old]));
  expect(await chain.free(TREASURY)).toBe(before + 777_000n);
  const young = await chain.recruit(BOB);
  expect(await Promise.all([old, young].map((id) => chain.read("Seasons.AssetSeasonRegister", id)))).toEqual([0, 1]);
  expect([await eventsAt(25), await eventsAt(30)]).toEqual([[], []]);
  expect(await status(chain)).toEqual({ season_id: 1, early: true, active: true, early_ended: false });
  expect(await eventsAt(40)).toEqual(["Seasons.SeasonStarted"]);
  expect(await status(chain)).toEqual({ season_id: 2, early: false, active: true, early_ended: false });
});

test("an interrupted season drops its actions, and another can follow", async () => {
  const chain = await openChain();
  const schedule = await chain.read("Seasons.SeasonSchedules", 0);
  await chain.write("Seasons.SeasonSchedules", [0]);
  expect(await chain.errorOf(ALICE, "Seasons.interrupt_active_season")).toBe("Seasons.InvalidSeason");
  await chain.write("Seasons.SeasonSchedules", [0], schedule);
  const running = await status(chain);
  await chain.write("Seasons.CurrentSeasonStatus", []);
  expect(await chain.errorOf(ALICE, "Seasons.interrupt_active_season")).toBe("Seasons.NoActiveSeason");
  await chain.write("Seasons.CurrentSeasonStatus", [], running);
  await update(chain, 0, [0, 0, 50]);
  await chain.ok(ALICE, "Seasons.interrupt_active_season");
  expect(await status(chain)).toMatchObject({ active: false, early_ended: true });
  await update(chain, 1, [15, 20, 30], 1);
  await chain.advanceTo(15);
  await chain.ok(ALICE, "Seasons.interrupt_active_season");
  expect(await chain.rpc("state_getKeys", chain.key("Seasons.SeasonScheduledActions"))).toEqual([]);
  expect(await chain.rpc("state_getKeys", chain.key("Seasons.FinishedSeasons"))).toHaveLength(2);
});
