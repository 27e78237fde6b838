import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import type { ChainModel, Pallet, StorageItem } from "../../bridge-ts/schema/chain.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { findSageInstances, type SageInstance } from "../../bridge-ts/schema/sage-instance.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { storageKey } from "../../bridge-ts/schema/storage-key.ts";
import type { TypeDef } from "../../bridge-ts/schema/types.ts";
import { findNamed, type Value, variant } from "../../bridge-ts/schema/value.ts";
import { hasShared, readShared, readSharedText, SAGE_RUNTIMES } from "../support/shared.ts";

/** A chain with these pallets, each `[name, crate]`, at indices 0, 1, 2 and so on. */
function chainOf(...members: [string, string][]): ChainModel {
  const types: TypeDef[] = [
    { kind: "primitive", primitive: "u32" },
    { kind: "tuple", items: [0, 0] },
  ];
  const pallets = members.map(([name, crate], index): Pallet => {
    const variants = [{ name: "state_transition", index: 0, fields: Array(4).fill({ type: 0 }) }];
    const calls = types.push({ kind: "enum", variants, path: [crate, "pallet", "Call"] }) - 1;
    const storage: StorageItem[] = [{ name: "Assets", keys: [{ hasher: "Identity", type: 0 }], value: 1 }];
    return { name, index, storagePrefix: name, storage, constants: [], calls };
  });
  const extrinsic = { versions: [4], address: 0, call: 0, signature: 0, extensions: [] };
  return { metadataVersion: 15, types, pallets, extrinsic, apis: [] };
}

const SAGE = "pallet_sage";
const SEASONS = "pallet_ajuna_seasons";
const pairs = (chain: ChainModel): unknown[] =>
  findSageInstances(chain).map(({ pallet, companions }) => [pallet.name, companions.seasons?.name]);

test("instances are found by type path, not by name", () => {
  expect(pairs(chainOf(["Sage", "pallet_herbs"], ["Arena", SAGE]))).toEqual([["Arena", undefined]]);
});

test("a companion goes to the game that it is named for, or else to the nearest", () => {
  expect(pairs(chainOf(["SageCasino", SAGE], ["SageMogs", SAGE], ["CasinoSeasons", SEASONS]))).toEqual([
    ["SageCasino", "CasinoSeasons"],
    ["SageMogs", undefined],
  ]);
  const apart: [string, string][] = [
    ["One", SAGE],
    ["X", SEASONS],
    ["Gap", "other"],
    ["Two", SAGE],
    ["Y", SEASONS],
  ];
  expect(pairs(chainOf(...apart))).toEqual([
    ["One", "X"],
    ["Two", "Y"],
  ]);
});

test("a pallet of another layout is named in the error", () => {
  const chain = chainOf(["Arena", SAGE]);
  chain.pallets[0]?.storage.pop();
  expect(() => findSageInstances(chain)).toThrow("The SAGE pallet Arena has an unknown layout");
});

interface Vectors {
  calls: { stateTransition: Value[]; hex: string }[];
  keys: Record<string, string>;
  error: { hex: string; name: string; code: number };
}

describe.skipIf(!hasShared)("real SAGE runtimes", () => {
  const open = (name: string): [ChainModel, SageInstance, Vectors] => {
    const chain = readMetadata(readShared(`chains/${name}.scale`));
    return [
      chain,
      findSageInstances(chain)[0] as SageInstance,
      JSON.parse(readSharedText("chains/vectors.json"))[name],
    ];
  };

  test.each(SAGE_RUNTIMES)("%s has one instance, with its companions", (name) => {
    const [chain, { companions }] = open(name);
    expect(findSageInstances(chain)).toHaveLength(1);
    expect(Object.keys(companions)).toEqual(["seasons", "tournament", "affiliates"]);
  });

  test.each(["casinojam-2025-02-26", "herojam-2025-01-20"])("on %s, values by name give the vectors", (name) => {
    const [{ types, extrinsic }, { pallet }, { calls, keys, error }] = open(name);
    for (const { stateTransition, hex } of calls) {
      expect(toHex(encode(types, extrinsic.call, { [pallet.name]: { stateTransition } }))).toBe(hex);
    }
    const keyValues: Record<string, Value[]> = {
      "Assets(7)": [7],
      "AssetOwners(//Alice,0,7)": ["5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY", 0, 7],
      "AssetFunds(7,Payment(Native))": [7, { Payment: "Native" }],
    };
    for (const [call, hex] of Object.entries(keys)) {
      const item = findNamed(pallet.storage, call.replace(/\(.*/, "")) as StorageItem;
      expect(toHex(storageKey(types, pallet, item, keyValues[call] ?? []))).toBe(hex);
    }
    const moduleError = fromHex(error.hex).subarray(2, 4);
    expect(decode(types, pallet.errors ?? 0, moduleError)).toEqual(variant(error.name, { code: error.code }));
  });
});
