// Finds the game's macros in a file, and parses them.
import { type Reporter, suggest } from "../diagnostic.ts";
import { closestName } from "../names.ts";
import { Cursor } from "./cursor.ts";
import { parseCondition, parseLogic } from "./parse-rules.ts";
import { parseDeclaration, parseNamedField } from "./parse-types.ts";
import type { AssetRuleSyntax, ConditionSyntax, GameSyntax, Name } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

type Macro = (body: Cursor, game: GameSyntax, head: Token, docs: string[]) => void;

const MACROS = new Map<string, Macro>([
  ["asset_schema", parseAssetSchema],
  ["transition", parseTransition],
  ["filter", (body, game, head, docs) => game.filters.push(...parseAssetRule(body, head, docs, "condition"))],
  ["ranker", (body, game, head, docs) => game.rankers.push(...parseAssetRule(body, head, docs, "score"))],
  ["season", parseSeason],
]);

/** `amidRust` allows anything around the macros. Gives nothing where quotes or brackets do not pair up. */
export function parseGame(
  source: string,
  report: Reporter,
  amidRust: boolean,
  origin?: (offset: number) => number,
): GameSyntax | undefined {
  const tokens = tokenize(source, report, origin);
  if (!tokens) return undefined;
  const game: GameSyntax = {
    declarations: [],
    foreignTypes: new Set(),
    transitions: [],
    filters: [],
    rankers: [],
    fees: [],
  };
  scan(new Cursor(tokens, report, { start: source.length, end: source.length }), game, amidRust);
  return game;
}

function scan(cursor: Cursor, game: GameSyntax, amidRust: boolean): void {
  let itemStart = 0;
  let derivesField = false;
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    const head = token;
    const declares = (cursor.at("struct") || cursor.at("enum")) && cursor.peek(1)?.kind === "name";
    const body = token.kind === "name" && cursor.at("!", 1) ? cursor.peek(2)?.children && cursor.peek(2) : undefined;
    if (body) {
      const docs = cursor.peek(itemStart - cursor.position)?.docs ?? token.docs ?? [];
      cursor.position += 2;
      const inner = cursor.enter(body.text);
      const macro = MACROS.get(token.text);
      if (macro) inner.attempt(() => macro(inner, game, head, docs));
      else reportStranger(token, cursor.report, amidRust);
    } else if (cursor.at("macro_rules")) cursor.skipPast("{", "(", "[");
    else if (declares && derivesField) {
      cursor.position = itemStart;
      if (!cursor.attempt(() => game.declarations.push(parseDeclaration(cursor)))) cursor.skipPast("{", ";");
    } else if (cursor.at("{")) scan(cursor.enter("{"), game, amidRust);
    else {
      if (declares) noteForeignType(cursor, game, amidRust);
      if (!amidRust && MACROS.has(token.text) && cursor.at("{", 1)) {
        cursor.report.error(token, `\`${token.text}\` is a macro`, `write \`${token.text}!\``);
      }
      const derived = cursor.at("#", -1) ? token.children?.[1]?.children : undefined;
      derivesField ||= derived?.some(({ text }) => text === "SageField") ?? false;
      cursor.position++;
      const endsInnerAttribute = cursor.at("#", -3) && cursor.at("!", -2);
      if (token.text !== ";" && !endsInnerAttribute) continue;
    }
    itemStart = cursor.position;
    derivesField = false;
  }
}

function noteForeignType(cursor: Cursor, game: GameSyntax, amidRust: boolean): void {
  const name = cursor.peek(1) as Token;
  game.foreignTypes.add(name.text);
  if (amidRust) return;
  cursor.report.warning(name, `\`${name.text}\` is not part of the game`, "move it into `asset_schema! { … }`");
}

function reportStranger(macro: Token, report: Reporter, amidRust: boolean): void {
  const meant = closestName(macro.text, MACROS.keys());
  if (!meant && amidRust) return;
  const severity = meant && !amidRust ? "error" : "warning";
  report[severity](macro, `\`${macro.text}!\` is not a macro of the game language`, suggest(macro.text, MACROS.keys()));
}

function parseAssetSchema(body: Cursor, game: GameSyntax): void {
  while (body.peek()) {
    if (body.eat(";") || body.eat(",")) continue;
    if (body.at("use") || !body.attempt(() => game.declarations.push(parseDeclaration(body)))) body.skipPast("{", ";");
  }
}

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

function parseTransition(body: Cursor, game: GameSyntax, head: Token, docs: string[]): void {
  const firstDocs = body.peek()?.docs ?? [];
  const parsers = {
    name: parseName,
    params: (cursor: Cursor) => cursor.enter("{").list(parseNamedField),
    inputs: (cursor: Cursor) => cursor.enter("[").list(parseAsset),
    outputs: (cursor: Cursor) => cursor.enter("[").list(parseAsset),
    pre_conditions: (cursor: Cursor) => cursor.enter("[").list(parsePrecondition),
    post_logic: parseLogic,
  };
  const entries = parseEntries(body, head, parsers, ["name"]);
  if (!entries) return;
  const { name, params = [], inputs = [], outputs = [], pre_conditions = [], post_logic = [] } = entries;
  const allDocs = docs.concat(firstDocs);
  game.transitions.push({
    name,
    docs: allDocs,
    params,
    inputs,
    outputs,
    conditions: pre_conditions,
    logic: post_logic,
  });
}

function parsePrecondition(cursor: Cursor): ConditionSyntax {
  const docs = cursor.peek()?.docs ?? [];
  const test = parseCondition(cursor);
  return { test, docs, error: cursor.eat("=>") ? cursor.text("the error's name") : undefined };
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
    game.fees.push({ name, amount: cursor.integer() });
  };
  parseEntries(body, head, { fees: (cursor: Cursor) => cursor.enter("{").list(parseFee) }, []);
}
