import { expandMetadata, Metadata, TypeRegistry } from "@polkadot/types";
import polkadot from "@polkadot/types-support/metadata/v14/polkadot-hex";
import { compactStripLength, compactToU8a, stringCamelCase } from "@polkadot/util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromHex, toHex } from "../../bridge-ts/schema/bytes.ts";
import { readMetadata } from "../../bridge-ts/schema/from-metadata.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { ScaleError } from "../../bridge-ts/schema/scale/error.ts";
import { ScaleReader } from "../../bridge-ts/schema/scale/reader.ts";
import { ScaleWriter } from "../../bridge-ts/schema/scale/writer.ts";
import { readStorageKey, storageKey } from "../../bridge-ts/schema/storage-key.ts";
import { childTypes, type Field, type TypeDef, typeAt } from "../../bridge-ts/schema/types.ts";
import type { Value } from "../../bridge-ts/schema/value.ts";
import { gameOf } from "./support/games.ts";
import { randomGame } from "./support/random-games.ts";
import { randomValue } from "./support/random-values.ts";

const ALICE = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";

/** The types of a game, and the id of the one written here. */
function typeOf(rust: string): [TypeDef[], number] {
  const { types } = gameOf(`asset_schema! { struct A { a: ${rust} } enum Tree { Leaf = 3, Fork(Vec<Tree>) = 1 }
    #[derive(SageField)] struct Spot { row_number: u8, note: Option<u8> } }`);
  return [types, (types[0] as { fields: Field[] }).fields[0]?.type ?? 0];
}

describe("against @polkadot/types, on Polkadot's metadata", () => {
  const chain = readMetadata(fromHex(polkadot));
  const registry = new TypeRegistry();
  registry.setMetadata(new Metadata(registry, polkadot));
  const theirs = (id: number, value: unknown) => registry.createTypeUnsafe(registry.createLookupType(id), [value]);

  test("a call given by name has the same bytes", () => {
    const transfer = { Balances: { transferKeepAlive: { dest: ALICE, value: "12345678901234567890" } } };
    const ours = encode(chain.types, chain.extrinsic.call, { Utility: { batch_all: { calls: [transfer] } } });
    const call = registry.createType("Call", ours);
    expect(call.toHex()).toBe(toHex(ours));
    const [inner] = (call.toJSON() as { args: { calls: { args: { dest: object; value: string } }[] } }).args.calls;
    expect(BigInt(inner?.args.value ?? 0)).toBe(12345678901234567890n);
    expect(inner?.args.dest).toEqual({ id: registry.createType("AccountId", ALICE).toString() });
  });

  test("random values of every stored type go through it unchanged", () => {
    // That library reads these in ways of its own: it sorts sets, and folds votes and opaque wrappers.
    const special = /BTreeSet|"Vote"|WrapperOpaque|WrapperKeepOpaque|"Era"/;
    const stored = new Set(chain.pallets.flatMap(({ storage }) => storage.map(({ value }) => value)));
    const reaches = (id: number): boolean => {
      const seen = new Set([id]);
      for (const each of seen) for (const child of childTypes(typeAt(chain.types, each))) seen.add(child);
      return [...seen].some((each) => special.test(JSON.stringify(chain.types[each]?.path ?? [])));
    };
    const ids = [...stored].filter((id) => !reaches(id));
    expect(ids.length).toBeGreaterThan(100);
    for (const id of ids) {
      const property = fc.property(fc.gen(), (draw) => {
        const value = randomValue(chain.types, id, draw);
        const bytes = encode(chain.types, id, value);
        expect(toHex(theirs(id, bytes).toU8a()), `type ${id}`).toBe(toHex(bytes));
        expect(decode(chain.types, id, bytes)).toEqual(value);
      });
      fc.assert(property, { seed: id, numRuns: 5, endOnFailure: true });
    }
  });

  test("every constant and every storage default decodes, and encodes to the same bytes", () => {
    const samples = chain.pallets.flatMap(({ constants, storage }) => [
      ...constants,
      ...storage.flatMap(({ value, fallback }) => (fallback ? { type: value, value: fallback } : [])),
    ]);
    expect(samples.length).toBeGreaterThan(200);
    for (const { type, value } of samples) {
      expect(encode(chain.types, type, decode(chain.types, type, value))).toEqual(value);
    }
  });

  test("every storage key is the same, and reads back", () => {
    const { query } = expandMetadata(registry, new Metadata(registry, polkadot));
    for (const pallet of chain.pallets) {
      for (const item of pallet.storage) {
        const property = fc.property(fc.gen(), (draw) => {
          const keys = item.keys.map(({ type }) => randomValue(chain.types, type, draw));
          const encoded = item.keys.map(({ type }, at) => encode(chain.types, type, keys[at] ?? null));
          const ours = storageKey(chain.types, pallet, item, keys);
          const entry = query[stringCamelCase(pallet.name)]?.[stringCamelCase(item.name)];
          expect(toHex(ours)).toBe(toHex(compactStripLength(entry?.(...encoded) ?? new Uint8Array())[1]));
          for (const [at, { value }] of readStorageKey(chain.types, item, ours).entries()) {
            if (/Concat|Identity/.test(item.keys[at]?.hasher ?? "")) expect(value).toEqual(keys[at]);
          }
        });
        fc.assert(property, { seed: 3, numRuns: 1, endOnFailure: true });
      }
    }
  });

  test("compact integers", () => {
    const edges = [6n, 14n, 30n, 32n, 64n].flatMap((bits) => [(1n << bits) - 1n, 1n << bits]);
    for (const value of [0n, ...edges, ...fc.sample(fc.bigInt(0n, 2n ** 128n), { seed: 3 })]) {
      expect(new ScaleWriter().compact(value).finish()).toEqual(compactToU8a(value));
      expect(new ScaleReader(compactToU8a(value)).compact()).toBe(value);
    }
  });
});

