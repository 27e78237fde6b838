import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../bridge-ts/schema/diagnostic.ts";
import { readGame } from "../../bridge-ts/schema/language/read-game.ts";
import { LIMITS } from "../../bridge-ts/schema/limits.ts";
import { faults, ZOO } from "./support/games.ts";

const TYPES = `asset_schema! {
  struct Hero { /** (0..=9) */ hp: u8, mood: Mood, pet: Option<u8>, slots: [u8; 2], #[metadata] bio: String }
  enum Mood { Calm } }`;
const types = (body: string): string => `asset_schema! { ${body} }`;
const rule = (entries: string): string =>
  `${TYPES} transition! { name: "t", inputs: [Hero], outputs: [Hero], ${entries} }`;
const logic = (body: string): string => rule(`pre_conditions: [caller_owns(Input0)], post_logic: "${body}"`);

test("a diagnostic shows the file, line, column, source line and a suggestion", () => {
  const { game, diagnostics } = readGame("asset_schema! {\r\n\tstruct A { name: Strng }\r\n}", "a.sage");
  expect(game).toBeUndefined();
  expect(diagnostics.map(formatDiagnostic)).toEqual([
    [
      "a.sage:2:19: error: unknown type `Strng`",
      " 2 | \tstruct A { name: Strng }",
      "   | \t                 ^^^^^",
      "   = help: did you mean `String`?",
    ].join("\n"),
  ]);
});

test("one run gives every error, of syntax and of meaning, and none that only follows from another", () => {
  const source = `asset_schema! {
    struct A { a: u7, b u8, c: u8
      d: bool }
    strct B { }
  }
  transition! { name: "t", inputs: [A], outputs: [A], pre_conditions: [caller_owns(Input0), Input0.c >],
    post_logic: "Input0.a = 1; Input0.b = 2; let x = ;\\n\\u{20}Input0.c = x;
      Input0.d = 3; Input0.cc = 1;" }`;
  const lines = readGame(source, "g.sage").diagnostics.map(({ line, column }) => `${line}:${column}`);
  expect(lines).toEqual(["2:19", "2:25", "2:34", "4:5", "6:103", "7:54", "8:18", "8:28"]);
});

