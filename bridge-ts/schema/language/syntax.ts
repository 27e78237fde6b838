// A game as written, before its names are resolved.
import type { Span } from "../diagnostic.ts";
import type { BinaryOperator } from "../game.ts";

export interface Name extends Span {
  text: string;
}

export type TypeSyntax = Span &
  (
    | { kind: "named"; name: string; qualifier?: string; args: TypeSyntax[] }
    | { kind: "array"; item: TypeSyntax; length: bigint }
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
}

export interface VariantSyntax {
  name: Name;
  index: bigint;
  fields: FieldSyntax[];
  docs: string[];
}

export type DeclarationSyntax = { name: Name; docs: string[] } & (
  | { kind: "struct"; isAsset: boolean; fields: FieldSyntax[] }
  | { kind: "enum"; variants: VariantSyntax[] }
);

export type ExpressionSyntax = Span &
  (
    | { kind: "integer"; value: bigint }
    | { kind: "text"; value: string }
    | { kind: "name"; name: Name; owner?: Name; args?: ExpressionSyntax[] }
    | { kind: "field"; target: ExpressionSyntax; name: Name }
    | { kind: "index"; target: ExpressionSyntax; index: ExpressionSyntax }
    | { kind: "unary"; operator: "-" | "!"; operand: ExpressionSyntax }
    | { kind: "binary"; operator: BinaryOperator; left: ExpressionSyntax; right: ExpressionSyntax }
    | { kind: "if"; condition: ExpressionSyntax; whenTrue: ExpressionSyntax; whenFalse: ExpressionSyntax }
    | { kind: "invalid" }
  );

export type StatementSyntax =
  | { kind: "let"; name: Name; value: ExpressionSyntax }
  | { kind: "assign"; target: ExpressionSyntax; operator?: BinaryOperator; value: ExpressionSyntax }
  | { kind: "if"; condition: ExpressionSyntax; whenTrue: StatementSyntax[]; whenFalse: StatementSyntax[] };

export interface ConditionSyntax {
  test: ExpressionSyntax;
  error?: Name;
  docs: string[];
}

export interface TransitionSyntax {
  name: Name;
  docs: string[];
  params: FieldSyntax[];
  inputs: Name[];
  outputs: Name[];
  conditions: ConditionSyntax[];
  logic: StatementSyntax[];
}

export interface AssetRuleSyntax {
  name: Name;
  docs: string[];
  asset: Name;
  expression: ExpressionSyntax;
}

export interface GameSyntax {
  declarations: DeclarationSyntax[];
  /** Types of the Rust around the macros, which the game cannot use. */
  foreignTypes: Set<string>;
  transitions: TransitionSyntax[];
  filters: AssetRuleSyntax[];
  rankers: AssetRuleSyntax[];
  fees: { name: Name; amount: bigint }[];
}

/** As in Rust. A higher number binds tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "== != < <= > >=", "|", "^", "&", "<< >>", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator): [string, number] => [operator, level]),
  ),
);

export const COMPARISON = 2;
