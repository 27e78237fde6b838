// A game file after reading and checking: names are resolved, and rules are well typed.
import type { Hex } from "./bytes.ts";
import type { Expression, RuleType } from "./rule-tree.ts";
import type { Field, TypeDef, TypeId } from "./types.ts";
import type { Value } from "./value.ts";

export interface Precondition {
  test: Expression;
  /** The `Transition { code }` of a failure. Absent for a bare `caller_owns`, which fails with `AssetOwnership`. */
  code?: number;
}

export interface Input {
  /** As declared, or `input0` and so on where the file gives only types. */
  name: string;
  asset: string;
  /** Its id, or its list of ids, is the field `name` of the transition id, and is not among `asset_ids`. */
  isShared: boolean;
  /** Makes it a list of up to this many assets. Only the last input can be one. */
  bound?: number;
}

export interface Transition {
  /** As declared, such as `eat`. */
  name: string;
  /** Its variant of the transition id, such as `Eat`. */
  variant: string;
  docs?: string[];
  line: number;
  /** In the transition id they follow the shared inputs. Rules read each as a `local` of its name. */
  params: Field[];
  paramLines: number[];
  /** The asset name of each of `inputDetails`. */
  inputs: string[];
  inputDetails: Input[];
  /** `input` is the position of the input that this output mutates. Without one, it is minted. */
  outputs: { asset: string; input?: number }[];
  /** Whether `outputs` was left out, so that inputs stay. Otherwise one that no output matches is consumed. */
  keepsInputs: boolean;
  /** The names of the asset types that it may mint, by `outputs` or by `mint`. */
  mints: string[];
  preconditions: Precondition[];
  logic: Expression;
  worstCaseSteps: number;
}

export interface GameConstant {
  /** `SIDE`, or `Board::SIDE` for one in an `impl`. */
  name: string;
  type: RuleType;
  value: Value;
  docs?: string[];
}

export interface GameFunction {
  /** `won`, or `Board::won`. One that takes a slice is here once for each bound that it is called with. */
  name: string;
  /** A mutable param is a `&mut`: its last value is written back to its argument. */
  params: { name: string; type: RuleType; isMutable: boolean }[];
  returns: RuleType;
  body: Expression;
  docs?: string[];
}

export interface GameTest {
  name: string;
  line: number;
  steps: Expression;
}

/** Kept apart from the model, so that tests reach no chain and no build. */
export interface GameTests {
  /** The game, with the constants, functions and errors that only its tests use. */
  game: GameModel;
  tests: GameTest[];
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
  worstCaseSteps: number;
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
  assets: { name: string; type: TypeId; path: string[]; isShared: boolean }[];
  /** `{ id: u32, variant }` */
  assetType: TypeId;
  /** An enum with one variant a transition, holding its shared inputs' ids and then its params. */
  transitionIdType: TypeId;
  transitions: Transition[];
  /** The game's own and the built-in ones. */
  errors: GameError[];
  filters: AssetRule[];
  /** A higher score ranks first. */
  rankers: AssetRule[];
  seasonFees: Partial<SeasonFees>;
  /** An enum with one variant for each of the game's events. It may have none. */
  eventType: TypeId;
  /** `config!`, as a struct and the value that it starts with. */
  config?: { type: TypeId; defaults: Value };
  /** Those that the game uses, in its rules or its declarations. */
  constants: GameConstant[];
  functions: GameFunction[];
  /** 32 bytes that change with what the rules do, and not with comments, layout, tests or the file's name. */
  rulesHash: Hex;
  /** An encoded asset above this is `AssetDataTooLong`. */
  maxAssetBytes: number;
  /** Whether `maxAssetBytes` is the assets' worst case, which none can pass. */
  hasBoundedAssets: boolean;
  /** The source of each item and macro but `asset_schema!` and `test!`, with marks that keep its line numbers. */
  ruleSources: string[];
}

/** SAGE refuses more `asset_ids` than this. */
export const MAX_INPUTS = 10;
