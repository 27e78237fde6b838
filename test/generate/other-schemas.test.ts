// The forms that NJsonSchema, pydantic, zod and OpenAPI tools write.
import { describe, expect, test } from "vitest";
import { readSource } from "../../bridge-ts/codegen/read-source.ts";
import { utf8 } from "../../bridge-ts/schema/bytes.ts";
import { formatDiagnostic } from "../../bridge-ts/schema/diagnostic.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { gameOf } from "../schema/support/games.ts";
import { hasShared, readShared } from "../support/shared.ts";
import { filesOf, messagesOf } from "./support/run.ts";

const INT = { type: "integer" };
const BOOL = { type: "boolean" };
const EXACT = { $comment: "sage: exact" };
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const object = (properties, more = {}) => ({ type: "object", properties, required: Object.keys(properties), ...more });
const ship = (properties, $defs = {}) => ({ title: "Ship", ...object(properties), $defs });

/** Gives the warnings. */
function expectTypes(schema, types) {
  const bytes = schema instanceof Uint8Array ? schema : utf8(JSON.stringify(schema, null, 1));
  const { game, diagnostics } = readSource(bytes, "fleet.json");
  const messages = diagnostics.map(formatDiagnostic).join("\n");
  expect(game && printGame(game), messages).toBe(printGame(gameOf(`asset_schema! { ${types} }`)));
  expect(Object.keys(filesOf(bytes, "fleet.json"))).toHaveLength(4);
  return messages;
}

describe("a type that is not a plain definition", () => {
  const $defs = { Hull: object({ mass: INT }) };
  const HULL = "struct Hull { mass: i32 }";

  test.each([
    [{ allOf: [ref("Hull"), object({ guns: INT })] }, "struct Ship { mass: i32, guns: i32 }"],
    [{ allOf: [ref("Hull"), { type: "object", additionalProperties: false }] }, "struct Ship { mass: i32 }"],
    [{ allOf: [ref("Hull")] }, "struct Ship { mass: i32 }"],
    [{ allOf: [object({ guns: INT })] }, "struct Ship { guns: i32 }"],
    [{ allOf: [object({ guns: INT }), object({ sunk: BOOL })] }, "struct Ship { guns: i32, sunk: bool }"],
    [{ type: "array", items: object({ guns: INT }) }, "struct Ship { guns: i32 }"],
    [{ anyOf: [object({ guns: INT }), { type: "null" }] }, "struct Ship { guns: i32 }"],
    [{ enum: ["sloop", "brig"] }, "enum Ship { sloop, brig }"],
    [{ type: "object" }, ""],
    [ref("Hull"), ""],
    [{ oneOf: [ref("Hull")] }, ""],
  ])("at the root: %j", (root, types) => {
    expect(expectTypes({ title: "Ship", $defs, ...root }, `${HULL} ${types}`)).toBe("");
  });

  test("within a definition", () => {
    const Dock = { allOf: [object({ deep: BOOL })], definitions: { Crane: object({ reach: INT }) } };
    expectTypes({ $defs: { ...$defs, Dock } }, `${HULL} struct Dock { deep: bool } struct Crane { reach: i32 }`);
  });

  test("leaves an asset an asset, unless the schema asks", () => {
    const schema = { title: "Ship", $defs, allOf: [object({ guns: INT }), object({ hull: ref("Hull") })] };
    const kept = `${HULL} struct Ship { guns: i32, hull: HullData } #[derive(SageField)] struct HullData { mass: i32 }`;
    expect(expectTypes(schema, kept)).toContain("`Hull` stays an asset");
    expectTypes({ ...schema, ...EXACT }, `#[derive(SageField)] ${HULL} struct Ship { guns: i32, hull: Hull }`);
  });

  test("is left out with a warning where it cannot be read and the rest can", () => {
    const root = { title: "Ship", allOf: [object({ guns: INT }), object({ speed: { type: "number" } })] };
    expect(expectTypes({ ...root, $defs }, HULL)).toContain("warning: `Ship` is left out: a chain has no fractions");
    expect(messagesOf(JSON.stringify(root), "fleet.json")).toContain("error: a chain has no fractions");
  });
});

