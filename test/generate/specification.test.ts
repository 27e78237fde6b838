// The examples on Ajuna Network's page about the asset language, cut from the page as they stand.
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { hasShared, readSharedText } from "../support/shared.ts";
import { schemaOf, tryGenerate } from "./support/run.ts";

describe.skipIf(!hasShared)("the specification's examples", () => {
  const page = hasShared ? readSharedText("spec/asset-dsl.txt") : "";
  const examples = page.match(/^(\/\/ In your runtime|asset_schema! \{|transition! \{|\{$)[\s\S]*?^\}/gm) ?? [];
  const [assets = "", indexed = "", schema = "", eat = ""] = examples;

  test.each(["game.sage", "lib.rs"])(
    "are accepted in %s, with one warning: `eat` takes anyone's consumable",
    (file) => {
      expect(examples).toHaveLength(4);
      for (const source of [assets, indexed]) expect(tryGenerate(source, file).diagnostics).toEqual([]);
      const { files, diagnostics } = tryGenerate([assets, indexed, eat].join("\n"), file);
      expect(diagnostics).toMatchObject([
        { severity: "warning", message: expect.stringContaining("consumes `Input1`") },
      ]);
      expect(Object.keys(files)).toHaveLength(4);
    },
  );

  test("Player has the page's schema, whether it is written from the game or from that schema", () => {
    for (const written of [schemaOf(assets), schemaOf(schema, "player.json")]) {
      expect(JSON.parse(written)).toMatchObject(JSON.parse(schema));
      const ajv = new Ajv({ strict: true }).addSchema(JSON.parse(written), "game");
      const accepts = (health: number): unknown => ajv.validate("game#/definitions/Player", { health, xp: "1" });
      expect([accepts(100), accepts(101)]).toEqual([true, false]);
    }
  });

  test("the page's schema generates every target", () => {
    expect(tryGenerate(schema, "player.json")).toMatchObject({ name: "Player", diagnostics: [] });
  });
});
