import { type RecordValue, type Value, variant } from "../../../schema/value.ts";
import type { AssetId, Move } from "../../rules-module.ts";
import { type Account, type Calls, type Execution, signer } from "../../runtime/execution.ts";
import { nextRandom } from "../../runtime/random.ts";
import { currentSeason, feesOf, seasonOfAsset } from "../seasons.ts";
import { offerToTournament } from "../tournament-ranking.ts";
import { playGame } from "./game-move.ts";
import {
  addToInventory,
  ensureOwner,
  ensureUnlocked,
  findAsset,
  freeSlots,
  ownedAssets,
  removeFromInventory,
  storeAsset,
  updateStats,
} from "./inventory.ts";
import { newAssetId, type Output } from "./outputs.ts";
import { depositFunds, fundsOf, type Payment, paySplitFee, withdrawFunds } from "./payment.ts";

const MAX_INPUTS = 10;

interface Arguments {
  transition_id: Value;
  asset_ids: AssetId[];
  extra: Value;
  payment_kind?: Payment;
  /** Generation A's name for it. */
  payment?: Payment;
}

export const transitionCalls: Calls = {
  state_transition(block, origin, args: Arguments) {
    const { sage } = block;
    const caller = signer(origin);
    const payment = args.payment_kind ?? args.payment ?? null;
    sage.ensure(args.asset_ids.length <= MAX_INPUTS, "TooManyAssetsInTransition");
    const isGenerationA = !sage.stores("AssetFunds");
    for (const id of args.asset_ids) {
      if (isGenerationA) ensureOwner(block, caller, id);
      ensureUnlocked(block, id);
    }
    const { game, rules } = block.runtime;
    const outputs = game ? playGame(block, game, caller, args.transition_id, args.asset_ids) : [];
    rules.transition?.(createMove(block, caller, args, payment, outputs));
    const idsOf = (kind: Output["kind"]): AssetId[] =>
      outputs.flatMap((output) => (output.kind === kind ? [output.id] : []));
    block.game.emit("Played", idsOf("minted"), idsOf("mutated"), idsOf("consumed"));
    const season = currentSeason(block);
    applyOutputs(block, caller, season, payment, outputs);
    const split = { category: season, affiliateRule: variant("StateTransition", args.transition_id) };
    paySplitFee(block, caller, payment, feesOf(block, season).state_transition_base_fee, split);
    sage.emit("TransitionExecuted", caller, args.transition_id);
  },
};

export function mintAsset(block: Execution, owner: Account, season: number, id: AssetId, asset: Value): void {
  storeAsset(block, id, [owner, asset]);
  addToInventory(block, owner, season, id);
  block.seasons.set("AssetSeasonRegister", [id], season);
}

function createMove(block: Execution, caller: Account, args: Arguments, payment: Payment, outputs: Output[]): Move {
  const { sage } = block;
  const amountOf = (amount: number | bigint): bigint => {
    if (amount < 0) throw new RangeError(`An amount of funds cannot be ${amount}.`);
    return BigInt(amount);
  };
  return {
    transitionId: args.transition_id,
    assetIds: args.asset_ids,
    extra: args.extra,
    caller,
    blockNumber: block.number,
    config: sage.stores("TransitionConfigStore")
      ? sage.get("TransitionConfigStore")
      : (sage.get<RecordValue>("GeneralConfigStore").transition ?? null),
    asset: (id) => findAsset(block, id),
    ownedAssets: () => ownedAssets(block, caller),
    newId: () => newAssetId(block),
    random: (bound) => BigInt(nextRandom(block)) % BigInt(bound),
    mint: (id, asset) => outputs.push({ kind: "minted", id, asset }),
    mutate: (id, asset) => outputs.push({ kind: "mutated", id, asset }),
    consume: (id) => outputs.push({ kind: "consumed", id }),
    funds: (id) => fundsOf(block, id, payment),
    deposit: (id, amount) => depositFunds(block, id, caller, payment, amountOf(amount)),
    withdraw: (id, amount) => withdrawFunds(block, id, caller, payment, amountOf(amount)),
    fail(error) {
      if (typeof error === "number") return sage.fail("Transition", error);
      return sage.fail(sage.declaresError(error) ? error : "TransitionRuleNotSatisfied");
    },
  };
}

function applyOutputs(block: Execution, caller: Account, season: number, payment: Payment, outputs: Output[]): void {
  // Room is counted before the transition, so an asset that it consumes makes none.
  const room = freeSlots(block, caller, season);
  let [minted, forged] = [0, 0];
  for (const output of outputs) {
    const old = findAsset(block, output.id);
    if (output.kind === "minted") {
      block.sage.ensure(++minted <= room, "MaxOwnershipReached");
      mintAsset(block, caller, season, output.id, output.asset);
      offerToTournament(block, season, output.id);
    } else if (output.kind === "mutated") {
      forged++;
      if (!old) continue;
      storeAsset(block, output.id, [old.owner, output.asset]);
      offerToTournament(block, season, output.id);
    } else if (old) {
      storeAsset(block, output.id);
      removeFromInventory(block, old.owner, seasonOfAsset(block, output.id), output.id);
      withdrawFunds(block, output.id, old.owner, payment, fundsOf(block, output.id, payment));
    }
  }
  updateStats(block, caller, season, (stats) => {
    stats.minted_amount += minted;
    stats.forged_amount += forged;
    if (minted > 0) stats.first_mint ??= block.number;
    if (forged > 0) stats.first_forge ??= block.number;
  });
}
