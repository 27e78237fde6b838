import { describe, expect, test } from "vitest";
import { playAtRandom } from "../../bridge-ts/devnet/testing/random-play.ts";
import { runTests } from "../../bridge-ts/devnet/testing/run-tests.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { allWithin } from "../../bridge-ts/schema/rule-tree.ts";
import { hasShared, readSharedText } from "../support/shared.ts";
import { GAME_FILES, readWithTests, resultsOf, sourceOf } from "./support/game-tests.ts";

describe.each(Object.values(GAME_FILES))("%s", (path) => {
  const { game, tests } = readWithTests(sourceOf(path), path);

  test("passes its own tests, which make every move", () => {
    expect([...runTests(tests)].filter(({ failure }) => failure)).toEqual([]);
    const moves = allWithin(tests.tests.map(({ steps }) => steps)).filter(({ name }) => name === "move");
    expect(new Set(moves.map(({ subject }) => subject))).toEqual(
      new Set(game.transitions.map(({ variant }) => variant)),
    );
  });

  test("prints without its tests, and reads back with the same lines", () => {
    expect(printGame(game)).not.toContain("test!");
    expect(readGame(printGame(game), path).game).toEqual(game);
  });
});

test.skipIf(!hasShared)("the board game is the specification's example, as written", () => {
  expect(readSharedText("language.md")).toContain(sourceOf(GAME_FILES.board));
});

test.each(["game-language", "rules", "money-and-opponents", "game-tests"])(
  "the game in docs/%s.md has no diagnostic, and passes its tests",
  (page) => {
    const examples = sourceOf(`docs/${page}.md`).match(/(?<=```rust\n)[^`]*/g);
    const { tests, diagnostics } = readWithTests(examples.join("\n"));
    expect([diagnostics, [...runTests(tests)].filter(({ failure }) => failure)]).toEqual([[], []]);
  },
);

test("the rules' hashes are pinned, since a chain publishes them", () => {
  const hashes = Object.values(GAME_FILES).map((path) => readGame(sourceOf(path), path).game.rulesHash.slice(0, 10));
  expect(hashes).toEqual(["0x71151ac4", "0x6c300f6b", "0xc613355a", "0xecc18fdc"]);
});

test("four in a row has no warning, and random play finds no unnamed failure and no money left behind", () => {
  const { game, diagnostics } = readWithTests(sourceOf(GAME_FILES.fourInARow));
  const { transitions, unnamed, refunds } = playAtRandom(game, 500);
  expect({ diagnostics, unnamed, refunds }).toEqual({ diagnostics: [], unnamed: [], refunds: [] });
  expect(transitions.filter(({ passed }) => passed === 0)).toEqual([]);
});

const FORGE = `
  asset_schema! {
    pub struct Hero { hp: u8 }
    pub struct Gem { power: u8 }
    pub struct Diary { pages: Vec<[u8; 30000]> }
    #[shared] pub struct Well { depth: u8 }
  }
  transition! { name: "spawn", post_logic: { mint(Hero { hp: 1 }); } }
  transition! { name: "dig", params: { power: u8, worth: Balance }, post_logic: { deposit(mint(Gem { power }), worth); } }
  transition! { name: "drill", post_logic: { let well = mint(Well::default()); well.depth = 3; } }
  transition! {
    name: "socket", inputs: [hero: Hero, gems: BoundedVec<Gem, 3>], pre_conditions: [caller_owns(hero), caller_owns(gems)],
    post_logic: { for gem in gems { if gem.power == 0 { continue; } hero.hp += gem.power; consume(gem); } }
  }
  transition! {
    name: "melt", inputs: [hero: Hero, gems: BoundedVec<Gem, 3>], outputs: [Hero, Gem],
    post_logic: { Output1.power = gems.iter().map(|gem| gem.power).sum(); }
  }
  transition! {
    name: "link", inputs: [hero: Hero, wells: BoundedVec<Well, 2>], params: { by: u8 },
    post_logic: { for well in wells { well.depth += by + hero.hp; } }
  }
  transition! {
    name: "feed_weaker", inputs: [a: Hero, b: Hero],
    post_logic: { let weaker = if a.hp < b.hp { &mut a } else { &mut b }; let before = b; weaker.hp += 5; a.hp += before.hp; }
  }
  transition! { name: "flash", params: { worth: Balance }, post_logic: { let gem = mint(Gem::default()); deposit(gem, worth); consume(gem); } }
  transition! { name: "tip", inputs: [gem: Gem], params: { to: AccountId, amount: Balance }, post_logic: { pay(gem, to, amount); } }
  transition! { name: "twins", post_logic: { for _ in 0..2 { ensure!(count_owned::<Hero>() == 0, "Has"); mint(Hero { hp: 2 }); } } }
  transition! { name: "begin", outputs: [Diary] }
  transition! { name: "write", inputs: [diary: Diary], post_logic: { diary.pages.push([1; 30000]); } }`;
