import {
  chainDecode,
  chainEncode,
  chainPrepare,
  chainRawRuntimeCall,
  chainRuntimeCall,
  chainSubmitSigned,
} from "../../protocol/areas/calls.ts";
import { decode } from "../../schema/scale/decode.ts";
import { chosenBlock } from "../chain/blocks.ts";
import { readFresh } from "../chain/fresh-read.ts";
import { callByName, callRuntime } from "../chain/runtime-calls.ts";
import { type Handler, handle, handleRead, whenShown } from "../client/handler.ts";
import { walletScheme } from "../keys/schemes.ts";
import { within } from "../support/waiting.ts";
import { encodeCall } from "../transactions/extrinsic.ts";
import { prepare, sendSigned } from "../transactions/offline.ts";

export const callHandlers: Handler[] = [
  handleRead(chainEncode, async ({ call }, chain) => {
    return encodeCall(chain, (await chain.stateAt()).runtime, call);
  }),

  handleRead(chainDecode, async ({ call }, chain) => {
    const { types, extrinsic } = (await chain.stateAt()).runtime;
    return decode(types, extrinsic.call, call, { account: chain.address });
  }),

  handleRead(chainRuntimeCall, async ({ at, api, name, inputs }, chain) => {
    return callByName(chain, await chain.stateAt(await chosenBlock(chain, at)), api, name, inputs);
  }),

  handleRead(chainRawRuntimeCall, async ({ at, name, input }, chain) => {
    return callRuntime(chain, await chosenBlock(chain, at), name, input);
  }),

  handle(chainPrepare, async ({ call, signer, options, nonce }, { client }) => {
    const { chain, transactions } = await client.connection.opened();
    return readFresh(chain, () => prepare(transactions.pending, call, signer, options, nonce));
  }),

  handle(chainSubmitSigned, async ({ transaction: unsigned, signature, scheme, waitForFinality }, call) => {
    const { transactions } = await within(call.client.connection.opened(), { signal: call.signal });
    const transaction = await sendSigned(transactions, unsigned, signature, walletScheme(scheme), call);
    return whenShown(call.client, transactions.receipt(transaction, call, waitForFinality));
  }),
];
