import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import type { StorageItem } from "../../bridge-ts/schema/chain.ts";
import { fingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { findSageInstances, type SageInstance } from "../../bridge-ts/schema/sage-instance.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { spinePaths } from "../../bridge-ts/schema/spine.ts";
import { storageKeyFromBytes } from "../../bridge-ts/schema/storage-key.ts";
import { type TypeId, variantsOf } from "../../bridge-ts/schema/types.ts";
import { type Value, variant } from "../../bridge-ts/schema/value.ts";
import { type CSharpWorkspace, openCSharpWorkspace, under } from "../support/csc.ts";
import { hasShared, readShared, readSharedText, sharedPath } from "../support/shared.ts";
import { type Findings, fixture, runProgram } from "./programs.ts";

interface Vectors {
  calls: { stateTransition: [Value, number[], Value, Value]; hex: string }[];
  keys: Record<string, string>;
}

const vectorsByChain: Record<string, Vectors> = hasShared ? JSON.parse(readSharedText("chains/vectors.json")) : {};
const chains = (hasShared ? readdirSync(sharedPath("chains")) : [])
  .filter((file) => /^(casino|hero)jam.*\.scale$/.test(file))
  .map((file, position) => {
    const chain = readMetadata(readShared(`chains/${file}`));
    const isCasino = file.startsWith("casino");
    // The V14 file is the same runtime as the V15 one.
    const vectors = vectorsByChain[isCasino ? "casinojam-2025-02-26" : "herojam-2025-01-20"] as Vectors;
    return {
      file,
      chain,
      isCasino,
      vectors,
      name: `Chain${position}`,
      sage: findSageInstances(chain)[0] as SageInstance,
    };
  });

describe.skipIf(!hasShared)("C# for the real SAGE runtimes", () => {
  let workspace: CSharpWorkspace;
  let found: Findings;

  beforeAll(async () => {
    workspace = await openCSharpWorkspace();
    const files = chains.flatMap(({ name, chain, isCasino, sage }) => {
      const pallets = [sage.pallet, ...Object.values(sage.companions)].map((pallet) => pallet.name);
      const { path, text } = fixture(isCasino ? "CasinoProgram.cs" : "HeroProgram.cs");
      const program = { path, text: text.replace("namespace Chain", `namespace ${name}`) };
      return under(name, [...writeCSharp({ kind: "chain", name, chain, pallets, errorNames: [] }), program]);
    });
    const runs = chains.map(({ name }) => `${name}.Vectors.Run("${name}");`).join("\n");
    const main = { path: "Main.cs", text: `static class Program { static void Main() { ${runs} } }` };
    found = await runProgram(workspace, [...files, main], { unity: true });
  });
  afterAll(() => workspace?.remove());

  it("covers all three", () => expect(chains).toHaveLength(3));

  describe.each(chains)("$file", ({ name, chain: { types }, vectors, sage, isCasino }) => {
    const words = (finding: string): string[] => found[`${name} ${finding}`]?.split(" ") ?? [];

    it("gives the vectors' calls, as a value by name does", () => {
      const index = variantsOf(types, sage.pallet.calls).find((call) => call.name === "state_transition")?.index ?? 0;
      const prefix = toHex(Uint8Array.of(sage.pallet.index, index));
      for (const [number, { stateTransition, hex }] of vectors.calls.entries()) {
        expect(prefix + words(`call ${number}`)[3]?.slice(2)).toBe(hex);
        const byName = encode(types, sage.pallet.calls as TypeId, variant("state_transition", stateTransition));
        expect(toHex(Uint8Array.of(sage.pallet.index, ...byName))).toBe(hex);
      }
    });

    it("builds the vectors' transitions, with layouts that the bridge accepts", () => {
      for (const [number, { stateTransition }] of vectors.calls.entries()) {
        const [bytes, inputs, path = "", print] = words(`move ${number}`);
        expect(bytes).toBe(toHex(encode(types, sage.transitionId, stateTransition[0])));
        expect(inputs).toBe(`[${stateTransition[1]}]`);
        expect(spinePaths(types, sage.transitionId)).toContainEqual(path.split("."));
        expect(print).toBe(`${fingerprint(types, sage.transitionId, path.split("."))}`);
      }
    });

    it("gives the vectors' storage keys", () => {
      for (const [label, hex] of Object.entries(vectors.keys)) {
        const [, itemName, , ...keys] = words(label);
        const item = sage.pallet.storage.find((each) => each.name === itemName) as StorageItem;
        expect(toHex(storageKeyFromBytes(sage.pallet, item, keys.map(fromHex))), label).toBe(hex);
      }
    });

    if (isCasino)
      it("picks a Human out as a Human, a Player or an Asset", () => {
        const human = { id: 7, collection_id: 1, genesis: 20, variant: { Player: { Human: { seat_id: 3 } } } };
        expect(found[`${name} asset`]).toBe(toHex(encode(types, sage.asset, human)));
        expect(found[`${name} picked`]).toBe(
          "Human { Id = 7, CollectionId = 1, Genesis = 20, SeatId = 3 } | 20 | True | True | True",
        );
        const prints = [["Player", "Human"], ["Player"]].map((path) => fingerprint(types, sage.asset, path));
        expect(found[`${name} fingerprints`]).toBe(prints.join(" | "));
      });

    if (!isCasino)
      it("flattens the hero, whose id lies inside its variant", () => {
        const state = { state_type: "None", state_sub_type: 0, state_sub_value: 0, state_change_block_number: 0 };
        const hero = {
          id: 42,
          asset_type: "Hero",
          asset_subtype: "None",
          energy: 100,
          fatigue: 0,
          ...state,
          balance: 5,
        };
        expect(found[`${name} asset`]).toBe(toHex(encode(types, sage.asset, { asset_variant: { HeroJam: hero } })));
        expect(found[`${name} picked`]).toBe("42 | 100");
      });
  });
});
