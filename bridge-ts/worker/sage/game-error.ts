import type { RuleError } from "../../rules/run.ts";
import { variantNamed } from "../../schema/spine.ts";
import { variantsOf } from "../../schema/types.ts";
import { variant } from "../../schema/value.ts";
import type { Game } from "../chain/game.ts";
import type { BridgeError } from "../support/errors.ts";
import { dispatchError } from "../transactions/dispatch-error.ts";

/** A pallet error by its name, or `Transition` with this code. */
export function gameError({ runtime, pallet }: Game, error: RuleError | string): BridgeError {
  const errors = variantsOf(runtime.types, pallet.errors);
  const declared =
    variantNamed(errors, typeof error === "number" ? "Transition" : error) ??
    variantNamed(errors, "TransitionRuleNotSatisfied");
  const bytes = Uint8Array.of(declared?.index ?? 255, typeof error === "number" ? error : 0);
  return dispatchError(runtime, variant("Module", { index: pallet.index, error: bytes }));
}
