// A game as written, before its names are resolved.
import type { Span } from "../diagnostic.ts";
import type { BinaryOperator } from "../rule-tree.ts";
import type { Token } from "./tokens.ts";

export interface Name extends Span {
  text: string;
}

/** A run of tokens. */
export interface Written extends Span {
  line: number;
  tokens: Token[];
  from: number;
  to: number;
}

export type TypeSyntax = Span &
  (
    | { kind: "named"; name: string; qualifier?: string; args: TypeSyntax[] }
    | { kind: "array"; item: TypeSyntax; length: bigint | ExpressionSyntax }
    /** `&T` or `&mut T`, and `[T]`, which only functions and locals have. */
    | { kind: "reference"; isMutable: boolean; inner: TypeSyntax }
    | { kind: "slice"; item: TypeSyntax }
    /** A bound, as the `8` in `ConstU32<8>`. */
    | { kind: "constant"; value: bigint | ExpressionSyntax }
    | { kind: "tuple"; items: TypeSyntax[] }
    /** Already reported. */
    | { kind: "invalid" }
  );

export interface FieldSyntax {
  name?: Name;
  type: TypeSyntax;
  docs: string[];
  index?: Name;
  validator?: Name;
  offChain?: boolean;
  /** `#[codec(compact)]` */
  isCompact?: boolean;
  line?: number;
}

export interface VariantSyntax {
  name: Name;
  index: bigint;
  isDefault?: boolean;
  fields: FieldSyntax[];
  docs: string[];
}

export type DeclarationSyntax = { name: Name; docs: string[] } & (
  | { kind: "struct"; isAsset: boolean; isShared?: boolean; fields: FieldSyntax[] }
  | { kind: "enum"; variants: VariantSyntax[] }
);

/** `name`, or `Owner::name`. Modules before those are left out. */
export interface Path {
  name: Name;
  owner?: Name;
  /** From `::<T>`. */
  typeArgs: TypeSyntax[];
}

export type ExpressionSyntax = Written &
  (
    | { kind: "integer"; value: bigint; suffix?: string }
    | { kind: "text"; value: string; isBytes: boolean }
    | ({ kind: "name"; args?: ExpressionSyntax[] } & Path)
    | ({ kind: "struct"; fields: { name: Name; value: ExpressionSyntax }[]; base?: ExpressionSyntax } & Path)
    | { kind: "method"; target: ExpressionSyntax; name: Name; typeArgs: TypeSyntax[]; args: ExpressionSyntax[] }
    | { kind: "field"; target: ExpressionSyntax; name: Name }
    | { kind: "index"; target: ExpressionSyntax; index: ExpressionSyntax }
    | { kind: "unary"; operator: "-" | "!" | "*" | "&" | "&mut" | "?"; operand: ExpressionSyntax }
    | { kind: "binary"; operator: BinaryOperator; left: ExpressionSyntax; right: ExpressionSyntax }
    | { kind: "cast"; operand: ExpressionSyntax; type: TypeSyntax }
    | { kind: "range"; low?: ExpressionSyntax; high?: ExpressionSyntax; isInclusive: boolean }
    | { kind: "tuple"; items: ExpressionSyntax[] }
    /** With `count`, its one item is repeated. `vec![…]` is a list. */
    | { kind: "array"; items: ExpressionSyntax[]; count?: ExpressionSyntax; isList: boolean }
    | { kind: "block"; statements: ExpressionSyntax[]; value?: ExpressionSyntax }
    | { kind: "let"; pattern: PatternSyntax; type?: TypeSyntax; value?: ExpressionSyntax; otherwise?: ExpressionSyntax }
    | { kind: "assign"; target: ExpressionSyntax; operator?: BinaryOperator; value: ExpressionSyntax }
    | { kind: "if"; condition: ExpressionSyntax; whenTrue: ExpressionSyntax; whenFalse?: ExpressionSyntax }
    /** The condition of `if let`, or `matches!`. */
    | { kind: "is"; subject: ExpressionSyntax; pattern: PatternSyntax; guard?: ExpressionSyntax; bindsNames: boolean }
    | { kind: "match"; subject: ExpressionSyntax; arms: ArmSyntax[] }
    | { kind: "for"; label?: Name; pattern: PatternSyntax; items: ExpressionSyntax; body: ExpressionSyntax }
    | { kind: "break" | "continue"; label?: Name }
    | { kind: "return"; value?: ExpressionSyntax }
    | { kind: "closure"; params: PatternSyntax[]; body: ExpressionSyntax }
    | { kind: "macro"; name: Name; args: ExpressionSyntax[] }
    | { kind: "invalid" }
  );

