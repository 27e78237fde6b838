// One player's pending moves, and the view that they give on top of the confirmed inventory. The view is never patched:
// after any change, the moves that the inventory's block does not hold are played again from that block.
import type { Correction, ForecastUpdate } from "../../protocol/areas/assets.ts";
import type { Header } from "../chain/heads.ts";
import type { Session } from "../chain/session.ts";
import { type Asset, readAssets } from "../sage/assets.ts";
import type { Game } from "../sage/game.ts";
import type { Holdings } from "../sage/holdings.ts";
import { emitter, until } from "../support/emitter.ts";
import { BridgeError, ignore } from "../support/errors.ts";
import type { Limits } from "../support/waiting.ts";
import { awaitsAnswer } from "./by-predictor.ts";
import { modelOf } from "./by-rules.ts";
import { foresee, isProvisional, mayAgree, type Overlay, presentForeseen } from "./foreseen.ts";
import { mintsOf, namedInputs, type Plan, type Step } from "./plan.ts";
import { replay } from "./replay.ts";

export type Rebase = (holdings: Holdings) => ForecastUpdate | undefined;

export interface Forecast {
  player: Uint8Array;
  plans(): Plan[];
  add(plan: Plan): void;
  /** For a move that will not be in a block. */
  drop(plan: Plan): void;
  /** Brings the plan's verdict up to date. One that was not added is played last, and leaves no trace. */
  judge(plan: Plan, signal: AbortSignal): Promise<void>;
  /** Brings the view up to date, and gives what the caller must send to C# at once. */
  recompute(): ForecastUpdate | undefined;
  /** Why the plan must not be signed, as far as its verdict tells. */
  objection(plan: Plan): BridgeError | undefined;
  /** Whether a transaction that is none of these moves is on its way, which may change anything. */
  isInDoubt(): boolean;
  inputsOf(step: Step): bigint[];
  /** Waits until each of its inputs has a real id. */
  awaitIds(plan: Plan, limits: Limits): Promise<unknown>;
  /** Reads what the block means for the moves. The inventory calls the result as it moves there. */
  prepare(game: Game, block: Header): Promise<Rebase>;
  stop(): void;
}

/** A paused game answers nothing, and its moves must still go out. */
const PREDICTOR_WAIT_MS = 2000;

