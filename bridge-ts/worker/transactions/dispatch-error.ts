import { typeAt, variantsOf } from "../../schema/types.ts";
import { isVariant, type Value } from "../../schema/value.ts";
import type { BlockEvent } from "../chain/events.ts";
import type { Runtime } from "../chain/runtimes.ts";
import { BridgeError } from "../support/errors.ts";
import { field, integerOf, variantName } from "../support/fields.ts";

/** The SAGE errors that stand for a game's own rules. */
const RULE_ERRORS = ["Transition", "AssetLength", "AssetOwnership", "TransitionRuleNotSatisfied"];

/** An extrinsic succeeds even when the call that it wraps, in a batch, a proxy, a multisig or sudo, fails. */
export function failureIn(events: readonly BlockEvent[]): BridgeError | undefined {
  for (const { runtime, name, fields } of events) {
    if (name === "ExtrinsicFailed") return dispatchError(runtime, field(fields, "dispatch_error") ?? field(fields, 0));
    if (name === "BatchInterrupted" || name === "ItemFailed") {
      const where = name === "ItemFailed" ? "One call" : `Call ${integerOf(field(fields, "index")) + 1n}`;
      const { code, message, details } = dispatchError(runtime, field(fields, "error"));
      return new BridgeError(code, `${message} ${where} of the batch failed; the calls that succeeded stand.`, details);
    }
    const result = /^(ProxyExecuted|MultisigExecuted|DispatchedAs|Sudid|SudoAsDone)$/.test(name)
      ? (field(fields, "result") ?? field(fields, "sudo_result"))
      : null;
    if (isVariant(result) && result.$variant === "Err") return dispatchError(runtime, result.value);
  }
  return undefined;
}

/** Explains a decoded `DispatchError`. */
export function dispatchError(runtime: Runtime, error: Value): BridgeError {
  if (variantName(error) !== "Module") {
    const errorName = [variantName(error) ?? "Unknown", (isVariant(error) && variantName(error.value)) || []]
      .flat()
      .join(".");
    return new BridgeError("CallFailed", `The chain refused the call: ${errorName}.`, { errorName });
  }
  const code = field(error, "error");
  const [index = 0, detail = 0] = code instanceof Uint8Array ? code : [Number(code)];
  const pallet = runtime.pallets.find((each) => each.index === field(error, "index"));
  const declared = variantsOf(runtime.types, pallet?.errors).find((each) => each.index === index);
  if (pallet?.errors === undefined || !declared) {
    return new BridgeError(
      "CallFailed",
      `The chain refused the call with error ${index}, which its metadata does not name.`,
      { pallet: pallet?.name },
    );
  }
  const errorDocs = declared.docs?.join(" ").trim() || undefined;
  const details = { pallet: pallet.name, errorName: declared.name, errorDocs };
  const isRule =
    typeAt(runtime.types, pallet.errors).path?.[0] === "pallet_sage" && RULE_ERRORS.includes(declared.name);
  if (isRule && declared.fields.length > 0) {
    return new BridgeError("RuleFailed", `The game's rules refused the move with code ${detail}.`, {
      ...details,
      gameCode: detail,
    });
  }
  const subject = isRule ? "The game's rules refused the move" : "The chain refused the call";
  const message = `${subject}: ${pallet.name}.${declared.name}.${errorDocs ? ` ${errorDocs}` : ""}`;
  return new BridgeError(isRule ? "RuleFailed" : "CallFailed", message, details);
}