const HERO = "let hero = alice.spawn().minted::<Hero>();";
const gem = (name: string, power: number, worth = 0, who = "alice"): string =>
  `let ${name} = ${who}.dig(${power}, ${worth}).minted::<Gem>();`;

test("inputs, mints and money", () => {
  const steps = [
    `${HERO} ${gem("a", 4)} ${gem("b", 0)} alice.socket(hero, [a, b]); alice.socket(hero, []);
     assert_eq!((hero.hp, exists(a), exists(b)), (5, false, true));`,
    `${HERO} ${gem("a", 4)} ${gem("b", 1, 0, "bob")} assert_fails!(alice.socket(hero, [a, b]), "AssetOwnership");
     assert_fails!(alice.socket(hero, [a, a]), "DuplicateInput"); assert_fails!(alice.socket(hero, [a.id, 99]), "UnknownInput");
     assert_fails!(alice.socket(hero, [a, a, a, a]), "AssetLength"); assert_fails!(alice.melt(hero, [hero.id + 2, a.id, 0]));
     assert_fails!(alice.socket(hero, [alice.spawn().minted::<Hero>()]), "WrongInputType");`,
    `${HERO} ${gem("a", 4)} ${gem("b", 3, 70, "bob")} let before = balance(bob);
     assert_eq!(alice.melt(hero, [a, b]).minted::<Gem>().power, 7); assert_eq!((exists(a), balance(bob)), (false, before + 70));`,
    `${HERO} let well = bob.drill().minted::<Well>(); bob.lock_asset(well); alice.link(hero, [well], 2);
     assert_eq!((well.depth, owner(well)), (6, bob)); alice.lock_asset(hero); assert_fails!(alice.link(hero, [well], 2), "AssetLocked");`,
    `${HERO} let other = alice.spawn().minted::<Hero>(); alice.feed_weaker(hero, other); assert_eq!((hero.hp, other.hp), (2, 6));`,
    "let before = balance(alice); alice.flash(900); assert_eq!(balance(alice), before);",
    `${gem("a", 1, 50)} assert_fails!(alice.tip(a, bob, 51), "AssetsFundsTooLow"); alice.tip(a, bob, 0);
     alice.tip(a, AccountId::default(), 20); assert_eq!((funds(a), balance(AccountId::default())), (30, 0));
     assert_fails!(alice.dig(1, balance(alice)), "FundsUnavailable");`,
    'let twins = alice.twins(); assert_ne!(twins.minted::<Hero>(0), twins.minted::<Hero>(1)); assert_fails!(alice.twins(), "Has");',
    'let diary = alice.begin().minted::<Diary>(); alice.write(diary); alice.write(diary); assert_fails!(alice.write(diary), "AssetDataTooLong");',
  ];
  expect(resultsOf(FORGE, steps)).toEqual(steps.map(() => "ok"));
});

test("a test that fails says why", () => {
  const rows = [
    [`${HERO} assert_eq!(hero.hp, 2);`, "`hero.hp` is 1, and should be 2"],
    [
      `${HERO} assert_ne!(owner(hero), alice, "it was given away");`,
      "`owner(hero)` is alice, and should not be alice: it was given away",
    ],
    [`${HERO} assert!(hero.hp > 1);`, "`hero.hp > 1` is false"],
    [`${HERO} bob.socket(hero, []);`, "`bob.socket(hero, [])` failed with AssetOwnership"],
    ['assert_fails!(alice.spawn(), "Has");', "`alice.spawn()` passed, and should fail with Has"],
    [
      `${HERO} assert_fails!(bob.socket(hero, []), "Has");`,
      "`bob.socket(hero, [])` failed with AssetOwnership, and should with Has",
    ],
    ["alice.spawn().minted::<Gem>();", "`alice.spawn().minted::<Gem>()` finds nothing: the move minted 0 of `Gem`"],
    [`${HERO} ${gem("a", 4)} alice.socket(hero, [a]); assert_eq!(a.power, 4);`, "`a` no longer exists"],
    ["alice.dig(256, 0);", "`256` cannot hold 256: it takes 0 to 255"],
  ];
  const steps = rows.map(([each]) => each);
  expect(resultsOf(FORGE, steps)).toEqual(rows.map(([, message]) => message));
});
