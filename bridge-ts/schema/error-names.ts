// Names for a chain's game error codes: `HasHuman = 102` lines, Rust constants or an enum, or a JSON object.
import { createReporter, type Diagnostic, type Reporter } from "./diagnostic.ts";
import type { GameError } from "./game.ts";
import { Cursor } from "./language/cursor.ts";
import type { Name } from "./language/syntax.ts";
import { tokenize } from "./language/tokens.ts";
import { pascalCase } from "./names.ts";

const HELP = "write one `Name = 102` on each line";

export function readErrorNames(source: string, file: string): { errors: GameError[]; diagnostics: Diagnostic[] } {
  const report = createReporter(source, file);
  const all = tokenize(source, report) ?? [];
  const tokens = all.at(-1)?.text === "{" ? (all.at(-1)?.children ?? []) : all;
  const cursor = new Cursor(tokens, report, { start: source.length, end: source.length });
  const errors: GameError[] = [];
  while (cursor.peek()) {
    if (cursor.eat(",") || cursor.eat(";")) continue;
    const lineEnd = source.indexOf("\n", cursor.here.start) + 1 || source.length;
    if (cursor.attempt(() => addError(errors, parseEntry(cursor), report))) continue;
    while (cursor.peek() && cursor.here.start < lineEnd) cursor.position++;
  }
  return { errors: errors.sort((a, b) => a.code - b.code), diagnostics: report.diagnostics() };
}

interface Entry {
  name: Name;
  code: bigint;
  docs?: string[];
}

function parseEntry(cursor: Cursor): Entry {
  const docs = cursor.peek()?.docs;
  const atCode = (): boolean => /^"?\d/.test(cursor.peek()?.text ?? "");
  const code = (): bigint => {
    if (!atCode()) cursor.expected("a code from 0 to 255", HELP);
    if (cursor.peek()?.kind === "number") return cursor.integer();
    const quoted = cursor.text("a code");
    return /^\d{1,9}$/.test(quoted.text) ? BigInt(quoted.text) : cursor.fail(quoted, "this is not a code", HELP);
  };
  const separator = (): void => {
    if (cursor.eat(":") && !cursor.eat("u8")) return;
    cursor.expect("=", HELP);
  };
  if (atCode()) {
    const first = code();
    separator();
    return { code: first, name: cursor.text("the error's name"), docs };
  }
  cursor.eat("pub");
  cursor.eat("const");
  const name = cursor.text("an error's name");
  separator();
  return { name, code: code(), docs };
}

function addError(errors: GameError[], { name: written, code, docs }: Entry, report: Reporter): void {
  const name = pascalCase(/\p{Ll}/u.test(written.text) ? written.text : written.text.toLowerCase());
  const rival = errors.find((error) => error.name === name || error.code === Number(code));
  if (!name) report.error(written, "an error's name needs a letter");
  else if (code > 255n) report.error(written, `\`${name}\` is ${code}, but a code is from 0 to 255`);
  else if (rival) report.error(written, `\`${rival.name}\` is already ${rival.code}`, "use each name and code once");
  else errors.push({ code: Number(code), name, ...(docs && { docs }) });
}
