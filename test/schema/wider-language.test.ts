import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { LIMITS } from "../../bridge-ts/schema/limits.ts";
import { allWithin } from "../../bridge-ts/schema/rule-tree.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { variantsOf } from "../../bridge-ts/schema/types.ts";
import { GAME_FILES, sourceOf } from "../rules/support/game-tests.ts";
import { faults, gameOf } from "./support/games.ts";

const TYPES = `asset_schema! {
  struct Hero { hp: u8, big: u64, mood: Mood, tags: Vec<u8>, log: BoundedVec<u8, 9>, pet: Option<u8> }
  #[shared] struct Pot { level: u8 }
  enum Mood { Calm, Angry(u8) } }
  config! { rate: u8 = 1 } event! { Won { pot: Balance } }`;
const logic = (body: string, more = ""): string =>
  `${TYPES} ${more} transition! { name: "t", inputs: [hero: Hero, pot: Pot], params: { n: u8 },
    pre_conditions: [caller_owns(hero)], post_logic: { ${body} } }`;
const filter = (condition: string, more = ""): string =>
  `${TYPES} ${more} filter! { name: "f", asset: Hero, condition: ${condition} }`;

describe("the model", () => {
  const source = sourceOf(GAME_FILES.board);
  const game = gameOf(source);

  test("has the events, the config, the shared inputs and the size bound", () => {
    expect(variantsOf(game.types, game.eventType)).toMatchObject([
      { name: "Won", fields: [{ name: "who" }, { name: "pot" }] },
    ]);
    expect(game.config.defaults).toEqual({ patience: 100 });
    expect(game.transitions[2].inputDetails).toEqual([{ name: "board", asset: "Board", isShared: true }]);
    expect([...encode(game.types, game.transitionIdType, { Play: { board: 7, cell: 3 } })]).toEqual([2, 7, 0, 0, 0, 3]);
    // The id and the variant, nine cells, a flag, a phase with two accounts, and a full log.
    expect([game.maxAssetBytes, game.hasBoundedAssets]).toEqual([5 + 9 + 1 + 66 + 10, true]);
  });

  test("pinned errors keep their codes, and the others take the free ones in order", () => {
    const { errors } = gameOf(
      logic('ensure!(n > 0, "A"); ensure!(n > 1, "B"); ensure!(n > 2, "C");', "errors! { C = 2 }"),
    );
    expect(errors.slice(0, 3).map(({ name, code }) => name + code)).toEqual(["A1", "C2", "B3"]);
  });

  test("gives each expression a type and a line", () => {
    const all = allWithin([...game.transitions.map((each) => each.logic), ...game.functions.map(({ body }) => body)]);
    expect(all.filter(({ type, line }) => ["open", "invalid"].includes(type.kind) || !line)).toEqual([]);
    const line = source.split("\n").findIndex((text) => text.includes("3 - mark")) + 1;
    expect(all.find(({ text }) => text === "3 - mark")).toMatchObject({
      line,
      type: { name: "u8", range: { min: -252n, max: 3n } },
    });
  });

  test.each([
    ["comments", (text) => text.replace("fn won", "// Three in a row.\n/// Whether it is won.\nfn won")],
    ["layout", (text) => text.replaceAll(";", " ;\n\n")],
    ["tests", (text) => text.replace("host(500)", "host(twice(250))").concat("fn twice(n: u8) -> u16 { n * 2 }")],
    ["the names of locals, functions and constants", (text) => text.replace(/\b(line|won|LINES)\b/g, "$1_2")],
  ])("the rules' hash does not change with %s", (_, edit) => {
    expect(edit(source)).not.toBe(source);
    expect(gameOf(edit(source), "other.sage").rulesHash).toBe(game.rulesHash);
  });

  test("the rules' hash changes with whatever the rules do", () => {
    const edits = [
      ...[
        ["3 - mark", "4 - mark"],
        ["[0, 4, 8]", "[0, 4, 7]"],
        ["== mark {", "!= mark {"],
        ["<9>", "<8>"],
        ["= 100", "= 99"],
      ],
      ...[
        ["CellTaken = 2", "CellTaken = 9"],
        ['"Full"', '"Busy"'],
        ["who: other, other", "who: caller(), other"],
        ["#[shared]", ""],
      ],
      ...[
        ["consume(board);", ""],
        ["{ cell: u8 }", "{ /** (0..9) */ cell: u8 }"],
        ["(other, mark),", "(who, mark),"],
      ],
      ...[
        ["mark: u8) ->", "mark: u16) ->"],
        ["pot: Balance }", "pot: u64 }"],
        ['by = "open"', 'by = "free"'],
        ["::<Board>() ==", "::<Trophy>() =="],
      ],
    ];
    const hashes = edits.map(([from, to]) => gameOf(source.replace(from, to)).rulesHash);
    expect(new Set([game.rulesHash, ...hashes]).size).toBe(edits.length + 1);
  });

  const hashOf = (body: string, more = ""): string => gameOf(logic(body, more)).rulesHash;

  test.each([
    ["hero.hp = hero.hp + n;", "hero.hp += n;"],
    ["let mut x = 7u8; hero.pet = Some(3u8); hero.hp = x;", "let x = 7; hero.pet = Some(3); hero.hp = x;"],
    ["if n > 0 {} else { if n > 1 { hero.hp = 1; } else {} }", "if n > 0 {} else if n > 1 { hero.hp = 1; }"],
  ])("the rules' hash of `%s` is that of the spelling which the first release embedded", (written, embedded) => {
    expect(hashOf(written)).toBe(hashOf(embedded));
  });

  test("the rules' hash changes with a tuple's limits, a second draw, and an enum that only a constant has", () => {
    const tuple = (type: string): string => hashOf(`let mut t = (0${type}, 1); t.0 = hero.big; hero.big = t.0;`);
    expect(tuple("u8")).not.toBe(tuple("u16"));
    expect(hashOf("hero.log[random(2)] += 1;")).not.toBe(hashOf("hero.log[random(2)] = hero.log[random(2)] + 1;"));
    const rank = (variants: string): string =>
      hashOf("hero.hp = BEST as u8;", `asset_schema! { enum Rank { ${variants} } } const BEST: Rank = Rank::Ace;`);
    expect(rank("Ace, Two")).not.toBe(rank("Two, Ace"));
  });

  test("has the constants of lengths, ranges and defaults, and keeps them in print", () => {
    const text = `const SIDE: u8 = 3; /** The most. */ const TOP: u8 = HALF * 2; const HALF: u8 = 4; const RATE: u8 = 2;
      const IDLE: u8 = 1; const TRIED: u8 = 1; #[used] const SHOWN: bool = true; type Row = [u8; SIDE];
      asset_schema! { struct A { row: Row, /** (0..=TOP) */ n: u8 } } config! { rate: u8 = RATE }
      test! { name: "t", steps: { assert!(TRIED > 0); } }`;
    const read = gameOf(text);
    expect(read.constants.map(({ name }) => name)).toEqual(["SIDE", "TOP", "HALF", "RATE", "SHOWN"]);
    expect(gameOf(printGame(read))).toEqual(read);
  });

  test("names and calls that the first release took keep their meaning", () => {
    const plain = hashOf("let a = 3; a += 1; let b = a; hero.hp = b * random(6);");
    expect(hashOf("let break = 3; break += 1; let let = break; hero.hp = let * 6.random();")).toBe(plain);
  });

  test("a rule in a string, or in a .rs file, prints with its lines and only the items that it uses", () => {
    const text = `use frame_support::pallet_prelude::*;
      pub const UNUSED: f32 = 1.5; impl<T: Config> Pallet<T> { fn event() { tracing::event!(Level::INFO, "x"); } }
      parameter_types! { pub const MaxLog: u32 = 4; } mod rules { pub const STEP: u8 = 2; }
      asset_schema! { struct A { n: u8, log: BoundedVec<u8, MaxLog> } }
      transition! { name: "t", inputs: [a: A], pre_conditions: [caller_owns(a)], post_logic: "

        a.n += rules::STEP;\\n a.n -= 1;" }`;
    const read = gameOf(text, "game.rs");
    expect(printGame(read)).not.toMatch(/UNUSED/);
    expect(gameOf(printGame(read), "game.sage")).toEqual(read);
    expect(read.transitions[0].logic.statements.map(({ line }) => line)).toEqual([7, 7]);
  });
});

