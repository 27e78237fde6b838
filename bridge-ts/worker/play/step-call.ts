// One transition of a move, as the chain will read it.
import { decode } from "../../schema/scale/decode.ts";
import type { Value } from "../../schema/value.ts";
import type { Chain } from "../chain/chain.ts";
import { findGame, type Game } from "../chain/game.ts";
import { moveCall } from "../sage/move.ts";
import { rulesFor } from "../sage/rules.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import { allInputs, type RuleCall, ruleCall } from "./by-rules.ts";
import type { PendingMove, Step } from "./pending-move.ts";

export interface StepCall {
  /** Where the game's rules are known. */
  rules?: RuleCall;
  /** Its inputs, shared ones included. Absent where the rules show that their number is wrong. */
  ids?: bigint[];
}

/** Throws for a faulty step, or one of another game. */
export function readStep(chain: Chain, game: Game, move: PendingMove, step: Step, assetIds: bigint[]): StepCall {
  const rules = ruleCall(rulesFor(chain, game, move.rules), game, transitionIdOf(chain, game, step));
  return { rules, ids: rules ? allInputs(rules, assetIds) : assetIds };
}

/** Every asset that the move is known to be played on. */
export function assetsOfMove(
  chain: Chain,
  game: Game,
  move: PendingMove,
  assetIdsOf: (step: Step) => bigint[],
): bigint[] {
  return move.steps.flatMap((step) => {
    try {
      return readStep(chain, game, move, step, assetIdsOf(step)).ids ?? assetIdsOf(step);
    } catch {
      return assetIdsOf(step);
    }
  });
}

/** Whether generated code encoded it or it came by name. */
function transitionIdOf(chain: Chain, game: Game, step: Step): Value {
  const { runtime } = game;
  if (step.decoded?.game !== game) {
    if (findGame(chain, runtime, step.request.pallet) !== game) throw new Error("The move is of another game.");
    const bytes = encodeCall(chain, runtime, moveCall(game, { ...step.request, inputs: [] }));
    const call = decode(runtime.types, runtime.extrinsic.call, bytes) as unknown as { value: { value: object } };
    const [id = null, , extra = null] = Object.values(call.value.value) as Value[];
    step.decoded = { game, id, extra };
  }
  return step.decoded.id;
}
