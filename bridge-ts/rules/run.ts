import { BUILT_IN_ERRORS, type GameModel } from "../schema/game.ts";
import type { ExpressionOf, Site } from "../schema/rule-tree.ts";
import type { TypeId } from "../schema/types.ts";
import type { Value } from "../schema/value.ts";
import type { Exit } from "./flow.ts";
import { type RuleValue, Unknown } from "./unknown.ts";

/** Moves the native token as each rule asks. It throws to refuse. */
export interface Bank {
  deposit(id: number, amount: bigint): void;
  pay(id: number, to: Uint8Array, amount: bigint): void;
  moveFunds(from: number, to: number, amount: bigint): void;
}

/** What rules ask of the chain. A predictor answers `UNKNOWN` to whatever it cannot know, or leaves it out. */
export interface RuleContext {
  blockNumber(): bigint | Unknown;
  /** From 0 up to, but not including, `bound`. */
  random(bound: bigint): bigint | Unknown;
  newId(): number | Unknown;
  /** Runs the function that a field's `#[validate]` names. */
  validate(validator: string, value: Value, type: TypeId): boolean | Unknown;
  caller?: Uint8Array;
  /** SAGE's transition config, as it decodes. */
  config?: RuleValue;
  /** How many assets of this type the caller's inventory held before the move. Locked ones are not in it. */
  countOwned?(kind: string): number | Unknown;
  /** How much the caller can deposit and still keep the existential deposit. */
  spendable?: bigint | Unknown;
  /** Only for the chain itself, where nothing is unknown. It takes the place of `spendable`. */
  bank?: Bank;
}

export interface RuleAsset {
  id: number | Unknown;
  /** The name of its asset type. */
  kind: string;
  fields: RuleValue;
}

/** The owner of a locked asset is whoever locked it. */
export interface RuleInput extends RuleAsset {
  ownedByCaller: boolean;
  owner?: Uint8Array;
  /** In the native token. */
  funds?: bigint | Unknown;
}

/** The name of one of SAGE's errors, the token error `FundsUnavailable`, or the code of `Transition { code }`. */
export type RuleError =
  "AssetLength" | "AssetOwnership" | "AssetsFundsTooLow" | "AssetDataTooLong" | "FundsUnavailable" | number;

/** Where a rule failed, for its designer. */
export interface FailureDetail {
  /** In the designer's file. */
  line: number;
  /** As written, such as `hero.slots[i]`. */
  place: string;
  /** What did not fit. Absent where a condition was simply false. */
  value?: string;
  /** All of the above, as in "line 12: `hero.hp` cannot hold 300: it takes 0 to 100". */
  message: string;
}

export class RuleFailure extends Error {
  constructor(
    readonly error: RuleError,
    readonly detail?: FailureDetail,
  ) {
    super(detail?.message ?? `A rule failed with ${error}.`);
  }
}

/** Ends a prediction that has too many ways to follow. */
export class TooManyWays extends Error {}

/** An input or a minted asset, as a rule has left it so far. */
export interface Slot extends RuleAsset {
  /** The type that the rules take it to have. */
  declared: string;
  owner: RuleValue;
  ownedByCaller: boolean;
  funds: RuleValue;
  /** Unknown for one that is minted under a condition that is unknown. */
  exists: boolean | Unknown;
  isConsumed: boolean | Unknown;
  /** Its position among the inputs. */
  input?: number;
  site: Site;
}

export interface Payment {
  /** The asset's id. */
  from: number | Unknown;
  to: RuleValue;
  amount: RuleValue;
  /** What a consumed asset still held, which goes to its owner. */
  isRefund: boolean;
}

/** All that a rule can change. Values are never changed in place, so a branch copies only these two maps. */
export interface State {
  locals: Map<string, RuleValue>;
  /** An expression of an asset's type gives its key here. */
  slots: Map<number, Slot>;
  /** Values of the game's `eventType`. */
  events: readonly RuleValue[];
  payments: readonly Payment[];
  /** What the caller has been paid, less what they have deposited. */
  callerGain: RuleValue;
  /** Whether an event or a payment is left out, because it may not happen. */
  isPartial: boolean;
}

/** One evaluation. */
export interface Run {
  game: GameModel;
  context: RuleContext;
  state: State;
  /** The slot, or the list of slots, of each declared input, and the slot of each minted entry of `outputs`. */
  inputs: RuleValue[];
  outputs: number[];
  nextSlot: number;
  /** Where `return`, and each open loop's `break` and `continue`, lead. */
  exits: Map<string, Exit>;
  /** Whether a check could not be decided. */
  inDoubt: boolean;
  /** How many more expressions may run. Set once a condition is unknown, since each side then takes its steps. */
  stepsLeft?: number;
  /** Takes the steps of a `test!`. */
  takeStep?(step: ExpressionOf<"step">): RuleValue;
}

export function startRun(game: GameModel, context: RuleContext): Run {
  const state = { locals: new Map(), slots: new Map(), events: [], payments: [], callerGain: 0n, isPartial: false };
  return {
    game,
    context,
    state,
    inputs: [],
    outputs: [],
    nextSlot: 0,
    exits: new Map(),
    inDoubt: false,
  };
}

/** `problem` goes on from the place, as in "cannot hold 300". */
export function detailAt({ line, text }: Site, problem: string, value?: string): FailureDetail {
  return { line, place: text, ...(value !== undefined && { value }), message: `line ${line}: \`${text}\` ${problem}` };
}

export function fail(error: keyof typeof BUILT_IN_ERRORS, detail?: FailureDetail): never {
  throw new RuleFailure(BUILT_IN_ERRORS[error], detail);
}

export function check(run: Run, holds: RuleValue, error: RuleError, explain?: () => FailureDetail): void {
  if (holds instanceof Unknown) run.inDoubt = true;
  else if (!holds) throw new RuleFailure(error, explain?.());
}
