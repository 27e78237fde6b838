// What a listing's key in `AssetTradePrices` says.
import type { Hex } from "../../schema/bytes.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import type { Game } from "../chain/game.ts";
import type { Slot } from "../chain/storage.ts";
import { gameSlot, idOf, keysIn } from "./assets.ts";

export interface PriceKey {
  season: number;
  id: bigint;
  /** The asset's place in `Assets`. */
  entry: Slot;
}

/** SAGE does not hash these keys, so a large market's are cut out of the hex. Any other layout is decoded. */
export function priceKeyReader(game: Game): (key: Hex) => PriceKey {
  const [prices, assets] = [gameSlot(game, "AssetTradePrices"), gameSlot(game, "Assets")];
  const keys = [...prices.item.keys, ...assets.item.keys];
  const isPlain =
    keys.length === 3 && keys.every(({ hasher }) => hasher === "Identity") && keys[1]?.type === keys[2]?.type;
  const [seasonSize, idSize] = keys.map(({ type }) => fixedSize(game.runtime.types, type));
  return (key) => {
    if (isPlain && seasonSize && idSize && key.length === prices.key.length + 2 * (seasonSize + idSize)) {
      const id = key.slice(-2 * idSize);
      const season = Number(littleEndian(key.slice(prices.key.length, -id.length)));
      return {
        season,
        id: littleEndian(id),
        entry: { key: `${assets.key}${id}`, item: assets.item, runtime: assets.runtime },
      };
    }
    const [season, given = null] = keysIn(prices, key);
    return { season: Number(season), id: idOf(given), entry: gameSlot(game, "Assets", idOf(given)) };
  };
}

function littleEndian(digits: string): bigint {
  let reversed = "0x";
  for (let end = digits.length; end > 0; end -= 2) reversed += digits.slice(end - 2, end);
  return BigInt(reversed);
}
