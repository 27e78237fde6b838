// Finds the game's macros and items in a file.
import { createReporter, hasErrors, type Reporter, type Span, suggest } from "../diagnostic.ts";
import { closestName } from "../names.ts";
import { Cursor } from "./cursor.ts";
import { isTestCondition, reportCondition } from "./parse-attributes.ts";
import { parseDeclaration } from "./parse-declarations.ts";
import { DECLARING_MACROS, type Macro, RULE_MACROS } from "./parse-macros.ts";
import { printTokens } from "./print-tokens.ts";
import type { GameSyntax, ItemSyntax } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

const RELEASED_MACROS = ["asset_schema", ...RULE_MACROS.keys()];
const MACRO_NAMES = [...RELEASED_MACROS, ...DECLARING_MACROS.keys(), "test"];

/** Where a token stands. */
interface Surroundings {
  /** False inside a function or a trait, whose items are not the game's. */
  holdsItems: boolean;
  /** The type of the `impl`. */
  owner?: string;
  isForTests: boolean;
  isKept?: boolean;
  /** A `#[cfg]` other than `test`. */
  condition?: Span;
}

/** `amidRust` allows anything around the macros. Gives nothing where quotes or brackets do not pair up. */
export function parseGame(
  source: string,
  report: Reporter,
  amidRust: boolean,
  origin?: (offset: number) => number,
  adoptedTypes: ReadonlySet<string> = new Set(),
): GameSyntax | undefined {
  const tokens = tokenize(source, report, origin);
  if (!tokens) return undefined;
  const game = { ...emptyGame(amidRust), adoptedTypes };
  const cursor = new Cursor(tokens, report, { start: source.length, end: source.length });
  scan(cursor, game, { holdsItems: true, isForTests: false });
  return game;
}

const emptyGame = (isAmidRust: boolean): GameSyntax => ({
  ...{ declarations: [], transitions: [], filters: [], rankers: [], fees: [], items: [] },
  ...{ config: [], errors: [], events: [], tests: [], macroSources: [], isAmidRust },
  ...{ foreignTypes: new Set(), adoptedTypes: new Set(), missingTypes: new Set() },
});

function scan(cursor: Cursor, game: GameSyntax, outer: Surroundings): void {
  let module = outer;
  let around = module;
  let itemStart = 0;
  let derivesField = false;
  for (let token = cursor.peek(); token; token = cursor.peek()) {
    const declares = (cursor.at("struct") || cursor.at("enum")) && cursor.peek(1)?.kind === "name";
    const docs = cursor.peek(itemStart - cursor.position)?.docs ?? token.docs ?? [];
    if (token.kind === "name" && cursor.at("!", 1) && cursor.peek(2)?.children) readMacro(cursor, game, around, docs);
    else if (cursor.at("macro_rules")) cursor.skipPast("{", "(", "[");
    else if (declares && (derivesField || game.adoptedTypes.has(cursor.peek(1)?.text ?? "")) && !around.isForTests) {
      if (module.condition) reportCondition(cursor.report, module.condition);
      cursor.position = itemStart;
      if (!cursor.attempt(() => game.declarations.push(...parseDeclaration(cursor, true)))) cursor.skipPast("{", ";");
    } else if (cursor.at("{")) {
      const inner = surroundingsIn(cursor.taken(itemStart), around);
      scan(cursor.enter("{"), game, inner);
    } else {
      if (around.holdsItems) noteItem(cursor, game, around, docs);
      if (declares && !around.isForTests) noteForeignType(cursor, game);
      if (!game.isAmidRust && itemStart === cursor.position && cursor.at("{", 1))
        reportMissingMark(token, cursor, around);
      const [attribute, argument] = (token.text === "[" && token.children) || [];
      const isInner = cursor.at("#", -2) && cursor.at("!", -1);
      if (cursor.at("#", -1)) derivesField ||= argument?.children?.some(({ text }) => text === "SageField") ?? false;
      if (attribute?.text === "test" && cursor.at("#", -1)) around = { ...around, isForTests: true };
      if (attribute?.text === "used" && cursor.at("#", -1)) around = { ...around, isKept: true };
      if (attribute?.text === "cfg" && (isInner || cursor.at("#", -1))) {
        around = isTestCondition(argument) ? { ...around, isForTests: true } : { ...around, condition: attribute };
        if (isInner) module = around;
      }
      cursor.position++;
      if (token.text !== ";" && !isInner) continue;
    }
    itemStart = cursor.position;
    derivesField = false;
    around = module;
  }
}

