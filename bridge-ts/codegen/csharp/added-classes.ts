// Static classes that only some games have. They come after the game's own types, and give way to their names.
import type { GeneratedFile } from "../input.ts";
import type { Catalog } from "./catalog.ts";
import type { Context } from "./mapping.ts";
import { namePool, OBJECT_MEMBERS } from "./names.ts";
import { claimSymbol, type Namespace, openScope, type TypeSymbol } from "./scope.ts";
import { block, type Lines, paragraphs, summary } from "./text.ts";
import type { Section } from "./write-pallets.ts";

export interface AddedClass {
  name: string;
  docs: string;
  /** Takes the name that the class got. */
  plan(className: string): Section;
}

/** Never the namespace's name either, since the namespace would then be renamed. */
export function claimAddedSymbol(root: Namespace, name: string): TypeSymbol {
  return claimSymbol(root, root.names.has(name) || root.name.split(".").includes(name) ? `Game${name}` : name);
}

export function writeAddedClass(catalog: Catalog, root: Namespace, added: AddedClass | undefined): GeneratedFile[] {
  if (!added) return [];
  const { name } = claimAddedSymbol(root, added.name);
  const section = added.plan(name);
  const scope = openScope(root, section.declared);
  const body = paragraphs(section.write({ catalog, scope }));
  return [scope.file(name, [[...summary([added.docs]), ...block(`public static partial class ${name}`, body)]])];
}

/** A plan with one member for each item. */
export function memberForEach<T>(
  items: T[],
  nameOf: (item: T) => string,
  write: (context: Context, name: string, item: T) => Lines,
): AddedClass["plan"] {
  return (className) => {
    const names = namePool([...OBJECT_MEMBERS, className]);
    const members = items.map((item) => names.claim(nameOf(item)));
    return {
      declared: { nestedTypes: [], members },
      write: (context) => items.map((item, position) => write(context, members[position] as string, item)),
    };
  };
}
