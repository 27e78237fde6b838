// Prints rules from their tokens, without comments, so that each token reads back with the line that it had.
import type { Site } from "../rule-tree.ts";
import type { Written } from "./syntax.ts";
import { countLineBreaks, LINE_MARK, type Token } from "./tokens.ts";

const MAX_SITE_TEXT = 80;

export const printDocs = (docs: string[] = []): string[] => docs.map((line) => `/// ${line}`.trimEnd());

export function printTokens(tokens: Token[]): string {
  const parts: string[] = [];
  let line = Number.NaN;
  const print = (token: Token, depth: number): void => {
    const margin = "    ".repeat(depth);
    if (token.line !== line || token.docs) {
      const lines = printDocs(token.docs).map((each) => margin + each);
      const skipped = token.line - line - 1 - lines.length;
      if (skipped === 1) lines.unshift("");
      else if (skipped !== 0) lines.push(`${margin}${LINE_MARK}${token.line}`);
      parts.push(parts.length > 0 ? "\n" : "", [...lines, margin].join("\n"));
    } else if (token.isSpaced) parts.push(" ");
    parts.push(token.text);
    line = token.line + (token.kind === "string" ? countLineBreaks(token.text) : 0);
    // Brackets that open on one line indent what follows only once.
    const opensLine = token.children?.some((child) => child.line !== token.line);
    for (const child of token.children ?? []) print(child, opensLine ? depth + 1 : depth);
    if (token.closer) print({ ...token.closer, docs: undefined }, depth);
  };
  for (const token of tokens) print(token, 0);
  return parts.join("");
}

/** On one line, and cut short after `limit` characters. */
export function textOf({ tokens, from, to }: Written, limit = MAX_SITE_TEXT): string {
  let text = "";
  let line = 0;
  const add = (token: Token | undefined): boolean => {
    if (!token) return true;
    text += (text && (token.isSpaced || token.line !== line) ? " " : "") + token.text;
    line = token.line;
    return text.length <= limit && (token.children ?? []).every(add) && add(token.closer);
  };
  for (let position = from; position < to && add(tokens[position]); ) position++;
  const oneLine = text.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");
  return text.length > limit ? `${[...oneLine].slice(0, limit - 1).join("")}…` : oneLine;
}

export const siteOf = (written: Written): Site => ({ line: written.line, text: textOf(written) });
