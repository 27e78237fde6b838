import type { FailureDetail, RuleError } from "../../rules/run.ts";
import { BUILT_IN_ERRORS } from "../../schema/game.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { variant } from "../../schema/value.ts";
import type { Game } from "../chain/game.ts";
import { BridgeError } from "../support/errors.ts";
import { dispatchError } from "../transactions/dispatch-error.ts";

/** A pallet error by its name, or `Transition` with this code. A code that names no condition says where it arose. */
export function gameError({ runtime, pallet }: Game, error: RuleError | string, detail?: FailureDetail): BridgeError {
  const errors = variantsOf(runtime.types, pallet.errors);
  const declared =
    variantNamed(errors, typeof error === "number" ? "Transition" : error) ??
    variantNamed(errors, "TransitionRuleNotSatisfied");
  const bytes = Uint8Array.of(declared?.index ?? 255, typeof error === "number" ? error : 0);
  const refusal = dispatchError(runtime, variant("Module", { index: pallet.index, error: bytes }));
  const isUnnamed = error === BUILT_IN_ERRORS.OutOfRange || error === BUILT_IN_ERRORS.Arithmetic;
  if (!detail || !isUnnamed) return refusal;
  return new BridgeError(refusal.code, `${refusal.message} In the game file, ${detail.message}.`, refusal.details);
}
