// From a type as written to its id.
import { type Reporter, type Span, suggest } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { PrimitiveName, TypeDef, TypeId } from "../types.ts";
import type { Items } from "./items.ts";
import { parseAlias } from "./parse-items.ts";
import type { DeclarationSyntax, ExpressionSyntax, ItemSyntax, Name, TypeSyntax } from "./syntax.ts";
import type { Tally } from "./tally.ts";
import { UNKNOWN } from "./type-table.ts";

export interface TypeContext {
  report: Tally;
  declared: Map<string, { id: TypeId; syntax: DeclarationSyntax }>;
  items: Items;
  foreignTypes: Set<string>;
  missingTypes: Set<string>;
  /** Whether some types outside the macros are read, whose fields may name others. */
  adoptsTypes: boolean;
  /** The value of an expression, or of a constant's name. Gives nothing after reporting a fault. */
  constantInteger(syntax: ExpressionSyntax | Name): bigint | undefined;
}

export interface Resolver {
  types: TypeDef[];
  /** The id of a type that has no declaration. Equal types share one. */
  intern(type: TypeDef): TypeId;
  resolve(syntax: TypeSyntax, self?: string): TypeId;
}

type Named = TypeSyntax & { kind: "named" };

export const INTEGERS = [8, 16, 32, 64, 128].flatMap((bits) => [`u${bits}`, `i${bits}`]);
/** How each is written, and how many of its arguments are types. */
const GENERICS = new Map<string, [spelling: string, types: number]>([
  ["Vec", ["Vec<T>", 1]],
  ["Option", ["Option<T>", 1]],
  ["BTreeMap", ["BTreeMap<K, V>", 2]],
  ["BoundedVec", ["BoundedVec<T, ConstU32<N>>", 1]],
  ["BoundedBTreeMap", ["BoundedBTreeMap<K, V, ConstU32<N>>", 2]],
]);
const PRIMITIVES = new Map([
  ...[...INTEGERS, "bool"].map((name): [string, string] => [name, name]),
  ...Object.entries({ String: "str", AssetId: "u32", Balance: "u128", BlockNumber: "u32" }),
]);
/** A runtime is built for 32-bit WebAssembly. */
const ONLY_IN_RULES = new Map(Object.entries({ usize: "u32", isize: "i32", str: "str" }));
const WRAPPERS = new Map([
  ["AccountId", ["sp_core", "crypto", "AccountId32"]],
  ["AccountId32", ["sp_core", "crypto", "AccountId32"]],
  ["H256", ["primitive_types", "H256"]],
]);
/** Files have always been read with these, whatever alias stands beside them. */
const FIXED_NAMES = /^(AssetId|AccountId|AccountId32|String|bool|[ui](8|16|32|64|128))$/;
const BUILT_IN = [...PRIMITIVES.keys(), "AccountId", "H256", ...GENERICS.keys()];
const ADVICE: [RegExp, string][] = [
  [/^(f32|f64|float|double)$/, "a chain has no fractions: use an integer, and count in hundredths"],
  [/^([ui]size|u?int|u?long)$/, "give the size: `u32`, `i32`, `u64` and so on"],
  [/^(str|char)$/, "text is `String`"],
  [/^(HashMap|Dictionary)$/, "use `BTreeMap<K, V>`"],
  [/^(List|(Bounded)?BTreeSet|HashSet|Box)$/, "use `Vec<T>` or `BoundedVec<T, N>`"],
  [/^Compact$/, "put `#[codec(compact)]` on the field"],
  [/^(Result|DispatchResult)$/, 'a function fails its transition with `ensure!` or `fail!("Name")`'],
];

export function isTypeName({ declared, items }: TypeContext, name: string): boolean {
  const isBuiltIn = PRIMITIVES.has(name) || ONLY_IN_RULES.has(name) || WRAPPERS.has(name);
  return isBuiltIn || declared.has(name) || items.peek("type", name) !== undefined;
}

