import { join } from "node:path";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { inRoot } from "../../build/paths.ts";
import { hasShared, readSharedText } from "../support/shared.ts";
import { generateModules } from "./support/modules.ts";
import { runIn, scratch } from "./support/run.ts";
import { AWKWARD_OBJECT, BAD, GOOD, KEEPER, PEN } from "./support/zoo-json.ts";

const modules = generateModules("typescript");

async function load(path: string) {
  const source = modules.find((file) => file.path === path)?.text ?? "";
  const { code } = await transform(source, { loader: "ts", format: "cjs" });
  const module = { exports: Object.create(null) };
  new Function("module", code)(module);
  return module.exports;
}

const zoo = await load("zoo.ts");

test("the modules and a game that uses them pass tsc --strict", async () => {
  const use = `import { GameError, Keeper, Pen, validators } from "./zoo";
    const keeper: Keeper = Keeper.fromJson({});
    export const total: bigint = keeper.savings + keeper.wage;
    export const litres: number = keeper.tool?.type === "Bucket" ? keeper.tool.value.litres : GameError.TooTired;
    export const pens: Pen[] = Pen.byGeohash([], 1n);
    validators.is_polite = (name) => name.length > 0;
    // @ts-expect-error
    keeper.mood = "Happy";`;
  const files = [...modules, { path: "use.ts", text: use }];
  const strictest = "--strict --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noUnusedLocals --noEmit";
  const flags = `${strictest} --target es2020 --lib es2020 --module commonjs`.split(" ");
  const tsc = join(inRoot("node_modules"), "typescript/bin/tsc");
  const { stdout, code } = await runIn(
    scratch(files),
    process.execPath,
    tsc,
    ...flags,
    ...files.map(({ path }) => path),
  );
  expect({ stdout, code }).toEqual({ stdout: "", code: 0 });
});

test("loading gives exact numbers, bytes, maps and tagged variants", () => {
  expect(zoo.Keeper.fromJson(KEEPER)).toMatchObject({
    savings: 2n ** 128n - 1n,
    badge: Uint8Array.of(0, 255, 16, 171),
    tool: { type: "Bucket", value: { litres: 3, lid: null } },
  });
  expect(zoo.Pen.fromJson(PEN).visits).toEqual(new Map([[7, ["Calm", "Asleep"]]]));
});

test.each(GOOD)("%s saves as it was loaded (%#)", (type, json) => {
  expect(zoo[type].toJson(zoo[type].fromJson(json))).toStrictEqual(json);
});

test.each(BAD)("a bad %s is refused, with the place (%#)", (type, json, path) => {
  expect(() => zoo[type].fromJson(json)).toThrow(expect.objectContaining({ name: "JsonError", path }));
});

test("the spellings of polkadot.js load too", () => {
  const { on_duty, ...rest } = KEEPER;
  const loose = { ...rest, onDuty: on_duty, wage: 5, tool: { hands: null } };
  expect(zoo.Keeper.fromJson(loose)).toMatchObject({ on_duty: true, wage: 5n, tool: { type: "Hands" } });
});

test("an index is a lookup, and a validator is a hook", async () => {
  const { Keeper, Pen, validators } = await load("zoo.ts");
  const pens = ["1", "2", "1"].map((location_hash) => Pen.fromJson({ ...PEN, location_hash }));
  expect(Pen.byGeohash(pens, 1n)).toEqual([pens[0], pens[2]]);
  validators.is_polite = (name: string) => name !== "Oi";
  expect(() => Keeper.fromJson({ ...KEEPER, name: "Oi" })).toThrow("name: is_polite refused the value");
  expect(() => Keeper.toJson({ ...Keeper.fromJson(KEEPER), name: "Oi" })).toThrow("is_polite");
});

test("awkward names keep their values apart", async () => {
  const { Object_, Error_ } = await load("awkward.ts");
  expect(JSON.stringify(Object_.toJson(Object_.fromJson(AWKWARD_OBJECT)))).toBe(JSON.stringify(AWKWARD_OBJECT));
  expect(JSON.stringify(Error_.toJson(Error_.fromJson(JSON.parse('{"__proto__":1}'))))).toBe('{"__proto__":1}');
});

test.skipIf(!hasShared)("a real chain's transitions load", async () => {
  const { CasinoAction } = await load("casino-jam.ts");
  for (const { stateTransition } of JSON.parse(readSharedText("chains/vectors.json"))["casinojam-2025-02-26"].calls) {
    expect(CasinoAction.toJson(CasinoAction.fromJson(stateTransition[0]))).toEqual(stateTransition[0]);
  }
});