test("a value of any random game comes back, and its bytes cut short or made longer are refused", () => {
  const property = fc.property(randomGame, fc.gen(), (source, draw) => {
    const { types, assetType } = gameOf(source);
    const value = randomValue(types, assetType, draw);
    const bytes = encode(types, assetType, value);
    expect(decode(types, assetType, bytes)).toEqual(value);
    expect(() => decode(types, assetType, bytes.subarray(0, -1))).toThrow(ScaleError);
    expect(() => decode(types, assetType, Uint8Array.of(...bytes, 0))).toThrow("left over");
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test.each<[string, Value, string]>([
  ["i16", -2, "0xfeff"],
  ["i128", "-1", `0x${"ff".repeat(16)}`],
  ["Vec<u8>", "hi", "0x086869"],
  ["[u8; 2]", "0x0102", "0x0102"],
  ["Spot", { rowNumber: 1 }, "0x0100"],
  ["Spot", [1, 2], "0x010102"],
  ["Tree", { fork: ["leaf"] }, "0x010403"],
  ["BTreeMap<i16, bool>", { 256: true, 1: false, "-1": true }, "0x0cffff01010000000101"],
  ["BTreeMap<String, ()>", { "😀": null, "～": null }, "0x080cefbd9e10f09f9880"],
])("%s takes %j", (rust, value, hex) => {
  expect(toHex(encode(...typeOf(rust), value))).toBe(hex);
});

test.each<[string, Value, string]>([
  ["u8", 256, "256 does not fit u8"],
  ["u64", 2 ** 53, "expected an integer"],
  ["[u8; 2]", "0x01", "expected [u8; 2], found 1 bytes"],
  ["Vec<Spot>", [{ row_number: true }], "[0].row_number: expected an integer"],
  ["Spot", {}, '"row_number" is missing'],
  ["Spot", { row: 1 }, 'there is no field "row"'],
  ["Tree", "Twig", "a variant of Tree (Leaf, Fork)"],
  ["BTreeMap<u8, u8>", { 1: 1, "01": 2 }, "one key twice"],
])("%s refuses %j", (rust, value, message) => {
  expect(() => encode(...typeOf(rust), value)).toThrow(message);
});

test.each([
  ["u32", "0x0102", "ends early"],
  ["bool", "0x02", "expected 0 or 1"],
  ["Tree", "0x07", "Tree has no variant with index 7"],
  ["String", "0x04ff", "not UTF-8"],
  ["Vec<u8>", "0x0100", "shortest form"],
  ["Vec<u64>", "0x03ffffffff00", "a length of 4294967295 does not fit"],
  ["Vec<()>", "0x03ffffffff", "does not fit"],
  ["BTreeMap<u8, u8>", "0xfeffffff", "does not fit"],
  ["Tree", `0x${"0104".repeat(10_000)}03`, "nested more than 256 deep"],
])("bad bytes for %s (%#)", (rust, hex, message) => {
  expect(() => decode(...typeOf(rust), fromHex(hex))).toThrow(message);
});
