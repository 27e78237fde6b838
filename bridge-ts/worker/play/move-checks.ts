// Each reason not to send a move: before its prompt, and before each submission.
import type { SendOptions } from "../../protocol/areas/core.ts";
import { fromHex } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { findGame } from "../chain/game.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Signer } from "../keys/signer.ts";
import { movesCall } from "../sage/move.ts";
import { rulesFor } from "../sage/rules.ts";
import type { BridgeError } from "../support/errors.ts";
import { dryRunCall, dryRunSigned } from "../transactions/dry-run.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import type { Guard } from "../transactions/guard.ts";
import { checkFeesAndRoom } from "./fees-and-room.ts";
import type { PendingMove, Step } from "./pending-move.ts";
import type { PlayerView } from "./player-view.ts";
import { isProvisional } from "./predicted-asset.ts";
import { lostInput } from "./predictions.ts";
import { asProxy, type Delegate } from "./session.ts";

/** One move, with what checking and signing it takes. */
export interface MoveContext {
  chain: Chain;
  move: PendingMove;
  options: SendOptions;
  player: Signer;
  /** Absent where the player's inventory is not being followed. */
  view?: PlayerView;
  delegate?: Delegate;
  /** Whether the node has run it unsigned. */
  wasDryRun?: boolean;
}

export function realInputs({ view }: MoveContext, { request }: Step): readonly bigint[] {
  return view ? request.inputs.map(view.predictions.realId) : request.inputs;
}

/** An input that has no real id yet is written as zero, which serves to test and price the call, and is never signed. */
export function composeMove(context: MoveContext, runtime: Runtime): Value {
  const { chain, move, delegate } = context;
  const transitions = move.steps.map((step) => ({
    ...step.request,
    inputs: realInputs(context, step).map((id) => (isProvisional(id) ? 0n : id)),
  }));
  const call = movesCall(chain, runtime, transitions);
  return delegate ? asProxy(delegate, call) : call;
}

/** A move is refused only by a block that is known to be fresh. */
export async function predictMove({ chain, move, view }: MoveContext, signal: AbortSignal): Promise<void> {
  if (!view) return;
  const { inventory, predictions } = view;
  if (!inventory.holdings()) await inventory.catchUp(0);
  await predictions.predict(move, signal);
  if (!move.prediction.error) return;
  const { best } = await chain.heads.fresh();
  if (inventory.holdings()?.block.hash === best.hash) return;
  await inventory.catchUp(best.number);
  await predictions.predict(move, signal);
}

/** All that it asks the node goes out at once, beside the request for the nonce. What cannot be read refuses nothing. */
export async function findObjection(
  context: MoveContext,
  state: BlockState,
  predicted: Promise<unknown>,
): Promise<BridgeError | undefined> {
  if (!context.view?.inventory.holdings()) await predicted;
  const answers = askNode(context, state, predicted).map((each) => each.catch(() => undefined));
  await predicted;
  return (await predictedObjection(context, state)) ?? (await Promise.all(answers)).find(Boolean);
}

/** The inventory may be behind the block in question, as it is just after an outage. */
async function predictedObjection(
  { view, move }: MoveContext,
  { header }: BlockState,
): Promise<BridgeError | undefined> {
  if (!view?.predictions.objection(move)) return undefined;
  await view.inventory.catchUp(header.number);
  return view.predictions.objection(move);
}

function askNode(
  context: MoveContext,
  state: BlockState,
  predicted: Promise<unknown>,
): Promise<BridgeError | undefined>[] {
  const { chain, move, options, player, view, delegate } = context;
  const { runtime } = state;
  const holdings = view?.inventory.holdings();
  if (!holdings || !view || !move.isChecked || view.predictions.isInDoubt(move)) return [];
  if (move.steps.some(({ request }) => findGame(chain, runtime, request.pallet) !== holdings.game)) return [];
  const others = view.predictions.moves();
  const call = encodeCall(chain, runtime, composeMove(context, runtime));
  const signer = delegate?.key ?? player;
  const fees = checkFeesAndRoom(
    { chain, holdings, move, others, options, predicted, call, signer, player: player.account },
    state,
  );
  const hasRules = rulesFor(chain, holdings.game, move.rules) !== undefined;
  // The node's state lacks what the pending moves will do.
  if (hasRules || others.some((each) => each !== move && !each.inBlock)) return [fees];
  const dryRun = async (): Promise<BridgeError | undefined> => {
    const bare = composeMove({ ...context, delegate: undefined }, runtime);
    const outcome = await dryRunCall(chain, state, player.account, bare);
    context.wasDryRun = outcome !== undefined;
    return outcome?.failure;
  };
  return [fees, dryRun()];
}

/** The chain may have moved on during the prompt, or while the node lacked the bytes. */
export function moveGuard(context: MoveContext): Guard {
  const { chain, move, view } = context;
  const isPredictedNow = async ({ header }: BlockState): Promise<boolean> => {
    if (!view?.inventory.holdings() || !view.predictions.moves().includes(move)) return false;
    await view.inventory.catchUp(header.number);
    return !move.inBlock && (view.inventory.holdings()?.block.number ?? -1) >= header.number;
  };
  return {
    isStrict: false,
    async check(state, { extrinsic, isFirst, holdsOthersUp }) {
      if (await isPredictedNow(state)) {
        if (view?.predictions.hasLostInput(move)) return lostInput();
        // A move that fails costs its fee, but one that is withheld stops every later one until it expires.
        const objection = holdsOthersUp ? undefined : view?.predictions.objection(move);
        if (objection) return objection;
      }
      // Behind a proxy, a dry run succeeds whatever becomes of the move.
      const needsNoDryRun = move.prediction.result || context.wasDryRun || context.delegate;
      if (!isFirst || !move.isChecked || needsNoDryRun || view?.predictions.isInDoubt(move)) return undefined;
      return dryRunSigned(chain, state, fromHex(extrinsic)).catch(() => undefined);
    },
  };
}
