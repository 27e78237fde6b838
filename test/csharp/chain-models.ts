// Small runtimes, for what no real one has.
import type { ChainInput } from "../../bridge-ts/codegen/input.ts";
import type { Pallet } from "../../bridge-ts/schema/chain.ts";
import type { Field, TypeDef, TypeId } from "../../bridge-ts/schema/types.ts";

export function chainInput(name: string, types: TypeDef[], pallets: Pallet[], wanted = pallets): ChainInput {
  const extrinsic = { versions: [4], address: 0, call: 0, signature: 0, extensions: [] };
  const chain = { metadataVersion: 15, types, pallets, extrinsic, apis: [] };
  return { kind: "chain", name, chain, pallets: wanted.map((pallet) => pallet.name), errorNames: [] };
}

/** A pallet that stores one value of each type. */
export function storing(name: string, values: TypeId[]): Pallet {
  const storage = values.map((value) => ({ name: `Item${value}`, keys: [], value }));
  return { name, index: 0, storagePrefix: name, storage, constants: [] };
}

/**
 * Two games. Kart has hashes for ids, a wrapped transition id and an Extra. Farm's pallet is named Sage, its asset
 * has no variants and no id, its transition id is a number, and it has a type of the same name as one of Kart's.
 */
export function twoGames(): ChainInput {
  const types: TypeDef[] = [];
  const add = (type: TypeDef): TypeId => types.push(type) - 1;
  const fieldsOf = (parts: Record<string, TypeId> | TypeId[]): Field[] =>
    Array.isArray(parts)
      ? parts.map((type) => ({ type }))
      : Object.entries(parts).map(([name, type]) => ({ name, type }));
  const struct = (path: string, parts: Parameters<typeof fieldsOf>[0]): TypeId =>
    add({ kind: "struct", path: path.split("::"), fields: fieldsOf(parts) });
  const choice = (path: string, variants: Record<string, Parameters<typeof fieldsOf>[0]>): TypeId =>
    add({
      kind: "enum",
      path: path.split("::"),
      variants: Object.entries(variants).map(([name, parts], index) => ({ name, index, fields: fieldsOf(parts) })),
    });

  const u8 = add({ kind: "primitive", primitive: "u8" });
  const u32 = add({ kind: "primitive", primitive: "u32" });
  const unit = add({ kind: "tuple", items: [] });
  const bytes32 = add({ kind: "array", item: u8, length: 32 });
  const hash = struct("H256", [bytes32]);
  const account = struct("AccountId32", [bytes32]);
  const payment = add({ kind: "option", inner: choice("WithdrawKind", { Token: [u32], Voucher: [] }) });

  const pallet = (name: string, index: number, game: Record<"id" | "asset" | "move" | "extra" | "filter", TypeId>) => {
    const ids = add({ kind: "sequence", item: game.id });
    const call = { transition_id: game.move, asset_ids: ids, extra: game.extra, payment };
    const entry = add({ kind: "tuple", items: [account, game.asset] });
    const storage: Pallet["storage"] = [
      { name: "Assets", keys: [{ hasher: "Identity", type: game.id }], value: entry },
      { name: "SeasonTradeFilters", keys: [{ hasher: "Identity", type: u32 }], value: game.filter },
    ];
    const calls = choice("pallet_sage::pallet::Call", { state_transition: call });
    const events = choice("pallet_sage::pallet::Event", { AssetLocked: { asset_id: game.id } });
    const errors = choice("pallet_sage::pallet::Error", { AssetNotOwned: [] });
    return { name, index, storagePrefix: name, storage, constants: [], calls, events, errors };
  };

  const colour = choice("kart::Kind", { Red: [], Blue: [] });
  const vehicle = choice("kart::Vehicle", { Car: [struct("kart::CarData", { speed: u8 })], Bike: { gears: u8 } });
  const variant = choice("kart::Variant", { Vehicle: [vehicle], Paint: [colour] });
  const kart = pallet("KartSage", 1, {
    id: hash,
    asset: struct("kart::Asset", { variant, id: hash, wear: u8 }),
    move: choice("kart::Move", { Kart: [choice("kart::Action", { Race: { laps: u8 }, Park: [] })] }),
    extra: struct("kart::Extra", { seed: u32 }),
    filter: colour,
  });
  const crop = choice("farm::Kind", { Wheat: [], Rye: [] });
  const farm = pallet("Sage", 2, {
    id: u32,
    asset: struct("farm::Plot", { crop, size: u8 }),
    move: u32,
    extra: unit,
    filter: u8,
  });
  return { ...chainInput("Arcade", types, [kart, farm]), errorNames: [{ code: 102, name: "out of fuel" }] };
}
