import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BUILT_IN_ERRORS } from "../../bridge-ts/schema/game.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { describeType, type Field, typeAt, variantsOf } from "../../bridge-ts/schema/types.ts";
import { variant } from "../../bridge-ts/schema/value.ts";
import { inRoot } from "../../build/paths.ts";
import { gameOf, manyAssets, ZOO } from "./support/games.ts";
import { randomGame } from "./support/random-games.ts";

const zoo = gameOf(ZOO);
const idOf = (name: string, game = zoo): number => game.types.findIndex((type) => type.path?.at(-1) === name);
const fieldsOf = (name: string, game = zoo): Field[] =>
  (typeAt(game.types, idOf(name, game)) as { fields: Field[] }).fields;
const field = (owner: string, name: string): Field | undefined => fieldsOf(owner).find((each) => each.name === name);

describe("types", () => {
  test("a game that uses the whole language reads with no diagnostic", () => {
    expect(readGame(ZOO, "games/city-zoo.sage")).toMatchObject({ game: { name: "CityZoo" }, diagnostics: [] });
  });

  test("a struct is an asset unless it derives SageField", () => {
    expect(zoo.assets.map(({ path }) => path)).toEqual([["Keeper"], ["Pen"], ["Ticket"]]);
  });

  test("field types resolve", () => {
    expect(fieldsOf("Pen").map(({ type }) => describeType(zoo.types, type))).toEqual([
      ...["u64", "Vec<u8>", "BTreeMap<String, u64>", "BTreeMap<u16, Vec<Mood>>", "BTreeMap<Mood, bool>"],
      ...["BTreeMap<Spot, i8>", "(u8, Spot)", "Option<Option<u32>>", "Coins", "Colour", "Layout", "()"],
    ]);
  });

  test("docs, ranges and attributes reach the model", () => {
    expect(typeAt(zoo.types, idOf("Keeper")).docs).toEqual(["Looks after the animals.", "Works days."]);
    expect(field("Keeper", "energy")?.range).toEqual({ min: 0n, max: 100n });
    expect(field("Keeper", "favour")?.range).toEqual({ min: -50n, max: 49n });
    expect(field("Keeper", "name")?.validator).toBe("is_polite");
    expect(field("Keeper", "biography")?.offChain).toBe(true);
    expect(field("Pen", "location_hash")?.index).toBe("geohash");
  });

  test("enums keep sparse indices", () => {
    expect(variantsOf(zoo.types, idOf("Mood")).map(({ index }) => index)).toEqual([1, 6, 200]);
    expect(variantsOf(zoo.types, idOf("Tool")).map(({ index }) => index)).toEqual([0, 1, 2, 9]);
  });

  test("a metadata field stays out of the bytes", () => {
    const game = gameOf("asset_schema! { struct A { a: u8, #[metadata] note: String, b: u8 } }");
    const asset = { id: 1, variant: variant("A", { a: 2, note: "long", b: 3 }) };
    expect([...encode(game.types, game.assetType, asset)]).toEqual([1, 0, 0, 0, 0, 2, 3]);
  });

  test("past 256 assets they are nested in groups", () => {
    const game = gameOf(manyAssets(300));
    expect(game.assets.at(-1)?.path).toEqual(["Group1", "Item299"]);
    const asset = { id: 1, variant: variant("Group1", variant("Item299", { wear: 5, price: 0n, tags: [] })) };
    const bytes = encode(game.types, game.assetType, asset);
    expect([...bytes.subarray(4, 7)]).toEqual([1, 43, 5]);
    expect(decode(game.types, game.assetType, bytes)).toEqual(asset);
  });

  test("a SageField type outside the macro is picked up, and other Rust is passed over", () => {
    const game = gameOf(
      `#![no_std]
       macro_rules! transition { ($x:expr) => { asset_schema! { struct Decoy {} } } }
       fn quote<'a>(text: &'a str) -> char { let _ = r#"asset_schema! { "#; if 1.5 > 0.0 { '"' } else { '}' } }
       /// Where it is.
       #[derive(Encode, SageField)] pub(crate) struct Spot(pub u8, pub u8);
       struct Private { ratio: f32 }
       pub mod game { pallet_sage::asset_schema!( pub struct Pin { pub r#type: super::Spot } ); }`,
      "lib.rs",
    );
    expect(game.assets.map(({ name }) => name)).toEqual(["Pin"]);
    expect(fieldsOf("Pin", game)).toEqual([{ name: "type", type: idOf("Spot", game) }]);
    expect(typeAt(game.types, idOf("Spot", game)).docs).toEqual(["Where it is."]);
  });
});

