// Decides the methods of `Transitions`.
import type { GameModel } from "../../schema/game.ts";
import type { Field, TypeId, Types } from "../../schema/types.ts";
import type { AssetClass } from "./asset-plan.ts";
import { type Flat, fieldsOf, flatten } from "./flatten.ts";
import { pascalCase } from "./names.ts";
import type { TypeSymbol } from "./scope.ts";
import { type SpineNode, spineTree } from "./spine-tree.ts";

export interface Move {
  /** PascalCase. */
  method: string;
  /** What errors call it. */
  name: string;
  docs?: string[];
  flat: Flat;
  /** Absent for a chain, whose metadata does not say what a transition takes. */
  inputs?: MoveInput[];
}

export interface MoveInput {
  symbol: TypeSymbol;
  /** PascalCase: as declared, or else its class's. */
  name: string;
  isList: boolean;
  /** The field of the transition id that holds a shared input. */
  field?: Field;
}

export function planGameMoves(game: GameModel, assets: AssetClass[]): Move[] {
  const symbolOf = new Map(game.assets.map(({ name }, position) => [name, assets[position]?.symbol]));
  return game.transitions.map(({ name, variant, docs, inputDetails }) => {
    const flat = flatten(game.types, game.transitionIdType, [variant]);
    const inputs = inputDetails.map((input, position): MoveInput => {
      const symbol = symbolOf.get(input.asset) as TypeSymbol;
      return {
        symbol,
        name: input.name === `input${position}` ? symbol.name : pascalCase(input.name),
        isList: input.bound !== undefined,
        field: input.isShared ? fieldsOf(flat).find((field) => field.name === input.name) : undefined,
      };
    });
    return { method: pascalCase(variant), name, docs, flat, inputs };
  });
}

/** `Create(AssetType)` gives `Create`, and also `CreatePlayer` and `CreateMachine`. */
export function planChainMoves(types: Types, transitionId: TypeId): Move[] {
  const top = spineTree(types, transitionId, true);
  const movesFrom = ({ path, children }: SpineNode): Move[] => {
    const flat = flatten(types, transitionId, path);
    const words = path.slice(top.path.length);
    const method = words.map(pascalCase).join("") || "Run";
    const docs = flat.variants.findLast((variant) => variant.docs?.length)?.docs;
    return [{ method, name: words.join(".") || method, docs, flat }, ...children.flatMap(movesFrom)];
  };
  return (top.children.length > 0 ? top.children : [top]).flatMap(movesFrom);
}
