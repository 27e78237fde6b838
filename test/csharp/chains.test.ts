import { Metadata, TypeRegistry } from "@polkadot/types";
import assetHubKusama from "@polkadot/types-support/metadata/v15/asset-hub-kusama-hex";
import assetHubPolkadot from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import kusama from "@polkadot/types-support/metadata/v15/kusama-hex";
import polkadot from "@polkadot/types-support/metadata/v15/polkadot-hex";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import type { Pallet, StorageItem } from "../../bridge-ts/schema/chain.ts";
import { fieldsFingerprint, fingerprint, storageFingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { unwrapMetadata } from "../../bridge-ts/schema/metadata-forms.ts";
import { findSageInstances, type SageInstance } from "../../bridge-ts/schema/sage-instance.ts";
import { type TypeId, variantsOf } from "../../bridge-ts/schema/types.ts";
import { type CSharpWorkspace, openCSharpWorkspace, under } from "../support/csc.ts";
import { twoGames } from "./chain-models.ts";
import { type Findings, fixture, runProgram } from "./programs.ts";

const ALICE = "0xd43593c715fdd31c61141abd04a99fd6822c8558854ccde39a5684e7a56da27d";

/** The package holds each as the node's answer: an option of opaque bytes. */
const raw = (hex: string): Uint8Array => unwrapMetadata(fromHex(hex)) as Uint8Array;

const runtimes = Object.entries({
  Polkadot: polkadot,
  Kusama: kusama,
  HubP: assetHubPolkadot,
  HubK: assetHubKusama,
}).map(([name, hex]) => {
  const chain = readMetadata(raw(hex));
  return { kind: "chain" as const, name, chain, pallets: chain.pallets.map((pallet) => pallet.name), errorNames: [] };
});
const relay = runtimes[0] as (typeof runtimes)[number];
const defaults = runtimes.flatMap(({ name, chain }) =>
  chain.pallets.flatMap((pallet) =>
    pallet.storage.flatMap(({ name: item, fallback }) =>
      fallback ? [{ holder: `${name}.Storage.${pallet.name}`, item, hex: toHex(fallback) }] : [],
    ),
  ),
);
const arcade = twoGames();

let workspace: CSharpWorkspace;
let found: Findings;

beforeAll(async () => {
  workspace = await openCSharpWorkspace();
  const reads = defaults.map(
    ({ holder, item, hex }) => `ChainProgram.Fallback("${holder}.${item}", typeof(${holder}), "${item}", "${hex}");`,
  );
  const text = `static class Program { static void Main() {
    ChainProgram.TwoGames(); ChainProgram.Transfers(); ${reads.join("\n")} } }`;
  const files = [arcade, ...runtimes].flatMap((input) => under(input.name, writeCSharp(input)));
  found = await runProgram(workspace, [...files, fixture("ChainProgram.cs"), { path: "Main.cs", text }]);
});
afterAll(() => workspace?.remove());

describe("all pallets of Polkadot, Kusama and both Asset Hubs", () => {
  const { types, pallets } = relay.chain;
  const pallet = (name: string): Pallet => pallets.find((each) => each.name === name) as Pallet;
  const printOf = (id: TypeId | undefined, name: string): bigint =>
    fieldsFingerprint(types, variantsOf(types, id).find((each) => each.name === name)?.fields ?? []);

  it("compile, and read the default of every storage item", () => {
    expect(defaults.length).toBeGreaterThan(400);
    for (const { holder, item, hex } of defaults) expect(found[`${holder}.${item}`], `${holder}.${item}`).toBe(hex);
  });

  it("write calls as @polkadot/types does, also inside a batch", () => {
    const registry = new TypeRegistry();
    registry.setMetadata(new Metadata(registry, raw(polkadot)));
    const callOf = (palletName: string, name: string, args: object): Uint8Array => {
      const { index, calls } = pallet(palletName);
      const callIndex = [index, variantsOf(types, calls).find((each) => each.name === name)?.index];
      return registry.createType("Call", { callIndex, args }).toU8a();
    };
    const described = (palletName: string, name: string, call: Uint8Array): string =>
      `${palletName} ${name} ${printOf(pallet(palletName).calls, name)} ${toHex(call.subarray(2))}`;
    const transfer = callOf("Balances", "transfer_keep_alive", { dest: { Id: ALICE }, value: 12345 });
    expect(found.transfer).toBe(described("Balances", "transfer_keep_alive", transfer));
    expect(found.batch).toBe(described("Utility", "batch", callOf("Utility", "batch", { calls: [toHex(transfer)] })));
  });

  it("query an entry, or all entries", () => {
    const print = storageFingerprint(
      types,
      pallet("System").storage.find(({ name }) => name === "Account") as StorageItem,
    );
    expect(found.account).toBe(`System Account ${print} ${ALICE}`);
    expect(found.accounts).toBe(`System Account ${print}`);
  });

  it("read events", () => {
    const print = printOf(pallet("Balances").events, "Deposit");
    expect(found.event).toBe(`${print} DepositEvent { Who = ${ALICE}, Amount = 7 }`);
  });

  it("keep their files as they are when one more pallet is asked for", () => {
    const before = writeCSharp({ ...relay, pallets: ["Balances"] });
    expect(writeCSharp({ ...relay, pallets: ["XcmPallet", "Balances"] })).toEqual(expect.arrayContaining(before));
  });

  it("need a pallet that exists", () => {
    expect(() => writeCSharp({ ...relay, pallets: [] })).toThrow(
      /no SAGE pallet\. Name the pallets to generate: System/,
    );
    expect(() => writeCSharp({ ...relay, pallets: ["Nope"] })).toThrow(/no pallet "Nope"/);
  });
});

describe("a chain with two games", () => {
  const { types } = arcade.chain;
  const [kart, farm] = findSageInstances(arcade.chain) as [SageInstance, SageInstance];
  const bike = "Bike { Id = 258, Wear = 9, Gears = 3 }";

  it("gives each its own namespace, pallet and error names", () => {
    expect(found.pallets).toBe("KartSage | Sage");
    expect(found.errors).toBe("OutOfFuel | AssetNotOwned");
  });

  it("flattens an asset whose id is a hash and whose fields follow its variant", () => {
    expect(found.bike).toBe(`0x000103${"0201".padEnd(64, "0")}09`);
    expect([found["bike as vehicle"], found["bike as car"]]).toEqual([bike, "null"]);
    expect(found.paint).toBe("Paint { Id = 0, Wear = 0, Value = Blue }");
    expect(found["stored bike"]).toBe(`(${ALICE}, ${bike})`);
  });

  it("takes an Extra as a parameter, and leaves the wrapper out of the method's name", () => {
    const print = fingerprint(types, kart.transitionId, ["Kart", "Race"]);
    expect(found.race).toBe(`0x000003 [258,7] Kart.Race ${print} 0x05000000`);
  });

  it("copes with an asset and a transition id that have no variants", () => {
    expect(found.plot).toBe("Plot { Id = 0, Crop = Rye, Size = 4 }");
    expect(found.run).toBe(`0x06000000 []  ${fingerprint(types, farm.transitionId)}`);
  });

  it("turns payment kinds and filters into values for the client", () => {
    const printOf = (path: string): bigint | undefined =>
      fingerprint(
        types,
        types.findIndex((type) => type.path?.join("::") === path),
      );
    expect(found.values).toBe(`0x0005000000 ${printOf("WithdrawKind")} | 0x01 ${printOf("kart::Kind")}`);
  });
});
