import type { Receipt } from "../../protocol/areas/core.ts";
import { equalBytes, type Hex } from "../../schema/bytes.ts";
import type { Chain } from "../chain/chain.ts";
import { type BlockEvent, presentEvent } from "../chain/events.ts";
import type { Header } from "../chain/header.ts";
import { BridgeError, describeError } from "../support/errors.ts";
import { accountOf, field, integerOf } from "../support/fields.ts";
import { failureIn } from "./dispatch-error.ts";
import type { Inclusion } from "./inclusion.ts";

export async function readReceipt(chain: Chain, hash: Hex, { block, index, isFinalized }: Inclusion): Promise<Receipt> {
  const events = (await chain.events(block)).filter(({ extrinsicIndex }) => extrinsicIndex === index);
  const ending = events.find(({ name }) => name === "ExtrinsicSuccess" || name === "ExtrinsicFailed");
  if (!ending)
    throw new BridgeError("BadAnswer", `The node's events for block ${block.number} leave out extrinsic ${index}.`);
  const weight = field(ending.fields, "dispatch_info", "weight");
  const failure = failureIn(events);
  return {
    hash,
    blockHash: block.hash,
    blockNumber: block.number,
    index,
    isFinalized,
    fee: feeIn(events),
    refTime: integerOf(field(weight, "ref_time") ?? weight),
    proofSize: integerOf(field(weight, "proof_size")),
    events: events.map((event) => presentEvent(chain, event, { account: chain.address })),
    failure: failure && { ...describeError(failure), transactionHash: hash },
  };
}

/** Older runtimes have no event for the fee. There it is the first withdrawal, less what is paid back at the end. */
function feeIn(events: BlockEvent[]): bigint {
  const paid = events.findLast(({ name }) => name === "TransactionFeePaid" || name === "AssetTxFeePaid");
  if (paid) return integerOf(field(paid.fields, "actual_fee"));
  const [withdrawal] = events;
  const payer = withdrawal?.name === "Withdraw" ? accountOf(field(withdrawal.fields, "who")) : undefined;
  if (!payer) return 0n;
  const isRefund = ({ name, fields }: BlockEvent): boolean =>
    name === "Deposit" && equalBytes(accountOf(field(fields, "who")) ?? new Uint8Array(), payer);
  return integerOf(field(withdrawal?.fields, "amount")) - integerOf(field(events.findLast(isRefund)?.fields, "amount"));
}

export async function hasFailed(chain: Chain, block: Header, index: number): Promise<boolean> {
  const events = await chain.events(block);
  return failureIn(events.filter(({ extrinsicIndex }) => extrinsicIndex === index)) !== undefined;
}
