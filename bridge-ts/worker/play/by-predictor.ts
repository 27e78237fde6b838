// Predicts with a function of the game's, in C#. The bridge never waits for a game that may be paused: until an
// answer comes, the last one stands.
import type { PredictorAnswer } from "../../protocol/areas/play.ts";
import { toHex } from "../../schema/bytes.ts";
import { isVariant, type Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import type { Game } from "../chain/game.ts";
import { wrapperDepth } from "../sage/move.ts";
import { BridgeError } from "../support/errors.ts";
import type { Effect, PendingMove, Step } from "./pending-move.ts";
import { assetValue, type PredictedAsset, presentPredicted, withUnknown } from "./predicted-asset.ts";

type Listener = (answer: PredictorAnswer | undefined) => void;

const waiting = new WeakMap<Chain, Map<number, Listener>>();
let lastTicket = 0;

export function effectByPredictor(
  chain: Chain,
  move: PendingMove,
  step: Step,
  inputs: PredictedAsset[],
  onAnswer: () => void,
): Effect | undefined {
  const { game, id, extra } = step.decoded as NonNullable<Step["decoded"]>;
  const presented = inputs.map((input) => presentPredicted(chain, game, input));
  const question = presented
    .map(({ asset, unknowns }) => [
      asset.id,
      asset.ownerUtf8,
      asset.funds,
      toHex(asset.encoded),
      unknowns.map(({ field }) => field),
    ])
    .join(" ");
  if (question !== step.predictor?.question && move.tell) {
    const asked = { question, isAnswered: false, effect: step.predictor?.effect };
    const listeners = waiting.get(chain) ?? new Map<number, Listener>();
    step.predictor = asked;
    waiting.set(chain, listeners);
    listeners.set(++lastTicket, (answer) => {
      Object.assign(asked, { isAnswered: true, effect: undefined });
      try {
        asked.effect = answer && readAnswer(game, answer);
      } finally {
        onAnswer();
      }
    });
    const name = step.request.name;
    move.tell({ question: { ticket: lastTicket, name, arguments: argumentsIn(game, id), extra, inputs: presented } });
  }
  const { effect, isAnswered, question: last } = step.predictor ?? {};
  // A refusal of other inputs says nothing of these.
  return effect && "error" in effect && !(isAnswered && last === question) ? undefined : effect;
}

export function takeAnswer(chain: Chain, ticket: number, answer: PredictorAnswer | undefined): void {
  const listener = waiting.get(chain)?.get(ticket);
  waiting.get(chain)?.delete(ticket);
  listener?.(answer);
}

export function awaitsAnswer({ steps }: PendingMove): boolean {
  return steps.some(({ predictor }) => predictor?.isAnswered === false);
}

function readAnswer(game: Game, { outputs, consumed, gameCode }: PredictorAnswer): Effect {
  if (gameCode !== undefined) return { error: gameCode };
  const read = outputs.map(({ input, encoded, unknown }) => {
    let value = assetValue(game, encoded);
    for (const field of unknown) {
      const marked = withUnknown(game, value, field);
      if (marked === undefined)
        throw new BridgeError(
          "InvalidArgument",
          `A predictor calls "${field}" unknown, but the asset has no such field.`,
        );
      value = marked;
    }
    return { input, value: input === undefined ? (withUnknown(game, value, "id") ?? value) : value };
  });
  return { outputs: read, consumed, isCertain: true };
}

function argumentsIn({ runtime, transitionId }: Game, id: Value): Value {
  let inside = id;
  for (let left = wrapperDepth(runtime.types, transitionId); left >= 0; left--)
    inside = isVariant(inside) ? inside.value : inside;
  return inside;
}
