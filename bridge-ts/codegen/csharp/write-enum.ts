// An enum without data, as a C# enum that keeps its indices.
import { typeAt } from "../../schema/types.ts";
import type { GeneratedFile } from "../input.ts";
import type { Catalog, Declaration } from "./catalog.ts";
import { openScope } from "./scope.ts";
import { arrow, block, type Lines, paragraphs, quote, summary } from "./text.ts";
import { encodedValue } from "./value-semantics.ts";
import { DECODE_DOCS, ENCODE_DOCS } from "./write-struct.ts";

export function enumBlock(name: string, variants: { csName: string; index: number; docs?: string[] }[]): Lines {
  const members = variants.map(({ csName, index, docs }) => [...summary(docs), `${csName} = ${index},`]);
  const documented = members.some((lines) => lines.length > 1);
  return block(`public enum ${name} : byte`, documented ? paragraphs(members) : members.flat());
}

export function writeEnum(catalog: Catalog, declaration: Declaration & { kind: "enum" }): GeneratedFile {
  const { id, symbol, variants, codec } = declaration;
  const scope = openScope(symbol.namespace, { members: ["IsVariant", "ToValue"] });
  const { name } = symbol;
  const unknown = `UnknownVariant(${quote(name)}, index)`;
  const members = [
    [
      ...DECODE_DOCS,
      ...block(`public static ${name} Decode(${scope.type("ScaleReader")} reader)`, [
        "byte index = reader.ReadU8();",
        `return IsVariant(index) ? (${name})index : throw reader.${unknown};`,
      ]),
    ],
    [
      ...ENCODE_DOCS,
      ...block(`public static void Encode(${scope.type("ScaleWriter")} writer, ${name} value)`, [
        "byte index = (byte)value;",
        `writer.WriteU8(IsVariant(index) ? index : throw writer.${unknown});`,
      ]),
    ],
  ];
  if (catalog.arguments.has(id)) {
    const value = encodedValue({ catalog, scope }, id, "writer => Encode(writer, value)");
    const head = `public static ${scope.type("SageValue")} ToValue(this ${name} value)`;
    members.push([...summary(["The value as the client takes it."]), ...arrow(head, value)]);
  }
  members.push(arrow("private static bool IsVariant(byte index)", indexTest(variants.map(({ index }) => index))));
  return scope.file(name, [
    [...summary(typeAt(catalog.types, id).docs), ...enumBlock(name, variants)],
    [...summary([`Reads and writes ${name}.`]), ...block(`public static class ${codec.name}`, paragraphs(members))],
  ]);
}

/** Such as `index <= 3 || index == 12`. */
function indexTest(indices: number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const index of [...indices].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  }
  const tests = runs.map(([first, last]) => {
    if (first === last) return `index == ${first}`;
    return first === 0 ? `index <= ${last}` : `(index >= ${first} && index <= ${last})`;
  });
  return tests.join(" || ") || "false";
}
