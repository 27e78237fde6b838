// The paths along a chain type's spine that are worth a class or a method of their own.
import { spineField, spinePaths, spineVariants } from "../../schema/spine.ts";
import type { TypeId, Types } from "../../schema/types.ts";

export interface SpineNode {
  path: string[];
  children: SpineNode[];
}

/**
 * An enum without data, such as a colour, stays a value and is not branched on. With `openLeading`, it is branched on
 * where it is the first real choice, since then it lists the game's moves.
 */
export function spineTree(types: Types, root: TypeId, openLeading: boolean): SpineNode {
  const accepted = new Set(spinePaths(types, root).map((path) => path.join("\0")));
  const grow = (id: TypeId | undefined, path: string[], leading: boolean): SpineNode => {
    const variants = spineVariants(types, id);
    if (!leading && variants.every(({ fields }) => fields.length === 0)) return { path, children: [] };
    const children = variants
      .filter(({ name }) => accepted.has([...path, name].join("\0")))
      .map(({ name, fields }) =>
        grow(spineField(types, fields)?.type, [...path, name], leading && variants.length === 1),
      );
    return { path, children };
  };
  let top = grow(root, [], openLeading);
  // A wrapper with one variant, such as `HeroJam(…)`, says nothing.
  const isWrapper = ({ children: [only, second] }: SpineNode): boolean =>
    only !== undefined && !second && (!openLeading || only.children.length > 0);
  while (isWrapper(top)) top = top.children[0] as SpineNode;
  return top;
}
