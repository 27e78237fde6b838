import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { SDK_NAMES } from "../../bridge-ts/codegen/csharp/sdk-names.ts";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import type { GeneratedFile } from "../../bridge-ts/codegen/input.ts";
import type { Pallet } from "../../bridge-ts/schema/chain.ts";
import type { TypeDef } from "../../bridge-ts/schema/types.ts";
import { filesUnder, inRoot } from "../../build/paths.ts";
import { type CSharpWorkspace, openCSharpWorkspace, under } from "../support/csc.ts";
import { chainInput } from "./chain-models.ts";
import { gameFrom } from "./programs.ts";

const AWKWARD = `class event params namespace object checked nameof var value writer reader other that asset item index
  check problem inputs extra w r Id Value Equals GetHashCode ToString GetType Finalize Encode Decode TryDecode Validate
  Parts IsVariant Definition System UnityEngine SageUnity Object Array List Dictionary BigInteger ValueTuple Optional
  Serializable SerializableAttribute OffChain Range Tooltip Random Enumerable CultureInfo ArgumentNullException
  IEquatable Structural Validation InspectorText ScaleReader ScaleWriter Sage SageAsset SageValue AssetKind LayoutRole
  TypeLayout BitOrder Game GameError Transitions Filters Types Calls Storage Events Errors hit_points hitPoints HitPoints
  HITPOINTS Hitpoints _1st Con Mood MoodCodec 名前 größe`.split(/\s+/);

const HOSTILE_DOCS = ['*/ """ </summary> <b attr="&amp; {0} \\', "#endif", "a\u2028int b;\u0085int c;\rint d;\0\ud800"];

const each = (write: (name: string) => string, separator = ", "): string => AWKWARD.map(write).join(separator);
const generate = (source: string, fileName: string, namespace?: string): GeneratedFile[] =>
  writeCSharp({ kind: "game", game: gameFrom(source, fileName) }, { namespace });

/** Makes a class use every library type, and leaves room for a name to hide one. */
const BUSY = `/// (0..=100000000000000000000)
  #[validate(func = "validate")] a: u128, b: BTreeMap<Vec<u8>, Option<Option<()>>>, c: [Vec<Shade>; 2], d: Vec<u8>,
  /// (0..=9)
  e: u8, #[metadata] f: String, g: Shade`;

const asAssets = `asset_schema! {
    enum Shade { Dark = 1 }
    ${each((name) => `struct ${name} { ${BUSY}, #[index(by = "${name}")] ${name}: Vec<u8> }`, "\n")}
  }
  ${each((name) => `transition! { name: "${name}", inputs: [${name}, ${name}], outputs: [], params: { ${name}: Shade } }`, "\n")}
  ${each((name) => `filter! { name: "${name}", asset: ${name}, condition: true }`, "\n")}`;

const asFieldTypes = `asset_schema! {
    enum Shade { Dark = 1 }
    ${AWKWARD.map((name, at) => (at % 2 ? `enum ${name} { ${name} = 1 }` : `#[derive(SageField)] struct ${name} { ${name}: u8 }`)).join("\n")}
    struct Own { ${BUSY}, ${each((name) => `${name}: ${name}`)} }
    struct Lists { ${BUSY}, ${each((name) => `#[validate(func = "${name}")] ${name}: Vec<${name}>`)} }
    enum Plain { ${each((name) => name)} }
    enum Choice { Choice { ${BUSY} }, ${each((name) => `${name} { ${name}: ${name}, wide: u128, Choice: Plain }`)} }
    struct Keyed { a: BTreeMap<Choice, u8> }
  }
  transition! { name: "all", inputs: [Own], outputs: [], params: { ${each((name) => `${name}: ${name}`)} } }`;

const nested = (open: string, close: string): string => `${open.repeat(20)}u8${close.repeat(20)}`;
const atTheLimits = `asset_schema! {
    enum Full { ${Array.from({ length: 256 }, (_, index) => `V${index}`).join()} }
    enum FullOfData { ${Array.from({ length: 256 }, (_, index) => `V${index}${index ? "" : "(u8)"}`).join()} }
    struct Deep { a: ${nested("Vec<", ">")}, b: ${nested("Option<Vec<", ">>")}, c: ${nested("BTreeMap<u8, ", ">")} }
    struct Odd { a: (), b: (u8,), c: (u8, u8, u8, u8, u8, u8, u8, u8, String), d: [Option<Vec<u8>>; 2], e: [(u8, u8); 0] }
    struct Empty {}
  }`;

function awkwardChain(): GeneratedFile[] {
  const types: TypeDef[] = [
    { kind: "primitive", primitive: "u128" },
    { kind: "primitive", primitive: "char" },
  ];
  const structs = AWKWARD.map((name) => ({
    name,
    docs: HOSTILE_DOCS,
    type: types.push({ kind: "struct", path: ["a", name], docs: HOSTILE_DOCS, fields: [{ name, type: 1 }] }) - 1,
  }));
  const variants = structs.map((field, index) => ({
    ...field,
    index,
    fields: [field, { name: `a"\n${index}`, type: 0 }],
  }));
  const choice = types.push({ kind: "enum", path: ["Call"], variants }) - 1;
  const pallets = AWKWARD.map((name, index): Pallet => {
    const items = index === 0 ? structs : structs.slice(index, index + 1);
    const storage = items.map(({ name, type }) => ({
      name,
      keys: [{ hasher: "Identity" as const, type }],
      value: type,
    }));
    const enums = index === 0 ? { calls: choice, events: choice, errors: choice } : {};
    return { name, index, storagePrefix: name, storage, constants: [], ...enums };
  });
  return writeCSharp(chainInput("Awkward", types, pallets));
}

