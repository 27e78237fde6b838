// What the chain would refuse a move for besides its rules, in the errors that it would give.
import type { SendOptions } from "../../protocol/areas/core.ts";
import { equalBytes, toHex } from "../../schema/bytes.ts";
import { type Value, variant } from "../../schema/value.ts";
import { accountInfoIn, accountSlot } from "../chain/accounts.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { existentialDeposit } from "../chain/names.ts";
import { optionalSlot, readStorage, valueIn } from "../chain/storage.ts";
import type { Signer } from "../keys/signer.ts";
import { currentSeasonIn } from "../sage/counters.ts";
import { gameError } from "../sage/game-error.ts";
import type { Holdings } from "../sage/holdings.ts";
import { capacitiesOf } from "../sage/tiers.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";
import { dispatchError } from "../transactions/dispatch-error.ts";
import { estimateFee } from "../transactions/fees.ts";
import { cannotPayFee } from "../transactions/refusal.ts";
import type { PendingMove } from "./pending-move.ts";

export interface FeeCheck {
  chain: Chain;
  holdings: Holdings;
  move: PendingMove;
  /** The player's moves that are not final yet. */
  others: PendingMove[];
  player: Uint8Array;
  /** Who pays the transaction fee. */
  signer: Signer;
  call: Uint8Array;
  options: SendOptions;
  /** Resolves once the move has its prediction. */
  predicted: Promise<unknown>;
}

/** It takes one round trip, unless it refuses: then it has looked again at the node's newest block. */
export async function checkFeesAndRoom(check: FeeCheck, state: BlockState): Promise<BridgeError | undefined> {
  const { chain } = check;
  const refusal = await checkAt(check, state);
  const newest = refusal && (await chain.heads.newest());
  return !newest || newest.hash === state.header.hash ? refusal : checkAt(check, await chain.stateAt(newest));
}

async function checkAt(
  { chain, holdings, move, others, player, signer, call, options, predicted }: FeeCheck,
  state: BlockState,
): Promise<BridgeError | undefined> {
  const { game, counters } = holdings;
  const { runtime } = game;
  const season = currentSeasonIn(game, counters);
  if (season === undefined || state.runtime !== runtime) return undefined;
  const [playerSlot, signerSlot] = [accountSlot(runtime, player), accountSlot(runtime, signer.account)];
  const fees = optionalSlot(runtime, game.companions.seasons, "Seasons", season);
  const config = optionalSlot(runtime, game.pallet, "PlayerSeasonConfigs", player, season);
  const [values, { fee }] = await Promise.all([
    readStorage(chain.node, [playerSlot, signerSlot, fees, config], state.header.hash),
    estimateFee(chain, state, { signer, call, options }),
    predicted,
  ]);
  const minimum = existentialDeposit(runtime);
  const isOwnKey = equalBytes(signer.account, player);
  // The nonce tells which of the signer's moves this balance has not paid for.
  const { free, nonce } = accountInfoIn(values, signerSlot);
  const unpaid = others.filter(({ signed }) => {
    const entry = signed?.transaction.entry;
    return entry?.signer === toHex(signer.account) && entry.nonce >= nonce;
  });
  // A move that is no longer expected to pass deposits nothing.
  const costOf = ({ cost = 0n, prediction }: PendingMove): bigint => cost + ((isOwnKey && prediction.deposit) || 0n);
  const mayGain = unpaid.some(({ prediction }) => prediction.mayPayOut);
  const spent = isOwnKey && mayGain ? fee : unpaid.reduce((sum, each) => sum + costOf(each), fee);
  if (free < spent + minimum) return isOwnKey ? cannotPayFee() : spentAllowance();

  const { room, mayPayOut, deposit = 0n } = move.prediction;
  const capacity = config && capacitiesOf(game.runtime.types, config.item.value, valueIn(values, config)).current;
  if (room && capacity && room > capacity) return gameError(game, "MaxOwnershipReached");

  const isNative = (payment: Value): boolean =>
    payment === null || variantName((payment as { value: Value }).value) === "Native";
  const paying = move.steps.filter(({ request }) => isNative(request.payment)).length;
  const seasonFee = integerOf(field(valueIn(values, fees), "fee", "state_transition_base_fee"));
  const due = deposit + BigInt(paying) * seasonFee;
  move.cost = isOwnKey ? fee + due - deposit : fee;
  const left = accountInfoIn(values, playerSlot).free - (isOwnKey ? spent : 0n);
  if (due === 0n || mayPayOut || mayGain || left >= due + minimum) return undefined;
  return dispatchError(runtime, variant("Token", variant("FundsUnavailable")));
}

function spentAllowance(): BridgeError {
  const message =
    "The session's allowance is spent. Call Sage.Session.Start to renew it, or End to go on with the wallet.";
  return new BridgeError("CannotPayFee", message, { errorName: "Payment" });
}
