// One transition of a game file, as the game's adapter runs it on a real chain.
import { unwrapAsset, wrapAsset } from "../../../rules/asset-value.ts";
import { evaluateTransition } from "../../../rules/evaluate.ts";
import { inputIdsOf } from "../../../rules/inputs.ts";
import type { RuleAsset, RuleContext, RuleInput } from "../../../rules/run.ts";
import type { RuleValue } from "../../../rules/unknown.ts";
import { fromHex } from "../../../schema/bytes.ts";
import { BUILT_IN_ERRORS, type GameModel } from "../../../schema/game.ts";
import { type DecodeOptions, decode } from "../../../schema/scale/decode.ts";
import { encode } from "../../../schema/scale/encode.ts";
import type { TypeId } from "../../../schema/types.ts";
import type { Value, VariantValue } from "../../../schema/value.ts";
import type { AssetId } from "../../rules-module.ts";
import type { Account, Execution } from "../../runtime/execution.ts";
import { RuleFault } from "../../runtime/failure.ts";
import { HEX_ACCOUNTS } from "../../runtime/pallet-access.ts";
import { nextRandom } from "../../runtime/random.ts";
import type { RunningGame } from "../../runtime/runtime.ts";
import { findAsset, ownedAssets } from "./inventory.ts";
import { newAssetId, type Output } from "./outputs.ts";
import { createBank, stakeOf } from "./stakes.ts";

/** Rules have accounts as bytes, and the runtime has them as hex. */
function recode({ types }: GameModel, type: TypeId, value: Value, options?: DecodeOptions): Value {
  return decode(types, type, encode(types, type, value), options);
}

export const toRuleAsset = (model: GameModel, stored: Value): RuleAsset =>
  unwrapAsset(model, recode(model, model.assetType, stored));

/** An asset as rules see it. A locked one belongs to whoever locked it. */
export function readInput(block: Execution, model: GameModel, id: number, caller?: Account): RuleInput | undefined {
  const found = findAsset(block, id);
  if (!found) return undefined;
  const owner = block.sage.get<{ locker: Account } | undefined>("LockedAssets", id)?.locker ?? found.owner;
  const asset = toRuleAsset(model, found.asset);
  return { ...asset, owner: fromHex(owner), ownedByCaller: owner === caller, funds: stakeOf(block, id) };
}

export function readConfig(block: Execution, model: GameModel): RuleValue {
  return model.config ? (recode(model, model.config.type, block.sage.get("TransitionConfigStore")) as RuleValue) : null;
}

export function countOwned(block: Execution, model: GameModel, who: Account, kind: string): number {
  return ownedAssets(block, who).filter(({ asset }) => unwrapAsset(model, asset).kind === kind).length;
}

function contextOf(block: Execution, { model, validators }: RunningGame, caller: Account): RuleContext {
  const counts = new Map<string, number>();
  return {
    caller: fromHex(caller),
    config: readConfig(block, model),
    bank: createBank(block, caller),
    blockNumber: () => BigInt(block.number),
    newId: () => newAssetId(block),
    random(bound) {
      block.game.set("Draws", [], BigInt.asUintN(64, block.game.get<bigint>("Draws") + 1n));
      return BigInt(nextRandom(block)) % bound;
    },
    countOwned(kind) {
      const count = counts.get(kind) ?? countOwned(block, model, caller, kind);
      counts.set(kind, count);
      return count;
    },
    validate: (name, value, type) =>
      !Object.hasOwn(validators, name) || Boolean(validators[name]?.(recode(model, type, value, HEX_ACCOUNTS))),
  };
}

export function playGame(
  block: Execution,
  game: RunningGame,
  caller: Account,
  transitionId: Value,
  assetIds: AssetId[],
): Output[] {
  const { model } = game;
  const { $variant, value } = transitionId as VariantValue;
  const transition = model.transitions.find(({ variant }) => variant === $variant);
  if (!transition) throw new Error(`${model.name} has no transition ${$variant}.`);
  const ids = inputIdsOf(transition, value as RuleValue, assetIds as number[]) ?? block.sage.fail("AssetLength");
  const inputs = ids.map((id) => readInput(block, model, id, caller));
  const outcome = evaluateTransition(model, transition, value as RuleValue, inputs, contextOf(block, game, caller));
  game.onOutcome?.(outcome);
  if (outcome.verdict === "fails") {
    const { error, detail } = outcome;
    const unnamed = (["OutOfRange", "Arithmetic"] as const).find((name) => BUILT_IN_ERRORS[name] === error);
    if (unnamed && detail)
      block.report(new RuleFault(`\`${transition.name}\` failed with ${unnamed} on ${detail.message}`));
    return typeof error === "number" ? block.sage.fail("Transition", error) : block.sage.fail(error);
  }
  for (const event of outcome.events) block.game.emitValue("Game", event as Value);
  const consumed = outcome.consumed.map((position): Output => ({ kind: "consumed", id: ids[position] as number }));
  for (const { id } of consumed) block.sage.remove("LockedAssets", id);
  const kept = outcome.outputs.map(
    (output): Output => ({
      kind: output.input === undefined ? "minted" : "mutated",
      id: output.id as number,
      asset: wrapAsset(model, output) as Value,
    }),
  );
  return [...kept, ...consumed];
}
