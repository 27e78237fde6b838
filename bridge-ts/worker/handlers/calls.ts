import { chainDecode, chainEncode, chainEstimate } from "../../protocol/areas/calls.ts";
import { decode } from "../../schema/scale/decode.ts";
import { type Handler, handle } from "../handler.ts";
import { estimateFee } from "../tx/estimate.ts";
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
];