/** `head` is what comes before the braces. */
function surroundingsIn(head: Token[], around: Surroundings): Surroundings {
  const words = head.map(({ text }) => text);
  const isImpl = words.includes("impl") && !words.includes("fn") && head.at(-1)?.kind === "name";
  const holdsItems = around.holdsItems && (isImpl || words.includes("mod"));
  return { ...around, holdsItems, owner: isImpl ? words.at(-1)?.replace(/^r#/, "") : undefined };
}

/** Leaves the cursor where it was, since the macros inside a function are read too. */
function noteItem(cursor: Cursor, game: GameSyntax, around: Surroundings, docs: string[]): void {
  const keyword = cursor.peek()?.text;
  const kind = keyword === "static" ? "const" : (["const", "type", "fn"] as const).find((each) => each === keyword);
  if (!kind || cursor.peek(1)?.kind !== "name" || cursor.at("fn", 1) || cursor.at("<", -1) || cursor.at(",", -1))
    return;
  const from = cursor.position++;
  const name = cursor.name("a name");
  if (kind === "fn") cursor.skipPast("{", ";");
  else cursor.skipPast(";");
  const { owner, isForTests, isKept, condition } = around;
  const item: ItemSyntax = { kind, name, owner, docs, tokens: cursor.taken(from), isForTests, isKept, condition };
  game.items.push(item);
  cursor.position = from;
}

function readMacro(cursor: Cursor, game: GameSyntax, around: Surroundings, docs: string[]): void {
  const from = cursor.position;
  cursor.position += 3;
  const [head, mark, body] = cursor.taken(from) as [Token, Token, Token];
  const inside = (report: Reporter): Cursor => Cursor.over([body], report).enter(body.text);
  const parse = (macro: Macro, into: GameSyntax, report: Reporter): void => {
    const inner = inside(report);
    inner.attempt(() => macro(inner, into, head, docs));
  };
  const declaring = around.holdsItems ? DECLARING_MACROS.get(head.text) : undefined;
  const macro = RULE_MACROS.get(head.text) ?? declaring;
  if (head.text === "test" && around.holdsItems) {
    const isOurs = !game.isAmidRust || body.children?.some(({ text }) => text === "steps");
    if (isOurs) game.tests.push({ head, body });
  } else if (head.text === "parameter_types") scanConstants(inside(cursor.report), game, around);
  else if (!around.isForTests && (macro || head.text === "asset_schema")) {
    if (declaring && game.isAmidRust) {
      const trial = createReporter("", "");
      parse(declaring, emptyGame(true), trial);
      const fault = hasErrors(trial.diagnostics()) && trial.diagnostics()[0]?.message;
      if (fault) {
        cursor.report.warning(head, `this \`${head.text}!\` is not read as the game's: ${fault}`);
        return;
      }
    }
    if (around.condition) reportCondition(cursor.report, around.condition);
    parse(macro ?? parseAssetSchema, game, cursor.report);
    if (macro) game.macroSources.push(printTokens([{ ...head, docs: docs.length > 0 ? docs : undefined }, mark, body]));
  } else if (!around.isForTests) reportStranger(head, cursor.report, game.isAmidRust, around.holdsItems);
}

/** FRAME's way to name a bound. */
function scanConstants(cursor: Cursor, game: GameSyntax, around: Surroundings): void {
  for (; cursor.peek(); cursor.position++) noteItem(cursor, game, around, []);
}

function noteForeignType(cursor: Cursor, game: GameSyntax): void {
  const name = cursor.peek(1) as Token;
  game.foreignTypes.add(name.text);
  if (game.isAmidRust) return;
  cursor.report.warning(name, `\`${name.text}\` is not part of the game`, "move it into `asset_schema! { … }`");
}

function reportMissingMark(name: Token, { report }: Cursor, { holdsItems }: Surroundings): void {
  if (!holdsItems || !MACRO_NAMES.includes(name.text)) return;
  const severity = RELEASED_MACROS.includes(name.text) ? "error" : "warning";
  report[severity](name, `\`${name.text}\` is a macro`, `write \`${name.text}!\``);
}

function reportStranger(macro: Token, report: Reporter, amidRust: boolean, isAmongItems: boolean): void {
  const isSlip = closestName(macro.text, RELEASED_MACROS) !== undefined;
  if (!isSlip && (!isAmongItems || (amidRust && !closestName(macro.text, MACRO_NAMES)))) return;
  const severity = isSlip && !amidRust ? "error" : "warning";
  report[severity](macro, `\`${macro.text}!\` is not a macro of the game language`, suggest(macro.text, MACRO_NAMES));
}

function parseAssetSchema(body: Cursor, game: GameSyntax): void {
  while (body.peek()) {
    if (body.eat(";") || body.eat(",")) continue;
    const from = body.position;
    while (body.eat("#") || body.eat("[") || body.eat("pub") || body.eat("("));
    const isItem = ["const", "type", "fn", "impl", "use"].some((keyword) => body.at(keyword));
    if (isItem) {
      const endsInBlock = body.at("fn") || body.at("fn", 1) || body.at("impl");
      body.skipPast(endsInBlock ? "{" : ";");
      scan(Cursor.over(body.taken(from), body.report), game, { holdsItems: true, isForTests: false });
      continue;
    }
    body.position = from;
    if (!body.attempt(() => game.declarations.push(...parseDeclaration(body)))) body.skipPast("{", ";");
  }
}
