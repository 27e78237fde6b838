// Names for a runtime's types, of which many share one: every pallet has a Call, and every XCM version a Junction.
import { type TypeId, type Types, typeAt } from "../../schema/types.ts";
import { type Catalog, needsDeclaration, ownName } from "./catalog.ts";
import { pascalCase } from "./names.ts";

const FILLER = new Set(["pallet", "frame", "sp", "staging", "types", "runtime", "primitives", "traits"]);

/** The type's modules as words, outermost first, without those that say nothing. */
function modulesOf(types: Types, id: TypeId): string[] {
  const modules = (typeAt(types, id).path ?? []).slice(0, -1);
  return modules
    .map((module) => module.split("_").filter((word) => word !== "" && !FILLER.has(word)))
    .flatMap((words) => (words.length > 0 ? [pascalCase(words.join("_"))] : []));
}

function argumentsOf(types: Types, id: TypeId): string[] {
  return (typeAt(types, id).params ?? []).map(({ type }) => {
    const argument = type === undefined ? undefined : typeAt(types, type);
    return argument
      ? pascalCase(argument.path?.at(-1) ?? ("primitive" in argument ? argument.primitive : argument.kind))
      : "";
  });
}

/**
 * Each name is the shortest that tells its type from the others, judged over the whole runtime, so that asking for
 * one more pallet renames nothing.
 */
export function chainTypeNames(catalog: Catalog): Map<TypeId, string> {
  const { types } = catalog;
  const own = (id: TypeId): string => ownName(types, id);
  const prefixes: ((id: TypeId) => string)[] = [
    (id) => modulesOf(types, id)[0] ?? "",
    (id) => modulesOf(types, id).slice(0, 2).join(""),
    (id) => modulesOf(types, id).join(""),
  ];
  const named = new Map<TypeId, string>();
  const refine = (ids: TypeId[], prefix: string, step: number): void => {
    const next = prefixes[step];
    if (ids.length > 1 && next) {
      const groups = groupBy(ids, next);
      for (const [longer, group] of groups) refine(group, groups.size > 1 ? longer : prefix, step + 1);
      return;
    }
    const lists = ids.map((id) => argumentsOf(types, id));
    for (const [position, id] of ids.entries()) {
      const differing = lists[position]?.find((name, at) => lists.some((other) => other[at] !== name));
      named.set(id, `${prefix}${own(id)}${differing ? `Of${differing}` : ""}`);
    }
  };
  const all = [...types.keys()].filter((id) => needsDeclaration(catalog, id) && !catalog.declarations.has(id));
  for (const ids of groupBy(all, own).values()) refine(ids, "", 0);
  return new Map(all.map((id) => [id, named.get(id) as string]));
}

function groupBy(ids: TypeId[], keyOf: (id: TypeId) => string): Map<string, TypeId[]> {
  const groups = new Map<string, TypeId[]>();
  for (const id of ids) {
    const key = keyOf(id);
    const group = groups.get(key);
    if (group) group.push(id);
    else groups.set(key, [id]);
  }
  return groups;
}
