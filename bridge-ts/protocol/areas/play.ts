import { value } from "../dynamic-value.ts";
import { bool, bytes, doc, type Infer, i32, list, method, none, optional, record, text, u8, u32 } from "../wire.ts";
import { predictedAsset, predictedViewUpdate } from "./assets.ts";
import { errorMessage, sendOptions } from "./core.ts";
import { move, transitionResult } from "./transactions.ts";

/** One transaction's moves. `rules` is the game file of generated code that the endpoint did not name. */
export const playRequest = record("PlayRequest", {
  moves: list(move),
  hasPredictor: list(bool),
  rules: optional(text),
  isChecked: bool,
});
export type PlayRequest = Infer<typeof playRequest>;

export const predictedChanges = record("PredictedChanges", {
  minted: list(predictedAsset),
  mutated: list(predictedAsset),
  consumed: list(predictedAsset),
});

export const predictorQuestion = record("PredictorQuestion", {
  ticket: u32,
  name: text,
  arguments: value,
  extra: value,
  inputs: list(predictedAsset),
});
export type PredictorQuestion = Infer<typeof predictorQuestion>;

/** With `input`, that input as it is afterwards, and otherwise a minted asset. */
export const predictorOutput = record("PredictorOutput", { input: optional(i32), encoded: bytes, unknown: list(text) });

export const predictorAnswer = record("PredictorAnswer", {
  outputs: list(predictorOutput),
  consumed: list(i32),
  gameCode: optional(u8),
});
export type PredictorAnswer = Infer<typeof predictorAnswer>;

/** A prediction brings the view that shows it, so that C# gets both in one frame. */
export const playUpdate = record("PlayUpdate", {
  predictedView: optional(predictedViewUpdate),
  prediction: optional(predictedChanges),
  question: optional(predictorQuestion),
});
export type PlayUpdate = Infer<typeof playUpdate>;

export const transitionCheck = record(
  "TransitionCheck",
  {
    isCertain: doc(
      bool,
      "False where an allowed move may still fail: its rules are not known, or they turn on a value that is not.",
    ),
    refusal: optional(errorMessage),
  },
  "Whether a move can be made now. It converts to bool.",
);
export type TransitionCheck = Infer<typeof transitionCheck>;

const parameters = { request: playRequest, options: sendOptions };

export const playTransition = method("play.transition", parameters, transitionResult, {
  update: playUpdate,
  transacts: true,
});
export const playCheck = method("play.check", parameters, transitionCheck, { update: playUpdate });
export const playAnswer = method("play.answer", { ticket: u32, answer: optional(predictorAnswer) }, none);
