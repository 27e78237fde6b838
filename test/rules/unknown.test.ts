import fc from "fast-check";
import { expect, test } from "vitest";
import { equal, isKnown, UNKNOWN, Unknown } from "../../bridge-ts/rules/unknown.ts";
import { BUILT_IN_ERRORS } from "../../bridge-ts/schema/game.ts";
import { CHAIN, fieldsAfter, gameWith, HERO, hero, PREDICTOR, play, run } from "./fixture.ts";

const within = (min: number, max: number): Unknown => new Unknown({ min: BigInt(min), max: BigInt(max) });

test.each([
  ["Input0.health = 25 + random(26); Input0.level = 3;", "passes", { health: within(25, 50), level: 3 }],
  ["Input0.health = min(Input0.health + random(90), 100);", "passes", { health: within(50, 100) }],
  ["Input0.health += random(90);", "unknown", { health: within(50, 100) }],
  ["Input0.health = block_number() % 10;", "passes", { health: within(0, 9) }],
  ["Input0.health = 7 + random(9) * 0;", "passes", { health: 7 }],
  ["Input0.level = 8 / random(3);", "unknown", { level: within(-128, 127) }],
  [
    "if random(2) == 0 { Input0.health = 1; Input0.level = 4; } else { Input0.level = 4; }",
    "passes",
    { health: within(1, 50), level: 4 },
  ],
  [
    "if random(2) == 0 { Input0.mood = Mood::Angry(1); Input0.stats.luck = 5; }",
    "passes",
    { mood: UNKNOWN, stats: { luck: within(3, 5) } },
  ],
  ["if random(2) == 0 { Input0.health += 99; } else { Input0.level = 1; }", "unknown", { level: 1 }],
  ["if random(5) < 5 || random(2) == 0 { Input0.level = 1; }", "passes", { level: 1 }],
  ["if random(2) == 0 && Input0.health > 90 { Input0.level = 1; }", "passes", {}],
  ["Input0.slots[random(2)] = 2;", "passes", { slots: [within(1, 2), 2] }],
  ["Input0.bag[random(9)] = 2;", "passes", { bag: UNKNOWN }],
  ['if random(2) == 0 { Input0.name = \\"a\\"; }', "unknown", { name: UNKNOWN }],
])("%s", (logic, verdict, changes) => {
  const outcome = run(gameWith(logic), [hero()], PREDICTOR);
  expect([outcome.verdict, fieldsAfter(outcome)]).toEqual([verdict, { ...HERO, ...changes }]);
});

test("a failure can be sure while its error is not", () => {
  const error = BUILT_IN_ERRORS.OutOfRange;
  const predict = (logic: string): unknown => run(gameWith(logic), [hero()], PREDICTOR);
  expect(predict("Input0.health = 101 + random(5);")).toMatchObject({ verdict: "fails", error, errorIsCertain: true });
  expect(predict("let a = 1 / random(2); Input0.health += 99;")).toMatchObject({
    verdict: "fails",
    error,
    errorIsCertain: false,
  });
});

test("a move can be made on a predicted asset", () => {
  const game = gameWith(
    "",
    `transition! { name: "find", outputs: [Coin], post_logic: "Output0.worth = 3 + random(4);" }
     transition! { name: "spend", params: { least: u8 }, inputs: [Coin, Coin], pre_conditions: [Input0.worth >= least] }`,
  );
  const found = play(game, "find", null, [], PREDICTOR);
  if (found.verdict !== "passes") throw new Error(found.verdict);
  const coin = { ...found.outputs[0], ownedByCaller: true };
  expect([coin.id, isKnown(coin.fields)]).toEqual([UNKNOWN, false]);
  const verdicts = [3, 4, 7].map((least) => play(game, "spend", { least }, [coin, coin], PREDICTOR).verdict);
  expect(verdicts).toEqual(["passes", "unknown", "fails"]);
});

test("what may or may not happen is left out, and the outcome says so", () => {
  const game = gameWith(
    "",
    `transition! { name: "gamble", inputs: [hero: Hero], post_logic: {
       mint(Coin { worth: 1 }); if random(2) == 0 { mint(Coin { worth: 2 }); consume(hero); } } }`,
  );
  const outcome = play(game, "gamble", null, [hero()], PREDICTOR);
  expect(outcome).toMatchObject({
    verdict: "unknown",
    isPartial: true,
    outputs: [{ fields: { worth: 1 } }],
    consumed: [],
  });
});

test("a prediction with too many ways to follow ends, and knows nothing", () => {
  const step = (at: number): string =>
    `fn f${at}(n: u32) -> u8 { if n == ${at} { f${at + 1}(n) } else { f${at + 1}(n) } }`;
  const game = gameWith(
    "Input0.health = f0(block_number());",
    `${[...Array(60).keys()].map(step).join(" ")} fn f60(n: u32) -> u8 { 1 }`,
  );
  expect(fieldsAfter(run(game, [hero()], CHAIN)).health).toBe(1);
  expect(run(game, [hero()], PREDICTOR)).toMatchObject({ verdict: "unknown", outputs: [], isPartial: true });
});

test("a prediction never contradicts the chain", () => {
  const { statement } = fc.letrec<Record<"integer" | "condition" | "statement", string>>((tie) => {
    const fill = (...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> =>
      fc
        .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
        .map((all) => all.join(" "));
    const [integer, condition] = [tie("integer"), tie("condition")];
    const place = fc.constantFrom("Input0.health", "Input0.level", "Input0.slots[0]", "Input0.slots[random(2)]");
    return {
      integer: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(place, fc.constantFrom("1", "2", "7", "(-3)", "random(3)", "random(20)")),
        fill("(", integer, fc.constantFrom(..."+ - * / % << >> & | ^".split(" ")), integer, ")"),
        fill(fc.constantFrom("min(", "max(", "clamp(4,"), integer, ",", integer, ")"),
        fill("random(", integer, ")"),
      ),
      condition: fc.oneof(
        { maxDepth: 1 },
        fill("(", integer, fc.constantFrom(..."== != < <= > >=".split(" ")), integer, ")"),
        fill("!(", condition, fc.constantFrom("&&", "||"), condition, ")"),
      ),
      statement: fc.oneof(
        { maxDepth: 2 },
        fill(place, "=", integer, ";"),
        fill("if", condition, "{", tie("statement"), "} else {", tie("statement"), "}"),
      ),
    };
  });
  const verdicts = new Set<string>();
  const property = fc.property(fc.array(statement, { maxLength: 3 }), fc.infiniteStream(fc.nat()), (logic, draws) => {
    const game = gameWith(logic.join(" "));
    const predicted = run(game, [hero()], PREDICTOR);
    verdicts.add(predicted.verdict);
    for (let attempt = 0; attempt < 8; attempt++) {
      const actual = run(game, [hero()], { ...CHAIN, random: (bound) => BigInt(draws.next().value) % bound });
      expect(actual.verdict).not.toBe("unknown");
      if (predicted.verdict !== "unknown") expect(actual.verdict).toBe(predicted.verdict);
      if (predicted.verdict === "fails" && predicted.errorIsCertain)
        expect(actual).toMatchObject({ error: predicted.error });
      if (actual.verdict === "passes") expect(equal(fieldsAfter(predicted), fieldsAfter(actual))).not.toBe(false);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
  expect(verdicts.size).toBe(3);
});
