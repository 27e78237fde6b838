// Plays the pending moves, in order, on top of the confirmed assets.
import { equalBytes } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import type { Value } from "../../schema/value.ts";
import type { Session } from "../chain/session.ts";
import { valueIn } from "../chain/storage.ts";
import { currentSeasonIn } from "../sage/counters.ts";
import { findGame, type Game } from "../sage/game.ts";
import type { Holdings } from "../sage/holdings.ts";
import { moveCall } from "../sage/move.ts";
import { integerOf } from "../support/fields.ts";
import { encodeCall } from "../tx/send.ts";
import { effectByPredictor } from "./by-predictor.ts";
import { effectByRules } from "./by-rules.ts";
import { gameError } from "./checks.ts";
import { type Foreseen, foresee, isProvisional, newProvisionalId, type Overlay } from "./foreseen.ts";
import { type Effect, mintsOf, type Plan, type Step, type Verdict } from "./plan.ts";

export interface Scene {
  session: Session;
  player: Uint8Array;
  holdings: Holdings;
  inputsOf(step: Step): bigint[];
  onAnswer(): void;
}

/** The pallet's limit, which is not in its metadata. */
const MOST_INPUTS = 10;

/** Gives each plan its verdict. */
export function replay({ session, player, holdings, inputsOf, onAnswer }: Scene, plans: Plan[]): Overlay {
  const { game, assets } = holdings;
  const season = currentSeasonIn(game, holdings.counters);
  const checksOwner = !game.pallet.storage.some(({ name }) => name === "AssetFunds");
  const overlay: Overlay = new Map();
  /** The inputs of moves that cannot be predicted. Nothing is concluded from them. */
  const clouded = new Set<bigint>();
  let isCountKnown = true;
  let mayHaveMinted = false;
  let owned = Number(integerOf(valueIn(holdings.counters, holdings.count)));

  const effectOf = (plan: Plan, step: Step, id: Value, inputs: (Foreseen | undefined)[]): Effect | undefined => {
    if (step.hasPredictor)
      return inputs.includes(undefined)
        ? undefined
        : effectByPredictor(session, plan, step, inputs as Foreseen[], onAnswer);
    const source = plan.rules ?? session.game?.source;
    return source === undefined ? undefined : effectByRules(source, game, id, inputs, player, holdings.block.number);
  };

  const judge = (plan: Plan): Verdict => {
    const changes: Overlay = new Map();
    const before = (id: bigint): Foreseen | undefined =>
      overlay.has(id) ? overlay.get(id) : foresee(game, assets.get(id) ?? plan.outside.get(id));
    const minted = new Set<bigint>();
    const verdict = { isCertain: true, room: 0, mayPayOut: false };
    let [count, isPredicted] = [owned, true];

    for (const step of plan.steps) {
      const transitionId = decodeStep(session, game, step);
      const ids = inputsOf(step);
      const inputs = ids.map((id) => (changes.has(id) ? changes.get(id) : before(id)));
      // An id that names nothing yet may be of an asset that an earlier move mints.
      const isSeen = (id: bigint, position: number): boolean =>
        !clouded.has(id) &&
        (inputs[position] !== undefined ||
          changes.has(id) ||
          overlay.has(id) ||
          (plan.outside.has(id) && !mayHaveMinted && minted.size === 0));
      if (ids.length > MOST_INPUTS) return { error: gameError(game, "TooManyAssetsInTransition") };
      for (const [position, input] of inputs.entries()) {
        if (checksOwner && isSeen(ids[position] as bigint, position) && !(input && equalBytes(input.owner, player)))
          return { error: gameError(game, input ? "AssetNotOwned" : "UnknownAsset") };
        if (input?.isLocked) return { error: gameError(game, "AssetLocked") };
        verdict.mayPayOut ||= input?.funds !== 0n;
      }

      const effect = isPredicted && ids.every(isSeen) ? effectOf(plan, step, transitionId, inputs) : undefined;
      if (effect && "error" in effect) return { error: gameError(game, effect.error) };
      if (!effect) {
        [isPredicted, mayHaveMinted] = [false, true];
        for (const id of ids) clouded.add(id);
        continue;
      }
      verdict.isCertain &&= effect.isCertain;
      const fresh = effect.outputs.filter(({ input }) => input === undefined);
      step.mints = fresh.map(({ value }, position) => ({ id: step.mints[position]?.id ?? newProvisionalId(), value }));
      for (const { id, value } of step.mints) {
        changes.set(id, { id, owner: player, season, isLocked: false, funds: 0n, value });
        minted.add(id);
        verdict.room = Math.max(verdict.room, ++count);
      }
      for (const { input = -1, value } of effect.outputs) {
        const was = inputs[input];
        if (was) changes.set(was.id, { ...was, value });
      }
      for (const was of effect.consumed.flatMap((position) => inputs[position] ?? [])) {
        changes.set(was.id, undefined);
        if (was.season === season && equalBytes(was.owner, player)) count--;
      }
    }
    if (!isPredicted) return { mayPayOut: verdict.mayPayOut };

    const result: Verdict["result"] = { minted: [], mutated: [], consumed: [] };
    for (const [id, asset] of changes) {
      result[minted.has(id) ? "minted" : asset ? "mutated" : "consumed"].push(asset ?? (before(id) as Foreseen));
      overlay.set(id, asset);
    }
    owned = count;
    mayHaveMinted ||= minted.size > 0;
    return { ...verdict, result, room: isCountKnown ? verdict.room : undefined };
  };

  for (const plan of plans) {
    // Its input's mint is not expected any more, so neither is it.
    const isStranded = plan.steps
      .flatMap(inputsOf)
      .some((id) => isProvisional(id) && !overlay.has(id) && !clouded.has(id));
    try {
      plan.verdict = isStranded ? {} : judge(plan);
    } catch {
      // Signing reports a faulty move. Here it is only one that cannot be predicted.
      plan.verdict = { mayPayOut: true };
    }
    if (isStranded || plan.verdict.result || plan.verdict.error) continue;
    [isCountKnown, mayHaveMinted] = [false, true];
    for (const id of [...plan.steps.flatMap(inputsOf), ...mintsOf(plan).map(({ id }) => id)]) clouded.add(id);
  }
  return overlay;
}

/** The transition id as the chain reads it, whether generated code encoded it or it came by name. */
function decodeStep(session: Session, game: Game, step: Step): Value {
  const { runtime } = game;
  if (step.decoded?.game !== game) {
    if (findGame(session, runtime, step.move.pallet) !== game) throw new Error("The move is of another game.");
    const bytes = encodeCall(session, runtime, moveCall(game, { ...step.move, inputs: [] }));
    const call = decode(runtime.types, runtime.extrinsic.call, bytes) as unknown as { value: { value: object } };
    const [id = null, , extra = null] = Object.values(call.value.value) as Value[];
    step.decoded = { game, id, extra };
  }
  return step.decoded.id;
}
