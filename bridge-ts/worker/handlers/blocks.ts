import {
  blockRead,
  blockReadEvents,
  blockReadHeader,
  blockReceipt,
  blockWatchEvents,
  blockWatchHeads,
  type ChainExtrinsic,
} from "../../protocol/areas/blocks.ts";
import { fromHex } from "../../schema/bytes.ts";
import { chosenBlock, hashArgument } from "../chain/blocks.ts";
import { eventsOf, feedEvents } from "../chain/event-feed.ts";
import { followTip } from "../chain/following.ts";
import { hashOf } from "../chain/heads.ts";
import type { Runtime } from "../chain/runtimes.ts";
import type { Session } from "../chain/session.ts";
import { type Handler, handle } from "../handler.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import { field, integerOf } from "../support/fields.ts";
import { readExtrinsic } from "../tx/extrinsic.ts";
import { readReceipt } from "../tx/receipt.ts";

export const blockHandlers: Handler[] = [
  handle(blockReadHeader, async ({ at }, { client }) => chosenBlock(await client.connection.session(), at)),

  handle(blockRead, async ({ at }, { client }) => {
    const session = await client.connection.session();
    const header = await chosenBlock(session, at);
    const [runtime, body] = await Promise.all([session.executorOf(header), session.extrinsics(header)]);
    return { header, extrinsics: body.map((hex, index) => presentExtrinsic(session, runtime, fromHex(hex), index)) };
  }),

  handle(blockReadEvents, async ({ at, filter }, { client }) => {
    const session = await client.connection.session();
    return eventsOf(session, await chosenBlock(session, at), filter);
  }),

  handle(blockReceipt, async ({ at, hash, index: position }, { client }) => {
    const session = await client.connection.session();
    const block = await chosenBlock(session, at);
    const hashes = (await session.extrinsics(block)).map((hex) => hashOf(fromHex(hex)));
    const index = hash === undefined ? position : hashes.indexOf(hashArgument(hash, "transaction"));
    const found = hashes[index];
    if (!found) {
      const which = hash === undefined ? `at position ${position}` : "of that hash";
      throw new BridgeError("InvalidArgument", `Block ${block.number} has no extrinsic ${which}.`);
    }
    const tips = session.heads.tips();
    const isFinalized =
      block.number <= tips.finalized.number && (await session.heads.at(block.number, tips)).hash === block.hash;
    return readReceipt(session, found, { block, index, isFinalized });
  }),

  handle(blockWatchHeads, ({ finalized }, call) => followTip(call, finalized, (_, tip) => call.latest(tip))),

  handle(blockWatchEvents, ({ finalized, filter }, call) => feedEvents(call, finalized, filter)),
];

function presentExtrinsic({ address }: Session, runtime: Runtime, bytes: Uint8Array, index: number): ChainExtrinsic {
  const { signer, extensions, call } = fromNode("an extrinsic", () =>
    readExtrinsic(runtime, bytes, { account: address }),
  );
  const nonce = extensions.get("CheckNonce");
  const charge = (extensions.get("ChargeTransactionPayment") ?? extensions.get("ChargeAssetTxPayment"))?.value;
  return {
    index,
    hash: hashOf(bytes),
    signer: signer && address(signer),
    nonce: nonce && Number(integerOf(nonce.value)),
    tip: integerOf(field(charge, "tip") ?? charge),
    bytes,
    callValue: call,
  };
}
