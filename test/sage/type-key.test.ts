import { expect, test } from "vitest";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { fingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { typeKey } from "../../bridge-ts/worker/sage/world-query.ts";

function placesIn(schema: string) {
  const { types, assetType, assets } = compileGame(`asset_schema! { ${schema} }`, "game.sage");
  const game = { runtime: { types }, asset: assetType };
  const placeOf = (...path: string[]) =>
    typeKey(game, { name: "It", fingerprint: fingerprint(types, assetType, path) }).value;
  return { assets, placeOf };
}

test("a class for one variant of a type is found under that type", () => {
  const { placeOf } = placesIn(
    "pub struct Cup { n: u8 } pub struct Board { phase: Phase } pub enum Phase { Idle, Turn { n: u8 } }",
  );
  expect([placeOf("Cup"), placeOf("Board"), placeOf("Board", "Idle"), placeOf("Board", "Turn")]).toEqual([0, 1, 1, 1]);
  expect(() => placeOf()).toThrow("several of the game's asset types");
});

test("a type in a group keeps its place in the file", () => {
  const { assets, placeOf } = placesIn(Array.from({ length: 300 }, (_, at) => `pub struct T${at} { n: u8 }`).join(" "));
  expect(assets[299].path).toHaveLength(2);
  expect([0, 255, 256, 299].map((at) => placeOf(...assets[at].path))).toEqual([0, 255, 256, 299]);
});
