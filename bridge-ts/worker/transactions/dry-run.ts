// Asks the node what a call would do, without sending it.
import { decode } from "../../schema/scale/decode.ts";
import { variantNamed } from "../../schema/spine.ts";
import { type TypeId, variantsOf } from "../../schema/types.ts";
import { type Value, type VariantValue, variant } from "../../schema/value.ts";
import type { BlockState, Chain } from "../chain/chain.ts";
import { systemPallet } from "../chain/names.ts";
import { callByName, callRuntime } from "../chain/runtime-calls.ts";
import type { BridgeError } from "../support/errors.ts";
import { field, variantName } from "../support/fields.ts";
import { dispatchError } from "./dispatch-error.ts";

/** Newer runtimes ask which version to report cross-chain messages in. */
const XCM_VERSION = 4;

/** Needs no signature. Gives nothing where the runtime has no `DryRunApi`, or that could not run the call. */
export async function dryRunCall(
  chain: Chain,
  state: BlockState,
  player: Uint8Array,
  call: Value,
): Promise<{ failure?: BridgeError } | undefined> {
  const api = state.runtime.apis.find(({ name }) => name === "DryRunApi");
  const method = api?.methods.find(({ name }) => name === "dry_run_call");
  if (!api || !method) return undefined;
  const inputs = [variant("system", variant("Signed", player)), call, XCM_VERSION].slice(0, method.inputs.length);
  const result = field(await callByName(chain, state, api.name, method.name, inputs), "execution_result");
  if (variantName(result) === undefined) return undefined;
  return (result as VariantValue).$variant === "Ok"
    ? {}
    : { failure: dispatchError(state.runtime, field(result, "error")) };
}

/**
 * Any runtime can run signed bytes without keeping the result. Only a failed dispatch counts: bytes that are invalid
 * here, as behind an earlier nonce, are left to the pool.
 */
export async function dryRunSigned(
  chain: Chain,
  { header, runtime }: BlockState,
  extrinsic: Uint8Array,
): Promise<BridgeError | undefined> {
  const answer = await callRuntime(chain, header, "BlockBuilder_apply_extrinsic", extrinsic);
  const [isInvalid, hasFailed] = answer;
  if (isInvalid || !hasFailed) return undefined;
  const failed = variantNamed(variantsOf(runtime.types, systemPallet(runtime).events), "ExtrinsicFailed");
  return dispatchError(runtime, decode(runtime.types, failed?.fields[0]?.type as TypeId, answer.subarray(2)));
}