describe("steps", () => {
  const stepsOf = (body: string): number => gameOf(logic(body)).transitions[0].worstCaseSteps;

  test("a loop counts each turn that it can take, and an `if` its dearer branch", () => {
    const turn = stepsOf("for i in 0..11 { hero.big += i; }") - stepsOf("for i in 0..10 { hero.big += i; }");
    expect(stepsOf("for i in 0..n { hero.big += i; }")).toBe(stepsOf("for i in 0..10 { hero.big += i; }") + 245 * turn);
    const loop = "for i in 0..99 { hero.big += i; }";
    expect(stepsOf(`if n > 0 { ${loop} } else { ${loop} }`)).toBe(stepsOf(`if n > 0 { ${loop} }`));
  });

  test("an iterator that flattens without end is refused before it is built", () => {
    const body = `hero.big = (0..2)${".map(|n| [n]).flatten()".repeat(40)}.sum();`;
    expect(faults(logic(body))[0]).toMatch("at most 4 of `flatten`");
  });

  const doubling = Array.from({ length: 30 }, (_, at) => `fn f${at}() -> u8 { f${at + 1}() & f${at + 1}() }`).join(" ");
  test.each([
    ["loops in loops", logic("for a in 0..100 { for b in 0..100 {\nfor c in 0..100 { hero.big += 1; } } }"), /line 6/],
    ["a range as wide as its type", logic("\nfor _ in 0..hero.big { hero.hp = 1; }"), /countless.*line 7/],
    ["an iterator", logic("hero.big = (0..u32::MAX).count();"), /line 6/],
    ["calls that double", logic("hero.hp = f0();", `${doubling} fn f30() -> u8 { 1 }`), /./],
    ["large hashes", logic('let all = [n; 600_000]; blake2_256(all, all) == blake2_256(n) || fail!("No");'), /./],
    ["a filter", filter("(0..9_999_999).any(|n| n == Asset.hp)"), /the filter `f`/],
  ])("%s is refused, with its line", (_, source, expected) => {
    const { game, diagnostics } = readGame(source, "g.sage");
    expect([game, diagnostics.map(({ line }) => line)]).toEqual([undefined, [5]]);
    expect(faults(source)[0]).toMatch(`steps, and the limit is ${LIMITS.steps}`);
    expect(faults(source)[0]).toMatch(expected);
  });
});

