// Expressions and statements.
import type { BinaryOperator } from "../game.ts";
import { LIMITS } from "../limits.ts";
import { Cursor } from "./cursor.ts";
import { COMPARISON, type ExpressionSyntax, PRECEDENCE, type StatementSyntax } from "./syntax.ts";
import { tokenize, unquote } from "./tokens.ts";

const UNSUPPORTED = new Map([
  ["for", "rules have no loops"],
  ["while", "rules have no loops"],
  ["loop", "rules have no loops"],
  ["match", "rules have no `match`: use `if` and `==`"],
  ["return", "rules have no `return`: use `if`, or a pre-condition"],
]);

/** Statements in a string, or between braces. */
export function parseLogic(cursor: Cursor): StatementSyntax[] {
  if (cursor.at("{")) return parseStatements(cursor.enter("{"));
  const token = cursor.take("string", "statements, in quotes or in braces");
  const { text, origin } = unquote(token, cursor.report);
  const tokens = tokenize(text, cursor.report, origin) ?? [];
  return parseStatements(new Cursor(tokens, cursor.report, { start: token.end - 1, end: token.end }));
}

function parseStatements(cursor: Cursor): StatementSyntax[] {
  const statements: StatementSyntax[] = [];
  while (cursor.peek()) {
    if (cursor.eat(";")) continue;
    if (!cursor.attempt(() => statements.push(parseStatement(cursor)))) skipStatement(cursor);
  }
  return statements;
}

function skipStatement(cursor: Cursor): void {
  do cursor.skipPast(";", "{");
  while (cursor.at("else"));
}

function parseStatement(cursor: Cursor): StatementSyntax {
  if (cursor.at("if") && !cursor.at(".", 1)) return parseIf(cursor);
  const statement = cursor.eat("let") ? parseLet(cursor) : parseAssignment(cursor);
  if (cursor.peek() && !cursor.eat(";")) {
    if (cursor.peek()?.kind !== "name") cursor.expected("`;`");
    cursor.missing(";");
  }
  return statement;
}

function parseIf(cursor: Cursor): StatementSyntax {
  return cursor.deeper(LIMITS.expressionDepth, () => {
    cursor.expect("if");
    const condition = parseCondition(cursor);
    const whenTrue = parseStatements(cursor.enter("{"));
    if (!cursor.eat("else")) return { kind: "if", condition, whenTrue, whenFalse: [] };
    const whenFalse = cursor.at("if") ? [parseIf(cursor)] : parseStatements(cursor.enter("{"));
    return { kind: "if", condition, whenTrue, whenFalse };
  });
}

function parseLet(cursor: Cursor): StatementSyntax {
  cursor.eat("mut");
  const name = cursor.name("a name");
  let value: ExpressionSyntax = { kind: "invalid", start: name.start, end: name.end };
  const parsed = cursor.attempt(() => {
    cursor.expect("=", cursor.at(":") ? "arithmetic is exact, so a `let` takes no type" : undefined);
    value = parseExpression(cursor);
  });
  while (!parsed && cursor.peek() && !cursor.at(";")) cursor.position++;
  return { kind: "let", name, value };
}

function parseAssignment(cursor: Cursor): StatementSyntax {
  const target = parseUnary(cursor);
  const sign = /^([-+*/%&|^]|<<|>>)?=$/.exec(cursor.peek()?.text ?? "");
  if (!sign) cursor.expected("`=`, `+=` or `-=`", "a statement is an assignment, a `let` or an `if`");
  cursor.position++;
  return { kind: "assign", target, operator: sign[1] as BinaryOperator | undefined, value: parseExpression(cursor) };
}

export function parseCondition(cursor: Cursor): ExpressionSyntax {
  const condition = parseExpression(cursor);
  if (cursor.at("=")) cursor.fail(cursor.here, "a condition cannot assign", "compare with `==`");
  return condition;
}

function parseExpression(cursor: Cursor, lowest = 0): ExpressionSyntax {
  const extend = (left: ExpressionSyntax, leftLevel?: number): ExpressionSyntax => {
    const operator = cursor.peek()?.text as BinaryOperator;
    const level = PRECEDENCE.get(operator);
    if (level === undefined || level < lowest) return left;
    if (level === COMPARISON && leftLevel === COMPARISON) {
      cursor.fail(cursor.here, "comparisons cannot be chained", "join them with `&&`");
    }
    cursor.position++;
    // Each operator in a row makes the tree one deeper.
    return cursor.deeper(LIMITS.expressionDepth, () => {
      const right = parseExpression(cursor, level + 1);
      return extend({ kind: "binary", operator, left, right, ...cursor.since(left) }, level);
    });
  };
  return extend(parseUnary(cursor));
}

function parseUnary(cursor: Cursor): ExpressionSyntax {
  return cursor.deeper(LIMITS.expressionDepth, () => {
    const first = cursor.here;
    const operator = (["-", "!"] as const).find((sign) => cursor.eat(sign));
    if (!operator) return parseSuffixes(cursor, parseAtom(cursor));
    return { kind: "unary", operator, operand: parseUnary(cursor), ...cursor.since(first) };
  });
}

function parseSuffixes(cursor: Cursor, target: ExpressionSyntax): ExpressionSyntax {
  const onward = (next: ExpressionSyntax): ExpressionSyntax =>
    cursor.deeper(LIMITS.expressionDepth, () => parseSuffixes(cursor, next));
  if (cursor.at("as")) cursor.fail(cursor.here, "rules have no casts", "arithmetic is exact: remove the cast");
  if (cursor.at("[")) {
    return onward({ kind: "index", target, index: cursor.inside("[", parseExpression), ...cursor.since(target) });
  }
  if (!cursor.eat(".")) return target;
  const name = cursor.name("a field's name");
  if (!cursor.at("(")) return onward({ kind: "field", target, name, ...cursor.since(target) });
  return onward({ kind: "name", name, args: [target, ...parseArguments(cursor)], ...cursor.since(target) });
}

function parseArguments(cursor: Cursor): ExpressionSyntax[] {
  return cursor.inside("(", (inner) => {
    const args: ExpressionSyntax[] = [];
    while (inner.peek()) {
      args.push(parseExpression(inner));
      if (inner.peek()) inner.expect(",");
    }
    return args;
  });
}

function parseAtom(cursor: Cursor): ExpressionSyntax {
  const first = cursor.here;
  const token = cursor.peek();
  if (token?.kind === "number") return { kind: "integer", value: cursor.integer(), ...cursor.since(first) };
  if (token?.kind === "string") return { kind: "text", value: cursor.text("text").text, ...cursor.since(first) };
  if (cursor.at("(")) return { ...cursor.inside("(", parseExpression), ...cursor.since(first) };
  if (cursor.eat("if")) {
    const condition = parseCondition(cursor);
    const whenTrue = cursor.inside("{", parseExpression);
    cursor.expect("else", "an `if` that gives a value needs both branches");
    const whenFalse = cursor.at("if") ? parseUnary(cursor) : cursor.inside("{", parseExpression);
    return { kind: "if", condition, whenTrue, whenFalse, ...cursor.since(first) };
  }
  const unsupported = UNSUPPORTED.get(token?.text ?? "");
  if (unsupported) cursor.fail(first, unsupported);
  let name = cursor.name("a value");
  const owner = cursor.eat("::") ? name : undefined;
  if (owner) name = cursor.name("a variant's name");
  const args = cursor.at("(") ? parseArguments(cursor) : undefined;
  return { kind: "name", name, owner, args, ...cursor.since(first) };
}
