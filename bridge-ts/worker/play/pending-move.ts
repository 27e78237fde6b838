// One transaction's transitions, from when the game makes the move until its block is final.
import type { PlayRequest, PlayUpdate } from "../../protocol/areas/play.ts";
import type { Move } from "../../protocol/areas/transactions.ts";
import type { FailureDetail, RuleError } from "../../rules/run.ts";
import type { RuleValue, Unknown } from "../../rules/unknown.ts";
import type { Hex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import type { Header } from "../chain/header.ts";
import type { Asset } from "../sage/assets.ts";
import type { Changes } from "../sage/changes.ts";
import { placeSharedInputs } from "../sage/rules.ts";
import type { BridgeError } from "../support/errors.ts";
import type { DetailReader } from "../transactions/outcome.ts";
import type { PendingTransaction } from "../transactions/pending-transaction.ts";
import type { PredictedAsset } from "./predicted-asset.ts";

/** What one transition does to its inputs, which it names by position. */
export type Effect =
  | { error: RuleError; detail?: FailureDetail }
  | {
      /** Without `funds`, an input's are taken to stay. */
      outputs: { input?: number; value: RuleValue; funds?: bigint | Unknown }[];
      consumed: readonly number[];
      isCertain: boolean;
      mayMintMore?: boolean;
      /** What the player is paid, less what they deposit. */
      gain?: bigint | Unknown;
    };

/** One transition of a move. A batch has several. */
export interface Step {
  request: Move;
  hasPredictor: boolean;
  /** What it was last predicted to mint. An id stays the same however often the move is evaluated. */
  mints: { id: bigint; value: RuleValue }[];
  /** The ids that it was signed with. */
  signed?: readonly bigint[];
  decoded?: { game: Game; id: Value; extra: Value };
  /** The inputs that the game's predictor was last asked about, and its last answer. */
  predictor?: { question: string; isAnswered: boolean; effect?: Effect };
}

/** With neither an error nor a result, the move cannot be predicted. */
export interface Prediction {
  error?: BridgeError;
  result?: Record<"minted" | "mutated" | "consumed", PredictedAsset[]>;
  isCertain?: boolean;
  /** How many assets in all the player must have room for this season, if it mints any. */
  room?: number;
  /** Whether the move may pay the player, which it does before its fee is due. */
  mayPayOut?: boolean;
  /** What the rules are known to take from the player. */
  deposit?: bigint;
}

export interface MoveInBlock {
  block: Header;
  hasFailed: boolean;
  /** The real id of each predicted mint. Absent where the block does not tell which asset is whose. */
  ids?: bigint[];
}

export interface SignedMove {
  transaction: PendingTransaction;
  /** Serves both the operation and the predicted view, so that each block is read once. */
  changes: DetailReader<Changes | undefined>;
  /** Looks for it on the chain that ends in this block. */
  findUpTo(tip: Header): Promise<MoveInBlock | undefined>;
}

export interface PendingMove {
  steps: Step[];
  rules?: string;
  isChecked: boolean;
  /** Reaches C# for as long as the operation lasts. */
  tell?(update: PlayUpdate): void;
  /** Fires to stop it from being signed. */
  refusal: AbortController;
  /** Its inputs that the inventory lacks, as they were read. One that does not exist is `undefined`. */
  otherAssets: Map<bigint, Asset | undefined>;
  otherAssetsAt?: Hex;
  prediction: Prediction;
  /** Whether its first evaluation is over. */
  isEvaluated?: boolean;
  wasShown?: boolean;
  /** The fees that its check expected its signer to pay. */
  cost?: bigint;
  signed?: SignedMove;
  /** Where it is on the chain that the inventory shows. */
  inBlock?: MoveInBlock;
}

export function pendingMove(
  chain: Chain,
  { moves, hasPredictor, rules, isChecked }: PlayRequest,
  tell: PendingMove["tell"],
): PendingMove {
  return {
    steps: moves.map((move, position) => ({
      request: placeSharedInputs(chain, move),
      hasPredictor: hasPredictor[position] === true,
      mints: [],
    })),
    rules,
    isChecked,
    tell,
    refusal: new AbortController(),
    otherAssets: new Map(),
    prediction: {},
  };
}

export const mintsOf = (move: PendingMove): Step["mints"] => move.steps.flatMap(({ mints }) => mints);
export const namedInputs = (move: PendingMove): bigint[] => move.steps.flatMap(({ request }) => request.inputs);
