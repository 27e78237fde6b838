// What the JSON Schema, TypeScript and Python carry from a game's rules.
import { Ajv } from "ajv";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { readSource } from "../../bridge-ts/codegen/read-source.ts";
import { utf8 } from "../../bridge-ts/schema/bytes.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { toolPath } from "../../build/tools.ts";
import { gameOf } from "../schema/support/games.ts";
import { REGATTA } from "./support/modules.ts";
import { filesOf, runIn, scratch } from "./support/run.ts";

const files = filesOf(REGATTA, "regatta.sage");
const schema = files["json-schema"][0].text;
const readBack = (text: string) => readSource(utf8(text), "other.json").game;

const HASH = `0x${"ab".repeat(32)}`;
const RACE = {
  open: true,
  sealed: HASH,
  laps: 70,
  lead: 3,
  log: "0x0102",
  crews: { 1: [true, [5]] },
  since: 9,
  side: "Port",
};
const DEFAULTS = { patience: 100, fee: "100000000000000000000", wind: { Gust: { knots: 9, from: "Port" } } };
const GOOD = [
  ["Race", RACE],
  ["TransitionConfig", DEFAULTS],
  ["GameEvent", { Rigged: { area: 4 } }],
  ["TransitionId", { Close: { races: [1, 2] } }],
];
const BAD = [
  ["Race", { ...RACE, log: "0x010203" }, ".log"],
  ["Race", { ...RACE, crews: { 1: [true, null], 2: [true, null] } }, ".crews"],
  ["Race", { ...RACE, crews: { 1: [true, [5, 6]] } }, ".crews.1[1]"],
  ["Race", { ...RACE, sealed: "0xab" }, ".sealed"],
  ["Race", { ...RACE, lead: 4 }, ".lead"],
  ["TransitionId", { Close: { races: [1, 2, 3] } }, ".Close.races"],
];

test("a strict validator judges bounds and hashes, and the config has its defaults", () => {
  const ajv = new Ajv({ strict: true }).addSchema(JSON.parse(schema), "schema");
  const verdicts = [...GOOD, ...BAD].map(([type, json]) => ajv.validate(`schema#/definitions/${type}`, json));
  expect(verdicts).toEqual([...GOOD.map(() => true), ...BAD.map(() => false)]);
  expect(JSON.parse(schema).definitions.TransitionConfig.default).toEqual(DEFAULTS);
});

test("the schema reads back as the same game, with edits to its bounds", () => {
  expect(readBack(schema)).toEqual(gameOf(REGATTA, "regatta.sage"));
  const edited = printGame(readBack(schema.replace("{0,2}", "{0,6}").replace('"maximum": 3', '"maximum": 5')));
  expect(edited).toContain("log: BoundedVec<u8, ConstU32<6>>");
  expect(edited).toContain("The lane that leads (0..=5)\n");
});

test("someone else's maxItems and maxProperties are bounds when the schema asks", () => {
  const properties = {
    a: { type: "array", items: { type: "boolean" }, maxItems: 4 },
    b: { type: "object", additionalProperties: { type: "boolean" }, maxProperties: 2 },
  };
  const printed = (more) => printGame(readBack(JSON.stringify({ properties, required: ["a", "b"], ...more })));
  expect(printed({})).not.toContain("Bounded");
  expect(printed({ $comment: "sage: exact" })).toMatch(
    /BoundedVec<bool, ConstU32<4>>.*BoundedBTreeMap<String, bool, ConstU32<2>>/s,
  );
});

test("TypeScript checks bounds in both directions, and has the constants", async () => {
  const module = { exports: {} };
  new Function("module", (await transform(files.typescript[0].text, { loader: "ts", format: "cjs" })).code)(module);
  const game = module.exports;
  for (const [type, json] of GOOD) expect(game[type].toJson(game[type].fromJson(json))).toEqual(json);
  for (const [type, json, path] of BAD)
    expect(() => game[type].fromJson(json)).toThrow(expect.objectContaining({ path }));
  expect(() => game.Race.toJson({ ...game.Race.fromJson(RACE), log: new Uint8Array(3) })).toThrow("at most 2 items");
  expect({ ...game }).toMatchObject({
    LANES: 3,
    PURSE: 10n ** 20n,
    BUOYS: [
      [-1, 7],
      [2, null],
    ],
    MOTTO: 'Fair "winds"',
    MAYBE: { Some: null },
    SPARE: { area: 4 },
    DEFAULT_CONFIG: game.TransitionConfig.fromJson(DEFAULTS),
    GameError: { WrongSecret: 40 },
  });
});

test("so does Python", async () => {
  const script = `
import json, regatta as game
good, bad = json.load(open("data.json"))
saved, paths = [getattr(game, name).from_json(value).to_json() for name, value in good], []
for name, value, _ in bad:
    try: getattr(game, name).from_json(value)
    except game.JsonError as error: paths.append(error.path)
constants = [game.LANES, game.PURSE, game.BUOYS, game.MOTTO, game.MAYBE, game.SPARE]
print(json.dumps([saved, paths, repr(constants), game.DEFAULT_CONFIG.to_json()]))`;
  const folder = scratch([...files.python, { path: "data.json", text: JSON.stringify([GOOD, BAD]) }]);
  const { stdout, stderr } = await runIn(folder, toolPath("python"), "-c", script);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual([
    GOOD.map(([, json]) => json),
    BAD.map(([, , path]) => path),
    `[3, 100000000000000000000, [(-1, 7), (2, None)], 'Fair "winds"', (None,), Sail(area=4)]`,
    DEFAULTS,
  ]);
});
