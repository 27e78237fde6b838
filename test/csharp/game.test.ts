import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { toHex } from "../../bridge-ts/schema/bytes.ts";
import { fingerprint } from "../../bridge-ts/schema/fingerprint.ts";
import { printGame } from "../../bridge-ts/schema/language/print-game.ts";
import { encode } from "../../bridge-ts/schema/scale/encode.ts";
import { type Value, variant } from "../../bridge-ts/schema/value.ts";
import { type CSharpWorkspace, monoHasNetStandard, openCSharpWorkspace, under } from "../support/csc.ts";
import { type Findings, fixture, gameFrom, runProgram } from "./programs.ts";

const zoo = gameFrom(fixture("zoo.sage").text, "zoo.sage");
const zooFiles = writeCSharp({ kind: "game", game: zoo });
const assetBytes = (id: number, kind: string, fields: Value): string =>
  toHex(encode(zoo.types, zoo.assetType, { id, variant: variant(kind, fields) }));

function herd(count: number): ReturnType<typeof writeCSharp> {
  const structs = Array.from({ length: count }, (_, position) => `struct Kind${position} { size: u8 }`);
  return writeCSharp({ kind: "game", game: gameFrom(`asset_schema! { ${structs.join("\n")} }`, "herd.sage") });
}

const program = [...zooFiles, ...under("herd", herd(300)), fixture("ZooProgram.cs")];

let workspace: CSharpWorkspace;
let found: Findings;

beforeAll(async () => {
  workspace = await openCSharpWorkspace();
  found = await runProgram(workspace, program, { unity: true });
});
afterAll(() => workspace?.remove());

describe("an asset class", () => {
  it("writes the bytes that the same value by name gives, without its metadata field", () => {
    const tricks = [variant("Jump", 2), variant("Fetch", { distance: 9, mood: "Happy" })];
    const rex = { health: 90, xp: 2n ** 64n, name: "Rex", age: -3, stats: { speed: 4, mood: "Wild" }, tricks };
    expect(found.bytes).toBe(assetBytes(7, "Animal", rex));
  });

  it("registers with its fingerprint, and passes over other kinds", () => {
    expect(found.fingerprint).toBe(`${fingerprint(zoo.types, zoo.assetType, ["Animal"])}`);
    expect(found["picked as other"]).toBe("null");
  });

  it("prints its fields, the same in every culture", () => {
    expect(found.picked).toBe(
      'Animal { Id = 7, Health = 90, Xp = 18446744073709551616, Name = "Rex", Age = -3, ' +
        "Stats = Stats { Speed = 4, Mood = Wild }, " +
        "Tricks = [Jump { Value = 2 }, Fetch { Distance = 9, Mood = Happy }], Keeper = null }",
    );
  });

  it("is equal by id and on-chain content", () => {
    expect(found.equality).toBe("True | True | False | False | False");
    expect(found.set).toBe("2");
  });

  it("validates ranges, nested values and the developer's hooks", () => {
    expect(found.valid).toBe("0");
    expect(found.invalid?.split(" | ")).toEqual([
      "Health: 101 is outside 0..=100.",
      "Xp: -1 is outside 0..=100000000000000000000.",
      "Name: It needs one.",
      "Stats.Speed: 11 is outside 0..=10.",
      "Tricks[1].Distance: 0 is outside 1..=30.",
    ]);
  });

  it("is found by its indexes", () => {
    expect([found.index, found["index of bytes"], found.lookup]).toEqual(["1 | 3", "1 | 2", "3"]);
  });

  it("carries what the Inspector needs", () => {
    expect(found.serializable).toBe("True");
    expect(found.attributes).toBe(
      "Health Tooltip(Health points (0..=100)) Range(0,100) | Xp | Name | Age | Stats | " +
        "Tricks SerializeReference() | Keeper | Portrait OffChain()",
    );
    expect(found["wide number"]).toBe("18446744073709551616 | 12 | 12");
  });

  it("writes a map in Rust's order, whatever its keys are", () => {
    const pairs = (...keys: Value[]): Value => keys.map((key, position) => [key, position + 1]);
    const ledger = {
      by_trick: pairs(variant("Jump", 9), variant("Jump", 3), "Sit"),
      by_stats: pairs({ speed: 1, mood: "Wild" }, { speed: 1, mood: "Calm" }, null),
      by_pair: pairs([1, Uint8Array.of(2)], [1, Uint8Array.of(1, 9)], [-1, Uint8Array.of()]),
      by_text: pairs("\u{1f427}", "\uff21", "a", "B"),
    };
    expect(found.maps).toBe(assetBytes(0, "Ledger", ledger));
    expect(found["map look-up"]).toBe("2");
  });

  it("works in a game with more assets than an enum has variants", () => {
    expect(found.grouped).toBe("0x01000000012b09 Kind299 { Id = 1, Size = 9 } True");
  });
});

