// Decides the asset classes: their names, what derives from what, and which class holds each field.
import type { GameModel } from "../../schema/game.ts";
import { fixedSize } from "../../schema/scale/layout.ts";
import { type Field, type TypeId, typeAt } from "../../schema/types.ts";
import { type Catalog, ownName } from "./catalog.ts";
import { type Flat, fieldsOf, flatten } from "./flatten.ts";
import { pascalCase } from "./names.ts";
import { claimSymbol, type Namespace, type TypeSymbol } from "./scope.ts";
import { type SpineNode, spineTree } from "./spine-tree.ts";

export interface AssetClass {
  symbol: TypeSymbol;
  docs?: string[];
  flat: Flat;
  /** The field that is `SageAsset.Id`, in a class that has no children. */
  idField?: Field;
  /** The fields that this class adds to its parent's. */
  fields: Field[];
  /** A class with children is abstract. */
  children: AssetClass[];
}

export function planGameAssets(game: GameModel, namespace: Namespace): AssetClass[] {
  return game.assets.map(({ name, type, path }) => {
    const flat = flatten(game.types, game.assetType, path);
    const [idField, ...fields] = fieldsOf(flat);
    const symbol = claimSymbol(namespace, pascalCase(name), "Asset");
    return { symbol, docs: typeAt(game.types, type).docs, flat, idField, fields, children: [] };
  });
}

export function planChainAssets(catalog: Catalog, namespace: Namespace, asset: TypeId, assetId: TypeId): AssetClass {
  const { types } = catalog;
  const isId = ({ name, type }: Field): boolean =>
    (name === "id" || name === "asset_id") && type === assetId && fixedSize(types, type) !== undefined;

  const plan = (node: SpineNode, parent?: { name: string; level: number }): AssetClass => {
    const flat = flatten(types, asset, node.path);
    const variant = flat.variants.at(-1);
    const own = parent && variant ? pascalCase(variant.name) : ownName(types, flat.payload ?? asset);
    const symbol = claimSymbol(namespace, parent && namespace.names.has(own) ? parent.name + own : own, "Asset");
    const level = node.path.length;
    const children = node.children.map((child) => plan(child, { name: symbol.name, level }));
    // Only the way down to a leaf tells this level's fields from the spine.
    const leaf = leavesOf(children)[0]?.flat ?? flat;
    const idField = fieldsOf(leaf).find(isId);
    const fields = leaf.steps.flatMap((step) =>
      "field" in step && step.level <= level && step.level > (parent?.level ?? -1) && step.field !== idField
        ? [step.field]
        : [],
    );
    const docs = variant?.docs?.length ? variant.docs : typeAt(types, flat.payload ?? asset).docs;
    return { symbol, docs, flat, idField, fields, children };
  };
  return plan(spineTree(types, asset, false));
}

export function leavesOf(classes: AssetClass[]): AssetClass[] {
  return classes.flatMap((each) => (each.children.length === 0 ? [each] : leavesOf(each.children)));
}

export function fieldTypesOf(classes: AssetClass[]): TypeId[] {
  return classes.flatMap(({ fields, children }) => [...fields.map(({ type }) => type), ...fieldTypesOf(children)]);
}