describe("an enum of integers", () => {
  const RIG = "enum Rig { Sloop = 1, Brig = 4 } struct Ship { rig: Rig, spare: Rig }";
  const withRig = (Rig) => ship({ rig: ref("Rig"), spare: ref("Rig") }, { Rig });

  test.each([
    { "x-enumNames": ["Sloop", "Brig", "Brigantine"] },
    { "x-enum-varnames": ["Sloop", "Brig", "Brigantine"] },
    { "x-ms-enum": { values: [{ name: "Sloop" }, { name: "Brig" }] } },
  ])("stays an integer with one warning, until the schema asks: %j", (names) => {
    const Rig = { type: "integer", enum: [1, 4, 4], ...names };
    const warnings = expectTypes(withRig(Rig), "struct Ship { rig: i32, spare: i32 }");
    expect(warnings.match(/warning: this enum is read as a plain integer/g)).toHaveLength(1);
    expect(warnings).toContain('"$comment": "sage: exact"');
    expect(expectTypes(withRig({ ...Rig, ...EXACT }), RIG)).toBe("");
    expect(expectTypes({ ...withRig(Rig), ...EXACT }, RIG)).toBe("");
  });

  test("is an enum at once in a form that was never an integer", () => {
    const oneOf = [
      { const: 1, title: "Sloop" },
      { const: 4, title: "Brig" },
    ];
    expectTypes(withRig({ type: "integer", oneOf }), RIG);
    expectTypes(withRig({ type: "number", enum: [1, 4] }), RIG.replace("Sloop", "Value1").replace("Brig", "Value4"));
  });

  test("is an integer where no enum could hold it", () => {
    const wide = expectTypes(ship({ a: { enum: [-1, 300] } }), "struct Ship { /** (-1..=300) */ a: i16 }");
    expect(wide).toContain("values go from 0 to 255");
    const flags = { type: "integer", enum: [1, 2], "x-enumFlags": true, ...EXACT };
    expect(expectTypes(ship({ a: flags }), "struct Ship { a: i32 }")).toBe("");
  });

  test.each([
    ["byte", "u8"],
    ["ushort", "u16"],
    ["ulong", "u64"],
  ])("the format %s gives %s when the schema asks", (format, type) => {
    const schema = ship({ crew: { type: "integer", format } });
    expect(expectTypes(schema, "struct Ship { crew: i32 }")).toContain(`for \`${type}\``);
    expect(expectTypes({ ...schema, ...EXACT }, `struct Ship { crew: ${type} }`)).toBe("");
  });
});

describe("a union of objects", () => {
  const Rum = object({ is: { type: "string", const: "rum" }, casks: INT });
  const Air = object({ is: { enum: ["air"] } });
  const [refs, $defs] = [[ref("Rum"), ref("Air")], { Rum, Air }];
  const CARGO = "struct Ship { cargo: ShipCargo } enum ShipCargo";

  test.each([
    ["in place", { anyOf: [Rum, Air] }, {}, "rum { casks: i32 }, air"],
    ["by reference", { oneOf: refs, discriminator: { propertyName: "is" } }, $defs, "rum { casks: i32 }, air"],
    ["beside a name", { anyOf: [{ const: "none" }, { anyOf: refs }] }, $defs, "none, rum { casks: i32 }, air"],
    ["with only tags", { oneOf: [Air, object({ is: { enum: ["ice", "oil"] } })] }, {}, "air, ice, oil"],
    [
      "with no tag",
      { anyOf: refs },
      { Rum: object({ casks: INT }), Air: { type: "object", properties: {} } },
      "Rum { casks: i32 }, Air",
    ],
    [
      "tagged by a mapping",
      { oneOf: refs, discriminator: { propertyName: "is", mapping: { r: "#/$defs/Rum", a: "#/$defs/Air" } } },
      { Rum: object({ is: { type: "string" }, casks: INT }), Air: object({ is: { type: "string" } }) },
      "r { casks: i32 }, a",
    ],
    [
      "tagged by a boolean",
      { anyOf: [object({ full: { const: true }, tons: INT }), object({ full: { const: false } })] },
      {},
      "FullTrue { tons: i32 }, FullFalse",
    ],
  ])("is an enum with data: %s", (_, cargo, definitions, variants) => {
    expect(expectTypes(ship({ cargo }, definitions), `${CARGO} { ${variants} }`)).toBe("");
  });

  test("may be null, a list's item or the root", () => {
    const hold = { type: "array", items: ref("Cargo") };
    expectTypes(
      ship({ deck: { anyOf: [ref("Cargo"), { type: "null" }] }, hold }, { ...$defs, Cargo: { oneOf: refs } }),
      "enum Cargo { rum { casks: i32 }, air } struct Ship { deck: Option<Cargo>, hold: Vec<Cargo> }",
    );
    expectTypes({ title: "Cargo", anyOf: [Rum, Air] }, "enum Cargo { rum { casks: i32 }, air }");
  });

  test("beside properties stays a struct with a warning, until the schema asks", () => {
    const schema = ship({ cargo: { ...object({ tons: INT }), oneOf: [Rum, Air] } });
    const struct = "struct Ship { cargo: ShipCargo } #[derive(SageField)] struct ShipCargo { tons: i32 }";
    expect(expectTypes(schema, struct)).toContain("without the properties of its choices");
    expectTypes({ ...schema, ...EXACT }, `${CARGO} { rum { tons: i32, casks: i32 }, air { tons: i32 } }`);
  });

  test.each([
    [{ anyOf: [object({ a: INT, b: INT }), object({ c: INT, d: INT })] }, "to tell it from the others"],
    [{ anyOf: [ref("Rum"), ref("Gin")] }, '"#/$defs/Gin" is not in this file'],
    [ref("Loop"), "has no variants"],
  ])("is refused with the cause: %j", (cargo, message) => {
    const schema = ship({ cargo }, { Rum, ...(cargo.$ref && { Loop: { oneOf: [ref("Loop"), ref("Loop")] } }) });
    expect(messagesOf(JSON.stringify(schema), "fleet.json")).toContain(message);
  });
});

test.skipIf(!hasShared).each([
  ["root-allof-type-dropped", "struct Item { weight: i32 } struct Sword { weight: i32, power: i32 }"],
  ["integer-enum-loses-names", "struct Hero { rarity: i32, level: i32 }"],
  ["tagged-union-refused", "struct Hero { pet: HeroPet } enum HeroPet { cat { lives: i32 }, dog }"],
])("the reported case %s", (name, types) => {
  expectTypes(readShared(`cases/schemas/${name}.json`), types);
});
