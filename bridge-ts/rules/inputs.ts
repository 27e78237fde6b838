// Which assets a move is played on. A shared input's id travels in the transition id, and the others in `asset_ids`.
import type { Transition } from "../schema/game.ts";
import type { RuleRecord, RuleValue } from "./unknown.ts";

/** The ids in the order declared, with a list's last. Gives nothing, for `AssetLength`, if their number is wrong. */
export function inputIdsOf<Id>(
  transition: Transition,
  fields: RuleValue,
  assetIds: readonly Id[],
): (Id | number)[] | undefined {
  const rest = [...assetIds];
  const ids: (Id | number)[] = [];
  for (const { name, isShared, bound } of transition.inputDetails) {
    const given = isShared ? [(fields as RuleRecord)[name] as number | number[]].flat() : rest.splice(0, bound ?? 1);
    if (bound === undefined ? given.length !== 1 : given.length > bound) return undefined;
    ids.push(...given);
  }
  return rest.length === 0 ? ids : undefined;
}

/** The other way: from one id for each input, or several for a list, to the transition id's fields and `asset_ids`. */
export function splitInputs(
  transition: Transition,
  ids: readonly (number | number[])[],
): { fields: RuleRecord; assetIds: number[] } {
  const { inputDetails } = transition;
  return {
    fields: Object.fromEntries(
      inputDetails.flatMap(({ name, isShared }, at) => (isShared ? [[name, ids[at] ?? null]] : [])),
    ),
    assetIds: ids.filter((_, at) => !inputDetails[at]?.isShared).flat(),
  };
}
