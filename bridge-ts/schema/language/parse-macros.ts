// The contents of each macro but `asset_schema!`.
import { type Reporter, suggest } from "../diagnostic.ts";
import { Cursor } from "./cursor.ts";
import { parseAttributes } from "./parse-attributes.ts";
import { parseNamedField, parseVariants } from "./parse-declarations.ts";
import { parseCondition, parseType } from "./parse-expressions.ts";
import { parseBody } from "./parse-rules.ts";
import type { AssetRuleSyntax, BodySyntax, ConditionSyntax, GameSyntax, InputSyntax, Name } from "./syntax.ts";
import type { Token } from "./tokens.ts";

export type Macro = (body: Cursor, game: GameSyntax, head: Token, docs: string[]) => void;

/** Read wherever they stand. */
export const RULE_MACROS: ReadonlyMap<string, Macro> = new Map<string, Macro>([
  ["transition", parseTransition],
  ["filter", (body, game, head, docs) => game.filters.push(...parseAssetRule(body, head, docs, "condition"))],
  ["ranker", (body, game, head, docs) => game.rankers.push(...parseAssetRule(body, head, docs, "score"))],
  ["season", parseSeason],
]);

/** Other crates have macros of these names, so in a `.rs` file only those that are written as the game's are read. */
export const DECLARING_MACROS: ReadonlyMap<string, Macro> = new Map<string, Macro>([
  ["config", parseConfig],
  ["errors", parseErrors],
  ["event", parseEvents],
]);

type Parsers = Record<string, (cursor: Cursor) => unknown>;
type Entries<P extends Parsers> = { [Key in keyof P]?: ReturnType<P[Key]> };

/** `key: value` pairs in any order. Gives nothing if a required value is missing, or any value is unreadable. */
function parseEntries<P extends Parsers, Needed extends keyof P & string>(
  body: Cursor,
  head: Token,
  parsers: P,
  needed: Needed[],
): (Entries<P> & Required<Pick<Entries<P>, Needed>>) | undefined {
  const entries: Record<string, unknown> = {};
  const seen = new Set<string>();
  let unreadable = 0;
  body.list(() => {
    unreadable++;
    const key = body.name("a key");
    const parse = Object.hasOwn(parsers, key.text) ? parsers[key.text] : undefined;
    if (!parse) {
      return body.fail(key, `\`${head.text}!\` has no key \`${key.text}\``, suggest(key.text, Object.keys(parsers)));
    }
    if (seen.has(key.text)) body.report.error(key, `\`${key.text}\` is given twice`, "keep one");
    seen.add(key.text);
    body.expect(":");
    entries[key.text] = parse(body);
    return unreadable--;
  });
  if (unreadable > 0) return undefined;
  const missing = needed.filter((key) => !seen.has(key));
  for (const key of missing) body.report.error(head, `this \`${head.text}!\` has no \`${key}\``, `add \`${key}: …\``);
  return missing.length > 0 ? undefined : (entries as Entries<P> & Required<Pick<Entries<P>, Needed>>);
}

const parseName = (cursor: Cursor): Name => cursor.text("a name in quotes");
const parseAsset = (cursor: Cursor): Name => cursor.text("an asset type");

/** A list between square brackets, without the entries under `#[cfg(test)]`. */
function parseList<T>(cursor: Cursor, parse: (inner: Cursor, docs: string[]) => T): T[] {
  const entries = cursor.enter("[").list((inner) => {
    const attributes = inner.at("#") ? parseAttributes(inner, "statement") : undefined;
    return { entry: parse(inner, attributes?.docs ?? inner.peek()?.docs ?? []), isForTests: attributes?.isForTests };
  });
  return entries.flatMap(({ entry, isForTests }) => (isForTests ? [] : [entry]));
}

function parseTransition(body: Cursor, game: GameSyntax, head: Token, docs: string[]): void {
  const firstDocs = body.peek()?.docs ?? [];
  const parsers = {
    name: parseName,
    params: (cursor: Cursor) => cursor.enter("{").list(parseNamedField).flat(),
    inputs: (cursor: Cursor) => parseList(cursor, parseInput),
    outputs: (cursor: Cursor) => parseList(cursor, parseAsset),
    pre_conditions: (cursor: Cursor) => parseList(cursor, parsePrecondition),
    post_logic: parseBody,
  };
  const entries = parseEntries(body, head, parsers, ["name"]);
  if (!entries) return;
  const { name, params = [], inputs = [], outputs, pre_conditions: conditions = [], post_logic: logic } = entries;
  const { line } = head;
  game.transitions.push({ name, line, docs: docs.concat(firstDocs), params, inputs, outputs, conditions, logic });
}

function parseInput(cursor: Cursor): InputSyntax {
  if (cursor.at("mut") && cursor.at(":", 2)) cursor.position++;
  const name = cursor.at(":", 1) ? cursor.name("an input's name") : undefined;
  if (name) cursor.expect(":");
  if (cursor.peek()?.kind !== "string") return { name, type: parseType(cursor) };
  const { text, start, end } = parseAsset(cursor);
  return { name, type: { kind: "named", name: text, args: [], start, end } };
}

function parsePrecondition(cursor: Cursor, docs: string[]): ConditionSyntax {
  const test = parseCondition(cursor);
  if (!cursor.eat("=>")) return { test, docs };
  if (cursor.at("::", 1)) cursor.position += 2;
  return { test, docs, error: cursor.text("the error's name") };
}

function parseAssetRule(body: Cursor, head: Token, docs: string[], key: "condition" | "score"): AssetRuleSyntax[] {
  const rule = { [key]: parseCondition } as Record<typeof key, typeof parseCondition>;
  const entries = parseEntries(body, head, { name: parseName, asset: parseAsset, ...rule }, ["name", "asset", key]);
  return entries ? [{ name: entries.name, docs, asset: entries.asset, expression: entries[key] }] : [];
}

function parseSeason(body: Cursor, game: GameSyntax, head: Token): void {
  const parseFee = (cursor: Cursor): void => {
    const name = cursor.name("a fee's name");
    cursor.expect(":");
    game.fees.push({ name, amount: parseCondition(cursor) });
  };
  parseEntries(body, head, { fees: (cursor: Cursor) => cursor.enter("{").list(parseFee) }, []);
}

function parseConfig(body: Cursor, game: GameSyntax): void {
  body.list(() => {
    const fields = parseNamedField(body);
    const value = body.eat("=") ? parseCondition(body) : undefined;
    for (const field of fields) game.config.push({ ...field, value });
  });
}

function parseErrors(body: Cursor, game: GameSyntax): void {
  body.list(() => {
    const { docs, isForTests } = parseAttributes(body, "variant");
    const error = { name: body.text("an error's name"), code: body.eat("=") ? body.integer() : undefined, docs };
    if (!isForTests) game.errors.push(error);
  });
}

function parseEvents(body: Cursor, game: GameSyntax, _head: Token, docs: string[]): void {
  const events = parseVariants(body);
  for (const event of events) {
    const ownDocs = events.length === 1 ? docs.concat(event.docs) : event.docs;
    game.events.push({ ...event, docs: ownDocs, index: BigInt(game.events.length) });
  }
}

export function parseTest(
  { head, body }: GameSyntax["tests"][number],
  report: Reporter,
): { name: Name; steps: BodySyntax } | undefined {
  const cursor = Cursor.over([body], report).enter(body.text);
  return parseEntries(cursor, head, { name: parseName, steps: parseBody }, ["name", "steps"]);
}
