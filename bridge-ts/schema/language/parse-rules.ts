// Blocks, statements and control flow.
import { LIMITS } from "../limits.ts";
import { Cursor } from "./cursor.ts";
import { parseAttributes } from "./parse-attributes.ts";
import { parseCondition, parseExpression, parseOperators, parseType } from "./parse-expressions.ts";
import { parsePattern } from "./parse-patterns.ts";
import {
  type ArmSyntax,
  type BodySyntax,
  COMPARISON,
  type ExpressionSyntax,
  type Name,
  type SyntaxOf,
  type Written,
} from "./syntax.ts";
import { tokenizeString } from "./tokens.ts";

/** Statements in a string, or between braces. */
export function parseBody(cursor: Cursor): BodySyntax {
  const first = cursor.here;
  const assigned = new Set<string>();
  cursor.shared.assigned = assigned;
  let block: ExpressionSyntax;
  if (cursor.at("{")) block = parseBlock(cursor);
  else {
    const token = cursor.take("string", "statements, in quotes or in braces");
    const tokens = tokenizeString(token, cursor.report) ?? [];
    const inner = new Cursor(tokens, cursor.report, { start: token.end - 1, end: token.end }, cursor.shared);
    block = parseStatements(inner, cursor.since(first));
  }
  cursor.shared.assigned = new Set();
  return { block, assigned };
}

function parseBlock(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  return parseStatements(cursor.enter("{"), cursor.since(first));
}

function parseStatements(cursor: Cursor, whole: Written): ExpressionSyntax {
  const block: SyntaxOf<"block"> = { kind: "block", statements: [], ...whole };
  while (cursor.peek()) {
    if (cursor.eat(";")) continue;
    const first = cursor.here;
    const parsed = cursor.attempt(() => {
      const isForTests = cursor.at("#") && parseAttributes(cursor, "statement").isForTests;
      if (cursor.at("use") && cursor.peek(1)?.kind === "name") return cursor.skipPast(";");
      const endsInBlock = atBlock(cursor);
      const statement = parseStatement(cursor);
      const isValue = !cursor.peek() && statement.kind !== "let";
      if (!endsInBlock && cursor.peek() && !cursor.eat(";")) {
        if (cursor.peek()?.kind !== "name") cursor.expected("`;`");
        cursor.missing(";");
      }
      if (isForTests) return;
      if (isValue) block.value = statement;
      else block.statements.push(statement);
    });
    if (parsed) continue;
    do cursor.skipPast(";", "{");
    while (cursor.at("else"));
    // The block may have lost its value, which is no second fault.
    if (!cursor.peek()) block.value = { kind: "invalid", ...first };
  }
  return block;
}

/** A statement that starts so needs no `;`. */
const atBlock = (cursor: Cursor): boolean => ["if", "match", "for", "{", "'"].some((text) => cursor.at(text));

function parseStatement(cursor: Cursor): ExpressionSyntax {
  const declares = (keyword: string): boolean => cursor.at(keyword) && cursor.peek(1)?.kind === "name";
  if (cursor.at("let") || declares("const")) return parseLet(cursor);
  if (declares("fn")) cursor.fail(cursor.here, "a function cannot be declared here", "move it to the top of the file");
  if (!atBlock(cursor)) return parseExpression(cursor);
  return cursor.deeper(LIMITS.expressionDepth, () => parseControl(cursor, false) ?? parseExpression(cursor));
}

function parseLet(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  cursor.position++;
  const statement: SyntaxOf<"let"> = { kind: "let", pattern: parsePattern(cursor), ...first };
  const parsed = cursor.attempt(() => {
    if (cursor.eat(":")) statement.type = parseType(cursor);
    if (cursor.at(";")) return;
    cursor.expect("=");
    statement.value = parseExpression(cursor);
    if (cursor.eat("else")) statement.otherwise = parseBlock(cursor);
  });
  // Its names stay declared after a fault, so that statements which use them add no errors.
  if (!parsed) statement.value = { kind: "invalid", ...first };
  while (!parsed && cursor.peek() && !cursor.at(";")) cursor.position++;
  return { ...statement, ...cursor.since(first) };
}

/** Gives nothing if no block or keyword comes next. */
export function parseControl(cursor: Cursor, beforeBlock: boolean): ExpressionSyntax | undefined {
  const first = cursor.here;
  if (cursor.at("{")) return parseBlock(cursor);
  if (cursor.at("if")) return parseIf(cursor);
  if (cursor.eat("match")) {
    const subject = parseCondition(cursor, true);
    return { kind: "match", subject, arms: cursor.inside("{", parseArms), ...cursor.since(first) };
  }
  // Files have always been free to use `let`, `break` and `continue` as names.
  const next = cursor.peek(1);
  if (next && (next.kind !== "symbol" || /^(&|&&|-|\||\.\.=)$/.test(next.text)) && cursor.eat("let")) {
    const pattern = parsePattern(cursor);
    cursor.expect("=");
    const subject = parseOperators(cursor, beforeBlock, COMPARISON);
    return { kind: "is", subject, pattern, bindsNames: true, ...cursor.since(first) };
  }
  const isOver = (): boolean => !cursor.peek() || cursor.at(";") || cursor.at(",");
  if (cursor.eat("return")) {
    return { kind: "return", value: isOver() ? undefined : parseExpression(cursor), ...cursor.since(first) };
  }
  const isOperand = next?.kind === "symbol" && !";,'".includes(next.text);
  const jump = (["break", "continue"] as const).find((keyword) => !isOperand && cursor.eat(keyword));
  if (jump) return { kind: jump, label: parseLabel(cursor), ...cursor.since(first) };
  const label = parseLabel(cursor);
  if (label) cursor.expect(":");
  if (cursor.at("while") || cursor.at("loop")) {
    const help = "write `for _ in 0..LIMIT { … }`, and `break` when it is done";
    cursor.fail(cursor.here, `rules have no \`${cursor.peek()?.text}\`, since every rule must end`, help);
  }
  if (!label && !cursor.at("for")) return undefined;
  cursor.expect("for");
  const pattern = parsePattern(cursor);
  cursor.expect("in");
  const items = parseCondition(cursor, true);
  return { kind: "for", label, pattern, items, body: parseBlock(cursor), ...cursor.since(first) };
}

const parseLabel = (cursor: Cursor): Name | undefined => (cursor.eat("'") ? cursor.name("a loop's label") : undefined);

function parseIf(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  cursor.expect("if");
  const condition = parseCondition(cursor, true);
  const whenTrue = parseBlock(cursor);
  if (!cursor.eat("else")) return { kind: "if", condition, whenTrue, ...cursor.since(first) };
  const whenFalse = cursor.at("if") ? cursor.deeper(LIMITS.expressionDepth, () => parseIf(cursor)) : parseBlock(cursor);
  return { kind: "if", condition, whenTrue, whenFalse, ...cursor.since(first) };
}

function parseArms(cursor: Cursor): ArmSyntax[] {
  const arms: ArmSyntax[] = [];
  while (cursor.peek()) {
    const isForTests = cursor.at("#") && parseAttributes(cursor, "statement").isForTests;
    const pattern = parsePattern(cursor);
    const guard = cursor.eat("if") ? parseCondition(cursor) : undefined;
    cursor.expect("=>");
    const body = cursor.at("{") ? parseBlock(cursor) : parseExpression(cursor);
    const endsInBlock = cursor.at("{", -1);
    if (!cursor.eat(",") && cursor.peek() && !endsInBlock) cursor.expect(",");
    if (!isForTests) arms.push({ pattern, guard, body });
  }
  return arms;
}
