import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { findGame, gameOf } from "../../bridge-ts/worker/chain/game.ts";
import { inRoot } from "../../build/paths.ts";
import { twinRuntime } from "../support/twin-games.ts";

const source = readFileSync(inRoot("test/support/games/tally.sage"), "utf8");
const game = compileGame(source, "tally.sage");
const before = twinRuntime(game).chain;
const upgraded = twinRuntime(compileGame(source.replaceAll("+= 1", "+= 2"), "tally.sage")).chain;

const connection = () => ({
  settings: {},
  expectedGame: { name: "Tally", pallet: "Sage", source, layouts: [], rulesHash: () => game.rulesHash },
});

test("an upgrade of the rules does not move a connection to a pallet with the same layouts", () => {
  const chain = connection();
  expect([before, upgraded].map((runtime) => findGame(chain, runtime)?.pallet.name)).toEqual(["Harbour", "Harbour"]);
});

test("a new connection does not guess between two pallets that both run other rules", () => {
  expect(() => gameOf(connection(), upgraded)).toThrow("fits Sage, Harbour. Set SageOptions.Pallet.");
});

test("a move of other code is never sent to the connected game's pallet in place of its own", () => {
  expect(findGame(connection(), before, "Sage")?.pallet.name).toBe("Sage");
  expect(() => gameOf(connection(), before, "Marina")).toThrow('None is "Marina", which the move is for.');
});
