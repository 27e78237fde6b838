import type { GameModel } from "../../schema/game.ts";
import { pascalCase } from "../../schema/names.ts";
import { onChainFields, type TypeId, typeAt } from "../../schema/types.ts";

export interface GameIndex {
  /** Such as `LandPlotByGeohash`. */
  storage: string;
  asset: string;
  field: string;
  type: TypeId;
}

export function gameIndexes(game: GameModel): GameIndex[] {
  return game.assets.flatMap(({ name: asset, type: id }) => {
    const struct = typeAt(game.types, id);
    return onChainFields(struct.kind === "struct" ? struct.fields : []).flatMap(({ name: field = "", type, index }) =>
      index === undefined ? [] : [{ storage: `${asset}By${pascalCase(index)}`, asset, field, type }],
    );
  });
}
