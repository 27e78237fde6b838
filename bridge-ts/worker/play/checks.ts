// What the pallet would refuse a move for besides its rules, in the errors that the chain would give.

import type { SendOptions } from "../../protocol/areas/core.ts";
import type { RuleError } from "../../rules/run.ts";
import { equalBytes, toHex } from "../../schema/bytes.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { type Value, variant } from "../../schema/value.ts";
import { asHash } from "../chain/answers.ts";
import { constantOf, systemPallet } from "../chain/names.ts";
import type { BlockState, Session } from "../chain/session.ts";
import { optionalSlot, readStorage, type Slot, slot, valueIn } from "../chain/storage.ts";
import { currentSeasonIn } from "../sage/counters.ts";
import type { Game } from "../sage/game.ts";
import type { Holdings } from "../sage/holdings.ts";
import { capacitiesOf } from "../sage/tiers.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";
import { dispatchError } from "../tx/dispatch-error.ts";
import { estimateFee } from "../tx/estimate.ts";
import type { Signer } from "../wallet/signer.ts";
import type { Plan } from "./plan.ts";

/** A pallet error by its name, or `Transition` with this code. */
export function gameError({ runtime, pallet }: Game, error: RuleError | string): BridgeError {
  const errors = variantsOf(runtime.types, pallet.errors);
  const declared =
    variantNamed(errors, typeof error === "number" ? "Transition" : error) ??
    variantNamed(errors, "TransitionRuleNotSatisfied");
  const bytes = Uint8Array.of(declared?.index ?? 255, typeof error === "number" ? error : 0);
  return dispatchError(runtime, variant("Module", { index: pallet.index, error: bytes }));
}

export interface Purse {
  session: Session;
  holdings: Holdings;
  plan: Plan;
  /** The player's moves that are not final yet. */
  others: Plan[];
  player: Uint8Array;
  /** Who pays the transaction fee. */
  signer: Signer;
  call: Value;
  options: SendOptions;
  /** Resolves once the plan has its verdict. */
  judged: Promise<unknown>;
}

/** Fees and room. It takes one round trip, unless it refuses: then it has looked again at the node's newest block. */
export async function lackOfMeans(purse: Purse, state: BlockState): Promise<BridgeError | undefined> {
  const { session } = purse;
  const lack = await lackAt(purse, state);
  const newest = lack && asHash(await session.node.request("chain_getBlockHash", []));
  if (!newest || newest === state.header.hash) return lack;
  return lackAt(purse, await session.stateAt(await session.heads.header(newest)));
}

async function lackAt(
  { session, holdings, plan, others, player, signer, call, options, judged }: Purse,
  state: BlockState,
): Promise<BridgeError | undefined> {
  const { game, counters } = holdings;
  const { runtime } = game;
  const season = currentSeasonIn(game, counters);
  if (season === undefined || state.runtime !== runtime) return undefined;
  const account = (who: Uint8Array): Slot => slot(runtime, systemPallet(runtime), "Account", who);
  const fees = optionalSlot(runtime, game.companions.seasons, "Seasons", season);
  const config = optionalSlot(runtime, game.pallet, "PlayerSeasonConfigs", player, season);
  const [values, { fee }] = await Promise.all([
    readStorage(session.node, [account(player), account(signer.account), fees, config], state.header.hash),
    estimateFee(session, state, call, options, signer),
    judged,
  ]);
  const free = (who: Uint8Array): bigint => integerOf(field(valueIn(values, account(who)), "data", "free"));
  const minimum = integerOf(constantOf(runtime, "pallet_balances", "ExistentialDeposit"));
  const isOwnKey = equalBytes(signer.account, player);
  // The nonce tells which of the signer's moves this balance has not paid for.
  const nonce = integerOf(field(valueIn(values, account(signer.account)), "nonce"));
  const unpaid = others.filter(({ tracking }) => {
    const entry = tracking?.flight.entry;
    return entry?.signer === toHex(signer.account) && entry.nonce >= nonce;
  });
  const mayGain = isOwnKey && unpaid.some(({ verdict }) => verdict.mayPayOut);
  const spent = mayGain ? fee : unpaid.reduce((sum, { cost = 0n }) => sum + cost, fee);
  if (free(signer.account) < spent + minimum) return cannotPay(isOwnKey);

  const { room, mayPayOut } = plan.verdict;
  const capacity = config && capacitiesOf(game.runtime.types, config.item.value, valueIn(values, config)).current;
  if (room && capacity && room > capacity) return gameError(game, "MaxOwnershipReached");

  const isNative = (payment: Value): boolean =>
    payment === null || variantName((payment as { value: Value }).value) === "Native";
  const paying = plan.steps.filter(({ move }) => isNative(move.payment)).length;
  const due = BigInt(paying) * integerOf(field(valueIn(values, fees), "fee", "state_transition_base_fee"));
  plan.cost = isOwnKey ? fee + due : fee;
  const left = free(player) - (isOwnKey ? spent : 0n);
  if (due === 0n || mayPayOut || left >= due + minimum) return undefined;
  return dispatchError(runtime, variant("Token", variant(left < due ? "FundsUnavailable" : "NotExpendable")));
}

function cannotPay(isOwnKey: boolean): BridgeError {
  const message = isOwnKey
    ? "The account has too little to pay the transaction fee. Fund it, then try again."
    : "The session's allowance is spent. Call Sage.Session.Start to renew it, or End to go on with the wallet.";
  return new BridgeError("CannotPayFee", message, { errorName: "Payment" });
}
