// What generated C# carries from a game's rules. test/play/RegattaTests.cs plays the same game on the devnet.
import { afterAll, beforeAll, expect, it } from "vitest";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { toHex } from "../../bridge-ts/schema/bytes.ts";
import { fieldsFingerprint, fingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { variant } from "../../bridge-ts/schema/value.ts";
import { type CSharpWorkspace, openCSharpWorkspace, under } from "../support/csc.ts";
import { type Findings, fixture, gameFrom, runProgram } from "./programs.ts";

const game = gameFrom(fixture("../support/games/regatta.sage").text, "regatta.sage");
const { types } = game;
const ZEROS = new Uint8Array(32);
const generate = (source: string, fileName: string) => writeCSharp({ kind: "game", game: gameFrom(source, fileName) });

const TAKEN = ["Constants", "Events", "Hashes", "Indexes", "TransitionConfig", "AssetIndex"];
const NAMES = [
  "item",
  "writer",
  "w",
  "client",
  "encoded",
  "Sage",
  "Enumerable",
  "Equals",
  "Hashes",
  "Events",
  "Indexes",
];
const each = (write: (name: string) => string, separator = "\n"): string => NAMES.map(write).join(separator);
const AWKWARD = `asset_schema! {
    ${TAKEN.map((name) => `struct ${name} { #[index(by = "a")] a: u8 }`).join("\n")}
    #[shared] struct Table { a: u8 }
    enum Config { Config }
    #[derive(SageField)] struct Wrap(Option<()>, (u8,), [u128; 1]);
  }
  const CONSTANTS: Wrap = Wrap(Some(()), (1,), [2]);
  const CONFIG: Config = Config::Config;
  const BIG_INTEGER: i128 = i128::MIN;
  config! { ${each((name) => `${name}: i128 = BIG_INTEGER`, ",")}, Config: Config = CONFIG, wrap: Wrap = CONSTANTS }
  transition! { name: "use", pre_conditions: [CONSTANTS == config.wrap && CONFIG == config.Config && BIG_INTEGER < 0] }
  ${each((name) => `event! { ${name} { ${name}: u8 } }`)}
  ${each(
    (name) => `transition! { name: "${name}", inputs: [${name}: BoundedVec<Table, 2>] }
    transition! { name: "${name} 2", inputs: [a: Events, ${name}: BoundedVec<Hashes, 2>] }
    transition! { name: "${name} 3", params: { ${name}: u8 }, pre_conditions: [blake2_256(${name}) != blake2_256(${name}, ${name})] }`,
  )}`;
const SCRIPT = `static class Script {
  static object[] All() => new object[] {
    new Awkward.Events().A, new Awkward.AssetIndex().A, Awkward.GameIndexes.IndexesByA(1), Awkward.GameEvents.Client,
    new Awkward.GameTransitionConfig().Wrap, Awkward.GameConstants.Config, new Indexes.Note(), Indexes.GameIndexes.NoteByA(1),
  };
}`;

let workspace: CSharpWorkspace;
let found: Findings;

beforeAll(async () => {
  workspace = await openCSharpWorkspace();
  found = await runProgram(workspace, [...writeCSharp({ kind: "game", game }), fixture("RegattaProgram.cs")], {
    unity: true,
  });
});
afterAll(() => workspace?.remove());

it("writes hashes, compact numbers and bounded collections as the chain does, and starts an enum as its default", () => {
  const race = { open: true, sealed: ZEROS, laps: 70, lead: 0, log: [1], crews: [], since: 0, side: "Starboard" };
  expect(found.race).toBe(toHex(encode(types, game.assetType, { id: 7, variant: variant("Race", race) })));
});

it("validates bounds, also inside other values", () => {
  expect(found.valid).toBe("0");
  expect(found.invalid?.split(" | ")).toEqual([
    "Lead: 4 is outside 0..=3.",
    "Log: 3 items are more than the bound of 2.",
    "Crews: 2 items are more than the bound of 1.",
    "Crews[2][1]: 2 items are more than the bound of 1.",
  ]);
});

it("has the constants, which nobody can change, and the pinned errors", () => {
  expect(found.constants?.split(" | ")).toEqual([
    "3",
    "100000000000000000000",
    "(-1, 7)",
    "Gust { Knots = 9, From = Port }",
    "Sail { Id = 0, Area = 4 }",
    'Fair "winds"',
    "Some(null)",
  ]);
  expect(found.error).toBe("40");
});

it("has the config as a class that starts as its defaults", () => {
  const { type, defaults } = game.config;
  expect(found.config).toBe(`${toHex(encode(types, type, defaults))} ${fingerprint(types, type)}`);
  expect(found["config query"]).toBe(`@sage TransitionConfigStore ${fieldsFingerprint(types, [{ type }])}`);
  expect(found["config range"]).toBe("Patience: 0 is outside 1..=500.");
});

it("takes inputs and then params, and sends a shared input in the transition id alone", () => {
  const sent = (name: string, fields, inputs: string, assetIds: string): string => {
    const bytes = toHex(encode(types, game.transitionIdType, variant(name, fields)));
    return `${bytes} [${inputs}] ${name} ${fingerprint(types, game.transitionIdType, [name])} [${assetIds}]`;
  };
  expect(found.rig).toBe(sent("Rig", { race: 7, proof: ZEROS }, "7,8,9,10", "8,9,10"));
  expect(found["rig by id"]).toBe(found.rig);
  expect(found.close).toBe(sent("Close", { races: [7, 5] }, "7,5,8", "8"));
  expect(found["null sail"]).toMatch(/^ArgumentNullException .*'sails'/);
  expect(found.predicted).toContain("Wait for the move that mints it");
});

it("makes a key for each index, beside the look-ups", () => {
  const type = types.findIndex(({ path }) => path?.at(-1) === "Wind");
  expect(found.index).toBe(`BoatByWind 0x010900 ${fieldsFingerprint(types, [{ type }])}`);
  expect(found["released index"]).toBe("7");
});

it("embeds a source that gives the rules' hash", () => {
  expect(gameFrom(printGame(game), "other.sage").rulesHash).toBe(game.rulesHash);
});

it("leaves a game its own names and its namespace, and compiles whatever they are", () =>
  workspace.compile([
    ...under("awkward", generate(AWKWARD, "awkward.sage")),
    ...under("indexes", generate('asset_schema! { struct Note { #[index(by = "a")] a: u8 } }', "indexes.sage")),
    { path: "Script.cs", text: SCRIPT },
  ]));
