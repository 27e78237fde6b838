// The pinned values were computed by the first release's reader and evaluator. They must never change.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import pinned from "./support/released-games.json" with { type: "json" };
import { traceOf } from "./support/released-games.ts";

test.each(Object.entries(pinned))("%s keeps its bytes, fingerprints and error codes", (path, trace) => {
  expect(traceOf(readFileSync(inRoot(path), "utf8"))).toEqual(trace);
});