test.each([
  [logic("hero.hp = a(1);", "fn a(n: u8) -> u8 { b(n) } fn b(n: u8) -> u8 { a(n) }"), /`a` calls itself/],
  [logic("hero.hp = A;", "const A: u8 = B; const B: u8 = A;"), /defined by itself/],
  [logic("hero.hp = A;", "const A: u8 = 200 + 100;"), /300 is out of range/],
  [logic("f();", "fn f() { mint(Pot { level: 1 }); }"), /^mint .*a function only computes/],
  [logic("hero.hp = f(1, 2);", "fn f(n: u8) -> u8 { n }"), /takes 1 value, not 2/],
  [logic("hero.hp = f();", "fn f() -> u8 { 1; }"), /found no value/],
  [logic("loop { }"), /every rule must end/],
  [logic("for tag in hero.tags { hero.hp = tag; }"), /has no bound.*BoundedVec/],
  [logic("let mut k = 1; for _ in 0..k { k += 1; }"), /not known at generation/],
  [logic("let x = if n > 1 { &mut hero.hp } else { &mut pot.level }; *x = 1;"), /`&mut` cannot be passed on/],
  [logic("if let Some(x) = hero.log.iter_mut().find(|x| x > 1) { *x = 0; }"), /cannot give a `&mut`/],
  [logic("match &mut hero.pet { Some(x @ 1) | Some(x @ 2) => *x = 0, _ => {} }"), /among alternatives/],
  [
    `${logic("hero.hp = A;", "const A: u8 = B;")} asset_schema! { struct C { /** (0..A) */ n: u8 } }`,
    /`A` has a fault/,
  ],
  [logic(`let a = (1, 1); ${"let a = (a, a); ".repeat(60)}`), /more than 4096 types/],
  [logic("break;"), /only in a loop/],
  [logic("match hero.mood { Mood::Calm => {} Mood::Angry(1..) => {} }"), /does not cover `Mood::Angry\(0\)`/],
  [logic("match (hero.pet, n > 1) { (None, _) => {} (Some(_), true) => {} }"), /does not cover `\(Some\(_\), false\)`/],
  [logic("let Some(pet) = hero.pet; hero.hp = pet;"), /does not cover `None`/],
  [logic("let Some(pet) = hero.pet else { }; hero.hp = pet;"), /must not go on/],
  [logic("mint(Pot { });"), /also needs `level`/],
  [logic("mint(Mood::Calm);"), /not an asset/],
  [logic("emit(Wno { pot: 1 });"), /unknown event.*did you mean `Won`/],
  [logic("hero.log.psuh(1);"), /did you mean `push`/],
  [logic("hero.hp == 1;"), /assign with `=`/],
  [logic("config.rate = 2;"), /cannot change the config/],
  [logic("pay(n, caller(), 1);"), /cannot look an asset up by its id/],
  [logic("let hash = blake2_256(7);"), /size of this is not known/],
  [logic("assert!(n > 0);"), /fails with a name/],
  [logic("", "errors! { A = 1, B = 1 }"), /already has the code 1/],
  [logic("", "errors! { A = 250 }"), /stop at 249/],
  [logic("", "config! { other: u8 }"), /needs a default/],
  [filter("funds(Asset) > 0"), /sees only its asset/],
  [filter("f()", "fn f() -> bool { g() } fn g() -> bool { config.rate > 0 }"), /`f` uses `config`/],
  [filter("blake2_256(Asset.hp) == H256::zero()"), /sees only its asset/],
  [`${TYPES} transition! { name: "t", inputs: [a: BoundedVec<Hero, 2>, b: Hero] }`, /only the last input/],
  [`${TYPES} transition! { name: "t", inputs: [pot: Pot], params: { pot: u8 } }`, /declared twice/],
  [
    `${TYPES} transition! { name: "t", pre_conditions: [mint(Pot { level: 1 }).level > 0] }`,
    /only in a transition's `post_logic`/,
  ],
  ["asset_schema! { #[shared] struct A { b: Option<B> } enum B { C(String) } }", /`b` has no bound/],
])("error %#", (source, expected) => {
  expect(faults(source)[0]).toMatch(expected);
});

