// A game file after reading and checking: names are resolved, and rules are well typed.
import type { Field, TypeDef, TypeId } from "./types.ts";

export type BinaryOperator =
  "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | "&" | "|" | "^" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||";

/** What a rule can name. An `Output` that is matched to an input has been resolved to that input. */
export type Root =
  | { kind: "input"; position: number }
  | { kind: "output"; position: number }
  | { kind: "param"; name: string }
  | { kind: "local"; name: string }
  /** The asset under test, in a filter or a ranker. */
  | { kind: "asset" };

/** `Input0.stats.health`, or `Input0.slots[i]`. An asset's `id` is readable as a field. */
export interface Place {
  root: Root;
  steps: ({ field: string } | { index: Expression })[];
}

export type Expression =
  | { kind: "integer"; value: bigint }
  | { kind: "bool"; value: boolean }
  | { kind: "text"; value: string }
  /** `Mood::Happy`, `None` or `Some(x)`. */
  | { kind: "variant"; type: TypeId; name: string; args: Expression[] }
  | { kind: "read"; place: Place }
  | { kind: "unary"; operator: "-" | "!"; operand: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: "if"; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "call"; name: "min" | "max" | "clamp" | "block_number" | "random" | "len"; args: Expression[] }
  | { kind: "callerOwns"; input: number }
  | { kind: "typeIs"; input: number; asset: string };

/** `+=` and `-=` have become plain assignments, and each `let` has a name of its own. */
export type Statement =
  | { kind: "let"; name: string; value: Expression }
  | { kind: "assign"; place: Place; value: Expression }
  | { kind: "if"; condition: Expression; whenTrue: Statement[]; whenFalse: Statement[] };

export interface Precondition {
  test: Expression;
  /** The `Transition { code }` of a failure. Absent for a bare `caller_owns`, which fails with `AssetOwnership`. */
  code?: number;
}

export interface Transition {
  /** As declared, such as `eat`. */
  name: string;
  /** Its variant of the transition id, such as `Eat`. */
  variant: string;
  docs?: string[];
  params: Field[];
  /** Asset names. */
  inputs: string[];
  /** `input` is the position of the input that this output mutates. Without one, it is minted. */
  outputs: { asset: string; input?: number }[];
  preconditions: Precondition[];
  logic: Statement[];
}

export interface GameError {
  code: number;
  name: string;
  docs?: string[];
}

/** Codes that every game has. A game's own count from 1 and stay below these. */
export const BUILT_IN_ERRORS = {
  UnknownInput: 250,
  WrongInputType: 251,
  DuplicateInput: 252,
  OutOfRange: 253,
  Arithmetic: 254,
  ValidationFailed: 255,
} as const;

/** A named test or score over one type of asset. A filter passes, and a ranker ranks, only that type. */
export interface AssetRule {
  name: string;
  asset: string;
  expression: Expression;
  docs?: string[];
}

export interface SeasonFees {
  transfer_asset: bigint;
  buy_asset_min: bigint;
  buy_percent: bigint;
  upgrade_asset_inventory: bigint;
  unlock_trade_asset: bigint;
  unlock_transfer_asset: bigint;
  state_transition_base_fee: bigint;
}

export interface GameModel {
  /** PascalCase, from the file's name. */
  name: string;
  types: TypeDef[];
  /**
   * Each is a struct. `path` leads to it along the spine of `assetType`: its own name, under a group's name in a game
   * with more assets than an enum's 256 variants.
   */
  assets: { name: string; type: TypeId; path: string[] }[];
  /** `{ id: u32, variant }` */
  assetType: TypeId;
  /** An enum with one variant a transition, holding its params. */
  transitionIdType: TypeId;
  transitions: Transition[];
  /** The game's own and the built-in ones. */
  errors: GameError[];
  filters: AssetRule[];
  /** A higher score ranks first. */
  rankers: AssetRule[];
  seasonFees: Partial<SeasonFees>;
}
