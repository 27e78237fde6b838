// Decides how a file spells each type: by its short name, unless something nearer would hide it.
import type { GeneratedFile } from "../input.ts";
import { CLASS_MEMBERS, type NamePool, namePool } from "./names.ts";
import { SDK_NAMES } from "./sdk-names.ts";
import { block, type Lines, paragraphs } from "./text.ts";

export interface Namespace {
  name: string;
  parent?: Namespace;
  /** Its types and the namespaces in it. */
  names: NamePool;
}

export interface TypeSymbol {
  namespace: Namespace;
  name: string;
}

const LIBRARY = {
  System: ["ArgumentNullException", "Array", "IEquatable", "SerializableAttribute", "ValueTuple"],
  "System.Collections.Generic": ["Dictionary", "IEnumerable", "IReadOnlyList", "List"],
  "System.Globalization": ["CultureInfo"],
  "System.Linq": ["Enumerable", "ILookup"],
  "System.Numerics": ["BigInteger"],
  SageUnity: [
    "AccountId",
    "AssetId",
    "AssetIndex",
    "AssetKind",
    "EventKind",
    "LayoutRole",
    "Sage",
    "SageAsset",
    "SageCall",
    "SageClient",
    "SageEndpoint",
    "SageGame",
    "SageHash",
    "SageOperation",
    "SageTransition",
    "SageValue",
    "StorageQuery",
    "TypeLayout",
  ],
  "SageUnity.Scale": [
    "BitOrder",
    "IScaleEncodable",
    "IScaleKey",
    "InspectorText",
    "IValidatable",
    "OffChainAttribute",
    "Optional",
    "ScaleReader",
    "ScaleWriter",
    "Structural",
    "Validation",
  ],
} as const;

export type LibraryType = (typeof LIBRARY)[keyof typeof LIBRARY][number];

const HOME_OF = new Map(Object.entries(LIBRARY).flatMap(([home, names]) => names.map((name) => [name, home])));

/** `fixed` are the classes that the writer itself names, such as `Game`. */
export function createNamespace(name: string, fixed: string[] = [], parent?: Namespace): Namespace {
  const pool = namePool((wanted) => SDK_NAMES.has(wanted) || CLASS_MEMBERS.includes(wanted) || fixed.includes(wanted));
  const names = { ...pool, has: (wanted: string): boolean => pool.has(wanted) || fixed.includes(wanted) };
  return { name: parent ? `${parent.name}.${name}` : name, parent, names };
}

export function claimSymbol(namespace: Namespace, name: string, suffix?: string): TypeSymbol {
  return { namespace, name: namespace.names.claim(name, suffix) };
}

export interface Scope {
  /** A type's name where the grammar expects a type. */
  type(target: TypeSymbol | LibraryType): string;
  /** A type's name at the start of an expression, where a field or a method can hide it too. */
  receiver(target: TypeSymbol | LibraryType): string;
  attribute(target: "SerializableAttribute" | "OffChainAttribute"): string;
  /** A type of the engine. It is never imported, so the file compiles without Unity. */
  unity(name: string): string;
  /** Wraps the declarations in their namespace. */
  file(name: string, declarations: Lines[]): GeneratedFile;
}

/** The names that the file's classes declare or inherit. */
export interface Declared {
  nestedTypes?: Iterable<string>;
  members?: Iterable<string>;
}

export function openScope(here: Namespace, declared: Declared = {}): Scope {
  const nestedTypes = new Set(declared.nestedTypes);
  const members = new Set(declared.members);
  const usings = new Set<string>();
  const outwards: Namespace[] = [];
  for (let at: Namespace | undefined = here; at; at = at.parent) outwards.push(at);
  const root = outwards.at(-1) ?? here;
  const rootParts = root.name.split(".");

  const owner = (name: string): Namespace | undefined => outwards.find(({ names }) => names.has(name));
  const hiddenByClass = (name: string, inExpression: boolean): boolean =>
    nestedTypes.has(name) || (inExpression && members.has(name));
  const hidesLibrary = (name: string, inExpression = false): boolean =>
    hiddenByClass(name, inExpression) || owner(name) !== undefined || rootParts.includes(name);

  const spell = (target: TypeSymbol | LibraryType, inExpression: boolean): string => {
    if (typeof target === "string") {
      const home = HOME_OF.get(target) as string;
      if (hidesLibrary(target, inExpression)) return `global::${home}.${target}`;
      usings.add(home);
      return target;
    }
    const full = `${target.namespace.name}.${target.name}`;
    const from = outwards.includes(target.namespace) ? target.namespace : root;
    const relative = full.slice(from.name.length + 1);
    const [first = ""] = relative.split(".");
    return hiddenByClass(first, inExpression) || owner(first) !== from ? `global::${full}` : relative;
  };

  return {
    type: (target) => spell(target, false),
    receiver: (target) => spell(target, true),
    attribute(target) {
      const short = target.replace(/Attribute$/, "");
      const full = spell(target, false);
      return full === target && !hidesLibrary(short) ? short : full;
    },
    unity: (name) => `${hidesLibrary("UnityEngine") ? "global::" : ""}UnityEngine.${name}`,
    file(name, declarations) {
      const imports = Object.keys(LIBRARY).filter((home) => usings.has(home));
      const body = block(`namespace ${here.name}`, paragraphs(declarations));
      const folder = here.parent ? `${here.name.slice(root.name.length + 1)}/` : "";
      const lines = paragraphs([HEADER, imports.map((home) => `using ${home};`), body]);
      return { path: `${folder}${name}.g.cs`, text: `${lines.join("\n")}\n` };
    },
  };
}

const HEADER = [
  "// <auto-generated>",
  "// Written by `sage generate`, which overwrites it. Add your own members in a partial class.",
  "// </auto-generated>",
  "#pragma warning disable CS1591 // Not every name comes with a doc comment.",
];
