// Which types lead to which.
import { type TypeDef, type TypeId, type Types, typeAt } from "../../schema/types.ts";

export function childrenOf(type: TypeDef): TypeId[] {
  switch (type.kind) {
    case "sequence":
    case "array":
      return [type.item];
    case "option":
      return [type.inner];
    case "tuple":
      return type.items;
    case "map":
      return [type.key, type.value];
    case "struct":
      return type.fields.map((field) => field.type);
    case "enum":
      return type.variants.flatMap((variant) => variant.fields.map((field) => field.type));
    default:
      // What a compact or a list of bits is made of never shows in C#.
      return [];
  }
}

/** The roots and all that they hold, nearest first. A type that `skip` picks is neither given nor entered. */
export function reachable(types: Types, roots: TypeId[], skip: (id: TypeId) => boolean = () => false): Set<TypeId> {
  const found = new Set(roots.filter((id) => !skip(id)));
  for (const id of found) {
    for (const child of childrenOf(typeAt(types, id))) if (!skip(child)) found.add(child);
  }
  return found;
}

/** The types that can contain themselves, by Tarjan's strongly connected components. */
export function recursiveTypes(types: Types): Set<TypeId> {
  const recursive = new Set<TypeId>();
  const lowest = new Map<TypeId, number>();
  const stack: TypeId[] = [];
  const visit = (id: TypeId): number => {
    const known = lowest.get(id);
    if (known !== undefined) return known;
    const position = stack.push(id) - 1;
    lowest.set(id, position);
    let low = Number.POSITIVE_INFINITY;
    for (const child of childrenOf(typeAt(types, id))) low = Math.min(low, visit(child));
    if (low <= position) recursive.add(id);
    if (low < position) return low;
    for (const done of stack.splice(position)) lowest.set(done, Number.POSITIVE_INFINITY);
    return Number.POSITIVE_INFINITY;
  };
  for (const id of types.keys()) visit(id);
  return recursive;
}
