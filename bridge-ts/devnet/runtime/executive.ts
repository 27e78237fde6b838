// The steps of a block: initialize, the timestamp, each transaction, and finish.
import type { Hex } from "../../schema/bytes.ts";
import { encode } from "../../schema/scale/encode.ts";
import { ScaleWriter } from "../../schema/scale/writer.ts";
import { type Value, variant } from "../../schema/value.ts";
import { type State, storedHex, writeState } from "../chain/state.ts";
import { affiliateCalls } from "../pallets/affiliates.ts";
import { accountInfo, balanceCalls, withdrawNative } from "../pallets/balances.ts";
import { nftCalls } from "../pallets/nfts.ts";
import { proxyCalls } from "../pallets/proxy.ts";
import { marketCalls } from "../pallets/sage/market.ts";
import { organizerCalls } from "../pallets/sage/organizer.ts";
import { playerCalls } from "../pallets/sage/player.ts";
import { transitionCalls } from "../pallets/sage/transition.ts";
import { advanceSeasons, seasonCalls } from "../pallets/seasons.ts";
import { sudoCalls, systemCalls } from "../pallets/system.ts";
import { tokenCalls } from "../pallets/tokens.ts";
import { advanceTournaments, tournamentCalls } from "../pallets/tournament.ts";
import { utilityCalls } from "../pallets/utility.ts";
import { attempt, type Calls, createExecution, type Execution } from "./execution.ts";
import { CALL_WEIGHT, type Extrinsic, UNSIGNED_V4 } from "./extrinsic.ts";
import { nextRandom } from "./random.ts";
import { CODE_KEY, type Role, type Runtime } from "./runtime.ts";
import { type Invalid, validate } from "./validity.ts";

const CALLS: Partial<Record<Role, Calls>> = {
  system: systemCalls,
  balances: balanceCalls,
  tokens: tokenCalls,
  sudo: sudoCalls,
  proxy: proxyCalls,
  utility: utilityCalls,
  sage: { ...organizerCalls, ...playerCalls, ...marketCalls, ...transitionCalls },
  seasons: seasonCalls,
  tournament: tournamentCalls,
  affiliates: affiliateCalls,
  nfts: nftCalls,
};

export interface Parent {
  hash: Hex;
  number: number;
  state: State;
  runtime: Runtime;
}

/** Starts the block after `parent`. Nothing is kept unless the caller keeps the resulting state. */
export function initializeBlock(parent: Parent, report?: Execution["report"]): Execution {
  const block = createExecution({ ...parent, number: parent.number + 1 }, CALLS, report);
  block.system.set("BlockHash", [parent.number], parent.hash);
  const forgotten = block.number - block.system.constant<number>("BlockHashCount") - 1;
  if (forgotten > 0) block.system.remove("BlockHash", forgotten);
  attempt(block, () => advanceTournaments(block));
  attempt(block, () => advanceSeasons(block));
  return block;
}

/** Gives the inherent's bytes, or nothing in a runtime with no clock. */
export function applyTimestamp(block: Execution, now: number): Uint8Array | undefined {
  const { pallet } = block.timestamp;
  if (!pallet) return undefined;
  const time = Math.min(Math.max(now, Number(block.timestamp.get<bigint>("Now")) + 1), Number.MAX_SAFE_INTEGER);
  block.timestamp.set("Now", [], time);
  block.extrinsicIndex = 0;
  block.system.emit("ExtrinsicSuccess", dispatchInfo(CALL_WEIGHT, "Mandatory"));
  const { types, extrinsic } = block.runtime.chain;
  const call = encode(types, extrinsic.call, variant(pallet.name, variant("set", { now: time })));
  return new ScaleWriter().blob(Uint8Array.of(UNSIGNED_V4, ...call)).finish();
}

/** An invalid extrinsic changes nothing. A valid one pays its fee, even where its call ends in `error`. */
export function applyExtrinsic(block: Execution, extrinsic: Extrinsic): Invalid | { error?: Value } {
  const valid = validate(block, extrinsic);
  if (typeof valid === "string") return valid;
  if (valid.isFuture) return "Future";
  const { account, fee, tip } = valid;
  block.extrinsicIndex = (block.extrinsicIndex ?? -1) + 1;
  block.system.set("Account", [account], { ...accountInfo(block, account), nonce: (valid.nonce + 1) >>> 0 });
  withdrawNative(block, account, fee);
  // A move that failed on a draw must not get the same draw when it is tried again.
  nextRandom(block);
  const error = block.dispatch(account, extrinsic.call);
  block.payment.emit("TransactionFeePaid", account, fee, tip);
  const info = dispatchInfo(extrinsic.weight, "Normal");
  if (error === undefined) block.system.emit("ExtrinsicSuccess", info);
  else block.system.emit("ExtrinsicFailed", error, info);
  return { error };
}

export function upgradeRuntime(block: Execution, runtime: Runtime): void {
  block.nextRuntime = runtime;
  block.state = writeState(block.state, CODE_KEY, runtime.code);
  const { spec_version, spec_name } = runtime.version;
  block.system.set("LastRuntimeUpgrade", [], { spec_version, spec_name });
  block.system.emit("CodeUpdated");
}

export function finishBlock(block: Execution, parent: Parent, upgraded: boolean): void {
  const { system, events } = block;
  const records = new ScaleWriter().compact(events.length);
  for (const event of events) records.bytes(event);
  block.state = writeState(block.state, system.key("Events"), storedHex(records.finish()));
  system.set("EventCount", [], events.length);
  system.set("Number", [], block.number);
  system.set("ParentHash", [], parent.hash);
  system.set("Digest", [], { logs: upgraded ? [variant("RuntimeEnvironmentUpdated")] : [] });
}

function dispatchInfo(weight: bigint, dispatchClass: string): Value {
  return { weight: { ref_time: weight, proof_size: 0 }, class: dispatchClass, pays_fee: "Yes" };
}
