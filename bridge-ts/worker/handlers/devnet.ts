// A development chain's controls. They are plain RPCs, so any node that has them can be controlled.
import { devnetControl, devnetSetStorage } from "../../protocol/areas/devnet.ts";
import { toHex } from "../../schema/bytes.ts";
import { encode } from "../../schema/scale/encode.ts";
import { asHash } from "../chain/answers.ts";
import type { Header } from "../chain/header.ts";
import { RpcError } from "../chain/link.ts";
import { locate } from "../chain/queries.ts";
import type { Client } from "../client/client.ts";
import { type Handler, handle } from "../client/handler.ts";
import { until } from "../support/emitter.ts";
import { BridgeError } from "../support/errors.ts";

const METHOD_NOT_FOUND = -32601;
const INVALID_PARAMS = -32602;

export const devnetHandlers: Handler[] = [
  handle(devnetControl, async ({ name, parameters }, { client }) => {
    const json = JSON.stringify(parameters, (_, each) => (typeof each === "bigint" ? integerParameter(each) : each));
    return control(client, name, JSON.parse(json));
  }),

  handle(devnetSetStorage, async ({ query, value, isEncoded }, { client }) => {
    const { chain } = await client.connection.opened();
    const { key, item, runtime } = locate(chain, (await chain.stateAt()).runtime, query, "value");
    if (value === undefined) return control(client, "setStorage", [[[key, null]]]);
    const bytes = isEncoded ? (value as Uint8Array) : encode(runtime.types, item.value, value);
    return control(client, "setStorage", [[[key, toHex(bytes)]]]);
  }),
];

function integerParameter(integer: bigint): number | string {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}

/** Ends once the client has seen the blocks that it made, so that the game's next line finds the change. */
async function control(client: Client, name: string, params: unknown[]): Promise<{ answer?: string; best: Header }> {
  const { node, heads, closed } = (await client.connection.opened()).chain;
  // Never sent twice: funds and blocks would double.
  const answer = await node.requestOnce(`dev_${name}`, params).catch((error) => {
    if (error instanceof RpcError && error.rpcCode === METHOD_NOT_FOUND)
      throw new BridgeError("NotSupported", `The node has no dev_${name}. Sage.Devnet needs a development chain.`);
    if (error instanceof RpcError && error.rpcCode === INVALID_PARAMS)
      throw new BridgeError("InvalidArgument", error.message);
    throw error;
  });
  const tip = async (method: string): Promise<Header> => heads.header(asHash(await node.request(method, [])));
  const [best, finalized] = await Promise.all([tip("chain_getBlockHash"), tip("chain_getFinalizedHead")]);
  const seen = (): boolean =>
    heads.tips().best.number >= best.number && heads.tips().finalized.number >= finalized.number;
  await until(heads.changed, seen, { signal: closed, timeout: client.settings.requestTimeout });
  await client.playerView?.inventory.catchUp(best.number);
  return { answer: typeof answer === "string" ? answer : undefined, best };
}
