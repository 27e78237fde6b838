// A game's own types go in its namespace. Those that only pallets use go in `Types`, out of the game's way.
import type { Pallet } from "../../schema/chain.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import { findSageInstances, type SageInstance } from "../../schema/sage-instance.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { type TypeId, type Types, typeAt, variantsOf } from "../../schema/types.ts";
import { findNamed, listNames } from "../../schema/value.ts";
import type { ChainInput } from "../input.ts";
import { planChainAssets } from "./asset-plan.ts";
import { type Catalog, createCatalog, declareAll, ownName, undeclared } from "./catalog.ts";
import { chainTypeNames } from "./chain-names.ts";
import { pascalCase } from "./names.ts";
import { type Plan, typesOfGame } from "./plan.ts";
import { createNamespace, type Namespace } from "./scope.ts";
import { planChainMoves } from "./transition-plan.ts";
import { reachable } from "./type-graph.ts";
import { GAME_CLASSES, type GamePlan } from "./write-game.ts";
import { PALLET_CLASSES, typesOfPallet } from "./write-pallets.ts";

export function planChain(input: ChainInput, namespace: string): Plan {
  const { types } = input.chain;
  const catalog = createCatalog(types, false);
  const root = createNamespace(namespace, [...GAME_CLASSES, ...PALLET_CLASSES, "Types"]);
  const instances = findSageInstances(input.chain);
  const pallets = [...new Set(input.pallets.map((name) => palletNamed(input, name)))];
  if (instances.length === 0 && pallets.length === 0) {
    throw new Error(`The chain has no SAGE pallet. Name the pallets to generate: ${listNames(input.chain.pallets)}.`);
  }
  pallets.sort((a, b) => a.index - b.index);

  const games = instances.map((instance) => {
    if (instances.length === 1) return planInstance(input, catalog, instance, root, input.name);
    const name = root.names.claim(pascalCase(instance.pallet.name.replace(/(?<=.)Sage$|^Sage(?=\D)/, "")), "Pallet");
    return planInstance(input, catalog, instance, createNamespace(name, GAME_CLASSES, root), name);
  });
  const needs = instances.map((instance, position) => {
    const argumentTypes = argumentsOf(types, instance);
    for (const id of argumentTypes) catalog.arguments.add(id);
    return undeclared(catalog, [...typesOfGame(games[position] as GamePlan), ...argumentTypes]);
  });
  const shared = [...new Set(needs.flat())].filter((id) => needs.filter((ids) => ids.includes(id)).length > 1);
  const declareByOwnName = (home: Namespace, ids: TypeId[]): void =>
    declareAll(
      catalog,
      home,
      ids.filter((id) => !catalog.declarations.has(id)).map((id) => [id, ownName(types, id)]),
    );
  declareByOwnName(root, shared);
  for (const [position, game] of games.entries()) declareByOwnName(game.namespace, needs[position] ?? []);

  declareAll(catalog, createNamespace("Types", [], root), [...chainTypeNames(catalog)]);
  const ofPallets = reachable(
    types,
    pallets.flatMap((pallet) => typesOfPallet(types, pallet)),
    (id) => catalog.declarations.get(id)?.kind === "asset",
  );
  return { catalog, root, games, pallets, used: new Set([...needs.flat(), ...ofPallets]) };
}

function palletNamed({ chain }: ChainInput, name: string): Pallet {
  const pallet = findNamed(chain.pallets, name);
  if (!pallet) throw new Error(`The chain has no pallet "${name}". Its pallets are ${listNames(chain.pallets)}.`);
  return pallet;
}

function planInstance(
  { errorNames, errorsPallet }: ChainInput,
  catalog: Catalog,
  { pallet, asset, assetId, transitionId, extra }: SageInstance,
  namespace: Namespace,
  name: string,
): GamePlan {
  const { types } = catalog;
  const top = planChainAssets(catalog, namespace, asset, assetId);
  // Where storage or an event holds an asset, it is read as the game's own class.
  const isOwnField = top.fields.some(({ type }) => type === asset);
  if (!isOwnField && !catalog.declarations.has(asset)) {
    catalog.declarations.set(asset, {
      kind: "asset",
      id: asset,
      symbol: top.symbol,
      abstract: top.children.length > 0,
    });
  }
  const extraLayout = { type: extra, path: [], fingerprint: fingerprint(types, extra) as bigint };
  return {
    namespace,
    name,
    pallet: pallet.name,
    assetType: asset,
    assets: [top],
    moves: planChainMoves(types, transitionId),
    extra: fixedSize(types, extra) === 0 ? undefined : extraLayout,
    errors: errorsPallet === undefined || errorsPallet === pallet.name ? errorNames : [],
  };
}

/** The game's types that the client takes as a `SageValue`: its payment kind, filters, ranker and configuration. */
function argumentsOf(types: Types, { pallet, payment, companions }: SageInstance): TypeId[] {
  const paymentType = typeAt(types, payment);
  const stored = pallet.storage.filter(({ name }) => /^Season\w+Filters$|^TransitionConfigStore$/.test(name));
  const create = variantsOf(types, companions.tournament?.calls).find(({ name }) => name === "create_tournament");
  const rankers = (create?.fields ?? []).flatMap((field) => {
    const config = typeAt(types, field.type);
    return config.kind === "struct" ? config.fields.filter(({ name }) => name === "ranker") : [];
  });
  return [
    paymentType.kind === "option" ? paymentType.inner : payment,
    ...stored.map(({ value }) => value),
    ...rankers.map(({ type }) => type),
  ];
}
