import { TypeRegistry } from "@polkadot/types/create";
import { Metadata } from "@polkadot/types/metadata";
import { describe, expect, test } from "vitest";
import { encodeMetadata } from "../../bridge-ts/devnet/metadata/encode.ts";
import { gameChain } from "../../bridge-ts/devnet/metadata/game-chain.ts";
import { compileGame } from "../../bridge-ts/devnet/start.ts";
import { toHex } from "../../bridge-ts/schema/bytes.ts";
import type { ChainModel, Pallet } from "../../bridge-ts/schema/chain.ts";
import { fingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { findSageInstances } from "../../bridge-ts/schema/sage-instance.ts";
import { describeType, type Field, type TypeId, typeAt, variantsOf } from "../../bridge-ts/schema/types.ts";
import { hasShared, realMetadata } from "../support/shared.ts";
import { ARENA } from "./test-chain.ts";

const SETTINGS = { accounts: 32, minimumPeriod: 3000, specVersion: 1 } as const;
const declared = gameChain(ARENA, SETTINGS);

test.each([14, 15] as const)("V%i is canonical, and reads back with the game's types", (version) => {
  const bytes = encodeMetadata(declared, version);
  expect(new Metadata(new TypeRegistry(), bytes).toHex()).toBe(toHex(bytes));
  const chain = readMetadata(bytes);
  const [sage] = findSageInstances(chain);
  expect(Object.keys(sage.companions)).toEqual(["seasons", "tournament", "affiliates", "nfts"]);
  expect(fingerprint(chain.types, sage.asset)).toBe(fingerprint(ARENA.types, ARENA.assetType));
  expect(fingerprint(chain.types, sage.transitionId)).toBe(fingerprint(ARENA.types, ARENA.transitionIdType));
  expect(chain.extrinsic).toEqual(declared.extrinsic);
});

test("a game's names do not collide with the runtime's", () => {
  const source = `asset_schema! { pub struct Lock { #[index(by = "größe")] size: u8 } pub struct Weight {} pub struct Call {} }
    ranker! { name: "größte", asset: Lock, score: Asset.size }`;
  const chain = readMetadata(encodeMetadata(gameChain(compileGame(source, "names.sage"), SETTINGS), 15));
  const { storage } = findSageInstances(chain)[0].pallet;
  expect(storage.at(-1)?.name).toBe("LockByGröße");
  const lock = storage.find(({ name }) => name === "LockedAssets")?.value ?? 0;
  expect(typeAt(chain.types, lock).path?.[0]).toBe("ajuna_primitives");
});

describe.skipIf(!hasShared)("beside CasinoJam's metadata", () => {
  /** Types that each game or runtime chooses for itself. */
  const OWN_TYPES: Record<string, string> = {
    ...{ CasinoAction: "<transition>", Asset: "<asset>", VariantType: "<filter>", CasinoJamEntityRanker: "<ranker>" },
    ...{ GameFilter: "<filter>", GameRanker: "<ranker>", RuntimeCall: "<call>", RuntimeEvent: "<event>" },
    ProxyType: "<proxy type>",
  };

  /** One line for each call, event, error, storage item and constant, with its types spelled out in full. */
  function outline(chain: ChainModel, pallet: Pallet): string[] {
    const [sage] = findSageInstances(chain);
    const fields = (list: Field[]): string => list.map(({ name, type }) => `${name ?? ""}:${spell(type)}`).join();
    const spell = (id: TypeId): string => {
      const type = typeAt(chain.types, id);
      if (id === sage.asset || id === sage.transitionId) return id === sage.asset ? "<asset>" : "<transition>";
      const own = OWN_TYPES[type.path?.at(-1) ?? ""];
      if (own || type.path?.at(-1) === "Cow") return own ?? fields(type.kind === "struct" ? type.fields : []).slice(1);
      const path = type.path?.join("::");
      if (type.kind === "struct") return `${path}{${fields(type.fields)}}`;
      if (type.kind === "enum") {
        return `${path}[${type.variants.map((each) => `${each.index} ${each.name}{${fields(each.fields)}}`)}]`;
      }
      if (type.kind === "tuple") return `(${type.items.map(spell)})`;
      if (type.kind === "sequence") return `Vec<${spell(type.item)}>`;
      return type.kind === "option" ? `Option<${spell(type.inner)}>` : describeType(chain.types, id);
    };
    return [
      ...(["calls", "events", "errors"] as const).flatMap((part) =>
        variantsOf(chain.types, pallet[part]).map(
          (each) => `${part} ${each.name} = ${each.index} ${fields(each.fields)}`,
        ),
      ),
      ...pallet.storage.map(({ name, keys, value, fallback }) => {
        const keyList = keys.map(({ hasher, type }) => `${hasher} ${spell(type)}`);
        return `storage ${name} = ${keyList} ${spell(value)} ${fallback && toHex(fallback)}`;
      }),
      ...pallet.constants.map(({ name, type }) => `constant ${name} = ${spell(type)}`),
    ];
  }

  const [ours, theirs] = hasShared
    ? [encodeMetadata(declared, 15), realMetadata("casinojam-2025-02-26")].map(readMetadata)
    : [];

  function differences(name: string): Record<"added" | "changed" | "removed", string[]> {
    const [mine, real] = [ours, theirs].map((chain) => {
      const pallet = chain.pallets.find((each) => each.name.replace("CasinoJam", "") === name) as Pallet;
      return new Map(outline(chain, pallet).map((line) => [line.split(" = ")[0], `${pallet.index} ${line}`]));
    });
    return {
      added: [...mine.keys()].filter((key) => !real.has(key)),
      changed: [...mine.keys()].filter((key) => real.has(key) && real.get(key) !== mine.get(key)),
      removed: [...real.keys()].filter((key) => !mine.has(key)),
    };
  }

  test("Sage differs only as intended", () => {
    expect(differences("Sage")).toEqual({
      added: [
        // The newest generation corrects this spelling,
        "errors AssetCannotBeTransferred",
        // has three more errors for games,
        "errors CouldNotCreateAssetId",
        "errors AssetCouldNotBeDecoded",
        "errors AssetDataTooLong",
        // and counts ids.
        "storage LastAssetId",
        // This game has an #[index].
        "storage KnightByClan",
      ],
      changed: [
        // A game file has no transition config, so its type is ().
        "calls update_transition_config",
        "events UpdatedTransitionConfig",
        // It follows the three new errors, at 32.
        "errors Transition",
        "storage TransitionConfigStore",
      ],
      removed: ["errors AssetCannotBeTransfered"],
    });
  });

  test.each(["Seasons", "Tournament", "Affiliates"])("%s is the same", (name) => {
    expect(differences(name)).toEqual({ added: [], changed: [], removed: [] });
  });

  test.each(["System", "Timestamp", "Balances", "TransactionPayment", "Assets", "Sudo", "Proxy", "Utility"])(
    "%s is a part of the real one",
    (name) => expect(differences(name)).toMatchObject({ added: [], changed: [] }),
  );

  test("the signed extensions and runtime calls have the same shapes", () => {
    const shapes = ({ types, extrinsic, apis }: ChainModel): string[] => [
      ...extrinsic.extensions.map(
        ({ name, extra, implicit }) => `${name} ${[extra, implicit].map((id) => fingerprint(types, id))}`,
      ),
      ...apis.flatMap((api) =>
        api.methods.map(({ name, inputs, output }) => {
          const ids = [...inputs.map(({ type }) => type), ...(api.name === "Core" ? [] : [output])];
          return `${api.name}_${name} ${ids.map((id) => fingerprint(types, id))}`;
        }),
      ),
    ];
    expect(shapes(theirs)).toEqual(expect.arrayContaining(shapes(ours)));
    expect(ours.extrinsic.extensions.map(({ name }) => name)).toEqual(
      theirs.extrinsic.extensions.map(({ name }) => name),
    );
  });
});
