// A field's range, which is written in its doc comment.
import { createReporter, type Span } from "../diagnostic.ts";
import { type Field, type IntegerName, integerRange, isInteger, type Range } from "../types.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression } from "./parse-expressions.ts";
import type { ExpressionSyntax, ItemSyntax } from "./syntax.ts";
import { tokenize } from "./tokens.ts";
import { type TypeTable, UNKNOWN } from "./type-table.ts";

const BOUND = String.raw`(-?(?:0x[\da-fA-F_]{1,60}|\d[\d_]{0,60}))`;
export const RANGE_IN_DOCS = new RegExp(String.raw`\((?! ?\.\.=? ?\)) ?${BOUND}? ?\.\.(=?) ?${BOUND}? ?\)`);
const NAMED_BOUND = String.raw` ?([-\w][\w:+*/ -]{0,80})?`;
const RANGE_WITH_NAMES = new RegExp(String.raw`\((?=[^()]{0,170}[A-Z])${NAMED_BOUND}\.\.(=?)${NAMED_BOUND}\)`);
const NEAR_MISS = new RegExp(
  [
    /(?:\b\d+|\b[A-Z][A-Z\d_]+) {0,4}(?:\.\.\.?|…)=? {0,4}(?:-?\d+|[A-Z][A-Z\d_]+)/,
    /\b\d+ ?\.\.(?!\.)|(?<!\.)\.\.= ?-?\w+/,
    /[([] ?-?\d+ ?(?:-|–|to) ?-?\d+ ?[)\]]|\[ ?-?\d+, ?-?\d+ ?[)\]]/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** `(0..=100)`, `(0..100)`, `(1..)` or `(..=9)` in a doc comment. `whole` gives the bounds that it leaves open. */
export function rangeInDocs(docs: string[], whole: Range): Range | undefined {
  const [written, from, inclusive, to] = RANGE_IN_DOCS.exec(docs.join("\n")) ?? [];
  if (!written) return undefined;
  const min = from === undefined ? whole.min : parseBound(from);
  return { min, max: to === undefined ? whole.max : parseBound(to) - (inclusive ? 0n : 1n) };
}

function parseBound(text: string): bigint {
  const magnitude = BigInt(text.replace(/[-_]/g, "").replace(/^0x$/, "0"));
  return text.startsWith("-") ? -magnitude : magnitude;
}

/** `namedItems` gains the constants that the range names, since the printed docs name them too. */
export function checkRange(table: TypeTable, field: Field, at: Span, namedItems?: Set<ItemSyntax>): Range | undefined {
  const { docs = [], type: id } = field;
  if (docs.length === 0 || id === UNKNOWN) return undefined;
  const { report } = table;
  const text = docs.join("\n");
  const plain = RANGE_IN_DOCS.exec(text);
  const found = plain ?? RANGE_WITH_NAMES.exec(text);
  const name = integerIn(table, id);
  if (!name)
    return void (plain && report.warning(at, `the range ${plain[0]} is not enforced: only integers have a range`));
  if (!found) {
    const [miss] = NEAR_MISS.exec(text) ?? [];
    const help = "write a range in round brackets, as in (0..=100)";
    return void (miss && report.warning(at, `\`${miss}\` looks like a range, but is not enforced`, help));
  }
  const [written] = found;
  const whole = integerRange(name);
  const range = plain ? rangeInDocs(docs, whole) : namedRange(table, found, whole, at, namedItems);
  if (!range) return undefined;
  const after = text.slice(found.index + written.length);
  if (/^(,? {0,4}[\p{L}\d]|,?\n\p{Ll})/u.test(after)) {
    const help = "if it is a range, put it at the end of the sentence; if it is prose, reword it";
    report.warning(at, `${written} is in mid-sentence, and is enforced as this field's range`, help);
  }
  const [second] = RANGE_IN_DOCS.exec(after) ?? [];
  if (second && second !== written) report.warning(at, `only ${written} is enforced, and not ${second}`, "keep one");
  // A range with names was once prose, so a file that has a faulty one still generates.
  const severity = plain ? "error" : "warning";
  if (range.min > range.max) report[severity](at, `the range ${written} is empty`, "write the lower bound first");
  else if (range.min < whole.min || range.max > whole.max) {
    const help = `\`${name}\` holds ${whole.min} to ${whole.max}: use another type, or narrow the range`;
    report[severity](at, `the range ${written} does not fit \`${name}\``, help);
  } else return range;
  return undefined;
}

function integerIn({ types }: TypeTable, id: number): IntegerName | undefined {
  let type = types[id];
  while (type && ("inner" in type || "item" in type)) type = types["inner" in type ? type.inner : type.item];
  return type?.kind === "primitive" && isInteger(type.primitive) ? type.primitive : undefined;
}

function namedRange(
  table: TypeTable,
  [written, from = "", inclusive, to = ""]: RegExpExecArray,
  whole: Range,
  at: Span,
  namedItems?: Set<ItemSyntax>,
): Range | undefined {
  const { report, items } = table;
  const bound = (text: string): bigint | undefined => {
    const silent = createReporter("", "");
    const cursor = Cursor.over(tokenize(text, silent, () => at.start) ?? [], silent);
    let syntax: ExpressionSyntax | undefined;
    cursor.attempt(() => {
      syntax = parseExpression(cursor);
    });
    if (syntax && !cursor.peek()) return table.constantInteger(syntax);
    return void report.error(at, `\`${text.trim()}\` is not a number`);
  };
  const { excuse, errorCount } = report;
  const earlier = [...items.roots];
  items.roots.clear();
  report.excuse = `the range ${written} is not enforced`;
  const [min, max] = [from.trim() ? bound(from) : whole.min, to.trim() ? bound(to) : whole.max];
  Object.assign(report, { excuse, errorCount });
  for (const item of items.roots) namedItems?.add(item);
  for (const item of earlier) items.roots.add(item);
  if (min === undefined || max === undefined) return undefined;
  return { min, max: to.trim() && !inclusive ? max - 1n : max };
}
