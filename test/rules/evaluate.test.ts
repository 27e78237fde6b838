import { describe, expect, test } from "vitest";
import { unwrapAsset, wrapAsset } from "../../bridge-ts/rules/asset-value.ts";
import { evaluateAssetRule } from "../../bridge-ts/rules/evaluate.ts";
import { BUILT_IN_ERRORS } from "../../bridge-ts/schema/game.ts";
import { decode } from "../../bridge-ts/schema/scale/decode.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import type { Value } from "../../bridge-ts/schema/value.ts";
import { CHAIN, fieldsAfter, gameWith, HERO, hero, play, run } from "./fixture.ts";

const { Arithmetic, DuplicateInput, OutOfRange, UnknownInput, ValidationFailed, WrongInputType } = BUILT_IN_ERRORS;

describe("logic", () => {
  test.each([
    ["Input0.level = -7 / 2;", { level: -3 }],
    ["Input0.level = -7 % 4;", { level: -3 }],
    ["Input0.health = (Input0.health + 300) * 2 - 650;", { health: 50 }],
    ["Input0.xp = (1 << 128) - 1;", { xp: 2n ** 128n - 1n }],
    ["Input0.xp = (1 << 200) >> 190;", { xp: 1024n }],
    ["Input0.health = (12 & 10) | (5 ^ 4);", { health: 9 }],
    ["Input0.health = clamp(Input0.health * 9, 0, 100); Input0.level = max(min(3, 4), -5);", { health: 100, level: 3 }],
    ["let old = Input0.health; Input0.health -= 8; Input0.level = old - Input0.health;", { health: 42, level: 8 }],
    ["if Input0.health > 60 { Input0.level = 1; } else if !(Input0.health < 50) { Input0.level = 2; }", { level: 2 }],
    ["Input0.level = if Input0.level != 0 && 10 / Input0.level > 1 { 1 } else { 2 };", { level: 2 }],
    ["Input0.xp = block_number() * 100 + random(7) + Input0.id;", { xp: 4207n }],
    ["Input0.slots[1] = 9; Input0.slots[0] += Input0.slots[1];", { slots: Uint8Array.of(10, 9) }],
    ["Input0.stats.luck += 1; let copy = Input0.stats; Input0.level = copy.luck;", { stats: { luck: 4 }, level: 4 }],
    ["Input0.mood = Mood::Angry(3); if Input0.mood == Mood::Angry(3) { Input0.level = 1; }", { level: 1 }],
    ["if Input0.friend == None { Input0.friend = Some(Input0.id); }", { friend: 1 }],
    ['Input0.name = \\"é\\"; Input0.level = len(Input0.name) + len(Input0.slots);', { name: "é", level: 4 }],
    [
      "Input0.bag[2] = 1; Input0.bag[5] += 1;",
      {
        bag: [
          [2, 1],
          [5, 51],
        ],
      },
    ],
    ["let copy = Input0; if copy == Input0 && Input0 == Output0 { Input0.level = 1; }", { level: 1 }],
    ["let bag = Input0.bag; Input0.level = bag[5];", { level: 50 }],
  ])("%s", (logic, changes) => {
    const game = gameWith(logic);
    const fields = fieldsAfter(run(game, [hero()], CHAIN));
    expect(fields).toMatchObject(changes);
    const stored = wrapAsset(game, { id: 1, kind: "Hero", fields }) as Value;
    expect(decode(game.types, game.assetType, encode(game.types, game.assetType, stored))).toEqual(stored);
    expect(unwrapAsset(game, stored)).toEqual({ id: 1, kind: "Hero", fields });
  });

  test.each([
    ["Input0.health += 51; Input0.health = 1;", OutOfRange],
    ["Input0.health -= 51;", OutOfRange],
    ["Input0.level = Input0.health + 78;", OutOfRange],
    ["Input0.slots[Input0.health] = 1;", OutOfRange],
    ["Input0.level = Input0.slots[Input0.level - 1];", OutOfRange],
    ["Input0.level = Input0.bag[4];", OutOfRange],
    ["Input0.bag[Input0.health * 9] = 1;", OutOfRange],
    ["Input0.mood = Mood::Angry(Input0.health * 9);", OutOfRange],
    ["Input0.level = 1 / Input0.level;", Arithmetic],
    ["Input0.level = 1 % Input0.level;", Arithmetic],
    ["Input0.xp = 1 << (Input0.level - 1);", Arithmetic],
    ["Input0.xp = random(Input0.level);", Arithmetic],
    ["Input0.xp = clamp(1, Input0.health, 2);", Arithmetic],
    [`let a = 1 << 256; ${"let a = a * a; ".repeat(6)}`, Arithmetic],
    ['Input0.name = \\"rude\\";', ValidationFailed],
  ])("%s fails", (logic, error) => {
    expect(run(gameWith(logic), [hero()], CHAIN)).toMatchObject({
      verdict: "fails",
      error,
      errorIsCertain: true,
      detail: { line: 17, value: expect.any(String) },
    });
  });

  test("a value that doubles at each step fails before it takes all memory", () => {
    const game = gameWith(
      "let mut t = Tree::Leaf; for _ in 0..99 { t = Tree::Fork(vec![t, t, t, t]); } let u = t;",
      "asset_schema! { enum Tree { Leaf, Fork(Vec<Tree>) } }",
    );
    expect(run(game, [hero()], CHAIN)).toMatchObject({ error: OutOfRange, detail: { value: "too large a value" } });
  });

  test("leaves its inputs as they were", () => {
    const input = hero(structuredClone(HERO));
    run(gameWith("Input0.slots[0] = 7; Input0.stats.luck = 0; Input0.bag[5] = 0;"), [input], CHAIN);
    expect(input.fields).toEqual(HERO);
  });
});

