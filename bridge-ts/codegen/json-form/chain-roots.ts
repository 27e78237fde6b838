import type { Pallet } from "../../schema/chain.ts";
import { pascalCase } from "../../schema/names.ts";
import { findSageInstances } from "../../schema/sage-instance.ts";
import type { TypeId } from "../../schema/types.ts";
import type { ChainInput } from "../input.ts";

export interface Root {
  type: TypeId;
  /** In place of the type's own name. */
  name?: string;
}

/** Each SAGE instance's assets, transitions, Extra, payment kinds, filters and errors, then the wanted pallets. */
export function chainRoots({ chain, pallets }: ChainInput): Root[] {
  const named = (pallet: Pallet, type: TypeId | undefined, suffix: string): Root[] =>
    type === undefined ? [] : [{ type, name: pascalCase(pallet.name) + suffix }];
  const sage = findSageInstances(chain).flatMap(({ pallet, asset, transitionId, extra, payment }) => {
    const filters = pallet.storage.filter(({ name }) => name.endsWith("Filters")).map(({ value }) => value);
    const types = [asset, transitionId, extra, payment, ...filters];
    return [...types.map((type): Root => ({ type })), ...named(pallet, pallet.errors, "Error")];
  });
  const wanted = chain.pallets.filter(({ name }) => pallets.includes(name));
  const entries = wanted.flatMap((pallet) => [
    ...named(pallet, pallet.calls, "Call"),
    ...named(pallet, pallet.events, "Event"),
    ...named(pallet, pallet.errors, "Error"),
  ]);
  const stored = wanted
    .flatMap(({ storage }) => storage)
    .flatMap(({ keys, value }) => [...keys.map(({ type }) => ({ type })), { type: value }]);
  return [...sage, ...entries, ...stored];
}
