// A schema's definitions cannot hold a chain's calls and storage, so the part of the metadata that the writers use
// travels in its root comment. That is what lets a chain's schema be read back with nothing lost.
import { fromHex, toHex } from "../../schema/bytes.ts";
import type { ChainModel } from "../../schema/chain.ts";
import { findSageInstances } from "../../schema/sage-instance.ts";
import { childTypes, type TypeDef, type TypeId, typeAt } from "../../schema/types.ts";
import type { ChainInput } from "../input.ts";

type Packed = Omit<ChainInput, "chain"> & {
  chain: Omit<ChainModel, "types">;
  /** By id. Types that nothing reaches are `0`. */
  types: (TypeDef | 0)[];
};

export function packChain({ chain, ...input }: ChainInput): string {
  const games = findSageInstances(chain).flatMap(({ pallet, companions }) => [pallet, ...Object.values(companions)]);
  const pallets = chain.pallets.filter((pallet) => games.includes(pallet) || input.pallets.includes(pallet.name));
  const reached = new Set<TypeId | undefined>(
    pallets.flatMap(({ calls, events, errors, storage, constants }) => [
      ...[calls, events, errors],
      ...storage.flatMap(({ keys, value }) => [...keys.map(({ type }) => type), value]),
      ...constants.map(({ type }) => type),
    ]),
  );
  for (const id of reached) {
    if (id !== undefined) for (const child of childTypes(typeAt(chain.types, id))) reached.add(child);
  }
  const { types, ...rest } = chain;
  const packed: Packed = {
    ...input,
    chain: { ...rest, pallets, apis: [] },
    types: types.map((type, id) => (reached.has(id) ? type : 0)),
  };
  return JSON.stringify(packed, (_, value) => (value instanceof Uint8Array ? { hex: toHex(value) } : value));
}

export function unpackChain(attachment: string): ChainInput {
  const revive = (_: string, value: { hex?: string } | null): unknown => (value?.hex ? fromHex(value.hex) : value);
  const { chain, types, ...input }: Packed = JSON.parse(attachment, revive);
  return { ...input, chain: { ...chain, types: types.map((type) => type || { kind: "tuple", items: [] }) } };
}