describe("money", () => {
  const BY_CHANCE = expect.stringMatching(/^pay.*depends on `random`/);
  test.each([
    ["pay(pot, caller(), random(9));", [BY_CHANCE]],
    ["let roll = random(6); let wins = roll > 3; if wins { pay(pot, caller(), 1); }", [BY_CHANCE]],
    ["if random(2) == 0 { return; } pay(pot, caller(), 1);", [BY_CHANCE]],
    ["let mut last = 0; for _ in 0..2 { pay(pot, caller(), last); last = random(9); }", [BY_CHANCE]],
    ["if random(2) == 0 { hero.hp = 1; } pay(pot, caller(), hero.big);", []],
    ["pay(pot, caller(), 1); if n > 0 { mint(Pot { level: 1 }); }", [expect.stringMatching(/both pays and mints/)]],
    ["deposit(mint(Pot { level: random(9) }), 5);", []],
  ])("%s", (body, expected) => {
    expect(faults(logic(body), "warning")).toEqual(expected);
  });
});

test("a fault in a test or in an unused item stops no build", () => {
  const source = logic("", 'fn idle() -> u8 { true } test! { name: "a", steps: { alice.tt(); } }');
  expect(faults(source, "warning")).toEqual([
    expect.stringMatching(/`idle` is not used/),
    expect.stringMatching(/in a test.*`tt`/),
  ]);
  expect([readGame(source, "g.sage").game?.name, readGame(source, "g.sage", { withTests: true }).game]).toEqual([
    "G",
    undefined,
  ]);
});

