import fc from "fast-check";
import { expect, test } from "vitest";
import type { Hasher } from "../../bridge-ts/schema/chain.ts";
import type { Game } from "../../bridge-ts/worker/chain/game.ts";
import { gameSlot } from "../../bridge-ts/worker/sage/assets.ts";
import { priceKeyReader } from "../../bridge-ts/worker/sage/price-keys.ts";

const types = ["u8", "u32", "u64", "u128"].map((primitive) => ({ kind: "primitive", primitive }));

function gameWith(seasonType: number, idType: number, priceHasher: Hasher, assetHasher: Hasher): Game {
  const storage = [
    { name: "AssetTradePrices", keys: [seasonType, idType].map((type) => ({ hasher: priceHasher, type })) },
    { name: "Assets", keys: [{ hasher: assetHasher, type: idType }] },
  ];
  return { runtime: { types }, pallet: { name: "Sage", storagePrefix: "Sage", storage } } as unknown as Game;
}

const hashers = fc.constantFrom<Hasher>("Identity", "Identity", "Blake2_128Concat", "Twox64Concat");
const games = fc.tuple(fc.nat(1), fc.integer({ min: 1, max: 3 }), hashers, hashers).map((each) => gameWith(...each));

test("a price's key gives its season, its id and its asset's key, whatever the types and hashers", () => {
  const property = fc.property(games, fc.nat(255), fc.bigInt(0n, 2n ** 32n - 1n), (game, season, id) => {
    const { key } = gameSlot(game, "AssetTradePrices", season, id);
    const read = priceKeyReader(game);
    expect(read(key)).toEqual({ season, id, entry: gameSlot(game, "Assets", id) });
    expect(() => read(`${key}00`)).toThrow("cannot be read");
    expect(() => read(key.slice(0, -2) as typeof key)).toThrow("cannot be read");
  });
  fc.assert(property, { seed: 9 });
});
