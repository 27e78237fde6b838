import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { writeCSharp } from "../../bridge-ts/codegen/csharp/write-csharp.ts";
import { toHex } from "../../bridge-ts/schema/bytes.ts";
import type { TypeDef } from "../../bridge-ts/schema/types.ts";
import { type CSharpWorkspace, openCSharpWorkspace } from "../support/csc.ts";
import { chainInput, storing } from "./chain-models.ts";
import { type Findings, fixture, runProgram } from "./programs.ts";
import { sketches, spell } from "./random-types.ts";

const seed = Number(process.env.SAGE_SEED ?? 20_250_619);
const types: TypeDef[] = [];
const cases = fc.sample(sketches(3), { seed, numRuns: 200, unbiased: true }).flatMap((sketch, position) => {
  const type = spell(types, { kind: "struct", parts: [sketch] });
  return fc.sample(type.samples, { seed: seed + position, numRuns: 4 }).map((sample, count) => ({
    name: `${type.csharp}/${count}`,
    type,
    value: sample.csharp,
    hex: toHex(sample.codec.toU8a()),
  }));
});

let workspace: CSharpWorkspace;
let found: Findings;

beforeAll(async () => {
  workspace = await openCSharpWorkspace();
  const pallet = storing("Random", [...new Set(cases.map(({ type }) => type.id))]);
  const checks = cases.map(
    ({ name, type, value, hex }) => `CodecChecks.Run("${name}", () => ${value}, ${type.csharp}.Decode, "${hex}");`,
  );
  const text = `using System.Collections.Generic; using System.Numerics; using SageUnity; using SageUnity.Scale;
    using Chance.Types;
    static class Program { static void Main() { CodecChecks.Primitives();\n${checks.join("\n")} } }`;
  const generated = writeCSharp(chainInput("Chance", types, [pallet]));
  found = await runProgram(workspace, [...generated, fixture("CodecChecks.cs"), { path: "Program.cs", text }]);
});
afterAll(() => workspace?.remove());

const expectEach = (check: string, expected: (each: (typeof cases)[number]) => string): void => {
  for (const each of cases) expect(found[`${each.name} ${check}`], each.value).toBe(expected(each));
};

describe("generated C# and @polkadot/types, over random types and values", () => {
  it("covers every shape of the model", () => {
    expect(new Set(types.map(({ kind }) => kind)).size).toBe(10);
  });
  it("write the same bytes", () => expectEach("bytes", ({ hex }) => hex));
  it("read the same values, with the same hash code and text", () => expectEach("read", () => "True"));
  it("takes values for equal only when their bytes are", () => expectEach("distinct", () => "True"));
  it("can encode a new instance, unless it needs an account", () => expectEach("default", () => "True"));
  it("refuses every truncation", () => expectEach("truncated", () => "0 accepted"));
  it("refuses a trailing byte", () =>
    expectEach("trailing", ({ hex }) => `ScaleException At byte ${hex.length / 2 - 1}, 1 bytes are left over.`));
  it("meets a damaged byte or an absurd length with a ScaleException or a value, and allocates little", () =>
    expectEach("damaged", () => "True"));
});

describe("what @polkadot/types cannot express", () => {
  it("places bits by word size and order", () => {
    expect(found["bits msb u8"]).toBe("0x24c080 110000001");
    expect(found["bits msb u16"]).toBe("0x2480c0 110000001");
    expect(found["bits lsb u32"]).toBe("0x2403010000 110000001");
  });

  it("carries a char outside the basic plane, and refuses what is not one char", () => {
    expect(found.char).toBe("0x27f40100 True");
    expect(found["two chars"]).toBe("ScaleException Expected text of exactly one character.");
    expect(found.surrogate).toBe("ScaleException At byte 4, 55296 is not a character.");
  });
});
