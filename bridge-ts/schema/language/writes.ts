// What a checked expression changes.
import type { GameFunction } from "../game.ts";
import type { Expression } from "../rule-tree.ts";
import type { Checker } from "./scope.ts";

type FindFunction = (name: string) => GameFunction | undefined;

export function functionsOf({ functions }: Checker): FindFunction {
  return (name) => [...functions.values()].find((each) => each?.checked.name === name)?.checked;
}

/** The places that the expression itself writes to, without those inside it. */
export function placesWritten(expression: Expression, findFunction: FindFunction): Expression[] {
  if (expression.kind === "assign" || expression.kind === "change") return [expression.target];
  if (expression.kind !== "invoke") return [];
  const callee = findFunction(expression.name);
  return expression.args.filter((_, at) => callee?.params[at]?.isMutable);
}
