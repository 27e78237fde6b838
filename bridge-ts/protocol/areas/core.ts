// What every area shares: errors, progress and receipts.
import { value } from "../dynamic-value.ts";
import { errorCode } from "../error-codes.ts";
import {
  amount,
  bool,
  bytes,
  choice,
  doc,
  type Infer,
  i32,
  list,
  optional,
  record,
  text,
  u8,
  u32,
  u64,
} from "../wire.ts";

export const errorMessage = record("ErrorMessage", {
  code: errorCode,
  message: text,
  pallet: optional(text),
  errorName: optional(text),
  errorDocs: optional(text),
  gameCode: optional(u8),
  transactionHash: optional(text),
  hasOtherRules: optional(bool),
});
export type ErrorMessage = Infer<typeof errorMessage>;

export const stage = choice(
  "SageStage",
  {
    Started: [0, "Under way; for a transaction, waiting its turn."],
    Predicted: [
      10,
      "Sage.Inventory.Predicted shows what the move will do. A move that cannot be predicted skips this.",
    ],
    WaitingForSignature: [20, "The wallet is asking the player."],
    Submitted: [30, "Signed and sent. It is reported again if a reorganisation undoes its block."],
    InBlock: [40, "In a block that is not final yet."],
    Finalized: [50, "In a final block."],
  },
  "How far an operation has come.",
);

export const progress = record("Progress", { stage, transactionHash: optional(text) });
export type Progress = Infer<typeof progress>;

export const chainEvent = record(
  "ChainEvent",
  {
    pallet: doc(text, "The pallet's name."),
    name: doc(text, "The event's name."),
    fields: doc(value, "The event's fields. Accounts are addresses."),
    extrinsicIndex: doc(optional(i32), "The position in its block of the extrinsic that caused it, if one did."),
    fingerprint: u64,
    encoded: bytes,
    // Whether this is an event of the rules of the game that the client plays.
    isOfPlayedGame: bool,
    // The fingerprints of the event kinds that are known to be for another game than this event's.
    otherGamesKinds: optional(list(u64)),
  },
  "Something that a pallet reported.",
);
export type ChainEvent = Infer<typeof chainEvent>;

export const receipt = record(
  "TransactionReceipt",
  {
    hash: doc(text, "The transaction's hash."),
    blockHash: doc(text, "The hash of the block that holds it."),
    blockNumber: doc(u32, "The number of that block."),
    index: doc(i32, "Its position in the block."),
    isFinalized: doc(bool, "Whether the block was final when this receipt was made."),
    fee: doc(amount, "The transaction fee paid, with the tip."),
    refTime: doc(u64, "The computation weight that it used."),
    proofSize: doc(u64, "The proof size weight that it used."),
    events: doc(list(chainEvent), "The events that it caused, in order."),
    failure: optional(errorMessage),
  },
  "What became of a transaction in a block.",
);
export type Receipt = Infer<typeof receipt>;

export const failure = record("Failure", { error: errorMessage, receipt: optional(receipt) });

export const sendOptions = record("SendOptions", { tip: amount, lifetime: optional(u32), waitForFinality: bool });
export type SendOptions = Infer<typeof sendOptions>;