export function startForecast(session: Session, player: Uint8Array, send: (update: ForecastUpdate) => void): Forecast {
  const changed = emitter();
  const realIds = new Map<bigint, bigint>();
  let plans: Plan[] = [];
  let holdings: Holdings | undefined;
  let shown: Overlay = new Map();
  let sentIds = "";

  const pending = (): Plan[] => plans.filter(({ landing }) => !landing);
  const realId = (id: bigint): bigint => realIds.get(id) ?? id;
  // While a reorganisation has undone a mint, a move that was signed with its id follows it back into the prediction.
  const inputsOf = ({ move, signed }: Step): bigint[] =>
    move.inputs.map((id, position) => (realIds.has(id) ? (signed?.[position] ?? realId(id)) : id));
  const unbound = (plan: Plan): bigint[] => namedInputs(plan).filter((id) => isProvisional(realId(id)));
  const play = (on: Holdings, moves: Plan[]): Overlay =>
    replay({ session, player, holdings: on, inputsOf, onAnswer: refresh }, moves);

  const isInDoubt = (): boolean =>
    [...session.flights.values()].some(
      (flight) =>
        !(flight.inclusion || flight.failure || flight.entry.settled) &&
        !plans.some(({ tracking }) => tracking?.flight === flight),
    );

  const objection = (plan: Plan): BridgeError | undefined => {
    const isAwaited = (id: bigint): boolean => pending().some((each) => mintsOf(each).some((mint) => mint.id === id));
    if (!unbound(plan).every(isAwaited)) return lostInput();
    return plan.isChecked && plan.verdict.error && !isInDoubt() ? plan.verdict.error : undefined;
  };

  const recompute = (cause?: Correction): ForecastUpdate | undefined => {
    if (!holdings) return undefined;
    const { game, assets } = holdings;
    const isOwn = (id: bigint): boolean => assets.has(id) || isProvisional(id);
    const overlay = new Map([...play(holdings, pending())].filter(([id]) => isOwn(id)));
    const justPlayed = new Set<bigint>();
    for (const plan of pending()) {
      const { result } = plan.verdict;
      if (result && !plan.wasShown) for (const { id } of Object.values(result).flat()) justPlayed.add(id);
      plan.wasShown ||= result !== undefined;
      const error = plan.isAdmitted && !plan.tracking && objection(plan);
      if (error) plan.refusal.abort(error);
    }
    const now = (id: bigint): ReturnType<Overlay["get"]> =>
      overlay.has(id) ? overlay.get(id) : foresee(game, assets.get(id));
    const wrong = [...shown].flatMap(([id, was]) =>
      justPlayed.has(realId(id)) || mayAgree(was, now(realId(id))) ? [] : realId(id),
    );
    const affected = [...new Set([...wrong, ...(cause?.assets ?? [])])];
    const correction =
      cause || wrong.length > 0 ? { reason: cause?.reason ?? "Differed", assets: affected } : undefined;
    const ids = [...realIds].join();
    const isSame = shown.size + overlay.size === 0 && !correction && ids === sentIds;
    const update: ForecastUpdate = {
      assets: [...overlay.values()].flatMap((asset) => (asset ? presentForeseen(session, game, asset) : [])),
      consumed: [...overlay].flatMap(([id, asset]) => (asset ? [] : id)),
      realIds: ids === sentIds ? undefined : [...realIds].map(([provisional, id]) => ({ provisional, id })),
      correction,
    };
    [shown, sentIds] = [overlay, ids];
    changed.emit();
    return isSame ? undefined : update;
  };

  function refresh(cause?: Correction): void {
    const update = recompute(cause);
    if (update) send(update);
  }

  const readInputs = async (
    moves: Plan[],
    game: Game,
    block: Header,
    isWanted: (plan: Plan, id: bigint) => boolean,
  ): Promise<() => void> => {
    const wanted = moves.map((plan) =>
      plan.steps.flatMap(inputsOf).filter((id) => !isProvisional(id) && isWanted(plan, id)),
    );
    // An input that cannot be read leaves its move unpredicted.
    const found: Map<bigint, Asset> | undefined = await readAssets(session, game, wanted.flat(), block.hash).catch(
      () => undefined,
    );
    return () => {
      for (const [position, { outside }] of moves.entries()) {
        for (const id of wanted[position] ?? []) {
          if (found) outside.set(id, found.get(id));
          else outside.delete(id);
        }
      }
    };
  };

  return {
    player,
    plans: () => plans,
    isInDoubt,
    objection,
    recompute,
    inputsOf,
    add: (plan) => void plans.push(plan),
    drop(plan) {
      if (!plans.includes(plan)) return;
      plans = plans.filter((each) => each !== plan);
      refresh(plan.verdict.result && !plan.landing ? { reason: "Failed", assets: [] } : undefined);
    },
    async judge(plan, signal) {
      if (!holdings) return;
      const { game, block, assets } = holdings;
      (await readInputs([plan], game, block, ({ outside }, id) => !assets.has(id) && !outside.has(id)))();
      const isAnswered = (): boolean => {
        if (holdings) play(holdings, [...new Set([...pending(), plan])]);
        return !plan.steps.some(({ hasPredictor }) => hasPredictor) || ![...pending(), plan].some(awaitsAnswer);
      };
      await until(changed, isAnswered, { signal, timeout: PREDICTOR_WAIT_MS }).catch(ignore);
    },
    awaitIds: (plan, limits) => until(changed, () => unbound(plan).length === 0, limits),
    async prepare(game, block) {
      const sent = plans.filter(({ tracking }) => tracking);
      const [keepInputs, ...landings] = await Promise.all([
        readInputs(pending(), game, block, () => true),
        ...sent.map(({ tracking }) => tracking?.landingAt(block)),
      ]);
      return (reached) => {
        // Reading the game file now keeps that out of the first move.
        if (!holdings) setTimeout(() => session.game?.source && modelOf(session.game.source));
        holdings = reached;
        keepInputs();
        const undone: bigint[] = [];
        let reason: Correction["reason"] | undefined;
        for (const [position, plan] of sent.entries()) {
          const [was, is] = [plan.landing, landings[position]];
          if (was?.block.hash === is?.block.hash || !plans.includes(plan)) continue;
          if (was && !was.hasFailed && plan.wasShown) {
            reason = "Reorganised";
            undone.push(...plan.steps.flatMap(inputsOf), ...(was.ids ?? []));
          } else if (is?.hasFailed && !was && plan.verdict.result) reason ??= "Failed";
          plan.landing = is;
          plan.outside.clear();
          for (const [place, { id }] of mintsOf(plan).entries()) {
            const real = is?.ids?.[place];
            if (real === undefined) realIds.delete(id);
            else realIds.set(id, real);
          }
        }
        const update = recompute(reason && { reason, assets: undone });
        plans = plans.filter(({ landing, tracking }) => {
          const final = tracking?.flight.inclusion;
          return !(final?.isFinalized && final.block.hash === landing?.block.hash);
        });
        const inUse = new Set(plans.flatMap((plan) => [...namedInputs(plan), ...mintsOf(plan).map(({ id }) => id)]));
        for (const [id, real] of realIds) if (!reached.assets.has(real) && !inUse.has(id)) realIds.delete(id);
        return update;
      };
    },
    stop() {
      for (const plan of plans) if (!plan.tracking && unbound(plan).length > 0) plan.refusal.abort(lostInput());
      [plans, holdings] = [[], undefined];
    },
  };
}

export function lostInput(): BridgeError {
  return new BridgeError(
    "DependencyFailed",
    "An input of the move was only predicted, and is not among the player's assets after all. Nothing was sent.",
  );
}
