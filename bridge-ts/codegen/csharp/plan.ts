// Everything that is decided before any text is written.
import type { Pallet } from "../../schema/chain.ts";
import type { TypeId } from "../../schema/types.ts";
import type { RuleValues } from "../rule-values.ts";
import { fieldTypesOf } from "./asset-plan.ts";
import type { Catalog } from "./catalog.ts";
import { fieldsOf } from "./flatten.ts";
import type { Namespace } from "./scope.ts";
import type { GamePlan } from "./write-game.ts";

export interface Plan {
  catalog: Catalog;
  root: Namespace;
  games: GamePlan[];
  /** The pallets that were asked for. */
  pallets: Pallet[];
  /** The declarations to write. The catalog may name more. */
  used: Iterable<TypeId>;
  /** Only a game file has rules. */
  ruleValues?: RuleValues;
}

/** The types that a game's assets and transitions hold. */
export function typesOfGame({ assets, moves, extra }: GamePlan): TypeId[] {
  const parameters = moves.flatMap(({ flat }) => fieldsOf(flat).map(({ type }) => type));
  return [...fieldTypesOf(assets), ...parameters, ...(extra ? [extra.type] : [])];
}
