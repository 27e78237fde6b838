// Real games nest enums: CasinoJam's asset is a Player, then a Human. The spine is that chain of choices, and a
// path along it, such as ["Player", "Human"], names one kind of asset or one transition.
import { type Field, onChainFields, type TypeId, type Types, typeAt, type Variant } from "./types.ts";

const MAX_SPINE_DEPTH = 8;

/** The one field, if there is just one, that leads through structs to an enum with data. */
export function spineField(types: Types, declared: readonly Field[], depth = 0): Field | undefined {
  const fields = onChainFields(declared);
  const [first] = fields;
  // A lone enum is the spine even with no data, as in `HeroJam(HeroAction)`.
  if (fields.length === 1 && first?.name === undefined && first && typeAt(types, first.type).kind === "enum")
    return first;
  const candidates = fields.filter(({ type: id }) => {
    const type = typeAt(types, id);
    if (type.kind === "enum") return type.variants.some((variant) => variant.fields.length > 0);
    return type.kind === "struct" && depth < MAX_SPINE_DEPTH && spineField(types, type.fields, depth + 1) !== undefined;
  });
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** The next choice along the spine from this type. */
export function spineVariants(types: Types, id: TypeId | undefined): Variant[] {
  const type = id === undefined ? undefined : typeAt(types, id);
  if (type?.kind === "struct") return spineVariants(types, spineField(types, type.fields)?.type);
  return type?.kind === "enum" ? type.variants : [];
}

/** Every path along the spine, the empty one and the partial ones included. */
export function spinePaths(types: Types, id: TypeId, above: readonly TypeId[] = []): string[][] {
  if (above.includes(id) || above.length >= MAX_SPINE_DEPTH) return [[]];
  const below = spineVariants(types, id).flatMap((variant) => {
    const next = spineField(types, variant.fields);
    return (next ? spinePaths(types, next.type, [...above, id]) : [[]]).map((rest) => [variant.name, ...rest]);
  });
  return [[], ...below];
}

const byName = new WeakMap<Variant[], Map<string, Variant>>();

export function variantNamed(variants: Variant[], name: string): Variant | undefined {
  let index = byName.get(variants);
  if (!index) {
    index = new Map(variants.map((variant) => [variant.name, variant]));
    byName.set(variants, index);
  }
  return index.get(name);
}
