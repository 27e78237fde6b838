// One transaction's moves, from when the game makes them until their block is final.
import type { PlayRequest, PlayUpdate } from "../../protocol/areas/play.ts";
import type { Move } from "../../protocol/areas/transactions.ts";
import type { RuleError } from "../../rules/run.ts";
import type { RuleValue } from "../../rules/unknown.ts";
import type { Value } from "../../schema/value.ts";
import type { Asset } from "../sage/assets.ts";
import type { Game } from "../sage/game.ts";
import type { BridgeError } from "../support/errors.ts";
import type { Foreseen } from "./foreseen.ts";
import type { Landing, Tracking } from "./landing.ts";

/** What one transition does to its inputs, which it names by position. */
export type Effect =
  | { error: RuleError }
  | { outputs: { input?: number; value: RuleValue }[]; consumed: readonly number[]; isCertain: boolean };

export interface Step {
  move: Move;
  hasPredictor: boolean;
  /** What it was last predicted to mint. An id stays the same however often the move is evaluated. */
  mints: { id: bigint; value: RuleValue }[];
  /** The ids that it was signed with. */
  signed?: bigint[];
  decoded?: { game: Game; id: Value; extra: Value };
  /** The inputs that the game's predictor was last asked about, and its last answer. */
  predictor?: { question: string; isAnswered: boolean; effect?: Effect };
}

/** With neither an error nor a result, the move cannot be predicted. */
export interface Verdict {
  error?: BridgeError;
  result?: Record<"minted" | "mutated" | "consumed", Foreseen[]>;
  isCertain?: boolean;
  /** How many assets in all the player must have room for this season, if it mints any. */
  room?: number;
  /** Whether an input holds funds, which the move may pay out before its fee is due. */
  mayPayOut?: boolean;
}

export interface Plan {
  steps: Step[];
  rules?: string;
  isChecked: boolean;
  /** Reaches C# for as long as the operation lasts. */
  tell?(update: PlayUpdate): void;
  /** Fires to stop it from being signed. */
  refusal: AbortController;
  /** Its inputs that the inventory lacks, as they were read. One that does not exist is `undefined`. */
  outside: Map<bigint, Asset | undefined>;
  verdict: Verdict;
  /** Whether its first evaluation is over. */
  isAdmitted?: boolean;
  wasShown?: boolean;
  /** What its check expected it to take from its signer's balance. */
  cost?: bigint;
  tracking?: Tracking;
  /** Where it is on the chain that the inventory shows. */
  landing?: Landing;
}

export function makePlan({ moves, hasPredictor, rules, isChecked }: PlayRequest, tell: Plan["tell"]): Plan {
  return {
    steps: moves.map((move, position) => ({ move, hasPredictor: hasPredictor[position] === true, mints: [] })),
    rules,
    isChecked,
    tell,
    refusal: new AbortController(),
    outside: new Map(),
    verdict: {},
  };
}

export const mintsOf = (plan: Plan): Step["mints"] => plan.steps.flatMap(({ mints }) => mints);
export const namedInputs = (plan: Plan): bigint[] => plan.steps.flatMap(({ move }) => move.inputs);