let workspace: CSharpWorkspace;
beforeAll(async () => {
  workspace = await openCSharpWorkspace();
});
afterAll(() => workspace?.remove());

describe("awkward input", () => {
  it("compiles with no warning, also in a script that has every namespace in scope", async () => {
    const documented = gameFrom("asset_schema! { struct Note { size: u8 } }", "notes.sage");
    for (const type of documented.types) {
      if (type.kind === "struct") for (const owner of [type, ...type.fields]) owner.docs = HOSTILE_DOCS;
    }
    const script = `using System; using UnityEngine; using SageUnity; using Assets;
      static class Script {
        static object[] All() => new object[] {
          new SageAssetAsset().HitPoints(), typeof(SageAsset), new HitPoints2(), new GameAsset(), Game.Devnet,
          Transitions.Class(new Class(), new Class(), Shade.Dark), new Class().ClassValue, new Id().IdValue,
          new FieldTypes.Own().HitPoints3, new FieldTypes.Choice.ChoiceVariant(), Awkward.Storage.System.SystemItem(),
        };
        static int HitPoints(this SageAsset asset) => 0;
      }`;
    await workspace.compile(
      [
        ...under("assets", generate(asAssets, "assets.sage")),
        ...under("fields", generate(asFieldTypes, "field-types.sage")),
        ...under("limits", generate(atTheLimits, "limits.sage", "Studio.System.List")),
        ...under("docs", writeCSharp({ kind: "game", game: documented })),
        ...under("chain", awkwardChain()),
        { path: "Script.cs", text: script },
      ],
      { unity: true },
    );
  });

  it("gives paths that Windows and macOS can hold", () => {
    const paths = generate(asAssets, "assets.sage").map(({ path }) => path.toLowerCase());
    expect(new Set(paths).size).toBe(paths.length);
    expect(paths).toContain("con_.g.cs");
  });
});

describe("the namespace", () => {
  const namespaceOf = (fileName: string, namespace?: string): string | undefined =>
    generate("asset_schema! { struct Player {} }", fileName, namespace)[0]?.text.match(/^namespace (.*)/m)?.[1];

  it.each([
    ["penguin.sage", "Penguin"],
    ["player.sage", "PlayerGame"],
    ["game.sage", "MyGame"],
    ["sage.sage", "MySageGame"],
    ["system.sage", "SystemGame"],
  ])("of %s hides no class from a script: %s", (fileName, expected) => expect(namespaceOf(fileName)).toBe(expected));

  it("can be chosen, but must be one", () => {
    expect(namespaceOf("a.sage", "Studio.Zoo")).toBe("Studio.Zoo");
    for (const bad of ["", "my-game", "a..b", "Studio.class", "A { } namespace B"]) {
      expect(() => namespaceOf("a.sage", bad)).toThrow(/is not a C# namespace/);
    }
  });
});

it("knows every public type of the namespace SageUnity, so that no generated type is ambiguous with one", () => {
  const folder = inRoot("unity-package/Runtime");
  const declared = filesUnder(folder)
    .filter((file) => file.endsWith(".cs"))
    .map((file) => readFileSync(inRoot(folder, file), "utf8"))
    .filter((text) => /^namespace SageUnity\r?$/m.test(text))
    .flatMap((text) => [
      ...text.matchAll(/^ {4}public (?:\w+ )*?(?:class|struct|enum|interface|delegate \S+) (\w+)\b(?!<)/gm),
    ])
    .map(([, name]) => name as string);
  expect(declared).toContain("SageAsset");
  expect(
    [...new Set(declared)].filter((name) => !SDK_NAMES.has(name)),
    "Add these to sdk-names.ts",
  ).toEqual([]);
});
