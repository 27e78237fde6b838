// A schema's definitions cannot hold a chain's calls and storage, so the part of the metadata that the writers use
// travels in its root comment. That is what lets a chain's schema be read back with nothing lost.
import { fromHex, toHex } from "../../schema/bytes.ts";
import { findSageInstances } from "../../schema/sage-instance.ts";
import { childTypes, type TypeDef, type TypeId, typeAt } from "../../schema/types.ts";
import type { ChainInput } from "../input.ts";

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
  // The other types still decide which names are free, but nothing shows their docs.
  const types = chain.types.map((type, id) => (reached.has(id) ? type : withoutDocs(type)));
  const packed: ChainInput = { ...input, chain: { ...chain, types, pallets, apis: [] } };
  return JSON.stringify(packed, (key, value) => {
    if (key === "docs" && value?.length === 0) return undefined;
    return value instanceof Uint8Array ? { hex: toHex(value) } : value;
  });
}

function withoutDocs(type: TypeDef): TypeDef {
  return JSON.parse(JSON.stringify(type, (key, value) => (key === "docs" ? undefined : value)));
}

export function unpackChain(attachment: string): ChainInput {
  return JSON.parse(attachment, (_, value) => (value?.hex ? fromHex(value.hex) : value));
}