test.each([
  [types("struct A { a: f32 }"), /^f32 .*no fractions/],
  [types("struct A { a: BTreeSet<u8> }"), /use `Vec<T>`/],
  [types("struct A { a: Vec }"), /^Vec .*write `Vec<T>`/],
  [types("struct A { a: u8, a: u8 }"), /^a .*declared twice/],
  [types("struct A; enum A { B }"), /^A .*declared twice/],
  [types("struct A { b: B } struct B;"), /^B .*is an asset.*SageField/],
  [`${types("struct A { b: B }")} struct B;`, /^B .*put `#\[derive\(SageField\)\]` on `B`/],
  [types("struct A(u8);"), /need names/],
  [types("enum E { A(Option<E>) }"), /^E .*contains itself/],
  [types("enum E { A = 1, B = 1 }"), /^B .*already has the index 1/],
  [types("enum E { A = 256 }"), /stop at 255/],
  [types("enum E {}"), /no variants/],
  [types("struct A { /** (0..=300) */ a: u8 }"), /does not fit `u8`/],
  [types("struct A { /** (9..=1) */ a: u8 }"), /is empty/],
  [types('struct A { #[indx(by = "a")] a: u8 }'), /^indx .*did you mean `index`/],
  [types('struct A { #[index(name = "a")] a: u8 }'), /^name .*index\(by = /],
  [types('struct A { #[metadata] #[index(by = "a")] a: u8 }'), /cannot be indexed/],
  [types("struct A { #[codec(skip)] a: u8 }"), /^skip .*is supported/],
  [types("struct A { a: u8 "), /^{ .*is not closed/],
  [`${TYPES} /* never`, /comment never ends/],
  ["asset_shema! { struct A; }", /did you mean `asset_schema`/],
  ["", /declares no game/],
  [`${TYPES} transition! { inputs: [] }`, /has no `name`/],
  [`${TYPES} transition! { name: "t", inputs: [Hreo] }`, /^Hreo .*did you mean `Hero`/],
  [`${TYPES} transition! { name: "t", outputs: [Mood] }`, /not an asset/],
  [`${TYPES} transition! { name: "t" } transition! { name: "t" }`, /declared twice/],
  [rule("preconditions: []"), /^preconditions .*did you mean `pre_conditions`/],
  [rule("pre_conditions: [Input0.hp]"), /^Input0.hp .*expected true or false/],
  [rule("pre_conditions: [Input0.hp = 1]"), /^= .*compare with `==`/],
  [rule("pre_conditions: [1 < Input0.hp < 3]"), /cannot be chained/],
  [rule("pre_conditions: [caller_owns(Input1)]"), /^Input1 .*`inputs` has 1/],
  [rule("pre_conditions: [caller_owns(Input0.hp)]"), /expected an input/],
  [rule("params: { n: u8 }, post_logic: { n = 1; }"), /param cannot be changed/],
  [logic("Input0.pet = 1;"), /^1 .*Some/],
  [logic("Input0.mood = Mood::Clam;"), /^Clam .*did you mean `Calm`/],
  [logic("Input0.hp = mni(1, 2);"), /^mni .*did you mean `min`/],
  [logic("Input0.hp = clamp(1);"), /takes 3 values, not 1/],
  [logic("Input0.hp = 1.5;"), /^1.5 .*not a whole number/],
  [logic("Input0.id = 1;"), /id cannot be changed/],
  [logic("Input0.slots[2] = 1;"), /has 2 items/],
  [logic("Input0.hp = len(Input0.bio);"), /^bio .*metadata/],
  [logic("if true { let a = 1; } Input0.hp = a;"), /^a .*unknown name/],
  [logic("while true { Input0.hp = 1; }"), /^while .*every rule must end/],
  [`${TYPES} filter! { name: "f", asset: Hero, condition: random(2) > 0 }`, /only in a transition/],
  [`${TYPES} season! { fees: { buy_percent: 101 } }`, /at most 100/],
])("error %#", (source, expected) => {
  expect(faults(source)).toEqual([expect.stringMatching(expected)]);
});

describe("warnings", () => {
  test.each([
    [rule('post_logic: "Output0.hp = 1;"'), /changes `Input0` without checking its owner.*caller_owns\(Input0\)/],
    [`${TYPES} transition! { name: "t", inputs: [Hero] }`, /consumes `Input0` without checking its owner/],
    [logic("Input0.hp = 10;"), /^10 .*out of range/],
    [`${types("struct A { /** (1..=9) */ a: u8 }")} transition! { name: "t", outputs: [A] }`, /keeps `a` at 0/],
    [types("enum E { A = 5, B }"), /^B .*write `B = 6`/],
    [`${TYPES} transition! { name: "a_b" } transition! { name: "aB" }`, /`AB2`/],
  ])("warning %#", (source, expected) => {
    expect(faults(source, "warning")).toEqual([expect.stringMatching(expected)]);
    expect(faults(source)).toEqual([]);
  });

  test("an input that is only read needs no owner", () => {
    expect(faults(rule("pre_conditions: [Input0.hp > 0]"), "warning")).toEqual([]);
  });
});

describe("limits", () => {
  const repeat = (count: number, item: (at: number) => string): string =>
    Array.from({ length: count }, (_, at) => item(at)).join("\n");
  const chain = (count: number, fields: (next: string) => string): string =>
    types(
      `${repeat(count, (at) => `#[derive(SageField)] struct T${at}(${fields(`T${at + 1}`)});`)} enum T${count} { A }`,
    );

  test.each([
    ["size", " ".repeat(LIMITS.inputBytes + 1), /larger than the limit of 32 MiB/],
    ["brackets", "(".repeat(100_000), /nested more than 64 deep/],
    ["generics", types(`struct A { a: ${"Vec<".repeat(100_000)} }`), /nested more than 64 deep/],
    ["types inside types", chain(5000, (next) => next), /more than 64 deep/],
    ["a value that doubles", chain(40, (next) => `${next}, ${next}`), /more than 1048576 values/],
    ["an array", types("struct A { a: [u8; 99999999999999999999] }"), /at most 1048576 items/],
    ["a sum", logic(`Input0.hp = 1${" + 1".repeat(100_000)};`), /more than 256 deep/],
    ["signs", logic(`Input0.hp = ${"-".repeat(100_000)}1;`), /more than 256 deep/],
    ["steps", logic(`Input0${".a".repeat(100_000)} = 1;`), /more than 256 deep/],
    ["branches", logic(`if true {} ${"else if true {} ".repeat(20_000)}`), /more than 256 deep/],
    ["types", types(repeat(65_537, (at) => `struct T${at};`)), /at most 65536 types/],
    ["transitions", TYPES + repeat(257, (at) => `transition! { name: "t${at}" }`), /at most 256 transitions/],
    ["error codes", rule(`pre_conditions: [${"true, ".repeat(250)}]`), /at most 249 errors/],
  ])("%s", (_, source, expected) => {
    expect(faults(source)[0]).toMatch(expected);
  });

  test("a flood of errors is cut short, and says so", () => {
    const found = faults(types(repeat(2000, (at) => `struct T${at} { a: Missing }`)));
    expect(found).toHaveLength(LIMITS.diagnostics + 1);
    expect(found.at(-1)).toContain("1500 more not shown");
  });
});

test("no damage to a file makes the reader throw, or fail without an error", () => {
  const words = ZOO.split(/\b/);
  const position = fc.nat(words.length - 1);
  const property = fc.property(
    fc.array(fc.tuple(position, position, fc.boolean()), { minLength: 1, maxLength: 4 }),
    (edits) => {
      const damaged = [...words];
      for (const [at, from, removes] of edits) damaged[at] = removes ? "" : (words[from] ?? "");
      const { game, diagnostics } = readGame(damaged.join(""), "zoo.sage");
      expect(game === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