/** In rules, a type may also be an asset's struct, a reference, a slice or `usize`. */
export function createResolver(context: TypeContext, types: TypeDef[], isInRules: boolean): Resolver {
  const { report, declared, items } = context;
  const interned = new Map<string, TypeId>();
  const aliases = new Map<ItemSyntax, TypeId>();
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
    const plain = PRIMITIVES.get(name) ?? (isInRules ? ONLY_IN_RULES.get(name) : undefined);
    const path = WRAPPERS.get(name);
    if (!path) return plain === undefined ? undefined : primitive(plain);
    const fields = [{ type: intern({ kind: "array", item: primitive("u8"), length: 32 }) }];
    return intern({ kind: "struct", fields, path });
  };

  const count = (at: Span, what: string, given: bigint | ExpressionSyntax | Name): number | undefined => {
    const value = typeof given === "bigint" ? given : context.constantInteger(given);
    if (value === undefined) return undefined;
    if (value < 0n) return void fail(at, `${what} cannot hold ${value} items`);
    if (value <= LIMITS.valueSize) return Number(value);
    return void fail(at, `${what} holds at most ${LIMITS.valueSize} items`, "use `Vec<T>`");
  };

  const bound = (syntax: TypeSyntax): number | undefined => {
    const what = "a bounded collection";
    if (syntax.kind === "constant") return count(syntax, what, syntax.value);
    if (syntax.kind !== "named") return void fail(syntax, "expected a bound", "write `ConstU32<8>`, or `8`");
    if (/^ConstU\d+$/.test(syntax.name) && syntax.args[0]) return bound(syntax.args[0]);
    const alias = items.use("type", syntax.name);
    if (!alias) return count(syntax, what, { text: syntax.name, start: syntax.start, end: syntax.end });
    return items.within(alias, syntax, () => {
      const meant = parseAlias(alias, report);
      return meant && bound(meant);
    });
  };

  const generic = (syntax: Named, [spelling, typeCount]: [string, number], self?: string): TypeId => {
    const isBounded = syntax.name.startsWith("Bounded");
    // A number among a plain collection's arguments has always been passed over.
    const given = isBounded ? syntax.args : syntax.args.filter(({ kind }) => kind !== "constant");
    const stray = !isBounded && syntax.args.find(({ kind }) => kind === "constant");
    if (stray) report.warning(stray, `\`${syntax.name}\` has no bound, so this is ignored`, "use `BoundedVec<T, N>`");
    const args = given.slice(0, typeCount).map((arg) => resolve(arg, self));
    const [first = UNKNOWN, second = UNKNOWN] = args;
    if (given.length !== typeCount + Number(isBounded)) {
      return fail(syntax, `wrong number of types for \`${syntax.name}\``, `write \`${spelling}\``);
    }
    const limit = given[typeCount];
    const most = limit && bound(limit);
    if (args.includes(UNKNOWN) || (limit && most === undefined)) return UNKNOWN;
    const bounded = most === undefined ? {} : { bound: most };
    if (syntax.name === "Option") return intern({ kind: "option", inner: first });
    if (typeCount === 2) return intern({ kind: "map", key: first, value: second, ...bounded });
    return intern({ kind: "sequence", item: first, ...bounded });
  };

  const followAlias = (syntax: Named): TypeId | undefined => {
    const item = FIXED_NAMES.test(syntax.name) ? undefined : items.use("type", syntax.name);
    if (!item) return undefined;
    const read = (): TypeId => {
      const meant = parseAlias(item, report);
      // `type H256 = sp_core::H256` only imports the name.
      const imported = meant?.kind === "named" && meant.name === syntax.name ? builtIn(meant.name) : undefined;
      return imported ?? (meant ? resolve(meant) : UNKNOWN);
    };
    if (aliases.get(item) === UNKNOWN) items.reportFaulty(item, syntax);
    const id = aliases.get(item) ?? items.within(item, syntax, read) ?? UNKNOWN;
    aliases.set(item, id);
    return id;
  };

  const named = (syntax: Named, self?: string): TypeId => {
    const { qualifier = "", args } = syntax;
    const name = syntax.name === "Self" ? (self ?? "Self") : syntax.name;
    const isLibrarys = /^(std|core|alloc|sp_\w+)$/.test(qualifier);
    const own = isLibrarys ? undefined : declared.get(name);
    const isAsset = !isInRules && own?.syntax.kind === "struct" && own.syntax.isAsset;
    const form = GENERICS.get(name);
    if (form && (args.length > 0 || !own)) return generic(syntax, form, self);
    if (!own && !isLibrarys) warnOfIgnoredAlias(context, name);
    const id = own && !isAsset ? own.id : ((own || isLibrarys ? undefined : followAlias(syntax)) ?? builtIn(name));
    if (id !== undefined) return args.length === 0 ? id : fail(syntax, `\`${name}\` takes no type arguments`);
    if (isAsset) {
      const help = `hold its \`AssetId\`, or put \`#[derive(SageField)]\` on \`${name}\``;
      return fail(syntax, `\`${name}\` is an asset, so it cannot be a field's type`, help);
    }
    if (isInRules || context.adoptsTypes) context.missingTypes.add(name);
    const advice = context.foreignTypes.has(name)
      ? `put \`#[derive(SageField)]\` on \`${name}\``
      : ADVICE.find(([pattern]) => pattern.test(name))?.[1];
    const help = advice ?? suggest(name, knownNames(context), "declare it in `asset_schema!`");
    return fail(syntax, `unknown type \`${name}\``, help);
  };

  const resolve = (syntax: TypeSyntax, self?: string): TypeId => {
    if (syntax.kind === "invalid") return UNKNOWN;
    if (syntax.kind === "named") return named(syntax, self);
    if (syntax.kind === "constant") return fail(syntax, "expected a type, found a number");
    if (syntax.kind === "reference") {
      return isInRules
        ? resolve(syntax.inner, self)
        : fail(syntax, "a field cannot be a reference", "text is `String`");
    }
    if (syntax.kind === "tuple") {
      const parts = syntax.items.map((item) => resolve(item, self));
      return parts.includes(UNKNOWN) ? UNKNOWN : intern({ kind: "tuple", items: parts });
    }
    const item = resolve(syntax.item, self);
    if (syntax.kind === "slice") {
      if (!isInRules) return fail(syntax, "an array needs a length", "write `[u8; 4]`, or `Vec<u8>` for a list");
      return item === UNKNOWN ? UNKNOWN : intern({ kind: "sequence", item });
    }
    const length = count(syntax, "an array", syntax.length);
    return item === UNKNOWN || length === undefined ? UNKNOWN : intern({ kind: "array", item, length });
  };

  return { types, intern, resolve };
}

function warnOfIgnoredAlias({ items, report }: TypeContext, name: string): void {
  const alias = FIXED_NAMES.test(name) && items.peek("type", name);
  const meant = name === "AssetId" ? "u32" : name.startsWith("AccountId") ? "AccountId32" : name;
  if (!alias || alias.tokens.at(-2)?.text === meant) return;
  const message = `this alias is not followed: in a game, \`${name}\` is always \`${meant}\``;
  report.warning(alias.name, message, "give the alias another name, and use that in the fields that mean it");
}

function* knownNames({ declared, items }: TypeContext): Generator<string> {
  yield* BUILT_IN;
  yield* declared.keys();
  yield* items.namesOf("type");
}
