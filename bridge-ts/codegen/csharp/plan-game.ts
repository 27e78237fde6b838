import { fieldsFingerprint } from "../../schema/fingerprint.ts";
import type { GameModel } from "../../schema/game.ts";
import { declaredTypes, printGame } from "../../schema/language/print-game.ts";
import { ruleValuesOf } from "../rule-values.ts";
import { claimAddedSymbol } from "./added-classes.ts";
import { type AssetClass, planGameAssets } from "./asset-plan.ts";
import { createCatalog, declareAll, ownName, undeclared } from "./catalog.ts";
import { type Plan, typesOfGame } from "./plan.ts";
import { createNamespace } from "./scope.ts";
import { planGameMoves } from "./transition-plan.ts";
import { GAME_CLASSES, type GamePlan } from "./write-game.ts";

const ID_SIZE = 4;

export function planGame(model: GameModel, namespace: string): Plan {
  const ruleValues = ruleValuesOf(model);
  const catalog = createCatalog(ruleValues.types, true);
  const root = createNamespace(namespace, GAME_CLASSES);
  const assets = planGameAssets(model, root);
  const game: GamePlan = {
    namespace: root,
    name: model.name,
    pallet: "Sage",
    source: printGame(model),
    assetType: model.assetType,
    assets,
    moves: planGameMoves(model, assets),
    errors: model.errors,
  };
  // A field type is written even where nothing holds it yet.
  const ofAssets = new Set(model.assets.map(({ type }) => type));
  const declared = declaredTypes(model).filter((id) => !ofAssets.has(id));
  const used = undeclared(catalog, [...typesOfGame(game), ...declared]);
  declareAll(
    catalog,
    root,
    used.map((id) => [id, ownName(model.types, id)]),
  );
  for (const [position, { type: id, path }] of model.assets.entries()) {
    const { symbol } = assets[position] as AssetClass;
    catalog.declarations.set(id, { kind: "asset", id, symbol, abstract: false, headerSize: ID_SIZE + path.length });
  }
  if (model.config) {
    const { type: id, defaults } = model.config;
    const symbol = claimAddedSymbol(root, "TransitionConfig");
    catalog.declarations.set(id, { kind: "struct", id, symbol, defaults });
    catalog.arguments.add(id);
    used.push(id);
    game.config = { symbol, fingerprint: fieldsFingerprint(model.types, [{ type: id }]) };
  }
  return { catalog, root, games: [game], pallets: [], used, ruleValues };
}