test("no damage to a game makes the reader throw, or fail without an error", () => {
  const words = [GAME_FILES.fourInARow, GAME_FILES.heroJam]
    .map(sourceOf)
    .join("")
    .replace(/config! {.*}/, "")
    .split(/\b/);
  const position = fc.nat(words.length - 1);
  const property = fc.property(
    fc.array(fc.tuple(position, position, fc.boolean()), { minLength: 1, maxLength: 2 }),
    (edits) => {
      const damaged = [...words];
      for (const [at, from, removes] of edits) damaged[at] = removes ? "" : words[from];
      const { game, diagnostics } = readGame(damaged.join(""), "g.sage", { withTests: true });
      expect(game === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test.each([
  ["hero.pet.as_mut().map(|n| *n += 1);", "", "a `&mut` cannot be passed on"],
  ["let first = hero.log.get_mut(0); if let Some(n) = first { *n += 1; }", "", "a `&mut` cannot be passed on"],
  [
    "hero.hp = top(&mut hero.log).unwrap();",
    "fn top(log: &mut [u8]) -> Option<&mut u8> { log.last_mut() }",
    "passed on",
  ],
  ["hero.hp = same(&mut hero.hp);", "fn same(n: &mut u8) -> &mut u8 { n }", "a function cannot give a `&mut`"],
  [
    "",
    `fn heal(all: &mut [Hero]) { for hero in all { hero.hp = 9; } }
     transition! { name: "u", inputs: [all: BoundedVec<Hero, 2>], post_logic: { heal(&mut all); } }`,
    "a list of inputs cannot be changed as one",
  ],
  ["let mut log = hero.log; log.remove(0);", "", "nothing reads `log` after this"],
  ["hero.log.insert(0, 1); consume(hero);", "", "its asset is consumed, so the write is lost"],
  ["let mut copy = hero; copy.heal();", "impl Hero { fn heal(&mut self) { self.hp = 9; } }", "nothing reads `copy`"],
  ["healed(hero);", "fn healed(hero: Hero) -> Hero { Hero { hp: 9, ..hero } }", "this result is not used"],
  ["hero.log.try_push(1);", "", "if the collection is full, this write is lost"],
])("a write that would be lost is reported: %s", (body, more, expected) => {
  expect(readGame(logic(body, more), "g.sage").diagnostics[0].message).toContain(expected);
});

test("a misspelt variant, an `==` of the file's own and a constant that doubles are reported", () => {
  const firstOf = (source: string): string => readGame(source, "g.sage").diagnostics[0].message;
  expect(firstOf(logic("if matches!(hero.mood, Clam) { hero.hp = 1; }"))).toContain("so it matches anything");
  const own = "impl PartialEq for Mood { fn eq(&self, _: &Mood) -> bool { true } }";
  expect(firstOf(logic("if hero.mood == Mood::Calm { hero.hp = 1; }", own))).toContain("does not call `Mood::eq`");
  const slice = (depth: number): string => `${"&[".repeat(depth)}u8${"]".repeat(depth)}`;
  const levels = [1, 2, 3, 4, 5].map((at) => `const A${at}: ${slice(at + 1)} = &[A${at - 1}; 50];`);
  expect(firstOf(logic("hero.hp = A5.len();", `const A0: &[u8] = &[1]; ${levels.join(" ")}`))).toContain("65536 lists");
});

test("a transition inside a `#[test]` function is left out", () => {
  const source = `${TYPES} #[test] fn cheats() { transition! { name: "cheat" } } transition! { name: "fair" }`;
  expect(gameOf(source, "g.rs").transitions.map(({ name }) => name)).toEqual(["fair"]);
});
