import { describe, expect, test } from "vitest";
import { LIMITS } from "../../bridge-ts/schema/limits.ts";
import { manyAssets, ZOO } from "../schema/support/games.ts";
import { filesOf, messagesOf, schemaOf, tryGenerate } from "./support/run.ts";

const GAME = ZOO.replace("Works days.", "Works “days” at the café – 5 €.");
const WINDOWS_1252: Record<string, string> = { "“": "\x93", "”": "\x94", "–": "\x96", "€": "\x80" };

const ENCODINGS: [string, (text: string) => string | Uint8Array][] = [
  ["a BOM", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 with no BOM", (text) => Buffer.from(text, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  [
    "Windows-1252",
    (text) =>
      Buffer.from(
        text.replace(/[“”–€]/g, (mark) => WINDOWS_1252[mark] ?? ""),
        "latin1",
      ),
  ],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
];

const SPACINGS: typeof ENCODINGS = [
  ["tabs", (text) => text.replace(/^ +/gm, "\t")],
  ["spaces at the ends of lines", (text) => text.replaceAll("\n", "  \n")],
];

const COMMAS: typeof ENCODINGS = [
  ["more trailing commas", (text) => text.replace("Ticket]", "Ticket,]").replace("y: i32", "y: i32,")],
  ["fewer trailing commas", (text) => text.replace(/,(\s*[}\])])/g, "$1")],
];

const STYLES: typeof ENCODINGS = [
  ["no-break spaces", (text) => text.replaceAll("/// Energy left ", "///\u00a0Energy\u00a0left\u00a0")],
  ["one line in a code page", (text) => Buffer.concat([Buffer.from(text), Buffer.from("// caf\xe9", "latin1")])],
  ["comments", (text) => text.replace(/,\n/g, ", // a } note\n").replaceAll("struct ", "struct /* a /* b */ { */ ")],
  ["pub fields", (text) => text.replace("energy: u8", "pub energy: u8").replace("x: i32", "pub(crate) x: i32")],
  [
    "Rust around it",
    (text) => `use a::{b, c}; impl<'a> T for U<'a> { fn f() -> char { '{' } } ${text}\nconst N: f32 = 1.5;`,
  ],
];

describe("files as people save them give the same output", () => {
  const expected = filesOf(GAME, "zoo.sage");

  test.each([...ENCODINGS, ...STYLES])("a game with %s", (_, save) => {
    expect(save(GAME)).not.toBe(GAME);
    expect(filesOf(save(GAME), "zoo.sage")).toEqual(expected);
  });

  // Outputs embed the rules as they are written, so that a failure can quote them.
  test.each([...SPACINGS, ...COMMAS])("a game with %s, but for those in the embedded rules", (_, save) => {
    const squeeze = (files: unknown): string => JSON.stringify(files).replace(/[ ,]|\\+(t|u0009)/g, "");
    expect(save(GAME)).not.toBe(GAME);
    expect(squeeze(filesOf(save(GAME), "zoo.sage"))).toBe(squeeze(expected));
  });

  test.each([...ENCODINGS, ...SPACINGS])("a schema with %s", (_, save) => {
    expect(filesOf(save(schemaOf(GAME)), "zoo.json")).toEqual(expected);
  });
});

test("a guessed code page is a warning, and another can be named", () => {
  const cyrillic = Buffer.from("asset_schema! {\n/// \xcc\xe8\xf0\nstruct A; }", "latin1");
  expect(messagesOf(cyrillic, "a.sage")).toContain("a.sage:2:5: warning: the file is not UTF-8");
  expect(schemaOf(cyrillic, "a.sage", { encoding: "windows-1251" })).toContain("Мир");
  expect(messagesOf(cyrillic, "a.sage", { encoding: "klingon" })).toContain("cannot be read as klingon");
});

test("a file that is not text, or is too large, is refused", () => {
  expect(messagesOf(Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0), "a.png")).toContain("the file is not text");
  expect(messagesOf(new Uint8Array(LIMITS.inputBytes + 1), "a.sage")).toContain("larger than the limit");
});

test("10,000 asset types generate", () => {
  const { files, diagnostics } = tryGenerate(manyAssets(10_000), "many.sage");
  expect(diagnostics).toEqual([]);
  for (const written of Object.values(files)) expect(written.some(({ text }) => text.includes("Item9999"))).toBe(true);
});
