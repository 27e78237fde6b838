import { blake2AsU8a } from "@polkadot/util-crypto";
import { expect, test } from "vitest";
import type { StorageItem } from "../../bridge-ts/schema/chain.ts";
import { fieldsFingerprint, fingerprint, storageFingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import type { TypeDef } from "../../bridge-ts/schema/types.ts";
import { gameOf } from "./support/games.ts";

const hash = (text: string): bigint => Buffer.from(blake2AsU8a(text, 64)).readBigUInt64LE();

function ofAsset(body: string, ...path: string[]): bigint | undefined {
  const { types, assetType } = gameOf(`asset_schema! { ${body} }`);
  return fingerprint(types, assetType, path);
}

// Games that have shipped hold these numbers. If one of these fails, mend the code and leave the test alone.
test("the text that is hashed never changes", () => {
  expect(ofAsset("struct B; struct A { hp: u8 }", "A")).toBe(hash("{id:u32,variant:<1=A{:{hp:u8}}>}"));
  const inGame = (body: string): bigint | undefined => fingerprint(gameOf(`asset_schema! { ${body} }`).types, 0);
  expect(inGame("struct A { a: Vec<i8>, b: [bool; 2], c: (u8, String) }")).toBe(
    hash("{a:sequence(i8),b:array2(bool),c:tuple(u8,str)}"),
  );
  expect(inGame("struct A { a: Option<u8>, b: BTreeMap<u8, u16> }")).toBe(hash("{a:option(u8),b:map(u8,u16)}"));
  expect(inGame("enum T { Fork(Vec<T>) = 4, Leaf = 1 }")).toBe(hash("<1=Leaf{}|4=Fork{:sequence(^2)}>"));
  const long = "n".repeat(64);
  expect(inGame(`struct A { ${long}: u8 }`)).toBe(hash(`#${hash(`{${long}:u8}`)}`));

  const types: TypeDef[] = [
    { kind: "primitive", primitive: "u8" },
    { kind: "compact", inner: 0 },
    { kind: "struct", fields: [], path: ["bitvec", "order", "Lsb0"] },
    { kind: "bits", store: 0, order: 2 },
  ];
  const item: StorageItem = { name: "Flags", keys: [{ hasher: "Identity", type: 1 }], value: 3 };
  expect(storageFingerprint(types, item)).toBe(hash("{:compact(u8),:bitsLsb0(u8)}"));
  expect(fieldsFingerprint(types, [{ name: "value", type: 1 }])).toBe(hash("{value:compact(u8)}"));
});

const BASE = "struct A { hp: u8, mood: Mood } struct B { x: u8 } enum Mood { Calm, Cross }";

test.each([
  ["hp: u8", "hp: u16"],
  ["hp: u8", "health: u8"],
  ["hp: u8, mood: Mood", "mood: Mood, hp: u8"],
  ["Cross", "Cross = 2"],
  ["struct A", "struct First; struct A"],
])("it changes when `%s` becomes `%s`", (before, after) => {
  expect(ofAsset(BASE.replace(before, after), "A")).not.toBe(ofAsset(BASE, "A"));
});

test.each([
  ["Mood", "Temper"],
  ["hp: u8", "/** Health (0..=5) */ hp: u8, #[metadata] note: String"],
  ["x: u8", "x: u64"],
])("it stays when `%s` becomes `%s`", (before, after) => {
  expect(ofAsset(BASE.replaceAll(before, after), "A")).toBe(ofAsset(BASE, "A"));
});

test("a path that the type lacks has none", () => {
  expect([ofAsset(BASE, "C"), ofAsset(BASE, "B", "Deeper")]).toEqual([undefined, undefined]);
});
