import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { BASELINES, listApi, lostFrom, recordedIn } from "./baseline/baseline.ts";

test.each(BASELINES)("nothing has left the $name", async (baseline) => {
  expect(recordedIn(baseline).length).toBeGreaterThan(100);
  const advice = "Games depend on these. Put them back or, for a breaking release, run `npm run baseline`";
  expect(lostFrom(baseline, await baseline.present()), advice).toEqual([]);
});

test("the check finds each kind of break, and lets an addition pass", async () => {
  const lines = await listApi(inRoot("test/editor/baseline/Changes.cs"));
  const [before, after] = ["Before.", "After."].map((space) =>
    lines.filter((line) => line.startsWith(space)).map((line) => line.slice(space.length)),
  );
  expect(after).toContain("Shop: Void Added()");
  expect(lostFrom(BASELINES[0], after, before)).toEqual([
    "Code: Renumbered = 2",
    "Removed: .ctor()",
    "Removed: class",
    "Shop: Void Buy(Int32 count = ?)",
    "Shop: Void Hidden()",
    "Shop: Void set_Stock(Int32 value)",
    "Shop: serialized Int32 price",
  ]);
});
