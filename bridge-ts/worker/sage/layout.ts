// Describes the asset type to C#.
import type { AssetLayout, TypeShape } from "../../protocol/areas/assets.ts";
import { fingerprint } from "../../schema/fingerprint.ts";
import { compactInteger, fixedSize } from "../../schema/scale/layout.ts";
import { spinePaths } from "../../schema/spine.ts";
import { type Field, integerBits, isByte, isInteger, type TypeId, type Types, typeAt } from "../../schema/types.ts";
import type { Game } from "../chain/game.ts";

const layouts = new WeakMap<Game, bigint>();

/** The number by which an asset refers to its layout. */
export function layoutNumber(game: Game): bigint {
  const layout = layouts.get(game) ?? (fingerprint(game.runtime.types, game.asset) as bigint);
  layouts.set(game, layout);
  return layout;
}

export function describeLayout(game: Game): AssetLayout {
  const { types } = game.runtime;
  const kinds = spinePaths(types, game.asset).flatMap((path) => fingerprint(types, game.asset, path) ?? []);
  return { fingerprint: layoutNumber(game), kinds, shapes: shapesOf(types, game.asset) };
}

function shapesOf(types: Types, root: TypeId): TypeShape[] {
  const shapes: TypeShape[] = [];
  const positions = new Map<TypeId, number>();
  const shape = (kind: TypeShape["kind"], more: Partial<TypeShape> = {}): TypeShape => ({
    kind,
    size: -1,
    children: [],
    names: [],
    indices: new Uint8Array(),
    ...more,
  });

  const place = (id: TypeId): number => {
    let position = positions.get(id);
    if (position === undefined) {
      position = shapes.push(shape("Nothing")) - 1;
      positions.set(id, position);
      shapes[position] = describe(id);
    }
    return position;
  };

  /** A tuple of one stands for its only member. */
  const ofFields = (fields: Field[]): TypeShape => {
    const children = fields.map(({ type }) => place(type));
    if (fields[0]?.name === undefined) return shape(fields.length === 0 ? "Nothing" : "Tuple", { children });
    return shape("Record", { children, names: fields.map(({ name = "" }) => name) });
  };

  const describe = (id: TypeId): TypeShape => {
    const type = typeAt(types, id);
    switch (type.kind) {
      case "primitive":
        if (isInteger(type.primitive))
          return shape(type.primitive.startsWith("u") ? "Unsigned" : "Signed", {
            size: integerBits(type.primitive) / 8,
          });
        return type.primitive === "char"
          ? shape("Unsigned", { size: 4 })
          : shape(type.primitive === "bool" ? "Bool" : "Text");
      case "compact":
        return shape(compactInteger(types, type.inner) ? "Compact" : "Nothing");
      case "sequence":
      case "array": {
        const size = type.kind === "array" ? type.length : -1;
        return isByte(types, type.item)
          ? shape("Bytes", { size })
          : shape("List", { size, children: [place(type.item)] });
      }
      case "map":
        return shape("List", { children: [shapes.push(ofFields([{ type: type.key }, { type: type.value }])) - 1] });
      case "tuple":
        return ofFields(type.items.map((item) => ({ type: item })));
      case "struct":
        return ofFields(type.fields);
      case "option":
        return shape("Option", { children: [place(type.inner)] });
      case "bits":
        return shape("Bits", { size: fixedSize(types, type.store) || 1 });
      case "enum":
        return shape("Choice", {
          names: type.variants.map(({ name }) => name),
          indices: Uint8Array.from(type.variants, ({ index }) => index),
          children: type.variants.map(({ fields }) => shapes.push(ofFields(fields)) - 1),
        });
    }
  };

  place(root);
  return shapes;
}
