import {
  chainDecode,
  chainEncode,
  chainEstimate,
  chainPrepare,
  chainRawRuntimeCall,
  chainRuntimeCall,
  chainSubmitSigned,
} from "../../protocol/areas/calls.ts";
import { decode } from "../../schema/scale/decode.ts";
import { chosenBlock } from "../chain/blocks.ts";
import { callByName, callRuntime } from "../chain/runtime-calls.ts";
import { type Handler, handle } from "../handler.ts";
import { walletScheme } from "../keys/schemes.ts";
import { within } from "../support/waiting.ts";
import { estimateFee } from "../tx/estimate.ts";
import { prepare, sendSigned } from "../tx/offline.ts";
import { awaitOutcome, receiptConclusion } from "../tx/outcome.ts";
import { encodeCall } from "../tx/send.ts";

export const callHandlers: Handler[] = [
  handle(chainEstimate, async ({ call, options }, { client }) => {
    const session = await client.connection.session();
    return estimateFee(session, await session.stateAt(), call, options);
  }),

  handle(chainEncode, async ({ call }, { client }) => {
    const session = await client.connection.session();
    return encodeCall(session, (await session.stateAt()).runtime, call);
  }),

  handle(chainDecode, async ({ call }, { client }) => {
    const session = await client.connection.session();
    const { types, extrinsic } = (await session.stateAt()).runtime;
    return decode(types, extrinsic.call, call, { account: session.address });
  }),

  handle(chainRuntimeCall, async ({ at, api, name, inputs }, { client }) => {
    const session = await client.connection.session();
    return callByName(session, await session.stateAt(await chosenBlock(session, at)), api, name, inputs);
  }),

  handle(chainRawRuntimeCall, async ({ at, name, input }, { client }) => {
    const session = await client.connection.session();
    return callRuntime(session, await chosenBlock(session, at), name, input);
  }),

  handle(chainPrepare, async ({ call, signer, options, nonce }, { client }) =>
    prepare(await client.connection.session(), call, signer, options, nonce),
  ),

  handle(chainSubmitSigned, async ({ transaction, signature, scheme, waitForFinality }, call) => {
    const session = await within(call.client.connection.session(), { signal: call.signal });
    const flight = await sendSigned(session, transaction, signature, walletScheme(scheme), call.signal);
    return awaitOutcome(call, session, flight, waitForFinality, receiptConclusion(session));
  }),
];
