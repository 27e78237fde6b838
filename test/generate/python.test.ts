import { expect, test } from "vitest";
import { toolPath } from "../../build/tools.ts";
import { generateModules } from "./support/modules.ts";
import { filesOf, runIn, scratch } from "./support/run.ts";
import { AWKWARD_OBJECT, BAD, GOOD, KEEPER, PEN } from "./support/zoo-json.ts";

const modules = generateModules("python");
const data = { good: GOOD, bad: BAD, keeper: KEEPER, pen: PEN, awkward: AWKWARD_OBJECT };
const folder = scratch([...modules, { path: "data.json", text: JSON.stringify(data) }]);

/** Runs the lines with warnings as errors, and gives what they put in `result`. */
async function python(...lines: string[]): Promise<unknown> {
  const before = ["import json, zoo", "data = json.load(open('data.json', 'rb'))"];
  const script = [...before, ...lines, "print(json.dumps(result))"].join("\n");
  const { stdout, stderr } = await runIn(
    folder,
    toolPath("python"),
    "-W",
    "error::SyntaxWarning",
    "-W",
    "error::DeprecationWarning",
    "-c",
    script,
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("every module imports, and every annotation resolves", async () => {
  const classes = await python(
    "import dataclasses, importlib, typing",
    `modules = [importlib.import_module(path[:-3]) for path in ${JSON.stringify(modules.map(({ path }) => path))}]`,
    "classes = [each for module in modules for each in vars(module).values() if isinstance(each, type)]",
    "classes = filter(dataclasses.is_dataclass, classes)",
    "result = len([typing.get_type_hints(each) for each in classes])",
  );
  expect(classes).toBeGreaterThan(1000);
});

test("loading gives dataclasses with exact numbers, bytes and enums", async () => {
  const facts = await python(
    "keeper, pen = zoo.Keeper.from_json(data['keeper']), zoo.Pen.from_json(data['pen'])",
    "result = [keeper.savings == 2**128 - 1, list(keeper.badge), keeper.mood.value, repr(keeper.tool),",
    "  pen.visits == {7: [zoo.Mood.CALM, zoo.Mood.ASLEEP]}, zoo.GameError.TOO_TIRED, zoo.Mood.__doc__]",
  );
  expect(facts).toEqual([true, [0, 255, 16, 171], 6, "ToolBucket(litres=3, lid=None)", true, 2, "How a day is going."]);
});

test("each value saves as it was loaded", async () => {
  const saved = await python(
    "result = [getattr(zoo, name).from_json(value).to_json() for name, value in data['good']]",
  );
  expect(saved).toEqual(GOOD.map(([, json]) => json));
});

test("each bad value is refused, with the place", async () => {
  const paths = await python(
    "result = []",
    "for name, value, _ in data['bad']:",
    "  try: getattr(zoo, name).from_json(value)",
    "  except zoo.JsonError as error: result.append(error.path)",
  );
  expect(paths).toEqual(BAD.map(([, , path]) => path));
});

test("an index is a lookup, and a validator is a hook", async () => {
  const facts = await python(
    "pens = [zoo.Pen.from_json({**data['pen'], 'location_hash': each}) for each in '121']",
    "result = [pen.location_hash for pen in zoo.Pen.by_geohash(pens, 1)]",
    "zoo.validators['is_polite'] = lambda name: name != 'Oi'",
    "try: zoo.Keeper.from_json({**data['keeper'], 'name': 'Oi'})",
    "except zoo.JsonError as error: result.append(str(error))",
  );
  expect(facts).toEqual([1, 1, "name: is_polite refused the value"]);
});

test("awkward names keep their values apart, and docs stay text", async () => {
  const facts = await python(
    "import awkward",
    "result = [awkward.Object.from_json(data['awkward']).to_json() == data['awkward'], awkward.Object.__doc__]",
  );
  expect(facts).toEqual([true, expect.stringContaining('*/ and a docstring """ and <b>XML</b> & \\N{x}')]);
});

test("a module does not take the name of one that Python needs", () => {
  expect(filesOf("asset_schema! { struct A; }", "enum.sage").python?.[0]?.path).toBe("enum_game.py");
});
