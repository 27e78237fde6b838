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
import type { Chain } from "../chain/chain.ts";
import { eventsOf, feedEvents } from "../chain/event-feed.ts";
import { followTip } from "../chain/following.ts";
import { hashOf } from "../chain/header.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { type Handler, handleRead, handleWatch } from "../client/handler.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import { integerOf } from "../support/fields.ts";
import { readExtrinsic, tipOf } from "../transactions/extrinsic.ts";
import { readReceipt } from "../transactions/receipt.ts";

export const blockHandlers: Handler[] = [
  handleRead(blockReadHeader, ({ at }, chain) => chosenBlock(chain, at)),

  handleRead(blockRead, async ({ at }, chain) => {
    const header = await chosenBlock(chain, at);
    const [runtime, body] = await Promise.all([chain.executorOf(header), chain.extrinsics(header)]);
    return { header, extrinsics: body.map((hex, index) => presentExtrinsic(chain, runtime, fromHex(hex), index)) };
  }),

  handleRead(blockReadEvents, async ({ at, filter }, chain) => {
    return eventsOf(chain, await chosenBlock(chain, at), filter);
  }),

  handleRead(blockReceipt, async ({ at, hash, index: position }, chain) => {
    const block = await chosenBlock(chain, at);
    const hashes = (await chain.extrinsics(block)).map((hex) => hashOf(fromHex(hex)));
    const index = hash === undefined ? position : hashes.indexOf(hashArgument(hash, "transaction"));
    const found = hashes[index];
    if (!found) {
      const which = hash === undefined ? `at position ${position}` : "of that hash";
      throw new BridgeError("InvalidArgument", `Block ${block.number} has no extrinsic ${which}.`);
    }
    const tips = chain.heads.tips();
    const isFinalized =
      block.number <= tips.finalized.number && (await chain.heads.at(block.number, tips)).hash === block.hash;
    return readReceipt(chain, found, { block, index, isFinalized });
  }),

  handleWatch(blockWatchHeads, ({ finalized }, chain, { signal, latest }) =>
    followTip(chain, { signal, finalized }, latest),
  ),

  handleWatch(blockWatchEvents, ({ finalized, filter }, chain, call) => feedEvents(chain, call, finalized, filter)),
];

function presentExtrinsic({ address }: Chain, runtime: Runtime, bytes: Uint8Array, index: number): ChainExtrinsic {
  const extrinsic = fromNode("an extrinsic", () => readExtrinsic(runtime, bytes, { account: address }));
  const { signer, extensions, call } = extrinsic;
  const nonce = extensions.get("CheckNonce");
  return {
    index,
    hash: hashOf(bytes),
    signer: signer && address(signer),
    nonce: nonce && Number(integerOf(nonce.value)),
    tip: tipOf(extrinsic),
    bytes,
    callValue: call,
  };
}
