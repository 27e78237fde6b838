import { concatBytes, toHex } from "../../schema/bytes.ts";
import { decode } from "../../schema/scale/decode.ts";
import { encode } from "../../schema/scale/encode.ts";
import { under } from "../../schema/scale/error.ts";
import { listNames, type Value } from "../../schema/value.ts";
import { BridgeError, fromNode } from "../support/errors.ts";
import { asBytes } from "./answers.ts";
import type { BlockState, Chain } from "./chain.ts";
import type { Header } from "./header.ts";
import { named } from "./names.ts";
import { resolveRoles } from "./roles.ts";

export async function callRuntime({ node }: Chain, at: Header, name: string, input: Uint8Array): Promise<Uint8Array> {
  return asBytes(await node.request("state_call", [name, toHex(input), at.hash]));
}

export async function callByName(
  chain: Chain,
  { header, runtime }: BlockState,
  apiName: string,
  methodName: string,
  given: readonly Value[],
): Promise<Value> {
  const { types, apis, metadataVersion } = runtime;
  if (metadataVersion < 15)
    throw new BridgeError("NotSupported", "The chain's V14 metadata describes no runtime calls. Use RawRuntimeCall.");
  const api = named(apis, apiName, "runtime API");
  const { name, inputs, output } = named(api.methods, methodName, `${api.name} method`);
  if (given.length !== inputs.length) {
    const expected = `${inputs.length} arguments (${listNames(inputs)})`;
    throw new BridgeError("InvalidArgument", `${api.name}.${name} takes ${expected}, and was given ${given.length}.`);
  }
  const encoded = inputs.map((input, position) => {
    try {
      return encode(types, input.type, resolveRoles(chain, runtime, given[position] as Value));
    } catch (error) {
      throw under(input.name, error);
    }
  });
  const answer = await callRuntime(chain, header, `${api.name}_${name}`, concatBytes(encoded));
  return fromNode(`a result of ${name}`, () => decode(types, output, answer, { account: chain.address }));
}