export type SyntaxOf<Kind extends ExpressionSyntax["kind"]> = ExpressionSyntax & { kind: Kind };

export interface ArmSyntax {
  pattern: PatternSyntax;
  guard?: ExpressionSyntax;
  body: ExpressionSyntax;
}

export type PatternSyntax = Written &
  (
    | { kind: "any" | "rest" }
    /** It may turn out to be a constant or a variant. */
    | { kind: "bind"; name: Name; isMutable: boolean; isRefMut?: boolean; inner?: PatternSyntax }
    | { kind: "value"; value: ExpressionSyntax }
    | { kind: "range"; low?: ExpressionSyntax; high?: ExpressionSyntax; isInclusive: boolean }
    /** A tuple or an array, or with `path` a variant or a struct whose fields have no names. */
    | { kind: "items"; path?: Path; items: PatternSyntax[] }
    | { kind: "struct"; path: Path; fields: { name: Name; pattern: PatternSyntax }[]; hasRest: boolean }
    | { kind: "or"; options: PatternSyntax[] }
  );

/** The statements of a rule, a function or a test. */
export interface BodySyntax {
  block: ExpressionSyntax;
  /** The plain names that it assigns to. A local needs no `mut` for that. */
  assigned: Set<string>;
}

/** A `const`, a `type` or a `fn`. It is parsed when first used, since a `.rs` file may hold any Rust. */
export interface ItemSyntax {
  kind: "const" | "type" | "fn";
  name: Name;
  /** The type of the `impl` that it is in. */
  owner?: string;
  docs: string[];
  /** From its keyword on. */
  tokens: Token[];
  /** Under `#[cfg(test)]`. */
  isForTests: boolean;
  /** Under `#[used]`, so it is part of the game although nothing may name it. */
  isKept?: boolean;
  /** Another `#[cfg]` that it is under. */
  condition?: Span;
}

export interface InputSyntax {
  name?: Name;
  type: TypeSyntax;
}

export interface ConditionSyntax {
  test: ExpressionSyntax;
  error?: Name;
  docs: string[];
}

export interface TransitionSyntax {
  name: Name;
  docs: string[];
  params: FieldSyntax[];
  line: number;
  inputs: InputSyntax[];
  outputs?: Name[];
  conditions: ConditionSyntax[];
  logic?: BodySyntax;
}

export interface AssetRuleSyntax {
  name: Name;
  docs: string[];
  asset: Name;
  expression: ExpressionSyntax;
}

export interface GameSyntax {
  declarations: DeclarationSyntax[];
  /** Types of the Rust around the macros, which are no part of the game. */
  foreignTypes: Set<string>;
  /** Those that rules use. They are read as field types. */
  adoptedTypes: ReadonlySet<string>;
  /** The checker adds each name that a rule took for a type's, and that was none. */
  missingTypes: Set<string>;
  transitions: TransitionSyntax[];
  filters: AssetRuleSyntax[];
  rankers: AssetRuleSyntax[];
  fees: { name: Name; amount: ExpressionSyntax }[];
  items: ItemSyntax[];
  config: (FieldSyntax & { value?: ExpressionSyntax })[];
  errors: { name: Name; code?: bigint; docs: string[] }[];
  events: VariantSyntax[];
  /** Each `test!`, as its name and its brackets. They are parsed apart, so that a fault in one stops no build. */
  tests: { head: Token; body: Token }[];
  /** The printed source of each macro that holds rules. */
  macroSources: string[];
  /** Whether the file may hold any Rust around the macros. */
  isAmidRust: boolean;
}

/** As in Rust. A higher number binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "== != < <= > >=", "|", "^", "&", "<< >>", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator): [string, number] => [operator, level]),
  ),
);

export const COMPARISON = 2;
