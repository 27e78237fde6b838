// Rust's tokens, as trees of brackets, so that any Rust around the macros can be passed over.
import type { Reporter, Span } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";

export interface Token extends Span {
  kind: "name" | "number" | "string" | "symbol" | "group";
  /** A group's is its opening bracket, and a string's is the literal with its quotes. */
  text: string;
  /** The doc comments just above it. */
  docs?: string[];
  children?: Token[];
  /** In the designer's file, even where the text was printed from it. */
  line: number;
  /** Whether white space or a comment comes before it. */
  isSpaced: boolean;
  /** A group's closing bracket. */
  closer?: Token;
}

/** In printed source, this and a number say which line of the designer's file comes next. */
export const LINE_MARK = "//#line ";

export const countLineBreaks = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const TOKEN = new RegExp(
  [
    /(?<skip>\s+|\/\/[^\r\n]*|\/\*)/,
    /(?<string>[bc]?r#*"|[bc]?")/,
    /(?<name>(?:r#)?[\p{L}_][\p{L}\p{Mn}\p{Mc}\p{Nd}_]*)/u,
    /(?<number>\d\w*(?:\.\d\w*)?)/,
    /'(?:\\.[^'\r\n]{0,8}|[^'\\\r\n])'|<<=|>>=|\.\.=?|->|::|=>|&&|\|\||<<|>>|[-+*/%&|^=!<>]=|./,
  ]
    .map(({ source }) => source)
    .join("|"),
  "suy",
);

/**
 * `origin` maps an offset in `source` to one in the file, and `lineAt` maps that to its line. Gives nothing where quotes
 * or brackets do not pair up.
 */
export function tokenize(
  source: string,
  report: Reporter,
  origin = (offset: number) => offset,
  lineAt?: (offset: number) => number,
): Token[] | undefined {
  let line = 1;
  let isSpaced = false;
  const top: Token[] = [];
  const open: Token[] = [];
  let docs: string[] | undefined;
  for (let start = 0, end = 0; start < source.length; start = end) {
    TOKEN.lastIndex = start;
    const { 0: text, groups = {} } = TOKEN.exec(source) as RegExpExecArray;
    end = text === "/*" ? commentEnd(source, start) : groups.string ? stringEnd(source, start, text) : TOKEN.lastIndex;
    if (end < 0) {
      const at = { start: origin(start), end: origin(start + text.length) };
      return void report.error(at, `this ${groups.string ? "string" : "comment"} never ends`);
    }
    if (groups.skip) {
      const marked = text.startsWith(LINE_MARK) && /^\d{1,9}$/.exec(text.slice(LINE_MARK.length));
      line = marked ? Number(marked[0]) - 1 : line + countLineBreaks(source.slice(start, end));
      isSpaced = true;
      for (const each of text[0] === "/" ? docLines(source.slice(start, end)) : []) {
        docs ??= [];
        docs.push(each);
      }
      continue;
    }
    const kind = groups.name ? "name" : groups.number ? "number" : groups.string ? "string" : "symbol";
    const from = origin(start);
    const written = source.slice(start, end);
    line = lineAt?.(from) ?? line;
    const token: Token = { kind, text: written, start: from, end: origin(end), docs, line, isSpaced };
    if (groups.string) line += countLineBreaks(written);
    docs = undefined;
    isSpaced = false;
    if (text === ")" || text === "]" || text === "}") {
      const group = open.pop();
      if (!group) return void report.error(token, `this \`${text}\` closes nothing`, "remove it");
      if (CLOSERS[group.text] !== text) return unclosed(group, report, `a \`${text}\` comes first`);
      group.end = token.end;
      group.closer = token;
      continue;
    }
    (open.at(-1)?.children ?? top).push(token);
    if (kind !== "symbol" || !CLOSERS[text]) continue;
    if (open.push(Object.assign(token, { kind: "group", children: [] })) > LIMITS.nesting) {
      return void report.error(token, `brackets are nested more than ${LIMITS.nesting} deep`);
    }
  }
  const group = open.pop();
  return group ? unclosed(group, report, "the text ends first") : top;
}

function unclosed(group: Token, report: Reporter, cause: string): undefined {
  report.error(group, `this \`${group.text}\` is not closed: ${cause}`, `add the missing \`${CLOSERS[group.text]}\``);
}

function commentEnd(source: string, start: number): number {
  const mark = /\/\*|\*\//g;
  mark.lastIndex = start;
  for (let depth = 0, found = mark.exec(source); found; found = mark.exec(source)) {
    depth += found[0] === "/*" ? 1 : -1;
    if (depth === 0) return mark.lastIndex;
  }
  return -1;
}

function stringEnd(source: string, start: number, opener: string): number {
  const raw = opener.includes("r");
  const closer = `"${opener.replace(/[^#]/g, "")}`;
  for (let offset = start + opener.length; offset < source.length; offset++) {
    if (source.startsWith(closer, offset)) return offset + closer.length;
    if (!raw && source[offset] === "\\") offset++;
  }
  return -1;
}

function docLines(written: string): string[] {
  // Text copied from a web page has no-break spaces.
  const comment = written.replaceAll("\u00a0", " ");
  if (/^\/\/\/(?!\/)/.test(comment))
    return [
      comment
        .slice(3)
        .replace(/^[ \t]/, "")
        .trimEnd(),
    ];
  if (!/^\/\*\*[^*/]/.test(comment)) return [];
  const lines = comment.slice(3, -2).split(/\r\n?|\n/);
  const text = lines.map((line) => line.trim().replace(/^\* ?/, "")).join("\n");
  return text.trim().split("\n");
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0", "\\": "\\", '"': '"', "'": "'" };

/** The tokens of the text in a string literal. */
export function tokenizeString(token: Token, report: Reporter): Token[] | undefined {
  const { text, origin } = unquote(token, report);
  const breaks = Array.from(token.text.matchAll(/\r\n?|\n/g), ({ index }) => token.start + index);
  let passed = 0;
  return tokenize(text, report, origin, (offset) => {
    while ((breaks[passed] ?? Infinity) < offset) passed++;
    return token.line + passed;
  });
}

/** A string literal's text, and where in the file each of its characters came from. */
export function unquote(token: Token, report: Reporter): { text: string; origin: (offset: number) => number } {
  const from = token.text.indexOf('"') + 1;
  const body = token.text.slice(from, token.text.lastIndexOf('"'));
  const special = token.text.slice(0, from).includes("r") ? /\r\n/g : /\r\n|\\(?:[\r\n]\s*|u\{\w*\}|x\w\w|.)/gsu;
  const shifts = [{ from: 0, by: token.start + from }];
  let removed = 0;
  const text = body.replace(special, (written: string, offset: number) => {
    let meant = written === "\r\n" ? "\n" : /^\\[\r\n]/.test(written) ? "" : ESCAPES[written.slice(1)];
    const point = /^\\[ux]/.test(written) ? Number(`0x${written.slice(2).replace(/[{}_]/g, "")}`) : Number.NaN;
    if (point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) meant = String.fromCodePoint(point);
    const start = token.start + from + offset;
    if (meant === undefined) {
      report.error({ start, end: start + written.length }, `\`${written}\` is not an escape`, "a backslash is `\\\\`");
    }
    removed += written.length - (meant ?? "").length;
    shifts.push({ from: offset + written.length - removed, by: token.start + from + removed });
    return meant ?? "";
  });
  // The lexer asks in rising order, so the search goes on from where it stopped.
  let current = 0;
  const origin = (offset: number): number => {
    while ((shifts[current + 1]?.from ?? Infinity) <= offset) current++;
    return offset + (shifts[current]?.by ?? 0);
  };
  return { text, origin };
}
