import type { Receipt } from "../../protocol/areas/core.ts";
import type { Hex } from "../../schema/bytes.ts";
import { presentEvent } from "../chain/events.ts";
import type { Session } from "../chain/session.ts";
import { BridgeError, describeError } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { failureIn } from "./dispatch-error.ts";
import type { Inclusion } from "./flight.ts";

export async function readReceipt(
  session: Session,
  hash: Hex,
  { block, index, isFinalized }: Inclusion,
): Promise<Receipt> {
  const events = (await session.events(block)).filter(({ extrinsicIndex }) => extrinsicIndex === index);
  const ending = events.find(({ name }) => name === "ExtrinsicSuccess" || name === "ExtrinsicFailed");
  if (!ending)
    throw new BridgeError("BadAnswer", `The node's events for block ${block.number} leave out extrinsic ${index}.`);
  const weight = field(ending.fields, "dispatch_info", "weight");
  const paid = events.find(({ name }) => name === "TransactionFeePaid" || name === "AssetTxFeePaid");
  const failure = failureIn(events);
  return {
    hash,
    blockHash: block.hash,
    blockNumber: block.number,
    index,
    isFinalized,
    fee: integerOf(field(paid?.fields, "actual_fee")),
    refTime: integerOf(field(weight, "ref_time") ?? weight),
    proofSize: integerOf(field(weight, "proof_size")),
    events: events.map((event) => presentEvent(event, { account: session.address })),
    failure: failure && { ...describeError(failure), transactionHash: hash },
  };
}