describe("enums", () => {
  it("keep sparse indices, and start as their first variant", () => expect(found.indices).toBe("6 | 200 | 1"));
  it("with data work with switch", () => expect(found.switch).toBe("jump 2 | fetch 9 | Sit"));
  it("that contain themselves can be wide", () => expect(found.wide).toMatch(/Sit, \.\.\. \(1000 items\)\] }$/));
});

describe("a fault is a ScaleException that names its cause", () => {
  it.each([
    ["unknown variant", "At byte 2, Mood has no variant with index 2."],
    ["unknown data variant", "At byte 1, Trick has no variant with index 9."],
    ["other kind", "At byte 5, the asset has a variant that is not of the kind Pen."],
    ["absurd length", "At byte 5, a length is too large for the 0 bytes left."],
    ["deep", "At byte 512, the value is nested more than 256 deep."],
    ["cycle", "Trick is nested more than 512 deep, or contains itself."],
    ["cast enum", "Mood has no variant with index 2."],
    ["null class", "Expected Stats, found null."],
    ["null list", "Expected a list, found null."],
    ["too wide", `${2n ** 128n} does not fit u128.`],
    ["short array", "Expected 2 bytes, found 1."],
    ["key twice", "The dictionary has one key twice."],
  ])("%s", (name, message) => expect(found[name]).toBe(`ScaleException ${message}`));
});

describe("Transitions", () => {
  const described = (name: string, fields: Value, inputs: string): string => {
    const bytes = toHex(encode(zoo.types, zoo.transitionIdType, variant(name, fields)));
    return `${bytes} [${inputs}] ${name} ${fingerprint(zoo.types, zoo.transitionIdType, [name])}`;
  };

  it("take assets or ids, then parameters", () => {
    expect(found.adopt).toBe(described("Adopt", null, ""));
    expect(found.play).toBe(described("PlayTogether", { trick: variant("Jump", 2), rounds: 3, stake: 5 }, "7,8"));
    expect(found["play by id"]).toBe(found.play);
  });

  it("name an asset that is null", () => expect(found["null asset"]).toMatch(/^ArgumentNullException .*'animal2'/));
});

describe("Game", () => {
  it("holds the canonical source, for the devnet", () => {
    expect(found.game).toBe("Zoo | Sage | True | ws://b");
    expect(found.source).toBe(printGame(zoo).replaceAll("\n", "\\n"));
  });
  it("names its errors", () => expect(found.errors).toBe("1 | TooTired | OutOfRange"));
  it("names its filters and rankers as the devnet does", () => expect(found.rules).toMatch(/HealthyAnimals.*ByHealth/));
});

describe("the files", () => {
  it("compile without the engine too", () => workspace.compile(zooFiles));

  it("behave the same on Mono", async ({ skip }) => {
    if (!monoHasNetStandard()) skip("This Mono lacks the .NET Standard libraries. On Debian, install mono-devel.");
    const onMono = await runProgram(workspace, program, { unity: true, mono: true });
    // Each runtime has its own words for this exception.
    expect(onMono).toEqual({ ...found, "null asset": expect.stringMatching(/^ArgumentNullException .*animal2/) });
  });

  it("are marked as generated, and are the same each time", () => {
    for (const { path, text } of zooFiles) {
      expect(path).toMatch(/^\w+\.g\.cs$/);
      expect(text).toMatch(/^\/\/ <auto-generated>\n.*`sage generate`/);
    }
    expect(writeCSharp({ kind: "game", game: gameFrom(printGame(zoo), "other/zoo.sage") })).toEqual(zooFiles);
  });

  it("carry doc comments", () => {
    const textOf = (name: string): string | undefined => zooFiles.find(({ path }) => path === `${name}.g.cs`)?.text;
    expect(textOf("Animal")).toContain("/// <summary>Lives in a pen.</summary>");
    expect(textOf("Transitions")).toContain("/// <summary>Two animals meet.</summary>");
  });
});