describe("a transition", () => {
  const game = gameWith(
    "",
    `transition! {
      name: "trade", params: {
        /// (1..=9)
        worth: u8
      },
      inputs: [Hero, Coin, Hero], outputs: [Coin, Hero, Coin],
      pre_conditions: [caller_owns(Input0), type_is(Input1, "Coin") => "NoCoin", Input0.health > 9 => "Weak"],
      post_logic: "if worth > 1 { Output2.worth = worth; } Output1.level = Output2.id;"
    }
    filter! { name: "fit", asset: Hero, condition: 100 / Asset.health < block_number() }`,
  );
  const coin = { id: 2, kind: "Coin", fields: { worth: 1 }, ownedByCaller: false };
  const third = { ...hero(), id: 3 };
  const codeOf = (name: string): number | undefined => game.errors.find((each) => each.name === name)?.code;

  test("mutates, mints and consumes by matching types in order", () => {
    expect(play(game, "trade", { worth: 4 }, [hero(), coin, third], CHAIN)).toMatchObject({
      verdict: "passes",
      outputs: [
        { id: 2, kind: "Coin", fields: { worth: 1 }, input: 1 },
        { id: 1, kind: "Hero", fields: { ...HERO, level: 77 }, input: 0 },
        { id: 77, kind: "Coin", fields: { worth: 4 } },
      ],
      consumed: [2],
    });
  });

  test("is checked in order", () => {
    const weak = hero({ health: 1 });
    for (const [error, worth, inputs] of [
      ["AssetLength", 0, [undefined]],
      [UnknownInput, 0, [coin, coin, undefined]],
      [DuplicateInput, 0, [coin, coin, third]],
      [OutOfRange, 0, [coin, weak, third]],
      ["AssetOwnership", 1, [coin, weak, third]],
      [codeOf("NoCoin"), 1, [weak, third, coin]],
      [WrongInputType, 1, [{ ...coin, id: 9, ownedByCaller: true }, coin, third]],
      [codeOf("Weak"), 1, [weak, coin, { ...coin, id: 9 }]],
      [WrongInputType, 1, [hero(), coin, { ...coin, id: 9 }]],
      // The minted coin keeps a zero that its range does not allow.
      [OutOfRange, 1, [hero(), coin, third]],
    ] as const) {
      expect(play(game, "trade", { worth }, inputs, CHAIN)).toMatchObject({ verdict: "fails", error });
    }
  });

  test("a filter answers only for its own type, and only where its rule holds up", () => {
    const answers = [hero(), hero({ health: 1 }), hero({ health: 0 }), coin].map((asset) =>
      evaluateAssetRule(game, game.filters[0], asset, 3n),
    );
    expect(answers).toEqual([true, false, undefined, undefined]);
  });
});
