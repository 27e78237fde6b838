// A move as a `state_transition` call, and the moves inside any call.
import type { Move } from "../../protocol/areas/transactions.ts";
import { isEncoded } from "../../schema/scale/encoded.ts";
import { spineField, spinePaths, spineVariants, variantNamed } from "../../schema/spine.ts";
import { onChainFields, type TypeId, type Types, type Variant, variantsOf } from "../../schema/types.ts";
import { isRecord, isVariant, listNames, looseName, type Value, variant } from "../../schema/value.ts";
import { type Game, type GameChoice, gameOf } from "../chain/game.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { BridgeError } from "../support/errors.ts";
import { accountOf, field } from "../support/fields.ts";
import { batchOf } from "../transactions/calls.ts";
import { idOf } from "./assets.ts";

/** Several moves are one atomic batch. */
export function movesCall(chain: GameChoice, runtime: Runtime, moves: readonly Move[]): Value {
  const calls = moves.map((move) => moveCall(gameOf(chain, runtime, move.pallet), move));
  return calls.length === 1 ? (calls[0] as Value) : batchOf(calls);
}

export function moveCall(game: Game, move: Move): Value {
  const id = isEncoded(move.id) ? move.id : transitionByName(game, move.name, move.id as Value[]);
  return variant(game.pallet.name, variant("state_transition", [id, [...move.inputs], move.extra, move.payment]));
}

/** `work` finds `HeroJam::Work`, and `Create.Machine` may name as much of the path as it likes. */
function transitionByName({ runtime: { types }, transitionId }: Game, name: string, args: Value[]): Value {
  if (variantsOf(types, transitionId).length === 0 && /^\d+$/.test(name)) return name;
  const wanted = name.split(/\.|::/).map(looseName);
  const paths = spinePaths(types, transitionId).sort((a, b) => a.length - b.length);
  const endsIn = (path: string[]): boolean => path.slice(-wanted.length).map(looseName).join() === wanted.join();
  // Below a real choice of transitions, variants are arguments, and `V4` alone names nothing.
  const wrappers = wrapperDepth(types, transitionId);
  const path = paths.find((each) => each.length > 0 && each.length <= wrappers + wanted.length && endsIn(each));
  if (!path) {
    const names = paths.filter((each) => each.length === wrappers + 1).map((each) => ({ name: each.at(-1) }));
    throw new BridgeError(
      "UnknownTransition",
      `The game has no transition "${name.slice(0, 64)}". It has: ${listNames(names)}.`,
    );
  }
  const build = (type: TypeId | undefined, [step = "", ...rest]: string[]): Value => {
    const chosen = variantNamed(spineVariants(types, type), step) as Variant;
    if (rest.length > 0) return variant(step, build(spineField(types, chosen.fields)?.type, rest));
    const fields = onChainFields(chosen.fields);
    if (args.length !== fields.length) {
      const names = fields[0]?.name === undefined ? "" : ` (${listNames(fields)})`;
      throw new BridgeError(
        "InvalidArgument",
        `${step} takes ${fields.length} arguments${names}, and was given ${args.length}. Pass them with WithArguments.`,
      );
    }
    return variant(step, fields.length === 1 && fields[0]?.name === undefined ? (args[0] ?? null) : args);
  };
  return build(transitionId, path);
}

/** How many one-variant enums, such as `HeroJam(…)`, stand before the choice of transitions. */
export function wrapperDepth(types: Types, id: TypeId, depth = 0): number {
  const [only, second] = spineVariants(types, id);
  const inner = only && !second && only.fields[0]?.name === undefined ? spineField(types, only.fields) : undefined;
  return inner && depth < 8 ? wrapperDepth(types, inner.type, depth + 1) : depth;
}

/** A move, as read from a call. */
export interface CalledMove {
  /** The player, who behind a proxy is not the signer. */
  caller: Uint8Array;
  id: Value;
  inputs: bigint[];
  payment: Value;
}

/** Looks inside batches, proxies and whatever else wraps a call. */
export function movesIn(game: Game, call: Value, origin: Uint8Array): CalledMove[] {
  if (Array.isArray(call)) return call.flatMap((each) => movesIn(game, each, origin));
  if (isRecord(call)) {
    const caller = accountOf(field(call, "real")) ?? origin;
    return Object.values(call).flatMap((each) => movesIn(game, each, caller));
  }
  if (!isVariant(call)) return [];
  const inner = call.value;
  if (call.$variant !== game.pallet.name || !isVariant(inner) || inner.$variant !== "state_transition")
    return movesIn(game, inner, origin);
  const [id = null, ids, , payment = null] = Object.values(inner.value ?? {}) as Value[];
  return [{ caller: origin, id, inputs: Array.from((ids ?? []) as Value[], idOf), payment }];
}