describe("rules", () => {
  const clean = zoo.transitions[1];

  test("the transition id has a variant for each transition, holding its params", () => {
    const id = variant("Hire", { wage: 5n, name: "Al" });
    expect([...encode(zoo.types, zoo.transitionIdType, id)]).toEqual([0, 5, 0, 0, 0, 0, 0, 0, 0, 8, 65, 108]);
    expect([...encode(zoo.types, zoo.transitionIdType, "CleanPen")]).toEqual([1]);
  });

  test("outputs are matched to inputs by type, in order", () => {
    const [merge] = gameOf(`asset_schema! { struct A; struct B; }
      transition! { name: "merge", inputs: [A, B, A], outputs: [A, A, A] }`).transitions;
    expect(merge?.outputs).toEqual([{ asset: "A", input: 0 }, { asset: "A", input: 2 }, { asset: "A" }]);
  });

  test("each condition has its error", () => {
    const names = clean?.preconditions.map(({ code }) => zoo.errors.find((error) => error.code === code)?.name);
    expect(names).toEqual([undefined, "NotYourPen", undefined, "WrongInputType", "TooTired", "CleanPenCondition6"]);
    expect(zoo.errors.map(({ code }) => code)).toEqual([1, 2, 3, ...Object.values(BUILT_IN_ERRORS)]);
    expect(zoo.errors[1]?.docs).toEqual(["The keeper needs a rest."]);
  });

  test("operators bind as in Rust, a matched output is its input, and each let has its own name", () => {
    const [, second, branches] = clean.logic.statements;
    expect(second).toMatchObject({
      pattern: { name: "effort_2" },
      value: { operator: ">>", left: { operator: "*", left: { name: "effort" }, right: { operator: "+" } } },
    });
    expect(branches.whenTrue.statements[0].target).toMatchObject({
      text: "Output1.energy",
      target: { asset: { kind: "input", position: 0 } },
    });
  });

  test("filters, rankers and fees", () => {
    expect(zoo.filters).toMatchObject([{ name: "rested", asset: "Keeper", expression: { operator: ">" } }]);
    expect(zoo.rankers[0]?.expression).toMatchObject({
      right: { field: "favour", type: { kind: "integer", name: "i16" } },
    });
    expect(zoo.seasonFees).toEqual({ transfer_asset: 1000n, buy_percent: 5n });
  });
});

describe("printing", () => {
  test.each([
    ["the whole language", ZOO],
    ["the sample", readFileSync(inRoot("Samples~/PenguinEatsFish/penguin.sage"), "utf8")],
    [
      "names that are keywords or built-in types",
      `asset_schema! { #[derive(SageField)] struct String { r#pub: std::string::String } enum Vec { r#if }
         struct r#struct { a: String, r#as: Vec<Vec> } }
       transition! { name: "é \\"x\\"", params: { r#let: u8 }, pre_conditions: [r#let > 1 && Vec::r#if == Vec::r#if] }`,
    ],
  ])("%s reads back as the same model", (_, source) => {
    expect(gameOf(printGame(gameOf(source)))).toEqual(gameOf(source));
  });

  test("so does any random game", () => {
    const property = fc.property(randomGame, (source) => {
      const game = gameOf(source);
      expect(gameOf(printGame(game))).toEqual(game);
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});
