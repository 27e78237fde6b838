// Resolves a game's declarations to types. Declared types come first, in order, so equal games have equal ids.
import { type Reporter, suggest } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { PrimitiveName, TypeDef, TypeId } from "../types.ts";
import type { DeclarationSyntax, GameSyntax, TypeSyntax } from "./syntax.ts";

/** Stands for a type that could not be resolved. It fits everywhere, so one fault gives one error. */
export const UNKNOWN: TypeId = -1;

/** The first segment of the path of every type that a game declares. */
export const GAME_CRATE = "game";

export interface TypeTable {
  types: TypeDef[];
  report: Reporter;
  declared: Map<string, { id: TypeId; syntax: DeclarationSyntax }>;
  /** The id of a type that has no declaration. Equal types share one. */
  intern(type: TypeDef): TypeId;
  resolve(syntax: TypeSyntax): TypeId;
}

const INTEGERS = [8, 16, 32, 64, 128].flatMap((bits) => [`u${bits}`, `i${bits}`]);
const GENERICS = new Map([
  ["Vec", "Vec<T>"],
  ["Option", "Option<T>"],
  ["BTreeMap", "BTreeMap<K, V>"],
]);
const BUILT_IN = [...INTEGERS, "bool", "String", "AccountId", "AssetId", ...GENERICS.keys()];
const ADVICE: [RegExp, string][] = [
  [/^(f32|f64|float|double)$/, "a chain has no fractions: use an integer, and count in hundredths"],
  [/^([ui]size|u?int|u?long)$/, "give the size: `u32`, `i32`, `u64` and so on"],
  [/^(str|char)$/, "text is `String`"],
  [/^(HashMap|Dictionary|BoundedBTreeMap)$/, "use `BTreeMap<K, V>`"],
  [/^(List|BoundedVec|BTreeSet|HashSet|Box)$/, "use `Vec<T>`"],
];

export function createTypeTable(game: GameSyntax, report: Reporter): TypeTable {
  const types: TypeDef[] = [];
  const declared: TypeTable["declared"] = new Map();
  for (const syntax of game.declarations) {
    const { name } = syntax;
    if (declared.has(name.text)) report.error(name, `\`${name.text}\` is declared twice`, "rename one of them");
    else if (INTEGERS.includes(name.text) || name.text === "bool") {
      report.error(name, `\`${name.text}\` is a built-in type`, "choose another name");
    } else declared.set(name.text, { id: types.push({ kind: "tuple", items: [] }) - 1, syntax });
  }

  const interned = new Map<string, TypeId>();
  const intern = (type: TypeDef): TypeId => {
    const key = JSON.stringify(type);
    const id = interned.get(key) ?? types.push(type) - 1;
    interned.set(key, id);
    return id;
  };
  const primitive = (name: string): TypeId => intern({ kind: "primitive", primitive: name as PrimitiveName });
  const fail = (...fault: Parameters<Reporter["error"]>): TypeId => {
    report.error(...fault);
    return UNKNOWN;
  };

  const builtIn = (name: string): TypeId | undefined => {
    if (INTEGERS.includes(name) || name === "bool") return primitive(name);
    if (name === "String") return primitive("str");
    if (name === "AssetId") return primitive("u32");
    if (name !== "AccountId" && name !== "AccountId32") return undefined;
    const fields = [{ type: intern({ kind: "array", item: primitive("u8"), length: 32 }) }];
    return intern({ kind: "struct", fields, path: ["sp_core", "crypto", "AccountId32"] });
  };

  const generic = (syntax: TypeSyntax & { kind: "named" }): TypeId => {
    const args = syntax.args.map(resolve);
    const [first = UNKNOWN, second = UNKNOWN] = args;
    if (args.length !== (syntax.name === "BTreeMap" ? 2 : 1)) {
      return fail(syntax, `wrong number of types for \`${syntax.name}\``, `write \`${GENERICS.get(syntax.name)}\``);
    }
    if (args.includes(UNKNOWN)) return UNKNOWN;
    if (syntax.name === "BTreeMap") return intern({ kind: "map", key: first, value: second });
    return intern(syntax.name === "Vec" ? { kind: "sequence", item: first } : { kind: "option", inner: first });
  };

  const named = (syntax: TypeSyntax & { kind: "named" }): TypeId => {
    const { name, qualifier = "", args } = syntax;
    const own = /^(std|core|alloc|sp_\w+)$/.test(qualifier) ? undefined : declared.get(name);
    const isAsset = own?.syntax.kind === "struct" && own.syntax.isAsset;
    if (GENERICS.has(name) && (args.length > 0 || !own)) return generic(syntax);
    const id = own && !isAsset ? own.id : builtIn(name);
    if (id !== undefined) return args.length === 0 ? id : fail(syntax, `\`${name}\` takes no type arguments`);
    if (isAsset) {
      const help = `hold its \`AssetId\`, or put \`#[derive(SageField)]\` on \`${name}\``;
      return fail(syntax, `\`${name}\` is an asset, so it cannot be a field's type`, help);
    }
    const advice = game.foreignTypes.has(name)
      ? `put \`#[derive(SageField)]\` on \`${name}\``
      : ADVICE.find(([pattern]) => pattern.test(name))?.[1];
    const help = advice ?? suggest(name, knownNames(declared), "declare it in `asset_schema!`");
    return fail(syntax, `unknown type \`${name}\``, help);
  };

  const resolve = (syntax: TypeSyntax): TypeId => {
    if (syntax.kind === "invalid") return UNKNOWN;
    if (syntax.kind === "named") return named(syntax);
    if (syntax.kind === "tuple") {
      const items = syntax.items.map(resolve);
      return items.includes(UNKNOWN) ? UNKNOWN : intern({ kind: "tuple", items });
    }
    const item = resolve(syntax.item);
    if (syntax.length > LIMITS.valueSize) {
      return fail(syntax, `an array holds at most ${LIMITS.valueSize} items`, "use `Vec<T>`");
    }
    return item === UNKNOWN ? UNKNOWN : intern({ kind: "array", item, length: Number(syntax.length) });
  };

  return { types, report, declared, intern, resolve };
}

function* knownNames(declared: TypeTable["declared"]): Generator<string> {
  yield* BUILT_IN;
  yield* declared.keys();
}
