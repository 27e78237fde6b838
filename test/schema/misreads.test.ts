// Files that generated, but did not mean what their author did. Each still generates.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { describeType } from "../../bridge-ts/schema/types.ts";
import { hasShared, readSharedText, sharedPath } from "../support/shared.ts";
import { faults, gameOf } from "./support/games.ts";

const TYPES = "asset_schema! { struct Hero { hp: u8, xp: u8, log: BoundedVec<u8, 4> } }";
const OWNS = "pre_conditions: [caller_owns(Input0), caller_owns(Input1)]";
const merge = (body: string): string =>
  `${TYPES} transition! { name: "t", inputs: [Hero, Hero], outputs: [Hero], ${OWNS}, post_logic: { ${body} } }`;
const named = (body: string): string =>
  `${TYPES} transition! { name: "t", inputs: [a: Hero, b: Hero], ${OWNS}, post_logic: { ${body} } }`;
const fieldsOf = (game) => game.types[game.assets[0].type].fields;

/** The text that each warning points at. */
function warnedOf(source: string, fileName = "g.sage"): string[] {
  expect(faults(source, "error", fileName)).toEqual([]);
  return faults(source, "warning", fileName).map((each) => each.split(" | ")[0]);
}

test.each([
  [merge("Input1.hp = 1; Input1.xp += 1;"), ["Input1.hp", "Input1.xp"]],
  [merge("Input1.hp += 1; Input0.hp = Input1.hp;"), []],
  [merge("Input1.hp += 1; Input0.hp = Input1.xp;"), ["Input1.hp"]],
  [merge("let copy = Input0; Input0.hp = copy.hp; copy.hp = 2;"), ["copy.hp"]],
  [merge("let hp = Input0.hp; if hp > 1 { hp = 1; } else { Input0.xp = hp; }"), ["hp"]],
  [named("let mut log = a.log; log.push(1);"), ["log.push(1)"]],
  [named("for mut n in a.log { n += 1; }"), ["n"]],
  [named("a.hp = 1; consume(a); a.xp = 1; b.hp = 1;"), ["a.hp", "a.xp"]],
  [named("a.hp = 1; if b.hp > 1 { consume(a); }"), []],
  [named("let mut last = 0; for n in a.log { b.hp += last; last = n; }"), []],
  [named("let own = &mut a; own.hp = 1; let new = mint(b); new.hp = 2;"), []],
  [`${named("heal(a);")} fn heal(mut hero: Hero) { hero.hp = 9; }`, ["hero.hp"]],
  [`${named("heal(&mut a);")} fn heal(hero: &mut Hero) { hero.hp = 9; }`, []],
])("a write that nothing can read, %#", (source, expected) => {
  expect(warnedOf(source)).toEqual(expected);
});

test.each([
  [named("a.hp = -1;"), ["-1"]],
  [named("a.hp = a.xp + 256;"), ["a.xp + 256"]],
  [`${named("a.hp = MOST;")} const MOST: u32 = 999;`, ["MOST"]],
  [named("mint(Hero { hp: 300, ..a });"), ["300"]],
  [named('a.hp = 1; fail!("Never");'), ['"t"']],
  [`${TYPES} transition! { name: "t", inputs: [a: Hero], pre_conditions: [a.hp > 255] }`, ["a.hp > 255"]],
  [`${TYPES} transition! { name: "t", inputs: [a: Hero, more: BoundedVec<Hero, 10>] }`, ['"t"']],
  [
    'asset_schema! { struct A { /** (1..) */ n: u8 } } transition! { name: "t", post_logic: { mint(A::default()); } }',
    ["mint(A::default())"],
  ],
])("a transition that cannot succeed, %#", (source, expected) => {
  expect(warnedOf(source)).toEqual(expected);
});

