// The types of the model that become C# declarations, and their names.
import { compactInteger, fixedSize, wrappedType } from "../../schema/scale/layout.ts";
import { isAccount, type TypeId, type Types, typeAt, type Variant } from "../../schema/types.ts";
import type { Value } from "../../schema/value.ts";
import { isHash } from "../rule-values.ts";
import { CLASS_MEMBERS, namePool, pascalCase } from "./names.ts";
import { claimSymbol, type Namespace, type TypeSymbol } from "./scope.ts";
import { reachable, recursiveTypes } from "./type-graph.ts";

export type NamedVariant = Variant & { csName: string };

export type Declaration = { id: TypeId; symbol: TypeSymbol } /** The config starts as its `defaults`. */ & (
  | { kind: "struct"; defaults?: Value }
  /**
   * A chain's asset type, which is written as a family of asset classes, or the struct of a game's asset, whose bytes
   * are those of its class after the first `headerSize`.
   */
  | { kind: "asset"; abstract: boolean; headerSize?: number }
  | { kind: "enum"; variants: NamedVariant[]; codec: TypeSymbol }
  | { kind: "dataEnum"; variants: NamedVariant[] }
);

export interface Catalog {
  types: Types;
  /** A game file's classes have `Validate`, and its tuple structs stay classes. */
  fromGame: boolean;
  declarations: Map<TypeId, Declaration>;
  recursive: Set<TypeId>;
  /** Types that occur in the key of a map, and so need an order. */
  keys: Set<TypeId>;
  /** Types that the client takes as a `SageValue`: payment kinds, filters, rankers. */
  arguments: Set<TypeId>;
}

export function createCatalog(types: Types, fromGame: boolean): Catalog {
  const keyRoots = types.flatMap((type) => (type.kind === "map" ? [type.key] : []));
  return {
    types,
    fromGame,
    declarations: new Map(),
    recursive: recursiveTypes(types),
    keys: reachable(types, keyRoots),
    arguments: new Set(),
  };
}

/** An account's size, where the type is one. */
export function accountSize(types: Types, id: TypeId): number | undefined {
  const size = isAccount(typeAt(types, id)) ? fixedSize(types, id) : undefined;
  return size === 32 || size === 20 ? size : undefined;
}

/** Looks through wrappers that would only be in the way, such as `BoundedVec`, `H256` and `(T,)`. */
export function seeThrough(catalog: Catalog, id: TypeId): TypeId {
  const { types } = catalog;
  if (catalog.recursive.has(id) || catalog.declarations.has(id) || accountSize(types, id)) return id;
  const type = typeAt(types, id);
  const only = type.kind === "tuple" && type.items.length === 1 ? type.items[0] : undefined;
  const inner = only ?? (catalog.fromGame && !isHash(type) ? undefined : wrappedType(types, id));
  return inner === undefined ? id : seeThrough(catalog, inner);
}

/** Whether the type is `()`, which gets no field and no parameter. */
export function isUnit(catalog: Catalog, id: TypeId): boolean {
  const type = typeAt(catalog.types, seeThrough(catalog, id));
  if (type.kind === "compact") return compactInteger(catalog.types, type.inner) === undefined;
  return type.kind === "tuple" && type.items.length === 0;
}

export function declarationOf(catalog: Catalog, id: TypeId): Declaration | undefined {
  return catalog.declarations.get(seeThrough(catalog, id));
}

export function needsDeclaration(catalog: Catalog, id: TypeId): boolean {
  const { kind } = typeAt(catalog.types, id);
  return (kind === "struct" || kind === "enum") && seeThrough(catalog, id) === id && !accountSize(catalog.types, id);
}

/** The types under `roots` that need a declaration and have none yet. */
export function undeclared(catalog: Catalog, roots: TypeId[]): TypeId[] {
  const found = reachable(catalog.types, roots, (id) => catalog.declarations.has(id));
  return [...found].filter((id) => needsDeclaration(catalog, id));
}

export function ownName(types: Types, id: TypeId): string {
  return pascalCase(typeAt(types, id).path?.at(-1) ?? "Unnamed");
}

/** Names come first and codecs after, so that a codec never takes the name of one of the user's types. */
export function declareAll(catalog: Catalog, namespace: Namespace, wanted: [id: TypeId, name: string][]): void {
  const symbols = wanted.map(([id, name]) => [id, claimSymbol(namespace, name, "Data")] as const);
  for (const [id, symbol] of symbols) catalog.declarations.set(id, declarationFor(catalog.types, id, symbol));
}

function declarationFor(types: Types, id: TypeId, symbol: TypeSymbol): Declaration {
  const type = typeAt(types, id);
  if (type.kind !== "enum") return { kind: "struct", id, symbol };
  const hasData = type.variants.some(({ fields }) => fields.length > 0);
  const names = namePool(hasData ? [...CLASS_MEMBERS, symbol.name] : []);
  const variants = type.variants.map((each) => ({ ...each, csName: names.claim(pascalCase(each.name), "Variant") }));
  if (hasData) return { kind: "dataEnum", id, symbol, variants };
  return { kind: "enum", id, symbol, variants, codec: claimSymbol(symbol.namespace, `${symbol.name}Codec`) };
}
