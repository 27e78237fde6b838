// A move's way from the game to its result: predicted, checked, signed by the wallet or the session key, and followed.
import type { SendOptions } from "../../protocol/areas/core.ts";
import type { PlayRequest, PlayUpdate, TransitionCheck } from "../../protocol/areas/play.ts";
import type { TransitionResult } from "../../protocol/areas/transactions.ts";
import type { BlockState } from "../chain/session.ts";
import type { Call } from "../handler.ts";
import { asBridgeError, type BridgeError, describeError, ignore } from "../support/errors.ts";
import { eitherSignal, timedOut } from "../support/waiting.ts";
import { nextNonce } from "../tx/nonce.ts";
import { awaitOutcome } from "../tx/outcome.ts";
import { encodeCall, signAndSend } from "../tx/send.ts";
import { type Attempt, admit, compose, findObjection, forecastOf, judge } from "./attempt.ts";
import { dryRunSigned } from "./dry-run.ts";
import { lostInput } from "./forecast.ts";
import { isProvisional } from "./foreseen.ts";
import { track } from "./landing.ts";
import { makePlan, namedInputs, type Plan } from "./plan.ts";
import { delegateFor } from "./seat.ts";

export async function play(
  call: Call<PlayUpdate>,
  request: PlayRequest,
  options: SendOptions,
): Promise<TransitionResult> {
  const { client } = call;
  const plan = makePlan(request, call.update);
  const attempt: Attempt = { call, plan, options, player: client.wallet.selected() };
  const { signal, release } = eitherSignal(call.signal, plan.refusal.signal);
  const admitted = admit(attempt, signal).catch(ignore);
  let signedAt: BlockState | undefined;
  const progress: Call["progress"] = (stage) => void (attempt.delegate || call.progress(stage));

  try {
    const { session, flight } = await signAndSend(
      { ...call, signal, progress },
      {
        options,
        name: request.moves.map(({ name }) => name).join(", "),
        compose: (session, runtime) => compose(attempt, session, runtime),
        async ready(session, player, signal) {
          if (namedInputs(plan).some(isProvisional)) {
            const timeout = client.settings.transactionTimeout;
            const onTimeout = (): BridgeError => timedOut("The move that mints this one's input", timeout);
            await admitted;
            await attempt.forecast?.awaitIds(plan, { signal, timeout, onTimeout });
          }
          attempt.delegate = await delegateFor(session, player, signal);
          return attempt.delegate?.key;
        },
        async check(session, state) {
          signedAt = state;
          for (const step of plan.steps) step.signed = attempt.forecast?.inputsOf(step) ?? [...step.move.inputs];
          if (plan.steps.some(({ signed }) => signed?.some(isProvisional))) throw lostInput();
          const objection = await findObjection(attempt, session, state, admitted);
          if (objection) throw objection;
        },
        async recheck(session, state, extrinsic) {
          // Behind a proxy, a dry run succeeds whatever becomes of the move.
          if (
            !plan.isChecked ||
            plan.verdict.result ||
            attempt.wasRun ||
            attempt.delegate ||
            attempt.forecast?.isInDoubt()
          )
            return;
          const failure = await dryRunSigned(session, state, extrinsic).catch(ignore);
          if (failure) throw failure;
        },
      },
    ).catch((error) => {
      plan.refusal.abort(error);
      attempt.forecast?.drop(plan);
      throw error;
    });

    const others = (): Plan[] => attempt.forecast?.plans() ?? [];
    plan.tracking = track(session, plan, flight, (signedAt as BlockState).header, others);
    flight.changed.on(() => flight.failure && attempt.forecast?.drop(plan));
    return await awaitOutcome(call, session, flight, options.waitForFinality, plan.tracking.conclusion);
  } catch (error) {
    // So that the view is corrected before the game hears of the failure.
    const { receipt } = asBridgeError(error).details;
    if (receipt && plan.wasShown) await client.inventory?.catchUp(receipt.blockNumber);
    throw error;
  } finally {
    plan.tell = undefined;
    release();
  }
}

/** Goes as far as `play` does before the prompt. */
export async function checkPlay(
  call: Call<PlayUpdate>,
  request: PlayRequest,
  options: SendOptions,
): Promise<TransitionCheck> {
  const { client, signal } = call;
  const session = await client.connection.session();
  const player = client.wallet.signer().account;
  const plan = makePlan({ ...request, isChecked: true }, call.update);
  const attempt: Attempt = { call, plan, options, player: client.wallet.signer() };
  attempt.forecast = forecastOf(attempt);
  attempt.delegate = await delegateFor(session, player, signal);
  const state = await session.stateAt();
  encodeCall(session, state.runtime, compose(attempt, session, state.runtime));
  const [, objection] = await Promise.all([
    nextNonce(session, attempt.delegate?.key.account ?? player),
    findObjection(attempt, session, state, judge(attempt, session, signal)),
  ]);
  const isCertain = objection !== undefined || (plan.verdict.isCertain === true && !attempt.forecast?.isInDoubt());
  return { isCertain, refusal: objection && describeError(objection) };
}
