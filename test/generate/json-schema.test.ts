import hub from "@polkadot/types-support/metadata/v15/asset-hub-polkadot-hex";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { digitRangePattern } from "../../bridge-ts/codegen/json-schema/digit-range.ts";
import { readSource } from "../../bridge-ts/codegen/read-source.ts";
import { utf8 } from "../../bridge-ts/schema/bytes.ts";
import type { GameModel } from "../../bridge-ts/schema/game.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { gameOf, ZOO } from "../schema/support/games.ts";
import { randomGame } from "../schema/support/random-games.ts";
import { hasShared, readShared, SAGE_RUNTIMES } from "../support/shared.ts";
import { filesOf, messagesOf, schemaOf } from "./support/run.ts";
import { AWKWARD, BAD, GOOD } from "./support/zoo-json.ts";

const validatorOf = (schema: string): Ajv => new Ajv({ strict: true }).addSchema(JSON.parse(schema), "schema");
const readBack = (schema: string): GameModel | undefined => readSource(utf8(schema), "other-name.json").game;

describe("writing", () => {
  const ajv = validatorOf(schemaOf(ZOO));

  test.each(GOOD)("a strict validator accepts a good %s (%#)", (type, json) => {
    expect(ajv.validate(`schema#/definitions/${type}`, json), ajv.errorsText()).toBe(true);
  });

  test.each(BAD)("and refuses a bad %s (%#)", (type, json) => {
    expect(ajv.validate(`schema#/definitions/${type}`, json)).toBe(false);
  });

  test("the pattern for a range of digits matches that range alone", () => {
    const bound = fc.oneof(fc.bigInt(-1200n, 1200n), fc.bigInt(-(2n ** 127n), 2n ** 128n));
    const property = fc.property(bound, bound, bound, (a, b, probe) => {
      const [min, max] = a < b ? [a, b] : [b, a];
      const pattern = new RegExp(digitRangePattern({ min, max }));
      for (const value of [probe, 0n, min - 1n, min, min + 1n, (min + max) / 2n, max - 1n, max, max + 1n]) {
        expect(pattern.test(String(value))).toBe(min <= value && value <= max);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

describe("our own schema loses nothing", () => {
  test.each([ZOO, AWKWARD])("of a game (%#)", (source) => {
    expect(readBack(schemaOf(source))).toEqual(gameOf(source));
  });

  test("of any random game", () => {
    const property = fc.property(randomGame, (source) => {
      const schema = schemaOf(source);
      expect(readBack(schema), messagesOf(schema, "zoo.json", { targets: [] })).toEqual(gameOf(source));
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test("even after a tool has sorted its keys", () => {
    const sorted = JSON.stringify(JSON.parse(schemaOf(ZOO)), (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
    );
    expect(readBack(sorted)).toEqual(gameOf(ZOO));
  });

  test("an edit to a bound is honoured, and a rule that an edit breaks is an error", () => {
    const schema = schemaOf(ZOO);
    const edited = readBack(schema.replace('"maximum": 100', '"maximum": 120')) as GameModel;
    expect(printGame(edited)).toContain("/// Energy left (0..=120)");
    expect(messagesOf(schema.replaceAll('"shifts"', '"turns"'), "zoo.json")).toContain("has no field `shifts`");
  });

  test("of a chain, which may not be edited", () => {
    const files = filesOf(hub, "hub.hex", { pallets: ["Balances", "Nfts"] });
    const schema = files["json-schema"]?.[0]?.text ?? "";
    expect(
      validatorOf(schema).validate("schema#/definitions/BalancesCall", { burn: { value: "1", keep_alive: true } }),
    ).toBe(true);
    expect(filesOf(schema, "saved.json")).toEqual(files);
    expect(messagesOf(schema.replace('"boolean"', '"string"'), "saved.json")).toContain("has been edited");
  });

  test.skipIf(!hasShared).each(SAGE_RUNTIMES)("of %s", (name) => {
    const errors = { bytes: utf8("HasHuman = 102"), fileName: "errors.txt" };
    const files = filesOf(readShared(`chains/${name}.scale`), name, { errors });
    expect(filesOf(files["json-schema"]?.[0]?.text ?? "", "saved.json")).toEqual(files);
  });

  test("a later format is refused", () => {
    expect(messagesOf(schemaOf(ZOO).replace("version=1", "version=2"), "zoo.json")).toContain("needs a newer sage");
  });
});

describe("someone else's schema", () => {
  test("becomes the game that it describes", () => {
    const schema = `{
      // Exported from a design tool.
      "$defs": {
        "Percent": { "type": "integer", "minimum": 0, "exclusiveMaximum": 101 },
        "Named": { "type": "object", "properties": { "name": { "type": "string" } }, "required": ["name"] },
        "Stats": { "properties": { "luck": { "type": "integer" } }, "required": ["luck"] },
        "game-hero": { "allOf": [{ "$ref": "#/$defs/Named" }, {
          "properties": {
            "max-health": { "$ref": "#/$defs/Percent", "description": "At rest" },
            "gold": { "type": "integer", "minimum": 0, "maximum": 18446744073709551615 },
            "seen": { "type": "integer", "format": "int64" },
            "class": { "enum": ["mage", "rogue"] },
            "stats": { "$ref": "#/$defs/Stats" },
            "title": { "type": ["string", "null"] },
            "bag": { "type": "object", "additionalProperties": { "type": "array", "items": { "type": "boolean" } } },
          },
          "required": ["max-health", "gold", "seen", "class", "stats", "title"],
        }] },
      },
    }`;
    const game = `asset_schema! {
      struct Named { name: String }
      #[derive(SageField)] struct Stats { luck: i32 }
      struct GameHero {
        name: String, /** At rest (0..=100) */ max_health: u8, gold: u64, seen: i64, class: GameHeroClass, stats: Stats,
        title: Option<String>, bag: Option<BTreeMap<String, Vec<bool>>>,
      }
      enum GameHeroClass { mage, rogue } }`;
    expect(printGame(readBack(schema) as GameModel)).toBe(printGame(gameOf(game)));
    expect(messagesOf(schema, "s.json")).toContain('s.json:9:13: warning: "max-health" is not an identifier');
  });

  test("may be one object", () => {
    expect(readBack('{ "title": "Magic sword", "properties": {} }')?.assets[0]?.name).toBe("MagicSword");
  });

  const withField = (field: string, more = ""): string =>
    `{ "definitions": { ${more} "A": { "properties": {\n"a": ${field} } } } }`;
  const doubling = Array.from({ length: 40 }, (_, at) => {
    const next = `{ "$ref": "#/definitions/T${at + 1}" }`;
    return `"T${at}": { "items": [${next}, ${next}] },`;
  }).join("");

  test.each([
    [withField('{ "type": "number" }'), ":2:1: error: a chain has no fractions"],
    [withField('{ "type": "integer", "maximum": "9" }'), "a bound must be a number"],
    [withField('{ "type": "strng" }'), "did you mean `string`"],
    [withField('{ "$ref": "#/definitions/B" }'), "did you mean `#/definitions/A`"],
    [withField('{ "$ref": "other.json" }'), "is not in this file"],
    [withField('{ "type": "integer", "minimum": 5, "maximum": 1 }'), "is empty"],
    [withField('{ "oneOf": [{ "type": "string" }, { "type": "integer" }] }'), "not a variant"],
    [withField('{ "$ref": "#/definitions/L" }', '"L": { "$ref": "#/definitions/L" },'), "refers to itself"],
    [withField('{ "$ref": "#/definitions/T0" }', `${doubling} "T40": { "type": "boolean" },`), "refers to itself"],
    [withField("[".repeat(100_000)), "nested more than 256 deep"],
    ['{ "a": 1, "a": 2 }', "given twice"],
    ['{ "a": b() }', "not valid JSON"],
    ['{ "definitions": {', "it ends early"],
    ['{ "name": "package" }', "declares no assets"],
  ])("error %#", (schema, message) => {
    expect(messagesOf(schema, "s.json")).toContain(message);
  });
});