describe("cfg", () => {
  test("what is under `#[cfg(test)]` is left out, but for tests", () => {
    const source = `
      asset_schema! { struct A { #[cfg(test)] debug: u8, e: E } #[cfg(test)] struct B; enum E { #[cfg(test)] X, Y } }
      #[cfg(test)] #[derive(SageField)] struct Spare;
      #[cfg(test)] transition! { name: "cheat" }
      transition! { name: "fair", params: { #[cfg(test)] extra: u8 }, post_logic: { #[cfg(test)] fail!("Off"); } }
      mod inner { #![cfg(test)] transition! { name: "hidden" } }
      #[cfg(test)] mod tests { const TWO: u8 = 2; test! { name: "a", steps: { assert_eq!(TWO, 2); } } }`;
    const { game, tests, diagnostics } = readGame(source, "g.rs", { withTests: true });
    const plain = gameOf(
      'asset_schema! { struct A { e: E } enum E { Y } } transition! { name: "fair", post_logic: {} }',
    );
    expect([diagnostics, game.types, game.rulesHash, tests.tests.length]).toEqual([
      [],
      plain.types,
      plain.rulesHash,
      1,
    ]);
  });

  test("any other gets a warning where it marks part of the game", () => {
    const source = `#[cfg(feature = "std")] use std::vec::Vec;
      asset_schema! { struct A { #[cfg(debug_assertions)] debug: u8 } }
      #[cfg(not(test))] mod live { transition! { name: "t" } }`;
    expect(faults(source, "warning", "g.rs")).toEqual(
      [0, 1].map(() => expect.stringMatching(/^cfg .*always part of the game/)),
    );
  });
});

describe("a range in a doc comment", () => {
  const withDocs = (docs: string): string => `const MAX: u8 = 50; asset_schema! { struct A { /** ${docs} */ n: u8 } }`;
  test.each([
    ["Wit (0..=MAX)", [0n, 50n], undefined],
    ["Wit (MAX / 2..MAX).", [25n, 49n], undefined],
    ["Wit (1..=u8::MAX)", [1n, 255n], undefined],
    ["Raised by the quests (1..3) of the tutorial", [1n, 2n], /mid-sentence/],
    ["Wit (0..=9) (0..=5)", [0n, 9n], /only \(0..=9\) is enforced/],
    ["Wit (0..=MAXX)", undefined, /not enforced.*did you mean `MAX`/],
    ["Wit (0..=MAX * 9)", undefined, /does not fit/],
    ...["0..=100", "[0..100]", "(0...100)", "(0-100)", "(0 to 100)", "0..=MAX"].map((text) => [
      `Mana, ${text}`,
      undefined,
      /looks like a range/,
    ]),
    ["Since 1.2.3... or so (see ../README)", undefined, undefined],
  ])("%s", (docs, bounds, warning) => {
    const { range } = fieldsOf(gameOf(withDocs(docs)))[0];
    expect(range && [range.min, range.max]).toEqual(bounds);
    expect(faults(withDocs(docs), "warning")).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });
});

test("an alias is followed, unless files have always been read without it", () => {
  const source = `type Balance = u64; type AssetId = u64; type AccountId = sp_runtime::AccountId32; type Slots = [Balance; N * 2];
    const N: usize = 2; asset_schema! { struct A { a: Balance, b: AssetId, c: AccountId, d: Slots, #[codec(compact)] e: BlockNumber } }`;
  const game = gameOf(source, "g.rs");
  const types = fieldsOf(game).map(({ type }) => describeType(game.types, type));
  expect([types, warnedOf(source, "g.rs")]).toEqual([
    ["u64", "u32", "AccountId32", "[u64; 4]", "Compact<u32>"],
    ["AssetId"],
  ]);
});

test("a param may have a name that now means something else", () => {
  const names = ["continue", "config", "caller", "alice", "funds"];
  const source = `${TYPES} transition! { name: "t", params: { ${names.map((name) => `${name}: u8`)} },
    pre_conditions: [${names.join(" + ")} > 0] }`;
  expect(warnedOf(source)).toEqual([]);
});

test("other crates' macros and items in a .rs file change nothing", () => {
  const source = `${named("a.hp = min(1, 2);")} fn min<T>(a: T) -> T { a } config! { server => 1 } test!(1 + 1); event!(x::y);`;
  expect(gameOf(source, "g.rs").rulesHash).toBe(gameOf(named("a.hp = min(1, 2);")).rulesHash);
});

test.skipIf(!hasShared)("the reported cases generate, with their warnings", () => {
  const counts = readdirSync(sharedPath("cases/games")).map((file) => [
    file,
    warnedOf(readSharedText(`cases/games/${file}`), file).length,
  ]);
  expect(Object.fromEntries(counts)).toMatchObject({
    "always-failing-transition-accepted.sage": 2,
    "assetid-alias-ignored.rs": 1,
    "cfg-test-transition-ships.rs": 0,
    "doc-range-misread.sage": 3,
    "let-alias-write-is-lost.sage": 1,
    "usual-rust-refused.rs": 0,
    "write-to-consumed-input-is-lost.sage": 1,
  });
});
