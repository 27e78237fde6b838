// What happens to a move before it is signed: its prediction, and each reason to refuse it.
import type { SendOptions } from "../../protocol/areas/core.ts";
import type { PlayUpdate } from "../../protocol/areas/play.ts";
import type { Move } from "../../protocol/areas/transactions.ts";
import { equalBytes } from "../../schema/bytes.ts";
import type { Value } from "../../schema/value.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { BlockState, Session } from "../chain/session.ts";
import type { Call } from "../handler.ts";
import { findGame } from "../sage/game.ts";
import { movesCall } from "../sage/move.ts";
import type { BridgeError } from "../support/errors.ts";
import type { Signer } from "../wallet/signer.ts";
import { lackOfMeans } from "./checks.ts";
import { dryRunCall } from "./dry-run.ts";
import type { Forecast } from "./forecast.ts";
import { type Foreseen, isProvisional, presentForeseen } from "./foreseen.ts";
import type { Plan } from "./plan.ts";
import { asProxy, type Delegate } from "./seat.ts";

/** One request's plan, with what signing it takes. */
export interface Attempt {
  call: Call<PlayUpdate>;
  plan: Plan;
  options: SendOptions;
  player?: Signer;
  forecast?: Forecast;
  delegate?: Delegate;
  /** Whether the node has run it unsigned. */
  wasRun?: boolean;
}

export function forecastOf({ call, player }: Attempt): Forecast | undefined {
  const forecast = call.client.inventory?.forecast();
  return forecast && player && equalBytes(forecast.player, player.account) ? forecast : undefined;
}

/** Takes the move's place among the pending ones, and shows its prediction, without waiting for its turn to be signed. */
export async function admit(attempt: Attempt, signal: AbortSignal): Promise<void> {
  const { call, plan } = attempt;
  const session = await call.client.connection.session();
  signal.throwIfAborted();
  attempt.forecast = forecastOf(attempt);
  attempt.forecast?.add(plan);
  await judge(attempt, session, signal);
  signal.throwIfAborted();
  plan.isAdmitted = true;
  const objection = attempt.forecast?.objection(plan);
  const { result } = plan.verdict;
  const game = call.client.inventory?.holdings()?.game;
  if (objection) plan.refusal.abort(objection);
  else if (result && game) {
    const present = (assets: Foreseen[]): ReturnType<typeof presentForeseen>[] =>
      assets.map((asset) => presentForeseen(session, game, asset));
    const { minted, mutated, consumed } = result;
    const prediction = { minted: present(minted), mutated: present(mutated), consumed: present(consumed) };
    call.update({ prediction, forecast: attempt.forecast?.recompute() });
    call.progress({ stage: "Predicted" });
  }
}

/** A move is refused only by the newest block that the client has heard of. */
export async function judge({ call, plan, forecast }: Attempt, session: Session, signal: AbortSignal): Promise<void> {
  const { inventory } = call.client;
  if (!forecast || !inventory) return;
  if (!inventory.holdings()) await inventory.catchUp(0);
  await forecast.judge(plan, signal);
  const { best } = session.heads.tips();
  if (!plan.verdict.error || inventory.holdings()?.block.hash === best.hash) return;
  await inventory.catchUp(best.number);
  plan.outside.clear();
  await forecast.judge(plan, signal);
}

/** All that it asks the node goes out at once, beside the request for the nonce. What cannot be read refuses nothing. */
export async function findObjection(
  attempt: Attempt,
  session: Session,
  state: BlockState,
  judged: Promise<unknown>,
): Promise<BridgeError | undefined> {
  if (!attempt.call.client.inventory?.holdings()) await judged;
  const answers = askNode(attempt, session, state, judged).map((each) => each.catch(() => undefined));
  await judged;
  return attempt.forecast?.objection(attempt.plan) ?? (await Promise.all(answers)).find(Boolean);
}

function askNode(
  attempt: Attempt,
  session: Session,
  state: BlockState,
  judged: Promise<unknown>,
): Promise<BridgeError | undefined>[] {
  const { plan, options, player, forecast, delegate } = attempt;
  const holdings = session.client.inventory?.holdings();
  if (!holdings || !player || !forecast || !plan.isChecked || forecast.isInDoubt()) return [];
  if (plan.steps.some(({ move }) => findGame(session, state.runtime, move.pallet) !== holdings.game)) return [];
  const call = compose(attempt, session, state.runtime);
  const purse = {
    session,
    holdings,
    plan,
    others: forecast.plans(),
    options,
    judged,
    call,
    player: player.account,
    signer: delegate?.key ?? player,
  };
  const hasRules = (plan.rules ?? session.game?.source) !== undefined;
  // The node's state lacks what the pending moves will do.
  const isNext = forecast.plans().every((each) => each === plan || each.landing);
  const dryRun = async (): Promise<BridgeError | undefined> => {
    const bare = compose({ ...attempt, delegate: undefined }, session, state.runtime);
    const outcome = await dryRunCall(session, state, player.account, bare);
    attempt.wasRun = outcome !== undefined;
    return outcome?.failure;
  };
  return [lackOfMeans(purse, state), ...(isNext && !hasRules ? [dryRun()] : [])];
}

/** An input that has no real id yet is written as zero, which serves to test and price the call, and is never signed. */
export function compose({ plan, forecast, delegate }: Attempt, session: Session, runtime: Runtime): Value {
  const moves = plan.steps.map((step): Move => {
    const inputs = forecast?.inputsOf(step) ?? step.move.inputs;
    return { ...step.move, inputs: inputs.map((id) => (isProvisional(id) ? 0n : id)) };
  });
  const call = movesCall(session, runtime, moves);
  return delegate ? asProxy(delegate, call) : call;
}
