// Names for a chain's game error codes: `HasHuman = 102` lines, Rust constants or an enum, or a JSON object.
import { createReporter, type Diagnostic, type Reporter } from "./diagnostic.ts";
import type { GameError } from "./game.ts";
import { Cursor } from "./language/cursor.ts";
import type { Name } from "./language/syntax.ts";
import { type Token, tokenize } from "./language/tokens.ts";
import { pascalCase } from "./names.ts";

const HELP = "write one `Name = 102` on each line";

/** Rust items that name no code. */
const OTHER_ITEMS = ["use", "extern", "struct", "type", "trait", "fn", "static", "macro_rules"];

interface ErrorNames {
  errors: GameError[];
  diagnostics: Diagnostic[];
}

/** A file that ends in an enum or an object of codes is read by that alone: what comes before may be anything. */
export function readErrorNames(source: string, file: string): ErrorNames {
  const last = readCodes(source, file, lastList);
  return last.diagnostics.length === 0 ? last : readCodes(source, file, (tokens) => tokens);
}

function lastList(tokens: Token[]): Token[] {
  const start = tokens.slice(0, -1).findLastIndex(({ text }) => text === ";" || text === "{") + 1;
  const isList = !tokens.slice(start).some(({ text }) => text === "mod" || text === "impl");
  return isList && tokens.at(-1)?.text === "{" ? (tokens.at(-1)?.children ?? []) : [];
}

function readCodes(source: string, file: string, select: (tokens: Token[]) => Token[]): ErrorNames {
  const report = createReporter(source, file);
  const errors: GameError[] = [];

  /** `onlyConstants` is for the inside of an `impl`, whose other members name no code. */
  const readItems = (cursor: Cursor, onlyConstants = false): void => {
    while (cursor.peek()) {
      if (cursor.eat(",") || cursor.eat(";")) continue;
      const docs = cursor.peek()?.docs;
      const isTestOnly = skipAttributes(cursor);
      if (cursor.eat("pub") && cursor.at("(")) cursor.position++;
      if (!cursor.peek()) return;
      const kind = itemKind(cursor);
      if (isTestOnly && kind === "entry") {
        while (cursor.peek() && !cursor.eat(",")) cursor.position++;
      } else if (isTestOnly || kind === "other" || (onlyConstants && kind !== "constant")) takeItem(cursor);
      else if (kind === "block") {
        const isImpl = cursor.at("impl");
        const body = takeItem(cursor);
        if (body) readItems(body, isImpl);
      } else {
        const lineEnd = source.indexOf("\n", cursor.here.start) + 1 || source.length;
        if (cursor.attempt(() => addError(errors, parseEntry(cursor, docs), report))) continue;
        while (cursor.peek() && cursor.here.start < lineEnd) cursor.position++;
      }
    }
  };

  readItems(new Cursor(select(tokenize(source, report) ?? []), report, { start: source.length, end: source.length }));
  if (errors.length === 0 && report.diagnostics().length === 0) {
    report.warning({ start: 0, end: 0 }, "this file names no code", HELP);
  }
  return { errors: errors.sort((a, b) => a.code - b.code), diagnostics: report.diagnostics() };
}

/** Whether the item that follows is only for tests. */
function skipAttributes(cursor: Cursor): boolean {
  let isTestOnly = false;
  while (cursor.at("#") && (cursor.at("[", 1) || (cursor.at("!", 1) && cursor.at("[", 2)))) {
    cursor.position += cursor.at("!", 1) ? 2 : 1;
    const attribute = cursor.enter("[");
    isTestOnly ||= attribute.at("cfg") && attribute.peek(1)?.children?.[0]?.text === "test";
  }
  return isTestOnly;
}

function itemKind(cursor: Cursor): "entry" | "constant" | "block" | "other" {
  if (cursor.at("=", 1) || cursor.at(":", 1)) return "entry";
  if (["{", "enum", "mod", "impl"].some((text) => cursor.at(text))) return "block";
  if (OTHER_ITEMS.some((text) => cursor.at(text))) return "other";
  if (!cursor.at("const")) return "entry";
  // A code is a `u8`, and a constant of another type is something else.
  return cursor.at("fn", 1) || (cursor.at(":", 2) && !cursor.at("u8", 3)) ? "other" : "constant";
}

/** Passes over an item, and gives its body if it has one. */
function takeItem(cursor: Cursor): Cursor | undefined {
  const hasValue = cursor.at("static") || (cursor.at("const") && !cursor.at("fn", 1));
  while (cursor.peek() && !cursor.eat(";")) {
    if (cursor.at("{") && !hasValue) return cursor.enter("{");
    cursor.position++;
  }
  return undefined;
}

interface Entry {
  name: Name;
  code: bigint;
  docs?: string[];
}

function parseEntry(cursor: Cursor, docsAbove: string[] | undefined): Entry {
  const docs = docsAbove ?? cursor.peek()?.docs;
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
  cursor.eat("const");
  const name = cursor.text("an error's name");
  separator();
  return { name, code: code(), docs };
}

function addError(errors: GameError[], { name: written, code, docs }: Entry, report: Reporter): void {
  const name = pascalCase(/\p{Ll}/u.test(written.text) ? written.text : written.text.toLowerCase());
  const namesake = errors.find((error) => error.name === name);
  const first = errors.find((error) => error.code === Number(code));
  if (!name) report.error(written, "an error's name needs a letter");
  else if (code > 255n) report.error(written, `\`${name}\` is ${code}, but a code is from 0 to 255`);
  else if (namesake) report.error(written, `\`${name}\` is already ${namesake.code}`, "use each name once");
  else if (first)
    report.warning(
      written,
      `${code} is already \`${first.name}\`, and keeps that name`,
      `the chain reports \`${name}\` with the same code`,
    );
  else errors.push({ code: Number(code), name, ...(docs && { docs }) });
}
